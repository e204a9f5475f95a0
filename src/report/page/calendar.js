// The days of the history by month, shaded by volume, with those that the design fails.
import { aside, hideTip, html, legend, showTip } from "./dom.js";
import {
  amount,
  counted,
  dateOf,
  dayInWords,
  largest,
  listed,
  monthFormat,
  smallest,
} from "./format.js";
import { sizeUnit, withUnit } from "./units.js";

const daysInBlock = 35;

/** The block, week and weekday of a day. Days without dates simply follow each other. */
function slotOf(date, index) {
  if (!date) {
    const place = index % daysInBlock;
    return [`From day ${index - place + 1}`, Math.floor(place / 7), place % 7];
  }
  const weekday = (date.getUTCDay() + 6) % 7;
  return [monthFormat.format(date), Math.floor((date.getUTCDate() + 5 - weekday) / 7), weekday];
}

function calendarDay({ day, demand, failed, undecided }, [, week, weekday], shade) {
  const outcome = failed ? "failed" : undecided ? "undecided" : "served";
  const pairs = [
    ["Demand", withUnit(amount(demand), sizeUnit)],
    ["Outcome", outcome],
  ];
  return html("i", {
    class: outcome,
    style: `grid-area: ${week + 1} / ${weekday + 1}; --shade: ${shade}`,
    onpointerenter: (event) => showTip(event, dayInWords(day), pairs),
    onpointerleave: hideTip,
  });
}

export function calendarOf(days) {
  const dated = days.every(({ day }) => dateOf(day));
  const demands = days.map(({ demand }) => demand);
  const [least, most] = [smallest(demands), largest(demands)];
  const blocks = new Map();
  for (const [index, day] of days.entries()) {
    const slot = slotOf(dated && dateOf(day.day), index);
    if (!blocks.has(slot[0])) blocks.set(slot[0], []);
    blocks.get(slot[0]).push(calendarDay(day, slot, (day.demand - least) / (most - least || 1)));
  }
  const month = ([title, cells]) =>
    html("div", {}, html("small", {}, title), html("div", {}, cells));
  const named = (outcome) => days.filter((day) => day[outcome]).map(({ day }) => dayInWords(day));
  const [failed, undecided] = [named("failed"), named("undecided")];
  return [
    aside(
      failed.length === 0
        ? `It fails on none of the ${counted(days.length, "day")}.`
        : `It fails on ${amount(failed.length)} of ${counted(days.length, "day")}: ${listed(failed, 12)}.`,
      undecided.length > 0 && ` Undecided: ${listed(undecided)}.`,
    ),
    html("div", { id: "months", "aria-hidden": true }, [...blocks].map(month)),
    legend({
      served: "Served; darker is busier",
      failed: "Failed",
      ...(undecided.length > 0 && { undecided: "Undecided" }),
    }),
  ];
}
