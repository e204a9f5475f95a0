// What the money buys: the selected plan against another, and every step in one table.
import {
  byExpectedCost,
  dayMean,
  money,
  plans,
  priceName,
  recommended,
  slackAmount,
  today,
  types,
} from "./data.js";
import { aside, byId, fill, html, table } from "./dom.js";
import { amount, capitalised, percent, signed, sum } from "./format.js";
import { showsYears } from "./headline.js";
import { sizeUnit, titled, yearly } from "./units.js";
import {
  designChanges,
  designInBrief,
  failedDays,
  nameInSentence,
  proofInWords,
  sameDesign,
} from "./words.js";

/** The parts of `plan.price`. */
function priceParts(plan) {
  if (!byExpectedCost) return plan.cost == null ? {} : plan.parts;
  if (plan.price == null) return {};
  const parts = (plan.advice ?? plan.rival)?.cost_parts;
  if (parts && sum(Object.values(parts)) > 0) return { ...parts, opening: parts.depots };
  const depots = [...plan.depots];
  const fleetCost = ([site, { fleet }]) =>
    sum(fleet.map((count, type) => count * (site.vehicleCost ?? types[type].cost)));
  const fixed = {
    opening: sum(depots.map(([site]) => site.openingCost)),
    vehicles: sum(depots.map(fleetCost)),
  };
  if (plan.rival) return fixed;
  // Beside a recommendation the price rests on more days than those that are listed.
  if (recommended) return { ...fixed, travel: plan.test.travel_cost };
  return {
    ...fixed,
    travel: plan.test.travel_cost,
    handling: dayMean(plan.test, "handling_cost"),
    hire: dayMean(plan.test, "hire_cost"),
    penalties: dayMean(plan.test, "penalty_cost"),
  };
}

const hiringDays = ({ days }) => days.filter((day) => day.hired > 0).length;
const points = (change) => percent(change).replace("%", " pts");

function comparedFigures(compared) {
  const part = (name, field) => ({ name, format: money, of: (plan) => priceParts(plan)[field] });
  const share = (name, field) => ({
    name,
    format: percent,
    change: points,
    of: (plan) => plan.test?.[field],
  });
  const whereUsed = (figure) => compared.some((plan) => figure.of(plan) > 0) && figure;
  const known = (figure) => figure && compared.every((plan) => figure.of(plan) != null);
  const parts = [
    part("Depots", "opening"),
    part("Vehicles", "vehicles"),
    part("Travel", "travel"),
    whereUsed(part("Handling", "handling")),
    whereUsed(part("Hire", "hire")),
    whereUsed(part("Penalties", "penalties")),
  ].filter(known);
  const rest = (plan) => plan.price - sum(parts.map(({ of }) => of(plan)));
  const hasRest = parts.length > 0 && compared.some((plan) => rest(plan) > 1e-4 * plan.price);
  return [
    ...parts,
    hasRest && { name: "Other costs", format: money, of: (plan) => Math.max(0, rest(plan)) },
    {
      name: showsYears ? "A day" : priceName,
      format: money,
      of: (plan) => plan.price,
      total: true,
    },
    showsYears && { name: "A year", format: yearly, of: (plan) => plan.price },
    share("Failed days", "failed_pct"),
    whereUsed(share("Undecided days", "undecided_pct")),
    whereUsed({
      name: "Days with hire",
      format: percent,
      change: points,
      of: ({ test }) => (test?.days.length ? (100 * hiringDays(test)) / test.days.length : null),
    }),
    share("Unserved demand", "unserved_pct"),
    whereUsed(share("Outsourced demand", "outsourced_pct")),
    {
      name: titled("Worst-case shortfall", sizeUnit),
      format: slackAmount,
      of: (plan) => plan.slack,
    },
  ].filter(known);
}

