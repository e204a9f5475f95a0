// What went in, and what the page's terms mean.
import { byExpectedCost, customers, network, plans, result, sites } from "./data.js";
import { amountColumn, showFold } from "./detail.js";
import { byId, fill, html, table, terms } from "./dom.js";
import { amount, counted, listed, percent, sum } from "./format.js";

function sitesTable() {
  const columns = [
    {
      title: "Site",
      kind: "words",
      cell: (site) => site.id + (site.forced ? " (must be open)" : ""),
    },
    amountColumn("Capacity", sites, "capacity"),
    amountColumn("Opening cost", sites, "openingCost"),
    amountColumn("Cost of a vehicle", sites, "vehicleCost"),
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
      cell: ({ id, expected }) => id + (expected ? "" : " (potential)"),
    },
    amountColumn("Normal demand", customers, "demand"),
    amountColumn("Deviation", customers, "deviation"),
    whereGiven("Chance of an order", "probability"),
    whereGiven("Penalty a unit", "penalty"),
    whereGiven("Service time", "serviceTime"),
  ];
  return table(columns, customers);
}

function demandTerm() {
  const normal = sum(customers.map(({ demand, expected }) => (expected ? demand : 0)));
  const worst = sum(customers.map(({ demand, deviation }) => demand + deviation));
  const { deviation, first } = result.options;
  return [
    `Every customer orders its most on the same day: ${amount(worst)} units in all, against ` +
      `${amount(normal)} at normal demand.`,
    deviation != null && ` Each demand was taken to vary by ${percent(100 * deviation)}.`,
    first != null && ` Only the first ${counted(first, "customer")} were kept.`,
  ];
}

function travelTerm() {
  const { geographic, matrix, scale, rounding } = network;
  const source = matrix ? "Distances come from the given table" : "Distances are straight lines";
  const unit = geographic && !matrix ? "kilometre" : "unit";
  const rounded = rounding === "nearest" ? "to a whole number" : rounding;
  return [
    `${source}, at a cost of ${amount(scale)} a ${unit}.`,
    rounding !== "none" && ` The cost of each leg is rounded ${rounded}.`,
    matrix && !byId("map").hidden && " The map draws legs as straight lines.",
    byId("map").hidden && " The customers have no coordinates, so there is no map.",
  ];
}

function vehicleTerm() {
  const { capacity, max_duration, max_distance, speed } = network.vehicle;
  return [
    `Each holds ${amount(capacity)} and drives one route a day. No order is split.`,
    max_duration != null &&
      ` A route lasts at most ${amount(max_duration)}, at a speed of ${amount(speed)}.`,
    max_distance != null && ` A route covers a distance of at most ${amount(max_distance)}.`,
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
  const slack =
    result.slack_measure === "flow"
      ? "The overload of a plan’s routes in the worst case, by the thesis’ flow measure."
      : "The demand that a plan’s routes could not deliver in the worst case, if left unchanged.";
  return terms([
    routed && [
      "Cost",
      "Depots, vehicles, travel and penalties at normal demand, in the input’s units.",
    ],
    byExpectedCost && [
      "Expected cost",
      "Depots and vehicles, plus the mean travel and penalties of a test day. Unserved orders are not charged.",
    ],
    plans.some((plan) => plan.test) && [
      "Failed day",
      [
        "A test day on which an order that must be served is not, although the routes are made " +
          "afresh with the same depots and vehicles. Brackets and lines hold 95% intervals.",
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
    ["Vehicles", vehicleTerm()],
    ["Travel", travelTerm()],
    ["open", "closed"].some((state) => result.options[state].length > 0) && [
      "What if",
      whatIfTerm(),
    ],
    result.statistics.seconds > 0 && ["Run", runTerm()],
  ]);
}

export function showInputs() {
  showFold("sites", `Input: ${counted(sites.length, "candidate site")}`, sitesTable());
  showFold("customers", `Input: ${counted(customers.length, "customer")}`, customersTable());
  fill(byId("assumptions").lastElementChild, html("dl", { class: "glossary" }, glossary()));
}
