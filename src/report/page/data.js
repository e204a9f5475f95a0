// Reads what page.cpp wrote into the page. Cost, slack and overflow come from there.
import { byId } from "./dom.js";
import { formatFor, smallest, sum } from "./format.js";

export const result = JSON.parse(byId("result-data").textContent);
export const network = JSON.parse(byId("network-data").textContent);

export const sites = network.sites.map(
  ([id, x, y, capacity, openingCost, vehicleCost, maxVehicles, forced]) => ({
    id,
    x,
    y,
    capacity,
    openingCost,
    vehicleCost,
    maxVehicles,
    forced,
  }),
);

export const customers = network.customers.map(
  ([id, x, y, demand, deviation, expected, penalty, probability, serviceTime]) => ({
    id,
    x,
    y,
    demand,
    deviation,
    expected,
    penalty,
    probability,
    serviceTime,
  }),
);

const sitesById = new Map(sites.map((site) => [site.id, site]));

function readRoute([site, load, worst, excess, travel, duration, stops], index) {
  return {
    number: index + 1,
    site: sites[site],
    load,
    worst,
    excess,
    travel,
    duration,
    stops: stops.map((stop) => customers[stop]),
  };
}

/** The open depots by site. A bare design need not list those that must be open. */
function readDepots(listed, excesses) {
  const depots = new Map(
    listed.map(({ id, vehicles, load, worst_load }, index) => [
      sitesById.get(id),
      { vehicles, load, worst: worst_load, excess: excesses[index] },
    ]),
  );
  for (const site of sites) {
    if (site.forced && !depots.has(site)) depots.set(site, { vehicles: 0, excess: 0 });
  }
  return depots;
}

function readPlan(plan, routing) {
  const depots = readDepots(plan.depots, routing.depot_excess);
  return {
    routed: plan.cost != null || routing.routes.length > 0,
    cost: plan.cost,
    slack: plan.slack,
    parts: plan.cost_parts,
    costBound: plan.cost_bound,
    proven: routing.proven,
    test: plan.evaluation,
    depots,
    vehicles: sum([...depots.values()].map((depot) => depot.vehicles)),
    routes: routing.routes.map(readRoute),
  };
}

export function unvisitedBy({ routed, routes }) {
  const visited = new Set(routes.flatMap((route) => route.stops));
  return routed ? customers.filter((customer) => !visited.has(customer)) : [];
}

const numberedPlans = result.plans.map((plan, index) => ({
  ...readPlan(plan, network.plans[index]),
  mark: `${index + 1}`,
  name: `${plan.cost == null ? "Design" : "Plan"} ${index + 1}`,
}));

export const recommended = result.recommendation && {
  ...readPlan(result.recommendation, network.recommendation),
  advice: result.recommendation,
  mark: "★",
  name: result.recommendation.reached ? "Recommended" : "Closest design",
};

const everyPlan = recommended ? [recommended, ...numberedPlans] : numberedPlans;

/** A recommendation or a bare design has only an expected cost, so all are then compared by that. */
export const byExpectedCost =
  everyPlan.some((plan) => plan.cost == null) && everyPlan.every((plan) => plan.test);
export const priceName = byExpectedCost ? "Expected cost" : "Cost";

for (const plan of everyPlan) plan.price = byExpectedCost ? plan.test.expected_cost : plan.cost;

/** Every choice, from cheap to dear. */
export const plans = [...everyPlan].sort((a, b) => (a.price ?? Infinity) - (b.price ?? Infinity));

export const money = formatFor(
  plans.flatMap((plan) => [plan.price, plan.cost ?? plan.test?.expected_cost]),
);
export const slackAmount = formatFor(
  plans.map((plan) => plan.slack),
  3,
);

// From Okabe and Ito's and Paul Tol's sets for colour-blind readers. Red is kept for overflow.
const depotColours = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#332288", "#56b4e9", "#7a5c00"];
/** These need dark text on them. */
export const paleColours = new Set(["#e69f00", "#cc79a7", "#56b4e9"]);

/** A site keeps its colour in every plan. Where colours repeat, they do so far apart. */
function colourSites() {
  const uses = new Map(sites.map((site) => [site, plans.filter((plan) => plan.depots.has(site))]));
  const wearers = depotColours.map(() => []);
  const opened = sites.filter((site) => uses.get(site).length > 0);
  for (const site of opened.sort((a, b) => uses.get(b).length - uses.get(a).length)) {
    const distance = (other) =>
      uses.get(site).some((plan) => plan.depots.has(other))
        ? Math.hypot(site.x - other.x, site.y - other.y)
        : Number.MAX_VALUE;
    const room = wearers.map((others) => smallest(others.map(distance)));
    const choice = room.indexOf(Math.max(...room));
    wearers[choice].push(site);
    site.colour = depotColours[choice];
  }
}

colourSites();
