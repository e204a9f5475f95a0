// Which warnings stand beside the answer, and which go in a fold.
import { recommended } from "./data.js";
import { html } from "./dom.js";
import { capitalised } from "./format.js";
import { result } from "./network.js";

const ofLaterRuns = /: the roads cannot be kept there/;

/** A recommendation is tested by itself, and is not meant for the worst case. */
const ofNumberedPlans = [
  "the plans were tested on ",
  "some plans were judged on only ",
  "some days are undecided",
  "the worst case cannot be covered",
  "no plan that covers the worst case was found",
  "with `gamma` 0 no order peaks",
  "with --gamma 0 no order peaks",
  "plans use owned vehicles only",
];

/** The answer's own sentence says this. */
const ofMissedLevel = /^a service level of \S+ cannot be promised/;

/** A warning that is not known to be harmless could change the answer. */
function isHarmless(text) {
  if (ofLaterRuns.test(text)) return true;
  if (!recommended) return false;
  return ofMissedLevel.test(text) || ofNumberedPlans.some((start) => text.startsWith(start));
}

/** Messages name commands and options in backticks. */
function warningItem(text) {
  const parts = `${capitalised(text)}.`.split(/`([\w-]+)`/);
  return html(
    "li",
    {},
    parts.map((part, at) => (at % 2 === 1 ? html("code", {}, part) : part)),
  );
}

export const weightyWarnings = [
  ...(result.interrupted ? ["the run was interrupted, so better plans may exist"] : []),
  ...(recommended?.advice.obstacles ?? []),
  ...result.warnings.filter((text) => !isHarmless(text)),
].map(warningItem);

export const harmlessWarnings = result.warnings.filter(isHarmless).map(warningItem);
