// Cost against the level of service. Its coordinates are shares, so it fits any width.
import { ticksWithin } from "./chart.js";
import { money, readRival, today } from "./data.js";
import { hideTip, html, showTip, svg } from "./dom.js";
import { amount, capitalised, largest, percent, smallest } from "./format.js";
import { costLabels } from "./trade_off.js";
import { designInWords } from "./words.js";

/** From values to shares of the axis, with some room at each end. */
function axisOver(values, most = Infinity) {
  const [least, greatest] = [smallest(values), largest(values)];
  const room = 0.08 * (greatest - least) || 0.01 * greatest || 1;
  const [low, high] = [least - room, greatest + room];
  const ticks = ticksWithin(Math.max(0, low), Math.min(most, high), 5);
  return { ticks, share: (value) => (100 * (value - low)) / (high - low) };
}

function curveMark(point, [x, y], kind, label) {
  const heading = label ?? "Another design";
  const pairs = [
    ["A day", money(point.expected_cost)],
    ["Days served", percent(point.served_pct)],
    ["Design", capitalised(designInWords(readRival(point)))],
  ];
  const tip = ({ currentTarget }) => {
    const { right, bottom } = currentTarget.firstChild.getBoundingClientRect();
    showTip({ clientX: right, clientY: bottom }, heading, pairs);
  };
  const described = `${heading}. ${pairs.map((pair) => pair.join(": ")).join(". ")}`;
  const events = { onpointerenter: tip, onfocus: tip, onpointerleave: hideTip, onblur: hideTip };
  const beside = kind === "chosen" ? { dx: 4, dy: 17 } : { dx: -11 };
  return svg(
    "g",
    { class: `level ${kind}`, tabindex: 0, role: "img", "aria-label": described, ...events },
    svg("circle", { cx: x, cy: y, r: label ? 6.5 : 4.5 }),
    label && svg("text", { x, y, ...beside }, label),
  );
}

export function curveChart({ curve, service_level, expected_cost, served_pct, depots, reached }) {
  const chosen = curve.find((point) => point.chosen) ?? { expected_cost, served_pct, depots };
  const all = [...curve, chosen, ...(today ? [today.rival] : [])];
  const across = axisOver([...all.map((point) => point.served_pct), service_level], 100);
  const up = axisOver(all.map((point) => point.expected_cost));
  const x = (level) => `${across.share(level)}%`;
  const y = (cost) => `${100 - up.share(cost)}%`;
  const at = (point) => [x(point.served_pct), y(point.expected_cost)];
  const line = (kind, [x1, y1], [x2, y2]) => svg("line", { class: kind, x1, y1, x2, y2 });
  const labels = costLabels(up.ticks);
  const grid = up.ticks.map((tick, index) => [
    line("grid", [0, y(tick)], ["100%", y(tick)]),
    svg("text", { class: "risk", x: -6, y: y(tick) }, labels[index]),
  ]);
  const levels = across.ticks.map((tick) =>
    svg("text", { x: x(tick), y: "100%", dy: 12 }, `${amount(tick, 6)}%`),
  );
  // Any level above one design's needs the next.
  const steps = curve.slice(1).map((point, before) => {
    const corner = [x(curve[before].served_pct), y(point.expected_cost)];
    return [line("trail", at(curve[before]), corner), line("trail", corner, at(point))];
  });
  const target = [
    line("target", [x(service_level), 0], [x(service_level), "100%"]),
    svg("text", { x: x(service_level), y: -10 }, "Target"),
  ];
  const chart = svg(
    "svg",
    { role: "group", "aria-label": "Cost against days served" },
    svg("g", { "aria-hidden": true }, grid, levels, steps, target),
    curve.map((point) => point !== chosen && curveMark(point, at(point), "other")),
    today && curveMark(today.rival, at(today.rival), "today", "Today"),
    curveMark(chosen, at(chosen), "chosen", reached ? "Chosen" : "Closest"),
  );
  const letters = largest(labels.map((label) => label.length));
  return html("div", { id: "curve", style: `padding-left: ${7.5 * letters + 8}px` }, chart);
}
