// The two charts: cost against failed days, and cost against slack.
import { drawChart } from "./chart.js";
import { money, plans, priceName, slackAmount } from "./data.js";
import { aside, byId, fill, html } from "./dom.js";
import { amount, counted, formatFor, percent } from "./format.js";
import { network, result } from "./network.js";
import { inCurrency, sizeUnit, titled } from "./units.js";
import { designInBrief, failedDays, judgedDays } from "./words.js";

const tickLabels = (ticks) => ticks.map(formatFor(ticks, 10));
export const costLabels = (ticks) => ticks.map(inCurrency(formatFor(ticks, 10)));

function planTip(plan) {
  return [
    [priceName, money(plan.price)],
    plan.test && ["Failed days", failedDays(plan)],
    plan.slack != null && ["Worst-case shortfall", slackAmount(plan.slack)],
    ["Design", designInBrief(plan)],
  ];
}

function failedDaysChart() {
  const shown = plans.filter((plan) => plan.test && plan.price != null);
  const dayCounts = new Set(
    shown.map(
      (plan) =>
        plan.advice?.reliability?.days ?? plan.advice?.confirming_days ?? judgedDays(plan.test),
    ),
  );
  const days = dayCounts.size === 1 ? counted([...dayCounts][0], "test day") : "the test days";
  const undecided = shown.some((plan) => plan.test.undecided_pct > 0);
  const doubt = undecided ? ", which allow for the undecided days" : "";
  return {
    title: "Failed days",
    note: `Share of ${days} with an unserved order. Lines are 95% intervals${doubt}.`,
    costName: priceName,
    trail: [],
    formatTicks: { cost: costLabels, risk: (ticks) => ticks.map((tick) => `${amount(tick, 6)}%`) },
    points: shown.map((plan) => ({
      plan,
      cost: plan.price,
      risk: plan.test.failed_pct,
      interval: plan.test.failed_pct_interval,
      label: `${plan.name}: ${money(plan.price)}, fails on ${percent(plan.test.failed_pct)} of days`,
    })),
  };
}

function slackChart() {
  const line = result.frontier_complete ? "the best possible" : "the best found";
  return {
    title: titled("Worst-case shortfall", sizeUnit || "slack"),
    note:
      (network.gamma == null
        ? "Demand left over if every order peaks at once."
        : `Demand left over if ${network.gamma} of each route’s orders peak.`) +
      (result.frontier.length > 1 ? ` The line is ${line}.` : ""),
    costName: priceName === "Cost" ? "Cost" : "Cost at normal demand",
    trail: result.frontier.map(({ cost, slack }) => ({ cost, risk: slack })),
    formatTicks: { cost: costLabels, risk: tickLabels },
    points: plans
      .filter((plan) => plan.cost != null && plan.slack != null)
      .map((plan) => ({
        plan,
        cost: plan.cost,
        risk: plan.slack,
        label: `${plan.name}: ${money(plan.cost)}, shortfall ${slackAmount(plan.slack)}`,
      })),
  };
}

/** Returns the function that shows a plan as selected. */
export function startTradeOff(choose) {
  const specs = [failedDaysChart(), slackChart()].filter(
    ({ points, trail }) => points.length > 1 || (points.length > 0 && trail.length > 1),
  );
  byId("trade-off").hidden = specs.length === 0;
  const holders = specs.map(() => html("div"));
  const caption = ({ title, note }) => html("figcaption", {}, html("h3", {}, title), aside(note));
  fill(
    byId("charts"),
    specs.map((spec, at) => html("figure", {}, caption(spec), holders[at])),
  );

  let charts = [];
  let selected = null;
  let drawnWidth = 0;
  const update = (plan) => {
    selected = plan;
    const width = holders[0]?.clientWidth;
    if (width && width !== drawnWidth) {
      drawnWidth = width;
      const height = specs.length === 1 ? Math.min(420, 0.85 * width) : 244;
      charts = specs.map((spec) => drawChart({ ...spec, choose, tip: planTip }, width, height));
      for (const [at, chart] of charts.entries()) fill(holders[at], chart.element);
    }
    for (const chart of charts) chart.select(plan);
  };
  addEventListener("resize", () => update(selected));
  return update;
}
