// A chart of plans by cost and risk, whose points are a group of radio buttons.
import { fill, hideTip, showTip, svg } from "./dom.js";
import { largest, roundStep, smallest } from "./format.js";

const chartMargin = { top: 22, right: 8, bottom: 40, left: 6 };
const markRadius = 10;
const tickLetterWidth = 7;

/** About `count` round ticks that lie in a range, and two at least. */
export function ticksWithin(low, high, count) {
  const step = roundStep((2.2 * (high - low)) / count);
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  if (length < 2) return ticksWithin(low, high, count + 1);
  return Array.from({ length }, (_, index) => (first + index) * step);
}

function chartScales({ points, trail, formatTicks }, width, height) {
  const all = [...points, ...trail];
  const [least, most] = [smallest(all.map((p) => p.cost)), largest(all.map((p) => p.cost))];
  const padding = 0.05 * (most - least > 1e-9 * most ? most - least : most || 1);
  const [low, high] = [least - padding, most + padding];
  const top = largest(all.map((point) => point.interval?.high ?? point.risk)) || 1;
  const riskTicks = ticksWithin(0, top, 5);
  const riskLabels = formatTicks.risk(riskTicks);
  // Room for six letters at least, so that the two charts line up.
  const letters = largest([6, ...riskLabels.map((text) => text.length)]);
  const left = chartMargin.left + tickLetterWidth * letters;
  const right = width - chartMargin.right;
  // Marks at zero stand clear of the cost labels.
  const bottom = height - chartMargin.bottom - markRadius;
  const labelWidth = 24 + 1.4 * tickLetterWidth * Math.max(3, Math.log10(most || 1));
  const costTicks = ticksWithin(Math.max(0, low), high, Math.max(2, (right - left) / labelWidth));
  return {
    x: (cost) => left + ((right - left) * (cost - low)) / (high - low),
    y: (risk) => bottom - ((bottom - chartMargin.top) * risk) / top,
    left,
    right,
    bottom,
    riskTicks,
    riskLabels,
    costTicks,
    costLabels: formatTicks.cost(costTicks),
  };
}

function chartAxes(scales, costName) {
  const { x, y, left, right, bottom } = scales;
  const grid = scales.riskTicks.map((tick, index) => [
    svg("path", { class: tick === 0 ? "zero" : "grid", d: `M${left} ${y(tick)}H${right}` }),
    svg("text", { class: "risk", x: left - 8, y: y(tick) }, scales.riskLabels[index]),
  ]);
  const costs = scales.costTicks.map((tick, index) =>
    svg("text", { x: x(tick), y: bottom + 22 }, scales.costLabels[index]),
  );
  const title = svg("text", { x: (left + right) / 2, y: bottom + 40 }, costName);
  return svg("g", { class: "axes", "aria-hidden": true }, grid, costs, title);
}

/** Steps, since no plan lies between two neighbours on the frontier. */
function trailPath(trail, { x, y }) {
  const steps = trail.map(({ cost, risk }, index) =>
    index === 0 ? `M${x(cost)} ${y(risk)}` : `H${x(cost)}V${y(risk)}`,
  );
  return svg("path", { class: "trail", d: steps.join("") });
}

/** A point that would cover a neighbour's number is a small dot until it is selected. */
function chartMarks(points, { x, y }) {
  const numbered = [];
  const starFirst = [...points].sort((a, b) => Boolean(b.plan.advice) - Boolean(a.plan.advice));
  return starFirst.map((point) => {
    const [left, top] = [x(point.cost), y(point.risk)];
    const crowded = numbered.some(([a, b]) => Math.hypot(a - left, b - top) < 1.8 * markRadius);
    if (!crowded) numbered.push([left, top]);
    const element = svg(
      "g",
      {
        class: crowded ? "mark crowded" : "mark",
        role: "radio",
        "data-plan": point.plan.mark,
        "aria-label": point.label,
        transform: `translate(${left} ${top})`,
      },
      svg("circle", { r: markRadius }),
      svg("text", {}, point.plan.mark),
    );
    return { ...point, left, top, crowded, element };
  });
}

function listenToChart(chart, marks, { choose, tip }) {
  const nearest = (event) => {
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      chart.getScreenCTM().inverse(),
    );
    const distance = (mark) => Math.hypot(mark.left - at.x, mark.top - at.y);
    const best = marks.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    return distance(best) < 4 * markRadius ? best : null;
  };
  chart.addEventListener("pointermove", (event) => {
    const mark = nearest(event);
    chart.classList.toggle("pointing", mark !== null);
    if (mark) showTip(event, mark.plan.name, tip(mark.plan));
    else hideTip();
  });
  chart.addEventListener("pointerleave", hideTip);
  chart.addEventListener("click", (event) => {
    const mark = nearest(event);
    if (!mark) return;
    choose(mark.plan);
    mark.element.focus({ preventScroll: true });
  });
  chart.addEventListener("keydown", (event) => {
    const row = [...marks].sort((a, b) => a.cost - b.cost);
    const at = row.findIndex((mark) => mark.element === event.target);
    const moves = { ArrowLeft: at - 1, ArrowUp: at - 1, ArrowRight: at + 1, ArrowDown: at + 1 };
    const to = { ...moves, Home: 0, End: row.length - 1, Enter: at, " ": at }[event.key];
    if (to === undefined || event.altKey) return;
    event.preventDefault();
    if (!row[to]) return;
    choose(row[to].plan);
    row[to].element.focus({ preventScroll: true });
  });
}

/** Returns the chart's element, and a function that marks a plan as selected. */
export function drawChart(spec, width, height) {
  const scales = chartScales(spec, width, height);
  const marks = chartMarks(spec.points, scales);
  const whiskers = marks
    .filter((mark) => mark.interval)
    .map(({ left, interval, plan }) =>
      svg("path", {
        class: "whisker",
        "data-plan": plan.mark,
        d: `M${left - 3} ${scales.y(interval.low)}h6h-3V${scales.y(interval.high)}h-3h6`,
      }),
    );
  const layer = svg("g");
  const element = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "radiogroup", "aria-label": spec.title },
    chartAxes(scales, spec.costName),
    trailPath(spec.trail, scales),
    whiskers,
    layer,
  );
  listenToChart(element, marks, spec);

  const select = (plan) => {
    const chosen = marks.find((mark) => mark.plan === plan);
    for (const mark of marks) {
      mark.element.setAttribute("aria-checked", mark === chosen);
      mark.element.setAttribute("tabindex", mark === (chosen ?? marks[0]) ? 0 : -1);
    }
    const rank = (mark) => (mark === chosen ? 2 : Number(!mark.crowded));
    fill(
      layer,
      [...marks].sort((a, b) => rank(a) - rank(b)).map((mark) => mark.element),
    );
  };
  return { element, select };
}
