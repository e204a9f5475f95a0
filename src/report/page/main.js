// Starts each part of the page, and keeps them all on the selected plan.
import { leadingPlan, showAnswer } from "./answer.js";
import { byExpectedCost, money, plans, recommended, recommendedDays, slackAmount } from "./data.js";
import { showDepots } from "./depots.js";
import { showDetail } from "./detail.js";
import { byId, fill, hideTip, html, terms } from "./dom.js";
import { amount } from "./format.js";
import { showInputs } from "./inputs.js";
import { startMap } from "./map.js";
import { showReasons } from "./reasons.js";
import { startSteps } from "./steps.js";
import { showTimetable } from "./timetable.js";
import { startTradeOff } from "./trade_off.js";
import { sizeUnit, withUnit } from "./units.js";
import { failedDays, mixed, mixInWords, proofInWords, sampled } from "./words.js";

function keyFigures(plan) {
  const expected = plan.test?.expected_cost != null && (byExpectedCost || plan.cost == null);
  return terms([
    expected && ["Expected cost", sampled(plan.test, "expected_cost", money)],
    !expected && plan.cost != null && ["Cost", money(plan.cost)],
    plan.test && ["Failed days", failedDays(plan)],
    plan.slack != null && ["Worst-case shortfall", withUnit(slackAmount(plan.slack), sizeUnit)],
    ["Depots", amount(plan.depots.size)],
    ["Vehicles", mixed ? mixInWords(plan.fleet) : amount(plan.vehicles)],
    plan.cost != null && ["Proof", proofInWords(plan)],
  ]);
}

function startChooser(choose) {
  const menu = fill(
    byId("plan"),
    plans.map((plan) => html("option", {}, plan.name)),
  );
  const step = (by) => choose(plans[menu.selectedIndex + by] ?? plans[menu.selectedIndex]);
  menu.addEventListener("change", () => step(0));
  byId("cheaper").addEventListener("click", () => step(-1));
  byId("dearer").addEventListener("click", () => step(1));
  byId("chooser").hidden = plans.length === 1;
  return (plan) => {
    menu.selectedIndex = plans.indexOf(plan);
    byId("cheaper").setAttribute("aria-disabled", plan === plans[0]);
    byId("dearer").setAttribute("aria-disabled", plan === plans.at(-1));
    fill(byId("figures"), keyFigures(plan));
    // The head of the page has them already.
    byId("figures").hidden = plan === recommended || plans.length === 1;
    for (const element of document.querySelectorAll("[data-plan]:not(.mark)")) {
      element.setAttribute("aria-current", element.dataset.plan === plan.mark);
    }
  };
}

/** A recommendation comes first with its reasons; the range of plans and the method go below. */
function leadWithRecommendation() {
  byId("summary").append(byId("step"), byId("depots"));
  byId("rivals").append(byId("shortlist"));
  byId("ladder").prepend(byId("trade-off"));
  byId("ladder").classList.add("on-screen");
  byId("ladder").before(byId("timetable"));
  byId("steps").lastElementChild.append(byId("plans"));
  byId("steps").hidden = plans.length === 1;
  byId("method").lastElementChild.append(byId("reason"));
  for (const id of ["summary", "method"]) byId(id).hidden = false;
  showReasons(recommended);
}

/** Returns the function that shows a plan's routes, or those of a day of the recommended design. */
function startDays() {
  const showMap = startMap();
  const showDay = (day, withRoutes = true) => {
    showMap(withRoutes ? day : { ...day, routed: false, routes: [], orders: null });
    for (const show of [showDepots, showTimetable, showDetail]) show(day);
  };
  const views = recommendedDays.map((day) => [day.title, day, true]);
  if (views.length > 0 && recommended.depots.size > 1)
    views.push(["Territories", recommendedDays[0], false]);
  const buttons = views.map(([title, day, withRoutes]) => {
    const onclick = ({ target }) => {
      for (const button of buttons) button.setAttribute("aria-pressed", button === target);
      showDay({ ...recommended, ...day }, withRoutes);
    };
    return html("button", { type: "button", onclick }, title);
  });
  return (plan) => {
    const hasDays = plan === recommended && buttons.length > 0;
    fill(byId("map-views"), hasDays && buttons);
    if (hasDays) buttons[0].click();
    else showDay(plan);
  };
}

function startPage() {
  if (recommended) leadWithRecommendation();
  else byId("summary").remove();
  const parts = [];
  const choose = (plan) => {
    for (const show of parts) show(plan);
  };
  showAnswer(choose);
  parts.push(startTradeOff(choose), startDays(), startSteps(choose), startChooser(choose));
  showInputs();
  byId("page").hidden = false;
  choose(leadingPlan);
  // Tabbing to a point scrolls to it, and its tip must stay.
  addEventListener("scroll", () => document.activeElement.matches(".level") || hideTip());
}

startPage();
