// The head of the page: the answer in words, and the few plans worth a first look.
import {
  customers,
  money,
  plans,
  priceName,
  readRival,
  recommended,
  sites,
  slackAmount,
} from "./data.js";
import { byId, fill, html } from "./dom.js";
import { amount, capitalised, counted, percent, smallest } from "./format.js";
import { headlineFigures, historyMatters, showsYears } from "./headline.js";
import { network, result } from "./network.js";
import { sizeUnit, withUnit, yearly } from "./units.js";
import { weightyWarnings } from "./warnings.js";
import {
  designInWords,
  failedDays,
  judgedDays,
  nameInSentence,
  shareOfDays,
  undecidedNote,
} from "./words.js";

const ladder = plans.filter((plan) => !plan.advice && !plan.rival);
const cheapest = ladder[0];
const tested = ladder.every((plan) => plan.test);
// A plan is not called safer for days that are merely undecided.
const failures = (plan) => plan.test.failed_pct + plan.test.undecided_pct;
const slackOf = (plan) => plan.slack;

function leastBy(risk) {
  const least = smallest(ladder.map(risk));
  return ladder.find((plan) => risk(plan) === least);
}

const measured = ladder.every((plan) => plan.slack != null);
const safest = measured ? leastBy(slackOf) : tested ? leastBy(failures) : ladder.at(-1);
const failuresDiffer = tested && leastBy(failures) !== cheapest;

/** The plan whose share of the risk removed most exceeds its share of the extra cost. */
function bestValue() {
  if (!(safest.price > cheapest.price) || !(failuresDiffer || measured)) return null;
  const risk = failuresDiffer ? failures : slackOf;
  const removable = risk(cheapest) - risk(leastBy(risk));
  const lead = (plan) =>
    (risk(cheapest) - risk(plan)) / removable -
    (plan.price - cheapest.price) / (safest.price - cheapest.price);
  const best = ladder.reduce((a, b) => (lead(b) > lead(a) ? b : a));
  return lead(best) > 1e-9 && best !== safest ? best : null;
}

const bargain = recommended ? null : bestValue();

/** The plan that the page opens on. */
export const leadingPlan =
  recommended ?? bargain ?? (tested && !failuresDiffer ? cheapest : safest);

function extraCost(plan, base = cheapest) {
  const extra = plan.price - base.price;
  const size = base.price > 0 ? percent((100 * Math.abs(extra)) / base.price) : money(extra);
  return `${size} ${extra < 0 ? "less" : "more"}`;
}

function daysFailed({ test }) {
  const days = judgedDays(test);
  if (days === 0) return `${percent(test.failed_pct)} of days`;
  const [failed, undecided] = [test.failed_pct, test.undecided_pct].map((share) =>
    Math.round((share * days) / 100),
  );
  const doubt = undecided > 0 ? `, with ${undecided} undecided` : "";
  return `${failed === 0 ? "none" : failed} of the ${counted(days, "test day")}${doubt}`;
}

function rangeOfChoices() {
  const cover = safest.slack === 0 ? "covers even the worst case" : "is the safest of them";
  return (
    `The ${ladder.length} plans cost from ${money(cheapest.price)} to ` +
    `${money(ladder.at(-1).price)}. ${safest.name} ${cover}, for ${extraCost(safest)}.`
  );
}

function recommendationAnswer() {
  const { reached, service_level, summary } = recommended.advice;
  const promise = `serve every order on at least ${amount(service_level, 6)}% of days`;
  const design = designInWords(recommended);
  return [
    reached
      ? `Open ${design}, to ${promise}.`
      : `No design could be shown to ${promise}; the closest opens ${design}.`,
    summary,
  ];
}

function onlyPlanAnswer() {
  const plan = cheapest;
  const facts = [
    plan.price != null && `Its ${priceName.toLowerCase()} is ${money(plan.price)}.`,
    plan.test && `It leaves an order unserved on ${daysFailed(plan)}.`,
    plan.slack === 0 && "Its routes cover the worst case.",
    plan.slack > 0 &&
      `In the worst case its routes fall ${slackAmount(plan.slack)} ${sizeUnit || "units"} short.`,
  ];
  const verb = plan.routed ? "Open" : "This design opens";
  const headline = plan.depots.size > 0 ? `${verb} ${designInWords(plan)}.` : "No depot is opened.";
  return [headline, facts.filter(Boolean).join(" ")];
}

/** Files of release 0.1 count a day as failed when the search gave up on it. */
function unprovenFailures(plan) {
  const failed = plan.test.days.filter((day) => day.failed);
  const unproven = failed.filter((day) => !day.failure_proven).length;
  if (unproven === 0) return "";
  return ` A longer search might yet serve ${unproven} of ${nameInSentence(plan)}’s ${counted(failed.length, "failed day")}.`;
}

function fewerFailuresAnswer() {
  const plan = bargain ?? leastBy(failures);
  const unsure = plan.test.failed_pct_interval.high >= cheapest.test.failed_pct_interval.low;
  const caveat = ` With only ${counted(judgedDays(plan.test), "test day")}, the gain is a rough estimate.`;
  const doubt = [cheapest, plan].some((each) => each.test.undecided_pct > 0);
  const lost = doubt ? "that fail or are undecided" : "with an unserved order";
  return [
    `Spending ${extraCost(plan)} cuts the test days ${lost} from ` +
      `${percent(failures(cheapest))} to ${percent(failures(plan))}.`,
    `${bargain ? "Safety is cheapest in" : "That takes"} ${nameInSentence(plan)}: ` +
      `${designInWords(plan)}. ${rangeOfChoices()}${unsure ? caveat : ""}` +
      unprovenFailures(cheapest),
  ];
}

