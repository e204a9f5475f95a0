// The few large figures with which the page opens.
import { money, simulated, today } from "./data.js";
import { html } from "./dom.js";
import { amount, counted, listed, percent } from "./format.js";
import { network, result } from "./network.js";
import { cash, yearly } from "./units.js";
import {
  depotNames,
  designInBrief,
  failedDays,
  judgedDays,
  mixInWords,
  namesDepots,
  sameDesign,
} from "./words.js";

/** A benchmark's costs are not those of a day. */
export const showsYears = Boolean(network.currency || result.recommendation);

/** Whether the run changed the history. Other findings about it stay with its calendar. */
export const historyMatters = Boolean(result.history?.corrected || result.history?.stopped?.length);

function largeFigure(title, value, unit, note) {
  return html(
    "div",
    {},
    html("dt", {}, title),
    html("dd", { class: "price" }, value, unit && html("small", {}, unit)),
    note && html("dd", {}, note),
  );
}

/** It names the depots where the sentence above has no room for them. */
function designFigure(plan) {
  const { depots, fleet, advice } = plan;
  const names = depots.size > 0 && !namesDepots(plan) && `: ${listed(depotNames(plan), 12)}`;
  const now =
    advice &&
    today &&
    !sameDesign(plan, today) &&
    html("div", {}, `Today: ${designInBrief(today)}`);
  return largeFigure("Network", counted(depots.size, "depot"), null, [
    `with ${mixInWords(fleet)}`,
    names,
    now,
  ]);
}

function costFigure({ price }) {
  if (price == null) return null;
  if (!showsYears) return largeFigure("Cost", money(price));
  return largeFigure("Cost", yearly(price), " a\u00a0year", `${money(price)} a day`);
}

function savingFigure(plan) {
  if (sameDesign(plan, today))
    return largeFigure("Saving", "None", null, "This is today’s network");
  const { extra_cost, extra_cost_interval, served_pct } = today.rival;
  const unsure = extra_cost_interval.low < 0 && extra_cost_interval.high > 0;
  const margin = (extra_cost_interval.high - extra_cost_interval.low) / 2;
  const give = margin > 0 ? ` (±${amount(margin, 2)})` : "";
  return largeFigure(
    extra_cost >= 0 ? "Saving" : "Extra cost",
    yearly(Math.abs(extra_cost)),
    " a\u00a0year",
    `${cash(Math.abs(extra_cost), 3)} a day${give}${unsure ? ", within the noise," : ""} against ` +
      `today’s network, which serves ${percent(Math.floor(10 * served_pct + 1e-9) / 10)} of days`,
  );
}

function promiseFigure({
  service_level,
  served_pct,
  served_pct_bound,
  confirming_days,
  confirming_served,
}) {
  if (confirming_days === 0) return largeFigure("Promise", "None", null, "It was not tested");
  // Rounded down, as it is a promise, with the decimals that the level asks for.
  const scale = service_level > 99.9 ? 1000 : service_level > 99 ? 100 : 10;
  const served = confirming_served ?? Math.round((served_pct * confirming_days) / 100);
  return largeFigure(
    "Promise",
    `${amount(Math.floor(served_pct_bound * scale + 1e-9) / scale, 6)}%`,
    " of days",
    `or more with every order served, at 95% confidence. It served ${amount(served)} of ${counted(confirming_days, simulated ? "simulated day" : "test day")}.`,
  );
}

function testFigure(plan) {
  const note = `among ${counted(judgedDays(plan.test), "test day")}`;
  return largeFigure("Failed days", failedDays(plan), null, note);
}

export function headlineFigures(plan) {
  const { advice, test } = plan;
  return [
    designFigure(plan),
    costFigure(plan),
    advice && today && savingFigure(plan),
    advice ? promiseFigure(advice) : test && testFigure(plan),
  ];
}
