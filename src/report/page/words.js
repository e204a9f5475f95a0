// The phrases about a plan that several parts of the page share.
import { html } from "./dom.js";
import { counted, listed, percent, range } from "./format.js";

export function nameInSentence(plan) {
  if (!plan.advice) return plan.name.toLowerCase();
  return plan.advice.reached === false ? "the closest design" : "the recommended design";
}

export function designInBrief(plan) {
  return `${counted(plan.depots.size, "depot")}, ${counted(plan.vehicles, "vehicle")}`;
}

export function designInWords(plan) {
  const names = [...plan.depots.keys()].map((site) => site.id);
  const brief = names.length > 0 && names.length <= 5 && names.join().length <= 70;
  const depots = brief ? listed(names) : counted(names.length, "depot");
  return `${depots}, with ${counted(plan.vehicles, "vehicle")}`;
}

/** A mean over the days, followed by its interval in smaller type. */
export function sampled(test, field, format) {
  if (!test) return "–";
  const interval = test[`${field}_interval`];
  const known = interval && interval.low !== interval.high;
  return [format(test[field]), known && html("small", {}, ` (${range(interval, format)})`)];
}

export function failedDays(plan) {
  const { test } = plan;
  if (!test) return "–";
  const coarse = test.failed_pct_interval.high - test.failed_pct_interval.low > 5;
  const bound = (value) => (coarse && value > 1 && value < 99 ? Math.round(value) : value);
  const { low, high } = test.failed_pct_interval;
  const rounded = { ...test, failed_pct_interval: { low: bound(low), high: bound(high) } };
  return sampled(rounded, "failed_pct", percent);
}

export function proofInWords(plan) {
  if (!plan.routed || plan.advice) return plan.test ? "Tested on days" : "–";
  if (plan.proven) return "Proven best";
  if (!(plan.costBound > 0 && plan.cost > 0)) return "Not proven";
  const gap = 100 * Math.max(0, 1 - plan.costBound / plan.cost);
  return `Gap at most ${(Math.ceil(100 * gap - 1e-6) / 100 + 0).toFixed(2)}%`;
}

/** What changes in depots and vehicles on going from one plan to another, as phrases. */
export function designChanges(from, to) {
  const only = (plan, other) => [...plan.depots.keys()].filter((site) => !other.depots.has(site));
  const named = (some) =>
    some.length > 4 ? counted(some.length, "depot") : listed(some.map((site) => site.id));
  const [opened, closed] = [only(to, from), only(from, to)];
  const added = to.vehicles - from.vehicles;
  const changes = [
    opened.length > 0 && `opens ${named(opened)}`,
    closed.length > 0 && `closes ${named(closed)}`,
    added !== 0 && `${added > 0 ? "adds" : "drops"} ${counted(Math.abs(added), "vehicle")}`,
  ].filter(Boolean);
  if (changes.length > 0) return changes.join("; ");
  const moves = [...to.depots].map(
    ([site, depot]) => depot.vehicles - from.depots.get(site).vehicles,
  );
  const moved = moves.reduce((total, change) => total + Math.max(0, change), 0);
  return moved > 0 ? `moves ${counted(moved, "vehicle")}` : "keeps the same depots and vehicles";
}
