// Why the recommendation is what it is: other levels, other numbers of depots and other sites.
import { calendarOf } from "./calendar.js";
import { curveChart } from "./curve.js";
import { readRival, sitesById } from "./data.js";
import { aside, byId, fill, html, table } from "./dom.js";
import { capitalised, counted, largest, percent, signed } from "./format.js";
import { historyMatters } from "./headline.js";
import { result } from "./network.js";
import { yearly } from "./units.js";
import { designChanges, designInWords } from "./words.js";

function reason(id, title, ...content) {
  return html("section", { id }, html("h2", {}, title), content);
}

/** Rows of a `name`, what that would cost more a day, and a `note`. */
function extraCosts(title, rows) {
  const longest = largest(rows.map(({ extra }) => extra ?? 0)) || 1;
  const bar = ({ extra, chosen }) =>
    html(
      "div",
      { class: chosen ? "bar chosen" : "bar", "aria-hidden": true },
      html("i", { class: "normal", style: `width: ${(100 * Math.max(0, extra ?? 0)) / longest}%` }),
    );
  const columns = [
    { title, kind: "words", cell: ({ name, note }) => [name, Boolean(note) && aside(note)] },
    { title: "", kind: "bars", cell: bar },
    { title: "A year", cell: ({ extra }) => (extra == null ? "–" : signed(extra, yearly)) },
  ];
  return table(columns, rows, { first: 10, stacks: false });
}

function depotCounts({ by_depot_count }) {
  const rows = by_depot_count.map((choice) => {
    const count = counted(choice.depot_count, "depot");
    const design = choice.depots?.length > 0 && designInWords(readRival(choice));
    return {
      name: choice.chosen ? html("strong", {}, `${count}, as chosen`) : count,
      note: [design, choice.note].filter(Boolean).map(capitalised).join(". "),
      extra: choice.chosen ? null : choice.extra_cost,
    };
  });
  return [
    aside("What the best design found with each number costs more, at the same level."),
    extraCosts("Number", rows),
  ];
}

function siteRegrets(plan) {
  const rank = ({ chosen, regret }) => (chosen ? -Number.MAX_VALUE : (regret ?? Number.MAX_VALUE));
  const sites = [...plan.advice.sites].sort((a, b) => Math.sign(rank(a) - rank(b)));
  const labelOf = (id) => sitesById.get(id)?.label ?? id;
  const rows = sites.map(({ id, chosen, regret, note, depots }) => ({
    name: [chosen ? "Without " : "With ", chosen ? html("strong", {}, labelOf(id)) : labelOf(id)],
    note: [depots?.length > 0 && designChanges(plan, readRival({ depots }), id), note]
      .filter(Boolean)
      .map(capitalised)
      .join(". "),
    extra: regret,
    chosen,
  }));
  return [
    aside("What the best design found costs more without a chosen site, or with another."),
    extraCosts("Site", rows),
  ];
}

function growthRoom({ growth_room_pct: room }) {
  if (room == null) return null;
  const growth = `${room >= 100 ? "at least " : ""}${percent(room)}`;
  return html("p", {}, `Orders can grow by ${growth} before it misses its level.`);
}

export function showReasons(plan) {
  const { advice } = plan;
  const { curve, by_depot_count, sites, calendar } = advice;
  const tooClose = ({ served_pct, expected_cost }) =>
    served_pct >= advice.service_level && expected_cost < advice.expected_cost;
  fill(
    byId("reasons"),
    sites?.length > 1 && reason("regrets", "Why these sites", siteRegrets(plan)),
    by_depot_count?.length > 1 && reason("counts", "More depots, or fewer", depotCounts(advice)),
    curve?.length > 1 &&
      reason(
        "levels",
        "What each level of service costs",
        aside(
          "The cheapest design found for each share of days served, and its cost a day.",
          curve.some(tooClose) &&
            " A cheaper one passed the target, but too narrowly to promise it.",
        ),
        curveChart(advice),
      ),
    calendar?.length > 0 &&
      reason(
        "calendar",
        "The history, day by day",
        calendarOf(calendar),
        growthRoom(advice),
        !historyMatters && aside(result.history?.notes?.join(" ")),
      ),
  );
}
