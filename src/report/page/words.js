// The phrases about a plan that several parts of the page share.
import { types } from "./data.js";
import { html } from "./dom.js";
import { amount, counted, listed, percent, range, sum } from "./format.js";

export const mixed = types.length > 1;

/** From a count for each type: "3 vehicles", or "2 × van and 1 × truck". */
export function mixInWords(fleet) {
  if (!mixed || sum(fleet) === 0) return counted(sum(fleet), "vehicle");
  const used = types.flatMap(({ id }, type) =>
    fleet[type] > 0 ? `${amount(fleet[type])}\u00a0×\u00a0${id}` : [],
  );
  return listed(used);
}

export function vehicleName({ vehicle, type, hired }) {
  return `${type.id || "Vehicle"} #${vehicle}${hired ? " (hired)" : ""}`;
}

export function nameInSentence(plan) {
  if (!plan.advice) return plan.name.toLowerCase();
  return plan.advice.reached ? "the recommended design" : "the closest design";
}

export function designInBrief(plan) {
  return `${counted(plan.depots.size, "depot")}, ${mixInWords(plan.fleet)}`;
}

export function depotNames(plan) {
  return [...plan.depots.keys()].map((site) => site.label);
}

/** Whether a sentence has room for the names of its depots. */
export function namesDepots(plan) {
  const { size } = plan.depots;
  return size > 0 && size <= 5 && depotNames(plan).join().length <= 90;
}

export function designInWords(plan) {
  const depots = namesDepots(plan) ? listed(depotNames(plan)) : counted(plan.depots.size, "depot");
  return `${depots}, with ${mixInWords(plan.fleet)}`;
}

/** A mean over the days, followed by its interval in smaller type. */
export function sampled(test, field, format) {
  if (!test) return "–";
  const interval = test[`${field}_interval`];
  const known = interval && interval.low !== interval.high;
  return [format(test[field]), known && html("small", {}, ` (${range(interval, format)})`)];
}

/** A share of days; a wide interval needs no decimals. */
export function shareOfDays(test, field) {
  if (!test) return "–";
  const { low, high } = test[`${field}_interval`];
  const end = (value) => (high - low > 5 && value > 1 && value < 99 ? Math.round(value) : value);
  const interval = { low: end(low), high: end(high) };
  return sampled({ share: test[field], share_interval: interval }, "share", percent);
}

/** The days behind the share of failed days, which may be more than were routed. */
export function judgedDays(test) {
  return test.judged_days || test.days.length;
}

export function undecidedNote(test) {
  return test?.undecided_pct > 0 && html("small", {}, `, ${percent(test.undecided_pct)} undecided`);
}

export function failedDays(plan) {
  return [shareOfDays(plan.test, "failed_pct"), undecidedNote(plan.test)];
}

export function proofInWords(plan) {
  if (plan.cost == null) return plan.test ? "Tested on days" : "–";
  if (plan.proven) return "Proven best";
  if (!(plan.costBound > 0 && plan.cost > 0)) return "Not proven";
  const gap = 100 * Math.max(0, 1 - plan.costBound / plan.cost);
  return `Gap at most ${(Math.max(0, Math.ceil(100 * gap - 1e-6)) / 100).toFixed(2)}%`;
}

export function sameDesign(plan, other) {
  const alike = ([site, { fleet }]) => `${fleet}` === `${other.depots.get(site)?.fleet}`;
  return plan.depots.size === other.depots.size && [...plan.depots].every(alike);
}

/** What changes in depots and vehicles on going from one plan to another, as phrases, but for the site
 * with the id `knownSite`. */
export function designChanges(from, to, knownSite = null) {
  const only = (plan, other) =>
    [...plan.depots.keys()].filter((site) => !other.depots.has(site) && site.id !== knownSite);
  const named = (some) =>
    some.length > 4 ? counted(some.length, "depot") : listed(some.map((site) => site.label));
  const [opened, closed] = [only(to, from), only(from, to)];
  const surplus = (plan, other) =>
    plan.fleet.map((count, type) => Math.max(0, count - other.fleet[type]));
  const [added, dropped] = [surplus(to, from), surplus(from, to)];
  const changes = [
    opened.length > 0 && `opens ${named(opened)}`,
    closed.length > 0 && `closes ${named(closed)}`,
    sum(added) > 0 && `adds ${mixInWords(added)}`,
    sum(dropped) > 0 && `drops ${mixInWords(dropped)}`,
  ].filter(Boolean);
  if (changes.length > 0 || knownSite != null) return changes.join("; ");
  const moves = [...to.depots].flatMap(([site, depot]) =>
    depot.fleet.map((count, type) => count - from.depots.get(site).fleet[type]),
  );
  const moved = moves.reduce((total, change) => total + Math.max(0, change), 0);
  return moved > 0 ? `moves ${counted(moved, "vehicle")}` : "keeps the same depots and vehicles";
}
