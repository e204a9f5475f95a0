// What went in, and what the page's terms mean.
import { clock, timeSpan, windowInWords } from "./clock.js";
import { byExpectedCost, customers, loadNames, plans, sites, sitesById, types } from "./data.js";
import { amountColumn, loadColumns, moneyColumn, showFold } from "./detail.js";
import { byId, fill, html, table, terms } from "./dom.js";
import { delaysTerm, fleetTerm, loadsTerm, typesTable } from "./fleet_inputs.js";
import { amount, counted, formatFor, listed, percent, sum } from "./format.js";
import { showsYears } from "./headline.js";
import { amountsInWords, severalLoads } from "./loads.js";
import { network, result } from "./network.js";
import { hasRoads } from "./roads.js";
import { cash, distanceUnit, inCurrency, sizeUnit } from "./units.js";
import { harmlessWarnings } from "./warnings.js";
import { mixed } from "./words.js";

function columnWhereGiven(title, places, field, inWords) {
  const cell = (place) => inWords(place[field]);
  return places.some((place) => place[field]) && { title, cell };
}

function sitesTable() {
  const vehicleCost = (site) => site.vehicleCost ?? types[0].cost;
  const costFormat = inCurrency(formatFor(sites.map(vehicleCost)));
  const columns = [
    {
      title: "Site",
      kind: "words",
      cell: (site) => site.label + (site.forced ? " (must be open)" : ""),
    },
    ...loadColumns("Capacity", sites, "capacities"),
    moneyColumn("Opening cost", sites, "openingCost"),
    !mixed && { title: "Cost of a vehicle", cell: (site) => costFormat(vehicleCost(site)) },
    columnWhereGiven(
      `Handling, ${severalLoads ? `on ${loadNames[0]}` : "a unit"}`,
      sites,
      "handlingCost",
      cash,
    ),
    columnWhereGiven("Hours", sites, "window", windowInWords),
    columnWhereGiven("Loading time", sites, "loadingTime", timeSpan),
    sites.some((site) => site.maxVehicles != null) &&
      amountColumn("Most vehicles", sites, "maxVehicles"),
  ];
  return table(columns, sites);
}

function customersTable() {
  const whereGiven = (title, field) =>
    customers.some((customer) => customer[field]) && amountColumn(title, customers, field);
  const columns = [
    {
      title: "Customer",
      kind: "words",
      cell: ({ label, expected }) => label + (expected ? "" : " (potential)"),
    },
    ...loadColumns("Normal demand", customers, "demands"),
    ...loadColumns("Deviation", customers, "deviations"),
    whereGiven("Chance of an order", "probability"),
    whereGiven("Penalty a unit", "penalty"),
    columnWhereGiven("Service time", customers, "serviceTime", timeSpan),
    columnWhereGiven(
      "Usual depot",
      customers,
      "usual",
      (usual) => sitesById.get(usual?.depot)?.label ?? "–",
    ),
    columnWhereGiven("Window", customers, "window", windowInWords),
    columnWhereGiven("Released", customers, "releaseTime", (time) => (time ? clock(time) : "–")),
    customers.some(({ vehicles }) => vehicles.length > 0) && {
      title: "Vehicles",
      kind: "name",
      cell: ({ vehicles }) => listed(vehicles) || "any",
    },
  ];
  return table(columns, customers);
}

function demandTerm() {
  const total = (amountOf) =>
    amountsInWords(loadNames.map((_, load) => sum(customers.map((one) => amountOf(one, load)))));
  const normal = total(({ demands, expected }, load) => (expected ? demands[load] : 0));
  const worst = total(({ demands, deviations }, load) => demands[load] + deviations[load]);
  const { deviation, first } = result.options;
  return [
    network.gamma != null &&
      `On each route up to ${amount(network.gamma)} customers order their most, and the others as normal. `,
    `${network.gamma == null ? "Every customer orders its most on the same day" : "If all did, that would be"}: ${worst}${sizeUnit ? "" : " units"} in all, against ` +
      `${normal} at normal demand.`,
    deviation != null && ` Each demand was taken to vary by ${percent(100 * deviation)}.`,
    first != null && ` Only the first ${counted(first, "customer")} were kept.`,
  ];
}

