// The types of vehicle, and the rules of a fleet in words.
import { timeSpan } from "./clock.js";
import { customers, loadNames, types } from "./data.js";
import { amountColumn, loadColumns, moneyColumn } from "./detail.js";
import { table } from "./dom.js";
import { counted, percent } from "./format.js";
import { amountsInWords, severalLoads } from "./loads.js";
import { network } from "./network.js";
import { cash, distanceUnit } from "./units.js";
import { mixed } from "./words.js";

export function typesTable() {
  const whereGiven = (title, field) =>
    types.some((type) => type[field]) && amountColumn(title, types, field);
  const hire = ({ hireCost, maxHired }) =>
    hireCost == null ? "–" : cash(hireCost) + (maxHired == null ? "" : `, up to ${maxHired}`);
  const columns = [
    { title: "Type", kind: "words", cell: (type) => type.id || "Vehicle" },
    ...loadColumns("Capacity", types, "capacities"),
    moneyColumn("Cost a day", types, "cost"),
    moneyColumn(`Per ${distanceUnit || "distance"}`, types, "costPerDistance"),
    types.some((type) => type.costPerTime > 0) &&
      moneyColumn(`Per ${network.timeUnit || "time"}`, types, "costPerTime"),
    !network.times && amountColumn("Speed", types, "speed"),
    types.some((type) => type.maxDuration) && {
      title: "Longest day",
      cell: (type) => timeSpan(type.maxDuration),
    },
    whereGiven("Farthest", "maxDistance"),
    amountColumn("Most trips", types, "maxTrips"),
    types.some((type) => type.count != null) && amountColumn("Most owned", types, "count"),
    types.some((type) => type.hireCost != null) && { title: "Hire for a day", cell: hire },
  ];
  return table(columns, types);
}

export function fleetTerm() {
  const restricted = customers.filter(({ vehicles }) => vehicles.length > 0).length;
  const several = types.some((type) => type.maxTrips > 1);
  return [
    mixed
      ? `There are ${types.length} types.`
      : `Each holds ${amountsInWords(types[0].capacities)}.`,
    several
      ? " A route is one trip; a vehicle may reload at its depot for another."
      : " Each drives one route a day.",
    restricted > 0 && ` Only some types may visit ${counted(restricted, "customer")}.`,
    network.splits
      ? " An order that no vehicle holds is cut into full loads and a remainder."
      : " No order is split.",
    types.some((type) => type.hireCost != null) &&
      " A busy day may hire more; the plans count only the vehicles that are owned.",
  ];
}

export function delaysTerm() {
  const { timeDeviation, costDeviation, travelGamma } = network;
  const effects = [
    timeDeviation > 0 && `take ${percent(100 * timeDeviation)} longer`,
    costDeviation > 0 && `cost ${percent(100 * costDeviation)} more`,
  ].filter(Boolean);
  const legs = travelGamma == null ? "All legs" : `Up to ${counted(travelGamma, "leg")}`;
  return (
    effects.length > 0 && [
      "Delays",
      `${legs} of a vehicle may ${effects.join(" and ")}, and a plan allows for that. On a ` +
        "test day, all legs have the same share of this, which is that day’s traffic.",
    ]
  );
}

export function loadsTerm() {
  return (
    severalLoads && [
      "Loads",
      "Every trip and depot must fit in each load. Shortfall and a day’s demand are the mean " +
        `share of each load’s total, told in ${loadNames[0]}.`,
    ]
  );
}
