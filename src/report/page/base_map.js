// The land, the towns and the depots' territories, beneath the routes.

import { largest } from "./format.js";
import { network } from "./network.js";
import { placedCustomers, projected, spreadOf } from "./view.js";

function readRing(steps) {
  let [x, y] = [0, 0];
  return Array.from({ length: steps.length / 2 }, (_, point) => {
    x += steps[2 * point];
    y += steps[2 * point + 1];
    return projected(x / 1000, y / 1000);
  });
}

const { baseMap } = network;
export const mapCorners = baseMap && readRing(baseMap.corners);
export const countries = baseMap?.land.map(readRing) ?? [];
export const towns =
  baseMap?.towns.map(([caption, x, y]) => ({ caption, ...projected(x, y) })) ?? [];

/** The part of a convex cell that is nearer to its own place than to the other. */
function nearerPart(cell, own, other) {
  const [across, up] = [other.east - own.east, other.north - own.north];
  const beyond = ({ east, north }) =>
    (east - own.east) * across + (north - own.north) * up - (across ** 2 + up ** 2) / 2;
  if (cell.every((corner) => beyond(corner) <= 0)) return cell;
  return cell.flatMap((from, corner) => {
    const to = cell[(corner + 1) % cell.length];
    const [here, there] = [beyond(from), beyond(to)];
    const kept = here <= 0 ? [from] : [];
    if (here <= 0 === there <= 0) return kept;
    const between = (axis) => from[axis] + ((to[axis] - from[axis]) * here) / (here - there);
    return [...kept, { east: between("east"), north: between("north") }];
  });
}

const squaresAcross = 48;
const cellCorners = 20;

/** Voronoi cells of limited reach. One customer stands for each square, which bounds the work. */
function cellsOfCustomers() {
  const side = largest(["east", "north"].map((axis) => spreadOf(placedCustomers, axis).size));
  if (!(side > 0)) return [];
  const square = side / squaresAcross;
  const radius = Math.max(1.5 * square, Math.min(0.12, placedCustomers.length ** -0.5) * side);
  const squareOf = ({ east, north }) => [Math.floor(east / square), Math.floor(north / square)];
  const crowded = placedCustomers.length > 500;
  const squares = new Map();
  for (const customer of placedCustomers) {
    const key = `${squareOf(customer)}`;
    if (!squares.has(key)) squares.set(key, [customer]);
    else if (!crowded) squares.get(key).push(customer);
  }
  const owners = [...squares.values()].flat();
  const reach = Math.ceil((2 * radius) / square);
  const rivalsOf = (customer) => {
    if (!crowded) return owners;
    const [column, row] = squareOf(customer);
    const rivals = [];
    for (let x = column - reach; x <= column + reach; x += 1) {
      for (let y = row - reach; y <= row + reach; y += 1) {
        const rival = squares.get(`${x},${y}`);
        if (rival) rivals.push(rival[0]);
      }
    }
    return rivals;
  };
  return owners.map((customer) => {
    const disc = Array.from({ length: cellCorners }, (_, corner) => ({
      east: customer.east + radius * Math.cos((2 * Math.PI * corner) / cellCorners),
      north: customer.north + radius * Math.sin((2 * Math.PI * corner) / cellCorners),
    }));
    const cut = (cell, rival) => nearerPart(cell, customer, rival);
    return { customer, corners: rivalsOf(customer).reduce(cut, disc) };
  });
}

let customerCells = null;

/** For each depot, the rings around its customers. `siteOf` maps those to their depots. */
export function territories(siteOf) {
  customerCells ??= cellsOfCustomers();
  const rings = new Map();
  for (const { customer, corners } of customerCells) {
    const site = siteOf.get(customer);
    if (!site) continue;
    if (!rings.has(site)) rings.set(site, []);
    rings.get(site).push(corners);
  }
  // One depot has no neighbour to be told from.
  return rings.size > 1 ? rings : new Map();
}
