// Each open depot's normal and worst load against its capacity.
import { alarm, aside, byId, fill, html, swatched, table } from "./dom.js";
import { amount, formatFor, largest } from "./format.js";
import { nameInSentence } from "./words.js";

function loadBar({ site, load, worst, excess }, longest) {
  const length = (value) => `${(100 * value) / longest}%`;
  const part = (kind, style) => html("i", { class: kind, style });
  return html(
    "div",
    { class: "bar", style: `color: ${site.colour}`, "aria-hidden": true },
    part("worst", `width: ${length(worst)}`),
    part("normal", `width: ${length(load)}`),
    excess > 0 && part("excess", `left: ${length(site.capacity)}; width: ${length(excess)}`),
    site.capacity != null &&
      site.capacity <= longest &&
      part("limit", `left: ${length(site.capacity)}`),
  );
}

function loadLegend() {
  const keys = { normal: "Normal", worst: "Worst case", limit: "Capacity", excess: "Overflow" };
  const items = Object.entries(keys).map(([kind, meaning]) =>
    html("li", {}, html("i", { class: `key ${kind}` }), meaning),
  );
  return html("ul", { class: "legend" }, items);
}

export function showDepots(plan) {
  const depots = [...plan.depots].map(([site, depot]) => ({ site, load: 0, worst: 0, ...depot }));
  const many = depots.length > 12;
  const strain = ({ site, worst }) => worst / (site.capacity || Infinity);
  if (many) depots.sort((a, b) => strain(b) - strain(a));
  const heaviest = largest(depots.map((depot) => depot.worst));
  // A capacity far beyond every load would shrink the bars to nothing.
  const limits = depots.map(({ site }) => site.capacity).filter((limit) => limit <= 4 * heaviest);
  const longest = largest([heaviest, ...limits]) || 1;
  const units = formatFor(depots.flatMap(({ load, worst }) => [load, worst]));
  const { routed } = plan;
  const columns = [
    { title: "Depot", kind: "words", cell: ({ site }) => swatched(site) },
    { title: "Vehicles", cell: ({ vehicles }) => amount(vehicles) },
    routed && { title: "Load", kind: "bars", cell: (depot) => loadBar(depot, longest) },
    routed && { title: "Normal", cell: ({ load }) => units(load) },
    routed && {
      title: "Worst",
      cell: ({ worst, excess }) => (excess > 0 ? alarm(units(worst)) : units(worst)),
    },
    {
      title: "Capacity",
      cell: ({ site }) => (site.capacity == null ? "no limit" : amount(site.capacity)),
    },
  ];
  fill(
    byId("depots"),
    html("h2", {}, `Depots of ${nameInSentence(plan)}`),
    routed && aside(`How full each depot is${many ? ", the fullest first" : ""}.`),
    table(columns, depots, { first: 10 }),
    routed && loadLegend(),
  );
}
