// Where places lie on the map, and which part of it is in view.
import { customers, sites } from "./data.js";
import { amount, largest, roundStep, smallest } from "./format.js";
import { network } from "./network.js";

const earthRadiusKm = 6371;
const degree = Math.PI / 180;

export const placedSites = sites.filter((site) => site.x != null);
export const placedCustomers = customers.filter((customer) => customer.x != null);
const placed = [...placedSites, ...placedCustomers];

/** Mercator keeps shapes true at every latitude. */
export function projected(longitude, latitude) {
  const limited = Math.max(-89, Math.min(89, latitude)) * degree;
  return { east: longitude * degree, north: Math.asinh(Math.tan(limited)) };
}

export function onTheMap({ x, y }) {
  const turn = x < network.baseMap?.westernEdge ? 360 : 0;
  return network.geographic ? projected(x + turn, y) : { east: x, north: y };
}

for (const place of placed) Object.assign(place, onTheMap(place));

export function spreadOf(places, axis) {
  const values = places.map((place) => place[axis]);
  const [low, high] = [smallest(values), largest(values)];
  return { middle: (low + high) / 2, size: high - low };
}

/** From a customer to the next, as the median of a sample, in units of `east` and `north`. */
export function usualGap() {
  const stride = Math.ceil(placedCustomers.length / 50);
  const gapAround = (own) => {
    let least = Infinity;
    for (const { east, north } of placedCustomers) {
      const squared = (east - own.east) ** 2 + (north - own.north) ** 2;
      if (squared > 0 && squared < least) least = squared;
    }
    return Math.sqrt(least);
  };
  const gaps = placedCustomers.filter((_, at) => at % stride === 0).map(gapAround);
  return gaps.sort((a, b) => a - b)[gaps.length >> 1];
}

export class View {
  width = 0;
  height = 0;
  #across = spreadOf(placed, "east");
  #up = spreadOf(placed, "north");
  #fittingScale = 1;

  constructor() {
    this.fit();
  }

  fit() {
    this.zoom = 1;
    this.east = this.#across.middle;
    this.north = this.#up.middle;
  }

  resize(width, height) {
    this.width = width;
    this.height = height;
    const scale = Math.min(
      Math.max(1, width - 56) / this.#across.size,
      Math.max(1, height - 64) / this.#up.size,
    );
    this.#fittingScale = Number.isFinite(scale) ? scale : network.geographic ? 1e5 : 100;
  }

  /** Pixels to a unit of `east` and `north`. */
  get scale() {
    return this.#fittingScale * this.zoom;
  }

  x(place) {
    return this.width / 2 + (place.east - this.east) * this.scale;
  }

  y(place) {
    return this.height / 2 - (place.north - this.north) * this.scale;
  }

  shows(place, margin = 0) {
    const [x, y] = [this.x(place), this.y(place)];
    return x > -margin && x < this.width + margin && y > -margin && y < this.height + margin;
  }

  pan(right, down) {
    this.east -= right / this.scale;
    this.north += down / this.scale;
  }

  /** What lies under the pixel (x, y) stays there. */
  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    const [right, down] = [x - this.width / 2, y - this.height / 2];
    this.pan(-right, -down);
    this.zoom = Math.max(0.5, Math.min(1e4, this.zoom * factor));
    this.pan(right, down);
  }

  /** What a pixel spans at the middle of the view: kilometres on the globe. */
  get pixelSize() {
    return (network.geographic ? earthRadiusKm / Math.cosh(this.north) : 1) / this.scale;
  }

  /** The longer side of the box around all places, in the units of `pixelSize`. */
  get networkSize() {
    return Math.max(this.#across.size, this.#up.size) * this.scale * this.pixelSize;
  }

  /** A round distance and its length in pixels, true at the middle of the view. */
  scaleBar(mostPixels) {
    const distance = roundStep(mostPixels * this.pixelSize);
    const metric = distance < 1 ? `${amount(1000 * distance)} m` : `${amount(distance)} km`;
    return {
      pixels: distance / this.pixelSize,
      label: network.geographic
        ? metric
        : `${amount(distance)} ${distance === 1 ? "unit" : "units"}`,
    };
  }
}
