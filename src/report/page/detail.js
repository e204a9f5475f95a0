// The routes and the test days of the selected plan.
import { network, unvisitedBy } from "./data.js";
import { alarm, aside, byId, fill, html, swatched, table, terms } from "./dom.js";
import { amount, counted, formatFor, listed, percent } from "./format.js";
import { nameInSentence, sampled } from "./words.js";

/** Fills a fold; one without content is hidden. */
export function showFold(id, title, content) {
  const fold = byId(id);
  fold.hidden = !content;
  fill(fold.firstElementChild, title);
  fill(fold.lastElementChild, content);
}

/** A column of amounts, written alike. */
export function amountColumn(title, items, field) {
  const format = formatFor(items.map((item) => item[field]));
  return { title, cell: (item) => format(item[field]) };
}

function routesDetail(plan) {
  const { routes } = plan;
  const columns = [
    { title: "Route", cell: (route) => route.number },
    { title: "Depot", kind: "name", cell: (route) => swatched(route.site) },
    {
      title: "Stops in order",
      kind: "words wide",
      cell: (route) => route.stops.map((stop) => stop.id).join(" → "),
    },
    amountColumn("Normal load", routes, "load"),
    amountColumn("Worst load", routes, "worst"),
    { title: "Overflow", cell: ({ excess }) => (excess > 0 ? alarm(amount(excess, 3)) : "–") },
    amountColumn("Travel cost", routes, "travel"),
    network.vehicle.max_duration != null && amountColumn("Duration", routes, "duration"),
  ];
  const left = unvisitedBy(plan).map((customer) => customer.id);
  return [
    aside(`A vehicle holds ${amount(network.vehicle.capacity)}.`),
    table(columns, routes),
    left.length > 0 && html("p", {}, `Not visited: ${listed(left, 200)}.`),
  ];
}

function dayOutcome(day) {
  if (day.undecided) return "Undecided: no routes found, and no proof of failure";
  if (day.failed)
    return alarm(day.failure_proven ? "Failed, unavoidably" : "Failed: no routes found");
  return day.status === "optimal" ? "Served, at proven least cost" : "Served";
}

function daysDetail({ test, advice }) {
  const { days } = test;
  const judged = advice?.confirming_days ?? test.judged_days;
  const outsourcing = test.outsourced_pct > 0;
  const means = terms([
    ["Expected cost", sampled(test, "expected_cost", amount)],
    ["Travel cost", sampled(test, "travel_cost", amount)],
    ["Unserved demand", sampled(test, "unserved_pct", percent)],
    outsourcing && ["Outsourced demand", sampled(test, "outsourced_pct", percent)],
  ]);
  const columns = [
    { title: "Day", kind: "name", cell: (day) => day.day },
    { title: "Outcome", kind: "name", cell: dayOutcome },
    amountColumn("Demand", days, "demand"),
    amountColumn("Unserved", days, "unserved_demand"),
    outsourcing && amountColumn("Outsourced", days, "outsourced_demand"),
    amountColumn("Travel cost", days, "travel_cost"),
    outsourcing && amountColumn("Penalties", days, "penalty_cost"),
  ];
  const worstFirst = [...days].sort((a, b) => b.unserved_demand - a.unserved_demand);
  return [
    (judged > days.length || test.on_confirming_days) &&
      aside(
        `These were routed in full. Its share of failed days rests on ${counted(judged, "day")}.`,
      ),
    html("dl", { class: "figures" }, means),
    days.length > 0 && table(columns, worstFirst),
  ];
}

export function showDetail(plan) {
  const { routes, test } = plan;
  const name = nameInSentence(plan);
  showFold(
    "routes",
    `${counted(routes.length, "route")} of ${name}`,
    plan.routed && routesDetail(plan),
  );
  const days = test?.days.length ? counted(test.days.length, "test day") : "Test days";
  showFold("days", `${days} of ${name}, the worst first`, test && daysDetail(plan));
}
