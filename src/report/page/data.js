// The places and the plans. Cost, slack and overflow come from the library.
import { dayInWords, formatFor, smallest, sum } from "./format.js";
import { network, result } from "./network.js";
import { inCurrency } from "./units.js";

export const { types } = network;
export const loadNames = network.loads.length > 0 ? network.loads : [""];

/** `label` is for text, and `caption` for the map, which has less room. */
function namesOf(id, name) {
  return { id, label: name && name !== id ? `${name} (${id})` : id, caption: name || id };
}

function readSite([
  id,
  name,
  x,
  y,
  capacities,
  openingCost,
  vehicleCost,
  maxVehicles,
  forced,
  ...more
]) {
  const [handlingCost = 0, loadingTime = 0, window = null] = more;
  const costs = { openingCost, vehicleCost, handlingCost };
  return {
    ...namesOf(id, name),
    x,
    y,
    capacities,
    ...costs,
    maxVehicles,
    forced,
    loadingTime,
    window,
  };
}

function readCustomer([
  id,
  name,
  x,
  y,
  demand,
  deviation,
  expected,
  penalty,
  probability,
  ...more
]) {
  const [serviceTime, demands = [], deviations = [], window, releaseTime = 0, vehicles = []] = more;
  const order = { demands: [demand, ...demands], deviations: [deviation, ...deviations] };
  const rules = { serviceTime, window, releaseTime, vehicles };
  return { ...namesOf(id, name), x, y, demand, ...order, expected, penalty, probability, ...rules };
}

export const sites = network.sites.map(readSite);
export const customers = network.customers.map(readCustomer);

/** Whether time limits or costs anything, so that a timetable is worth a look. */
export const timed =
  network.fleet &&
  (network.timeDeviation > 0 ||
    types.some((type) => type.maxDuration != null || type.costPerTime > 0) ||
    [...sites, ...customers].some((place) => place.window || place.releaseTime > 0));

export const sitesById = new Map(sites.map((site) => [site.id, site]));

/** A trip's or a depot's figures for each load, and whether any overflows. */
function readFills(cells, capacities) {
  const fills = capacities.map((capacity, index) => {
    const [load = 0, worst = 0, excess = 0] = cells.slice(3 * index, 3 * index + 3);
    return { load, worst, excess, capacity };
  });
  return { fills, overflows: fills.some(({ excess }) => excess > 0) };
}

/** `times` holds the start and the waiting of each stop in turn. */
function readRoute([site, fills, travel, duration, distance, stops, ...more], index) {
  const [type = 0, trip = 1, start, end, shares = [], times = [], ...delays] = more;
  const [latestStarts = [], latestEnd] = delays;
  return {
    number: index + 1,
    site: sites[site],
    type: types[type],
    ...readFills(fills, types[type].capacities),
    ...{ travel, duration, trip, distance, start, end, shares, times, latestStarts, latestEnd },
    stops: stops.map((stop) => customers[stop]),
  };
}

/** The open depots by site. A bare design need not list those that must be open. */
function readDepots(listed, rows) {
  const depots = new Map();
  const add = (site, [fleet, fills]) =>
    depots.set(site, { vehicles: sum(fleet), fleet, ...readFills(fills, site.capacities) });
  for (const [index, { id }] of listed.entries()) add(sitesById.get(id), rows[index]);
  for (const site of sites) {
    if (site.forced && !depots.has(site)) add(site, [types.map(() => 0), []]);
  }
  return depots;
}

/** Each vehicle's trips. Those beyond its depot's fleet are hired, as a recommendation's may be. */
function toursOf(routes, depots) {
  const spare = new Map([...depots].map(([site, { fleet }]) => [site, [...fleet]]));
  const tours = [];
  for (const route of routes) {
    const continues = route.trip > 1 && tours.length > 0;
    if (!continues) tours.push([]);
    const hired = continues
      ? tours.at(-1)[0].hired
      : (spare.get(route.site) ?? [])[types.indexOf(route.type)]-- <= 0;
    tours.at(-1).push(Object.assign(route, { vehicle: tours.length, hired }));
  }
  return tours;
}

/** With a history, the share of failed days is that of all its days. */
function testOf({ evaluation, reliability }) {
  if (!(reliability?.days > 0)) return evaluation;
  const { days, failed_pct, interval, undecided } = reliability;
  const shares = {
    failed_pct,
    failed_pct_interval: interval,
    undecided_pct: (100 * undecided) / days,
  };
  return { days: [], ...evaluation, ...shares, judged_days: days, on_confirming_days: false };
}

function readPlan(plan, routing) {
  const depots = readDepots(plan.depots, routing.depots);
  const routes = routing.routes.map(readRoute);
  const fleet = types.map((_, type) => sum([...depots.values()].map((one) => one.fleet[type])));
  return {
    routed: plan.cost != null || routes.length > 0,
    cost: plan.cost,
    slack: plan.slack,
    parts: plan.cost_parts,
    costBound: plan.cost_bound,
    proven: routing.proven,
    dayName: "a day at normal demand",
    test: testOf(plan),
    depots,
    fleet,
    vehicles: sum(fleet),
    routes,
    tours: toursOf(routes, depots),
  };
}

