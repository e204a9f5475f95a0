// Each open depot's normal and worst load against its capacity.
import { loadNames } from "./data.js";
import { alarm, aside, byId, fill, html, swatched, table } from "./dom.js";
import { amount, formatFor, largest } from "./format.js";
import { loadBar, loadLegend, severalLoads } from "./loads.js";
import { sizeUnit } from "./units.js";
import { mixed, mixInWords, nameInSentence } from "./words.js";

/** How the depots' amounts of one load are drawn and written. */
function scaleOf(fills) {
  const heaviest = largest(fills.map(({ load, worst }) => worst ?? load));
  // A capacity far beyond every load would shrink the bars to nothing.
  const limits = fills.map(({ capacity }) => capacity).filter((limit) => limit <= 4 * heaviest);
  return {
    longest: largest([heaviest, ...limits]) || 1,
    units: formatFor(fills.flatMap(({ load, worst }) => [load, worst])),
  };
}

export function showDepots(plan) {
  const depots = [...plan.depots].map(([site, depot]) => ({ site, ...depot }));
  const many = depots.length > 12;
  const strain = ({ fills }) =>
    largest(fills.map(({ load, worst, capacity }) => (worst ?? load) / (capacity || Infinity)));
  if (many) depots.sort((a, b) => strain(b) - strain(a));
  const scales = loadNames.map((_, load) => scaleOf(depots.map(({ fills }) => fills[load])));
  const forEachLoad =
    (line) =>
    ({ site, fills }) =>
      fills.map((one, load) =>
        html("div", { class: "line" }, line({ ...one, ...scales[load] }, load, site)),
      );
  const { routed } = plan;
  const named = (load) => severalLoads && html("small", {}, loadNames[load]);
  const columns = [
    {
      title: "Depot",
      kind: "words",
      cell: ({ site, fleet }) => [swatched(site), mixed && html("small", {}, mixInWords(fleet))],
    },
    { title: "Vehicles", cell: ({ vehicles }) => amount(vehicles) },
    routed && {
      title: "Load",
      kind: "bars",
      cell: forEachLoad((one, load, site) => [named(load), loadBar(one, site.colour, one.longest)]),
    },
    routed && {
      title: plan.advice ? "Ships" : "Normal",
      cell: forEachLoad(({ load, units }) => units(load)),
    },
    routed &&
      !plan.advice && {
        title: "Worst",
        cell: forEachLoad(({ worst, excess, units }) =>
          excess > 0 ? alarm(units(worst)) : units(worst),
        ),
      },
    {
      title: "Capacity",
      cell: forEachLoad(({ capacity }, load) => [
        !routed && named(load),
        capacity == null ? "no limit" : amount(capacity),
      ]),
    },
  ];
  fill(
    byId("depots"),
    html("h2", {}, `Depots of ${nameInSentence(plan)}`),
    routed &&
      aside(
        `How full each depot is${plan.advice ? ` on ${plan.dayName}` : ""}${severalLoads || !sizeUnit ? "" : `, in ${sizeUnit}`}${many ? ", the fullest first" : ""}.`,
      ),
    table(columns, depots, { first: 10, stacks: false }),
    routed && loadLegend(plan),
  );
}
