// The course of a route: along the roads where the run fetched them, and else straight.
import { roadLegs } from "./network.js";
import { onTheMap } from "./view.js";

/** Google's polyline format: pairs of steps in latitude and longitude, with five decimals. */
function decodedRoad(text) {
  const steps = [];
  let [folded, weight] = [0, 1];
  for (const letter of text) {
    const digit = letter.charCodeAt(0) - 63;
    folded += (digit % 32) * weight;
    weight *= 32;
    if (digit >= 32) continue;
    steps.push(folded % 2 === 0 ? folded / 2 : -(folded + 1) / 2);
    [folded, weight] = [0, 1];
  }
  let [y, x] = [0, 0];
  return Array.from({ length: steps.length / 2 }, (_, point) => {
    y += steps[2 * point];
    x += steps[2 * point + 1];
    return onTheMap({ x: x / 1e5, y: y / 1e5 });
  });
}

const roads = new Map(roadLegs.map(([from, to, line]) => [`${from},${to}`, line]));
export const hasRoads = roads.size > 0;

function roadBetween(from, to) {
  // As the library rounds: halves away from zero.
  const millionths = (degrees) => Math.sign(degrees) * Math.round(Math.abs(degrees) * 1e6);
  return decodedRoad(roads.get(`${[from.x, from.y, to.x, to.y].map(millionths)}`) ?? "");
}

/** From its depot and back, without the places that have no position. */
export function courseOf(route) {
  if (route.course) return route.course;
  const places = [route.site, ...route.stops, route.site].filter((place) => place.x != null);
  const legTo = (place, at) =>
    at === 0 ? [place] : [...roadBetween(places[at - 1], place), place];
  route.course = hasRoads ? places.flatMap(legTo) : places;
  return route.course;
}