/** The mean of a figure over the days that were routed. */
export function dayMean({ days }, field) {
  return sum(days.map((day) => day[field] ?? 0)) / (days.length || 1);
}

/** On one of a recommendation's days, only some customers order. */
export function ordersIn({ orders }, customer) {
  return !orders || orders.has(customer.id);
}

export function unvisitedBy(plan) {
  const { routed, routes } = plan;
  const visited = new Set(routes.flatMap((route) => route.stops));
  return routed
    ? customers.filter((customer) => ordersIn(plan, customer) && !visited.has(customer))
    : [];
}

const numberedPlans = result.plans.map((plan, index) => ({
  ...readPlan(plan, network.plans[index]),
  mark: `${index + 1}`,
  name: `${plan.cost == null ? "Design" : "Plan"} ${index + 1}`,
}));

/** A recommendation is made for real days, and never meant for the worst case. */
function withoutWorstCase(plan) {
  for (const loaded of [...plan.routes, ...plan.depots.values()]) {
    loaded.overflows = false;
    for (const one of loaded.fills) Object.assign(one, { worst: null, excess: 0 });
  }
  return plan;
}

/** A design that was tested beside the recommended one, as a plan without routes. */
export function readRival(rival) {
  const fleetOf = ({ vehicles, fleet = {} }) => {
    const counts = new Map(Object.entries(fleet));
    return types.length > 1 ? types.map(({ id }) => counts.get(id) ?? 0) : [vehicles];
  };
  const { served_pct, served_pct_interval: served, undecided_pct = 0 } = rival;
  const evaluation = served && {
    ...rival,
    failed_pct: Math.max(0, 100 - served_pct - undecided_pct),
    failed_pct_interval: { low: 100 - served.high, high: 100 - served.low },
    judged_days: result.recommendation.reliability?.days ?? result.recommendation.confirming_days,
    days: [],
  };
  const routing = { depots: rival.depots.map((depot) => [fleetOf(depot), []]), routes: [] };
  const plan = readPlan({ depots: rival.depots, evaluation }, routing);
  return { ...plan, rival, price: rival.expected_cost };
}

const start = result.recommendation?.alternatives.find(({ name }) => name === "start");
export const today = start && { ...readRival(start), mark: "T", name: "Today’s network" };

export const recommended = result.recommendation && {
  ...withoutWorstCase(readPlan(result.recommendation, network.recommendation)),
  advice: result.recommendation,
  mark: "★",
  name: result.recommendation.reached ? "Recommended" : "Closest design",
};

/** Without a history, a recommendation's days are drawn from the demands and deviations. */
export const simulated =
  !result.history &&
  !recommended?.advice.reliability &&
  /^\d+$/.test(recommended?.advice.typical_day?.day);

/** The recommended design as it drives one of its days. */
function readDay(field, kind) {
  const day = result.recommendation[field];
  if (!day) return [];
  const { depots, routes, tours } = withoutWorstCase(
    readPlan(result.recommendation, network[field]),
  );
  const dayName = simulated ? `a ${kind} day` : `a ${kind} day, ${dayInWords(day.day)}`;
  const orders = new Map(Object.entries(day.orders ?? {}));
  return { title: `A ${kind} day`, routed: true, depots, routes, tours, dayName, orders };
}

/** What the map, the depots and the routes can show of the recommended design. */
export const recommendedDays = recommended
  ? [readDay("typical_day", "typical"), readDay("busy_day", "busy")].flat()
  : [];

if (recommended?.advice.assignments?.length > 0) {
  const usual = new Map(recommended.advice.assignments.map((row) => [row.customer, row]));
  for (const customer of customers) customer.usual = usual.get(customer.id);
  const siteOf = (customer) => [customer, sitesById.get(customer.usual?.depot)];
  recommended.usualSites = new Map(customers.map(siteOf));
}

const everyPlan = [recommended, today, ...numberedPlans].filter(Boolean);

/** A recommendation or a bare design has only an expected cost, so all are then compared by that. */
export const byExpectedCost =
  Boolean(recommended) ||
  (everyPlan.some((plan) => plan.cost == null) &&
    everyPlan.every((plan) => plan.test?.expected_cost != null));
export const priceName = byExpectedCost ? "Expected cost" : "Cost";

for (const plan of everyPlan) plan.price = byExpectedCost ? plan.test?.expected_cost : plan.cost;

/** Every choice, from cheap to dear. */
export const plans = [...everyPlan].sort((a, b) => (a.price ?? Infinity) - (b.price ?? Infinity));

export const money = inCurrency(
  formatFor(plans.flatMap((plan) => [plan.price, plan.cost ?? plan.test?.expected_cost])),
);
export const slackAmount = formatFor(
  plans.map((plan) => plan.slack),
  3,
);

// From Okabe and Ito's and Paul Tol's sets for colour-blind readers. Red is kept for overflow.
export const depotColours = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#332288",
  "#56b4e9",
  "#7a5c00",
];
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
