// Paints sea, land and borders, and the inset that shows where a small network lies.
import { countries, mapCorners, towns } from "./base_map.js";
import { placedCustomers, placedSites, View } from "./view.js";

const pageStyle = getComputedStyle(document.documentElement);
export const [ink, muted, land, sea, alarmColour] = ["ink", "muted", "land", "sea", "alarm"].map(
  (name) => pageStyle.getPropertyValue(`--${name}`).trim(),
);

export function mapFont(size, weight = 400) {
  return `${weight} ${size}px ${pageStyle.fontFamily}`;
}

/** The outlines are true to a few kilometres, so on a close view they could mislead. */
const sureCoastKmPerPixel = 0.09;
export const finestGroundKmPerPixel = 0.03;
const widestLocatedKm = 80;
const insetKm = 200;
const insetSides = [150, 115, 90];
const mostInsetTowns = 5;
const everyPlace = [...placedSites, ...placedCustomers];

export function pathOfRings(view, rings) {
  const path = new Path2D();
  for (const ring of rings.filter((corners) => corners.length > 0)) {
    path.moveTo(view.x(ring[0]), view.y(ring[0]));
    for (const point of [...ring, ring[0]]) path.lineTo(view.x(point), view.y(point));
  }
  return path;
}

function encloses(ring, { east, north }) {
  let inside = false;
  let from = ring.at(-1);
  for (const to of ring) {
    if (from.north > north !== to.north > north) {
      const share = (north - from.north) / (to.north - from.north);
      if (east < from.east + share * (to.east - from.east)) inside = !inside;
    }
    from = to;
  }
  return inside;
}

let allOnLand = null;

/** A close view keeps the coast unless that would put one of the places in the sea. */
export function showsCoasts({ pixelSize }) {
  if (!mapCorners || pixelSize < finestGroundKmPerPixel) return false;
  if (pixelSize >= sureCoastKmPerPixel) return true;
  allOnLand ??= everyPlace.every((place) => countries.some((ring) => encloses(ring, place)));
  return allOnLand;
}

/** Leaves the pen clipped to the land. */
export function paintLand(pen, view) {
  const [[left, bottom], [right, top]] = mapCorners.map((at) => [view.x(at), view.y(at)]);
  // The outlines are cut off here, which is no border.
  const frame = new Path2D();
  frame.rect(left + 1, top + 1, right - left - 2, bottom - top - 2);
  pen.clip(frame);
  Object.assign(pen, { fillStyle: sea }).fill(frame);
  Object.assign(pen, { fillStyle: land, strokeStyle: "#b4bfc8", lineWidth: 1 });
  for (const path of countries.map((ring) => pathOfRings(view, [ring]))) {
    pen.fill(path);
    pen.stroke(path);
  }
  pen.clip(pathOfRings(view, countries));
}

export function apart([left, top, width, height], [x, y, w, h]) {
  return left >= x + w || x >= left + width || top >= y + h || y >= top + height;
}

/** A corner that holds no place. Zooming in would bring places under it. */
function insetBox(view) {
  if (!mapCorners || view.zoom > 1 || view.networkSize > widestLocatedKm) return null;
  const corners = (side) => {
    const [right, low] = [view.width - side - 8, view.height - side - 46];
    return [8, low].flatMap((top) => [8, right].map((left) => [left, top, side, side]));
  };
  const boxes = insetSides.filter((side) => side < 0.35 * view.width).flatMap(corners);
  const around = (place) => [view.x(place) - 12, view.y(place) - 12, 24, 24];
  return boxes.find((box) => everyPlace.every((place) => apart(box, around(place))));
}

function paintInsetTowns(pen, inset, taken) {
  Object.assign(pen, { font: `italic ${mapFont(10)}`, fillStyle: muted, textAlign: "left" });
  let named = 0;
  for (const town of towns.filter((one) => inset.shows(one, -8))) {
    const [x, y, width] = [inset.x(town), inset.y(town), pen.measureText(town.caption).width];
    const fits = (box) =>
      box[0] > 1 && box[0] + width < inset.width && taken.every((other) => apart(box, other));
    const box = [x + 4, x - 4 - width].map((left) => [left, y - 6, width, 12]).find(fits);
    if (!box) continue;
    taken.push(box, [x - 2, y - 2, 4, 4]);
    pen.fillRect(x - 1, y - 1, 2, 2);
    pen.fillText(town.caption, box[0], y);
    if (++named === mostInsetTowns) return;
  }
}

/** Returns the box that the inset covers, if there is one. */
export function paintInset(pen, view) {
  const box = insetBox(view);
  if (!box) return null;
  const [left, top, side] = box;
  const inset = new View();
  inset.resize(side, side);
  inset.zoom = (inset.pixelSize * side) / insetKm;
  const edge = new Path2D(`M0 0h${side}v${side}H0z`);
  pen.save();
  pen.translate(left, top);
  pen.save();
  pen.clip(edge);
  paintLand(pen, inset);
  pen.restore();
  const size = Math.max(7, view.networkSize / inset.pixelSize);
  const corner = (side - size) / 2;
  Object.assign(pen, { strokeStyle: ink, lineWidth: 1.5 });
  pen.stroke(new Path2D(`M${corner} ${corner}h${size}v${size}h${-size}z`));
  paintInsetTowns(pen, inset, size < 20 ? [[corner, corner, size, size]] : []);
  Object.assign(pen, { strokeStyle: muted, lineWidth: 1 }).stroke(edge);
  pen.restore();
  return box;
}