function travelTerm() {
  const { matrix, scale, rounding } = network;
  const origin = hasRoads ? "the road server" : "the given table";
  const source = matrix ? `Distances come from ${origin}` : "Distances are straight lines";
  const unit = distanceUnit || "unit";
  const measure = network.fleet ? `length, times ${amount(scale)},` : "cost";
  const rounded = rounding === "nearest" ? "to a whole number" : rounding;
  return [
    network.fleet ? `${source}.` : `${source}, at a cost of ${cash(scale)} a ${unit}.`,
    network.times && ` Driving times come from ${origin}.`,
    types.some((type) => type.costPerTime > 0) &&
      " Travel cost includes a vehicle’s time, from its first loading to its last return.",
    rounding !== "none" && ` The ${measure} of each leg is rounded ${rounded}.`,
    matrix && !hasRoads && !byId("map").hidden && " The map draws legs as straight lines.",
    byId("map").hidden && " The customers have no coordinates, so there is no map.",
  ];
}

function vehicleTerm() {
  const { capacities, maxDuration, maxDistance, speed } = types[0];
  return [
    `Each holds ${amountsInWords(capacities)} and drives one route a day. No order is split.`,
    maxDuration != null &&
      ` A route lasts at most ${timeSpan(maxDuration)}, at a speed of ${amount(speed)}.`,
    maxDistance != null && ` A route covers a distance of at most ${amount(maxDistance)}.`,
  ];
}

function whatIfTerm() {
  const forced = (state) =>
    result.options[state].length > 0 &&
    `Kept ${state} on request: ${listed(result.options[state], 20)}. `;
  return [forced("open"), forced("closed")];
}

function runTerm() {
  const { options, statistics, seed, nominal_bound, strict_bound } = result;
  const limit =
    options.time_limit == null ? "" : `, with a limit of ${amount(options.time_limit, 3)} s`;
  return [
    `Method ${options.method}, seed ${seed}, ${amount(statistics.seconds, 2)} s${limit}.`,
    nominal_bound > 0 && ` No plan can cost less than about ${amount(nominal_bound, 6)}.`,
    strict_bound > 0 && ` The safest cannot cost less than about ${amount(strict_bound, 6)}.`,
  ];
}

function glossary() {
  const routed = plans.some((plan) => plan.cost != null);
  const { correlation } = result.options;
  const handling = sites.some((site) => site.handlingCost > 0) ? ", handling" : "";
  const hire = types.some((type) => type.hireCost != null) ? ", hire" : "";
  const slack =
    result.slack_measure === "flow"
      ? "The overload of a plan’s routes in the worst case, by the thesis’ flow measure."
      : "The demand that a plan’s routes could not deliver in the worst case, if left unchanged.";
  return terms([
    routed && [
      "Cost",
      `Depots, vehicles, travel${handling} and penalties at normal demand, in the input’s units.`,
    ],
    byExpectedCost && [
      "Expected cost",
      `Depots and vehicles, plus the mean travel${handling}${hire} and penalties of a test day. Unserved orders are not charged.`,
    ],
    plans.some((plan) => plan.test) && [
      "Failed day",
      [
        "A test day on which an order that must be served is not, although the routes are made " +
          `afresh with the same depots and vehicles${hire && ", and those that can be hired"}. ` +
          "Brackets and lines hold 95% intervals.",
        correlation > 0 && ` Sampled demands move together, with a correlation of ${correlation}.`,
      ],
    ],
    ["Worst case", demandTerm()],
    routed && [
      "Shortfall",
      `${slack} Also called slack. A plan with a shortfall may still fail on no day, as days are ` +
        "routed afresh and are rarely the worst case.",
    ],
    routed && [
      "Proof",
      "Proven best: no plan within the same budget is safer, or as safe and cheaper. Gap: the most " +
        "that an equally safe plan could save. Not proven: the best found in the time given.",
    ],
    loadsTerm(),
    network.maxDepots != null && ["Depots", `At most ${network.maxDepots} may be open.`],
    ["Vehicles", network.fleet ? fleetTerm() : vehicleTerm()],
    ["Travel", travelTerm()],
    delaysTerm(),
    showsYears && ["Year", `${amount(network.daysPerYear)} delivery days.`],
    ["open", "closed"].some((state) => result.options[state].length > 0) && [
      "What if",
      whatIfTerm(),
    ],
    result.statistics.seconds > 0 && ["Run", runTerm()],
  ]);
}

export function showInputs() {
  const remarks = harmlessWarnings.length;
  showFold(
    "remarks",
    `${counted(remarks, "remark")} on the run`,
    remarks > 0 && html("ul", {}, harmlessWarnings),
  );
  showFold(
    "types",
    `Input: ${counted(types.length, "vehicle type")}`,
    network.fleet && typesTable(),
  );
  showFold("sites", `Input: ${counted(sites.length, "candidate site")}`, sitesTable());
  showFold("customers", `Input: ${counted(customers.length, "customer")}`, customersTable());
  fill(byId("assumptions").lastElementChild, html("dl", { class: "glossary" }, glossary()));
}
