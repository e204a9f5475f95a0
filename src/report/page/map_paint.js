// Paints a plan on a canvas, which stays quick where thousands of elements would not.
import { paleColours } from "./data.js";
import { largest } from "./format.js";
import { placedCustomers, placedSites } from "./view.js";

const pageStyle = getComputedStyle(document.documentElement);
const [ink, muted, land, alarmColour] = ["--ink", "--muted", "--land", "--alarm"].map((name) =>
  pageStyle.getPropertyValue(name).trim(),
);
const largestDemand = largest(placedCustomers.map((customer) => customer.demand)) || 1;
const bigCustomersFirst = [...placedCustomers].sort((a, b) => b.demand - a.demand);
const mostNamedCustomers = 40;

function mapFont(size, weight = 400) {
  return `${weight} ${size}px ${pageStyle.fontFamily}`;
}

function clamped(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

/** A route's places in order, from its depot and back, without those that have no position. */
export function placesOn(route) {
  return [route.site, ...route.stops, route.site].filter((place) => place.x != null);
}

/** One painting. `routeOf` maps customers to routes; `onlyOverflow` and `focus` fade the others. */
export class Painter {
  #labelBoxes = [];

  constructor(pen, view, scene) {
    Object.assign(this, { pen, view }, scene);
    // Marks shrink as places crowd, and grow again on zooming in.
    const spacing = (count) => view.zoom * Math.sqrt((view.width * view.height) / (count || 1));
    this.largestRadius = clamped(0.14 * spacing(placedCustomers.length), 1.2, 10);
    this.lineWidth = clamped(0.03 * spacing(placedCustomers.length), 0.5, 2);
    this.depotSize = clamped(0.16 * spacing(this.plan.depots.size), 5, 22);
    this.siteSize = clamped(0.1 * spacing(placedSites.length), 3, 10);
  }

  paint() {
    const { pen, view, plan } = this;
    Object.assign(pen, { fillStyle: land, lineJoin: "round", textBaseline: "middle" });
    pen.fillRect(0, 0, view.width, view.height);
    const visible = placedSites.filter((site) => view.shows(site, this.depotSize));
    const open = visible.filter((site) => plan.depots.has(site));
    const closed = visible.filter((site) => !plan.depots.has(site));
    const customers = bigCustomersFirst.filter((one) => view.shows(one, this.largestRadius));

    for (const route of plan.routes) this.#route(route);
    for (const customer of customers) this.#customer(customer);
    pen.globalAlpha = 1;
    for (const site of closed) this.#square(site, this.siteSize, "#fff", muted);
    for (const site of open) this.#depot(site, plan.depots.get(site));
    this.#scaleBar();

    if (open.length <= 30) this.#names(open, () => this.depotSize / 2 + 2, mapFont(13, 600), ink);
    if (visible.length <= 30) this.#names(closed, () => this.siteSize / 2, mapFont(11), muted);
    if (customers.length > mostNamedCustomers) return;
    for (const customer of customers) this.#reserve(customer, this.#radius(customer));
    this.#names(customers, (customer) => this.#radius(customer), mapFont(11), muted);
  }

  #opacity(route) {
    if (this.focus) return route === this.focus ? 1 : 0.2;
    return this.onlyOverflow && !route?.overflows ? 0.13 : 1;
  }

  #radius(customer) {
    const share = Math.sqrt(customer.demand / largestDemand);
    return this.largestRadius * Math.max(0.3, share);
  }

  #route(route) {
    const { pen, view } = this;
    pen.beginPath();
    for (const place of placesOn(route)) pen.lineTo(view.x(place), view.y(place));
    pen.globalAlpha = this.#opacity(route) * (route === this.focus ? 1 : 0.85);
    pen.strokeStyle = route.site.colour;
    pen.lineWidth = route === this.focus ? this.lineWidth + 1.5 : this.lineWidth;
    const dash = Math.max(1, this.lineWidth);
    pen.setLineDash(route.overflows ? [3 * dash, 2 * dash] : []);
    pen.stroke();
    pen.setLineDash([]);
  }

  #customer(customer) {
    const { pen, view } = this;
    const route = this.routeOf.get(customer);
    const unvisited = this.plan.routed && !route;
    const radius = this.#radius(customer);
    pen.globalAlpha = this.#opacity(route);
    pen.fillStyle = unvisited ? "#fff" : (route?.site.colour ?? "#9aa5b1");
    const [x, y] = [view.x(customer), view.y(customer)];
    if (this.largestRadius < 1.5 && !unvisited) {
      // At this size a square looks like a disc, and is far quicker to paint.
      pen.fillRect(x - 0.9 * radius, y - 0.9 * radius, 1.8 * radius, 1.8 * radius);
      return;
    }
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
    if (this.largestRadius < 3 && !unvisited) return;
    pen.strokeStyle = unvisited ? ink : land;
    pen.lineWidth = Math.min(1, radius / 2);
    pen.stroke();
  }

  #square(site, size, inside, outline) {
    const { pen, view } = this;
    const box = [view.x(site) - size / 2, view.y(site) - size / 2, size, size];
    Object.assign(pen, {
      fillStyle: inside,
      strokeStyle: outline,
      lineWidth: clamped(size / 8, 0.6, 1.5),
    });
    pen.fillRect(...box);
    pen.strokeRect(...box);
    if (size >= 8) this.#reserve(site, size / 2);
  }

  #depot(site, { vehicles, overflows }) {
    const { pen, view, depotSize } = this;
    this.#square(site, depotSize, site.colour, ink);
    const [x, y] = [view.x(site), view.y(site)];
    if (depotSize >= 15) {
      const fillStyle = paleColours.has(site.colour) ? ink : "#fff";
      Object.assign(pen, { fillStyle, font: mapFont(0.56 * depotSize, 700), textAlign: "center" });
      pen.fillText(vehicles, x, y + 0.5, depotSize - 3);
    }
    if (!overflows) return;
    const [left, top, radius] = [x + 0.55 * depotSize, y - 0.55 * depotSize, 0.32 * depotSize];
    pen.beginPath();
    pen.arc(left, top, Math.max(2.2, radius), 0, 2 * Math.PI);
    Object.assign(pen, {
      fillStyle: alarmColour,
      strokeStyle: "#fff",
      lineWidth: Math.min(1, radius / 4),
    });
    pen.fill();
    pen.stroke();
    Object.assign(pen, {
      fillStyle: "#fff",
      font: mapFont(1.6 * radius, 700),
      textAlign: "center",
    });
    if (radius >= 4) pen.fillText("!", left, top + 0.5);
    this.#labelBoxes.push([left - radius, top - radius, 2 * radius, 2 * radius]);
  }

  #reserve(place, radius) {
    const { view } = this;
    this.#labelBoxes.push([view.x(place) - radius, view.y(place) - radius, 2 * radius, 2 * radius]);
  }

  #isFree([left, top, width, height]) {
    const { view } = this;
    if (left < 2 || top < 2 || left + width > view.width - 2 || top + height > view.height - 2) {
      return false;
    }
    return this.#labelBoxes.every(
      ([x, y, w, h]) => left >= x + w || x >= left + width || top >= y + h || y >= top + height,
    );
  }

  #text(text, x, y, colour) {
    const { pen } = this;
    Object.assign(pen, { fillStyle: colour, strokeStyle: land, lineWidth: 4, textAlign: "left" });
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  }

  /** Each name takes the first free side of its mark, or is left to the tip. */
  #names(places, radiusOf, font, colour) {
    const { pen, view } = this;
    pen.font = font;
    for (const place of places) {
      const letters = [...place.id];
      const name = letters.length > 28 ? `${letters.slice(0, 27).join("")}…` : place.id;
      const [x, y, gap] = [view.x(place), view.y(place), radiusOf(place) + 4];
      const [width, height] = [pen.measureText(name).width, 14];
      const box = [
        [x + gap, y - height / 2],
        [x - gap - width, y - height / 2],
        [x - width / 2, y + gap - 2],
        [x - width / 2, y - gap - height + 2],
      ]
        .map((corner) => [...corner, width, height])
        .find((candidate) => this.#isFree(candidate));
      if (!box) continue;
      this.#labelBoxes.push(box);
      this.#text(name, box[0], box[1] + height / 2, colour);
    }
  }

  #scaleBar() {
    const { pen, view } = this;
    const { pixels, label } = view.scaleBar(Math.min(140, view.width / 3));
    const [left, base] = [14, view.height - 13];
    const bar = new Path2D(`M${left} ${base - 5}v5h${pixels}v-5`);
    for (const [strokeStyle, lineWidth] of [
      [land, 5],
      [ink, 1.2],
    ]) {
      Object.assign(pen, { strokeStyle, lineWidth }).stroke(bar);
    }
    pen.font = mapFont(11);
    this.#text(label, left + pixels + 6, base - 3, ink);
    this.#labelBoxes.push([0, base - 12, left + pixels + 60, 25]);
  }
}
