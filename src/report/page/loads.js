// The loads of a trip or a depot, as words and as bars.
import { loadNames } from "./data.js";
import { alarm, html, legend } from "./dom.js";
import { amount, listed } from "./format.js";
import { sizeUnit, withUnit } from "./units.js";

export const severalLoads = loadNames.length > 1;

/** "4 pallets and 1,200 kg", or a bare number where the load has no unit. Null is no limit. */
export function amountsInWords(amounts) {
  if (!severalLoads)
    return amounts[0] == null ? "no limit" : withUnit(amount(amounts[0]), sizeUnit);
  const limited = loadNames.flatMap((name, load) =>
    amounts[load] == null ? [] : `${amount(amounts[load])} ${name}`,
  );
  return limited.length > 0 ? listed(limited) : "no limit";
}

/** What does not fit in the worst case, or null. */
export function overflowOf(fills) {
  const unit = (load) => (severalLoads ? `\u00a0${loadNames[load]}` : "");
  const over = fills.flatMap(({ excess }, load) =>
    excess > 0 ? amount(excess, 3) + unit(load) : [],
  );
  return over.length > 0 ? listed(over) : null;
}

export function loadPairs(fills) {
  const over = overflowOf(fills);
  const all = (field) => amountsInWords(fills.map((fill) => fill[field]));
  return [
    [fills[0].worst == null ? "Load" : "Normal load", all("load")],
    fills[0].worst != null && ["Worst load", [all("worst"), over && alarm(` (${over} over)`)]],
    ["Capacity", all("capacity")],
  ];
}

export function loadBar({ load, worst, excess, capacity }, colour, longest) {
  const length = (value) => `${(100 * value) / longest}%`;
  const part = (kind, style) => html("i", { class: kind, style });
  return html(
    "div",
    { class: "bar", style: `color: ${colour}`, "aria-hidden": true },
    worst != null && part("worst", `width: ${length(worst)}`),
    part("normal", `width: ${length(load)}`),
    excess > 0 && part("excess", `left: ${length(capacity)}; width: ${length(excess)}`),
    capacity != null && capacity <= longest && part("limit", `left: ${length(capacity)}`),
  );
}

export function loadLegend({ advice }) {
  if (advice) return legend({ normal: "Load", limit: "Capacity" });
  return legend({ normal: "Normal", worst: "Worst case", limit: "Capacity", excess: "Overflow" });
}