function stepInWords(from, to) {
  const extra = to.price - from.price;
  const priced = from.price != null && to.price != null && extra !== 0;
  const size = `${money(Math.abs(extra))}${showsYears ? " a day" : ""}`;
  const price = priced ? `For ${size} ${extra < 0 ? "less" : "more"}, ` : "";
  const change = capitalised(`${price}${nameInSentence(to)} ${designChanges(from, to)}.`);
  if (!from.test || !to.test) return change;
  if (from.test.undecided_pct > 0 || to.test.undecided_pct > 0)
    return `${change} Some days are undecided, so the gain is not known exactly.`;
  const avoided = from.test.failed_pct - to.test.failed_pct;
  if (from.test.failed_pct === 0 && avoided === 0) return `${change} Neither fails on a test day.`;
  if (Math.abs(avoided) < 1e-9) return `${change} It fails as often.`;
  const days = `${amount(Math.abs(avoided), 2)} ${avoided > 0 ? "fewer" : "more"}`;
  return `${change} Of every 100 days, about ${days} fail.`;
}

/** The cheaper of the two comes first, so that the step is one of spending, unless it is from today. */
function showStep(plan, other) {
  const compared = plans.filter((each) => each === plan || each === other);
  if (today && compared[1] === today) compared.reverse();
  const [from, to] = compared;
  const columns = [
    { title: "", kind: "words", cell: (figure) => figure.name },
    ...compared.map((plan) => ({
      title: plan.rival ? "Today" : plan.name,
      cell: ({ format, of }) => format(of(plan)),
    })),
    to && {
      title: "Change",
      cell: ({ format, change, of }) => signed(of(to) - of(from), change ?? format),
    },
  ];
  const row = (figure) => ({ class: figure.total ? "total" : null });
  fill(
    byId("step-body"),
    to && html("p", {}, stepInWords(from, to)),
    table(columns, comparedFigures(compared), { row, stacks: false }),
  );
}

function stepsTable(choose) {
  const before = (plan) => plans[plans.indexOf(plan) - 1];
  const some = (field) => plans.some((plan) => plan[field] != null);
  const step = (plan) =>
    before(plan)?.price == null || plan.price == null
      ? ""
      : signed(plan.price - before(plan).price, money);
  const columns = [
    { title: "Plan", kind: "name", cell: (plan) => html("button", { type: "button" }, plan.name) },
    { title: priceName, cell: (plan) => money(plan.price) },
    { title: "Step", cell: step },
    {
      title: "What the step changes",
      kind: "words wide",
      cell: (plan) => (before(plan) ? capitalised(designChanges(before(plan), plan)) : "–"),
    },
    { title: "Design", kind: "name", cell: designInBrief },
    some("test") && { title: "Failed days", kind: "name", cell: failedDays },
    some("slack") && { title: "Shortfall", cell: (plan) => slackAmount(plan.slack) },
    { title: "Proof", kind: "name", cell: proofInWords },
  ];
  const row = (plan) => ({ "data-plan": plan.mark, onclick: () => choose(plan) });
  return table(columns, plans, { first: plans.length, row });
}

/** Today's network; else for a recommendation the cheapest other design, and for a plan the next. */
function usualBaseline(plan) {
  if (today && plan !== today) return today;
  const other = plan.advice && plans.find((each) => !sameDesign(each, plan));
  return other || plans[Math.abs(plans.indexOf(plan) - 1)];
}

/** Returns the function that shows a plan against another. */
export function startSteps(choose) {
  const baseline = byId("baseline");
  baseline.closest("p").hidden = plans.length === 1;
  byId("plans").hidden = plans.length === 1;
  fill(
    byId("plans"),
    !recommended && html("h2", {}, "Every step, from cheap to dear"),
    aside("Each plan against the one above it. Brackets hold 95% intervals."),
    stepsTable(choose),
  );
  let selected = null;
  baseline.addEventListener("change", () => showStep(selected, plans[baseline.value]));
  return (plan) => {
    selected = plan;
    const option = (other, value) =>
      other !== plan && html("option", { value }, nameInSentence(other));
    fill(baseline, plans.map(option));
    baseline.value = plans.indexOf(usualBaseline(plan));
    fill(byId("step-subject"), plan.name);
    showStep(plan, plans[baseline.value]);
  };
}