function lessSlackAnswer() {
  const plan = bargain ?? safest;
  const share = 100 * (1 - plan.slack / cheapest.slack);
  const removed =
    share === 100 ? "all" : percent(share > 2 && share < 99 ? Math.round(share) : share);
  const gain = `${extraCost(plan)} removes ${removed} of the worst case’s shortfall`;
  const where = `${bargain ? "Safety is cheapest in" : "That takes"} ${nameInSentence(plan)}`;
  if (!tested)
    return [`Spending ${gain}.`, `${where}: ${designInWords(plan)}. ${rangeOfChoices()}`];
  return [
    failures(cheapest) === 0
      ? `The cheapest plan fails on ${daysFailed(cheapest)}; spending ${gain}.`
      : `No plan does better than the cheapest, which fails on ${daysFailed(cheapest)}.`,
    `The cheapest opens ${designInWords(cheapest)}. ` +
      `${bargain ? `${where}. ` : ""}${rangeOfChoices()}`,
  ];
}

function answerInWords() {
  if (recommended) return recommendationAnswer();
  if (ladder.length === 1) return onlyPlanAnswer();
  if (failuresDiffer) return fewerFailuresAnswer();
  if (measured && safest !== cheapest) return lessSlackAnswer();
  return [`The cheapest of ${ladder.length} choices opens ${designInWords(cheapest)}.`, ""];
}

function cardLines(title, plan, base, risk) {
  const priced = plan.price != null && base.price != null && plan.price !== base.price;
  return [
    html("span", { class: "role" }, title),
    html(
      "span",
      { class: "price" },
      money(plan.price),
      priced && html("small", {}, extraCost(plan, base)),
    ),
    showsYears && plan.price != null && html("small", {}, `a day; ${yearly(plan.price)} a year`),
    html("span", {}, risk),
    html("span", {}, capitalised(designInWords(plan))),
  ];
}

function planCard(plan, choose, lines) {
  const attributes = { type: "button", "data-plan": plan.mark, onclick: () => choose(plan) };
  return html("button", attributes, lines);
}

function ladderCards(choose) {
  const roles = new Map([
    [safest, "Safest"],
    [bargain, "Best value"],
    [cheapest, "Cheapest"],
  ]);
  const risk = (plan) =>
    failuresDiffer || !measured
      ? ["Failed days: ", failedDays(plan)]
      : withUnit(`Worst-case shortfall: ${slackAmount(plan.slack)}`, sizeUnit);
  const lines = (plan) =>
    cardLines(`${roles.get(plan)} · ${plan.name}`, plan, cheapest, risk(plan));
  return plans.filter((plan) => roles.has(plan)).map((plan) => planCard(plan, choose, lines(plan)));
}

/** These were tested on the recommendation's days, so their figures are those of its summary. */
function recommendationCards(choose) {
  const { advice, name } = recommended;
  const chosen = { ...recommended, price: advice.expected_cost };
  const served = (design) => [
    "Days served: ",
    shareOfDays(design, "served_pct"),
    undecidedNote(design.evaluation ?? design),
  ];
  const titles = {
    nominal: "Built for normal demand",
    strict: "Built for the worst case",
    start: "Today’s network",
    tie: "As cheap, within the noise",
  };
  const others = [advice.tie, ...advice.alternatives].filter(Boolean).map((other) => {
    const design = readRival(other);
    return html(
      "div",
      {},
      cardLines(titles[other.name] ?? other.name, design, chosen, served(other)),
    );
  });
  const lines = cardLines(`★ ${name}`, chosen, chosen, served(advice));
  return [planCard(recommended, choose, lines), ...others];
}

export function showAnswer(choose) {
  const size = `${counted(customers.length, "customer")} · ${counted(sites.length, "candidate site")}`;
  fill(byId("subject").firstChild, network.name || document.title);
  fill(byId("subject").lastChild, ` · ${size}`);
  const [headline, reason] = answerInWords();
  fill(byId("answer"), headline);
  fill(byId("reason"), reason);

  fill(byId("warnings"), weightyWarnings);

  // A doubt about the history is among the warnings too.
  const isNews = (note) =>
    !result.warnings.some((text) =>
      text.startsWith(note.match(/^In doubt: (.*)\.$/s)?.[1] ?? note),
    );
  const notes = new Set([
    ...(recommended?.advice.notes ?? []),
    ...(historyMatters ? (result.history?.notes ?? []) : []),
  ]);
  fill(
    byId("notes"),
    [...notes].filter(isNews).map((text) => html("li", {}, text)),
  );

  const cards = recommended ? recommendationCards(choose) : ladderCards(choose);
  fill(byId("shortlist"), cards.length > 1 && cards);
  byId("rivals").hidden = !recommended || cards.length <= 1;
  fill(byId("headline"), (recommended || cards.length <= 1) && headlineFigures(leadingPlan));
}
