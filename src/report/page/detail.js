// The routes and the test days of the selected plan.
import { timeSpan } from "./clock.js";
import { dayMean, loadNames, timed, types, unvisitedBy } from "./data.js";
import { alarm, aside, byId, fill, html, swatched, table, terms } from "./dom.js";
import { amount, counted, formatFor, largest, listed, percent } from "./format.js";
import { amountsInWords, loadBar, loadLegend, overflowOf, severalLoads } from "./loads.js";
import { network } from "./network.js";
import { cash, distanceUnit, inCurrency, sizeUnit, titled } from "./units.js";
import { nameInSentence, sampled, vehicleName } from "./words.js";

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

export function moneyColumn(title, items, field) {
  const format = inCurrency(formatFor(items.map((item) => item[field])));
  return { title, cell: (item) => format(item[field]) };
}

/** A column for each load, from a field that lists them. */
export function loadColumns(title, items, field) {
  return loadNames.map((name, load) => {
    const format = formatFor(items.map((item) => item[field][load]));
    const cell = (item) => format(item[field][load]);
    return { title: titled(title, name || sizeUnit), cell };
  });
}

function vehicleAndTrip(route) {
  return [vehicleName(route), route.type.maxTrips > 1 && aside(`trip ${route.trip}`)];
}

function stopsInOrder({ stops, shares }) {
  const part = (share) => (share < 1 ? ` (${amount(100 * share, 2)}%)` : "");
  return stops.map((stop, at) => stop.label + part(shares[at])).join(" → ");
}

/** Types differ in size, so each bar is drawn against its own capacity. */
function fillColumn(routes, name, load) {
  const share = ({ load: normal, worst, capacity }) => (worst ?? normal) / (capacity ?? Infinity);
  const fullest = Math.max(1, largest(routes.map(({ fills }) => share(fills[load]))));
  const cell = ({ fills, site }) => {
    const { load: normal, worst, capacity } = fills[load];
    const limit = capacity == null ? "" : ` of ${amount(capacity)}`;
    return [
      amount(normal, 3) + (worst == null ? "" : ` to ${amount(worst, 3)}`) + limit,
      capacity != null && loadBar(fills[load], site.colour, fullest * capacity),
    ];
  };
  return { title: titled("Load", name || sizeUnit), kind: "fill", cell };
}

function routesDetail(plan) {
  const { routes } = plan;
  const { fleet } = network;
  const firstLoad = (title, field) => {
    const format = formatFor(routes.map(({ fills }) => fills[0][field]));
    return { title: titled(title, sizeUnit), cell: ({ fills }) => format(fills[0][field]) };
  };
  const columns = [
    { title: "Route", cell: (route) => route.number },
    { title: "Depot", kind: "name", cell: (route) => swatched(route.site) },
    fleet && { title: "Vehicle", kind: "name", cell: vehicleAndTrip },
    { title: "Stops in order", kind: "words wide", cell: stopsInOrder },
    ...(fleet
      ? loadNames.map((name, load) => fillColumn(routes, name, load))
      : plan.advice
        ? [firstLoad("Load", "load")]
        : [firstLoad("Normal load", "load"), firstLoad("Worst load", "worst")]),
    !plan.advice && {
      title: "Overflow",
      kind: severalLoads ? "several" : null,
      cell: (route) => (route.overflows ? alarm(overflowOf(route.fills)) : "–"),
    },
    (fleet || distanceUnit) && amountColumn(titled("Distance", distanceUnit), routes, "distance"),
    moneyColumn("Travel cost", routes, "travel"),
    (timed || types[0].maxDuration != null) && {
      title: "Duration",
      cell: (route) => timeSpan(route.duration),
    },
  ];
  const left = unvisitedBy(plan).map((customer) => customer.label);
  return [
    aside(
      plan.advice
        ? `The routes of ${plan.dayName}.`
        : fleet
          ? "Each load is given from normal to worst, against what the vehicle holds on one trip."
          : `A vehicle holds ${amountsInWords(types[0].capacities)}.`,
    ),
    table(columns, routes),
    fleet && loadLegend(plan),
    left.length > 0 && html("p", {}, `Not visited: ${listed(left, 200)}.`),
  ];
}

const causes = new Map([
  ["load", "too little room"],
  ["time", "too little time"],
  ["fleet", "too few suitable vehicles"],
]);

function causesInWords(days) {
  const counts = [...causes].map(([cause, words]) => [
    days.filter((day) => day.cause === cause).length,
    words,
  ]);
  const found = counts.filter(([count]) => count > 0);
  return listed(found.map(([count, words]) => `${words} on ${counted(count, "day")}`));
}

function dayOutcome(day) {
  if (network.fleet && causes.has(day.cause)) return alarm(`Failed: ${causes.get(day.cause)}`);
  if (day.undecided) return "Undecided: no routes found, and no proof of failure";
  if (day.failed)
    return alarm(day.failure_proven ? "Failed, unavoidably" : "Failed: no routes found");
  return day.status === "optimal" ? "Served, at proven least cost" : "Served";
}

function daysDetail({ test, advice }) {
  const { days } = test;
  const judged = advice?.reliability?.days ?? advice?.confirming_days ?? test.judged_days;
  const outsourcing = test.outsourced_pct > 0;
  const [handling, hired] = ["handling_cost", "hired"].map((field) => dayMean(test, field));
  const failures = network.fleet && causesInWords(days);
  const means = terms([
    ["Expected cost", sampled(test, "expected_cost", cash)],
    ["Travel cost", sampled(test, "travel_cost", cash)],
    handling > 0 && ["Handling", cash(handling)],
    hired > 0 && ["Hired vehicles", amount(hired, 2)],
    hired > 0 && ["Hire", cash(dayMean(test, "hire_cost"))],
    ["Unserved demand", sampled(test, "unserved_pct", percent)],
    outsourcing && ["Outsourced demand", sampled(test, "outsourced_pct", percent)],
    failures && ["Failed for", failures],
  ]);
  const columns = [
    { title: "Day", kind: "name", cell: (day) => day.day },
    { title: "Outcome", kind: "name", cell: dayOutcome },
    amountColumn(titled("Demand", sizeUnit), days, "demand"),
    amountColumn("Unserved", days, "unserved_demand"),
    outsourcing && amountColumn("Outsourced", days, "outsourced_demand"),
    moneyColumn("Travel cost", days, "travel_cost"),
    handling > 0 && moneyColumn("Handling", days, "handling_cost"),
    hired > 0 && amountColumn("Hired", days, "hired"),
    hired > 0 && moneyColumn("Hire", days, "hire_cost"),
    days.some((day) => day.traffic > 0) && {
      title: "Traffic",
      cell: (day) => `${percent(Math.round(100 * day.traffic))} of the worst`,
    },
    outsourcing && moneyColumn("Penalties", days, "penalty_cost"),
  ];
  const worstFirst = [...days].sort(
    (a, b) => b.unserved_demand - a.unserved_demand || b.hire_cost - a.hire_cost,
  );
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
  showFold(
    "days",
    `${days} of ${name}, the worst first`,
    test?.expected_cost != null && !plan.rival && daysDetail(plan),
  );
}
