// Where places lie on the map, and which part of it is in view.
import { customers, network, sites } from "./data.js";
import { amount, largest, roundStep, smallest } from "./format.js";

const earthRadiusKm = 6371;
const degree = Math.PI / 180;

export const placedSites = sites.filter((site) => site.x != null);
export const placedCustomers = customers.filter((customer) => customer.x != null);
const placed = [...placedSites, ...placedCustomers];

/** The longitude east of the widest empty band, so that the date line splits no network. */
function westernEdge() {
  const sorted = placed.map((place) => place.x).sort((a, b) => a - b);
  const gaps = sorted.map(
    (x, index) => x - (index === 0 ? sorted.at(-1) - 360 : sorted[index - 1]),
  );
  return sorted[gaps.indexOf(largest(gaps))];
}

/** Gives each place `east` and `north`. Mercator keeps shapes true at every latitude. */
function project() {
  const west = network.geographic ? westernEdge() : 0;
  for (const place of placed) {
    const latitude = Math.max(-89, Math.min(89, place.y)) * degree;
    place.east = network.geographic ? (place.x + (place.x < west ? 360 : 0)) * degree : place.x;
    place.north = network.geographic ? Math.asinh(Math.tan(latitude)) : place.y;
  }
}

project();

function extentOf(axis) {
  const values = placed.map((place) => place[axis]);
  const [low, high] = [smallest(values), largest(values)];
  return { middle: (low + high) / 2, size: high - low };
}

export class View {
  width = 0;
  height = 0;
  #across = extentOf("east");
  #up = extentOf("north");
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

  /** A round distance and its length in pixels, true at the middle of the view. */
  scaleBar(mostPixels) {
    const unit = network.geographic ? earthRadiusKm / Math.cosh(this.north) : 1;
    const distance = roundStep((mostPixels * unit) / this.scale);
    const metric = distance < 1 ? `${amount(1000 * distance)} m` : `${amount(distance)} km`;
    return {
      pixels: (distance * this.scale) / unit,
      label: network.geographic
        ? metric
        : `${amount(distance)} ${distance === 1 ? "unit" : "units"}`,
    };
  }
}
