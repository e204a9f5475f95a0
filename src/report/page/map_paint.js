// Paints a plan on a canvas, which stays quick where thousands of elements would not.
import { towns } from "./base_map.js";
import { depotColours, ordersIn, paleColours } from "./data.js";
import { largest } from "./format.js";
import {
  alarmColour,
  apart,
  finestGroundKmPerPixel,
  ink,
  land,
  mapFont,
  muted,
  paintInset,
  paintLand,
  pathOfRings,
  showsCoasts,
} from "./ground.js";
import { courseOf } from "./roads.js";
import { placedCustomers, placedSites, usualGap } from "./view.js";

const customerGap = usualGap();
const largestDemand = largest(placedCustomers.map((customer) => customer.demand)) || 1;
const bigCustomersFirst = [...placedCustomers].sort((a, b) => b.demand - a.demand);
const mostNamedCustomers = 40;
const mostTownNames = 30;

function clamped(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

/**
 * One painting. `routeOf` and `siteOf` map customers to routes and depots, and `areas` depots to
 * their territories; `onlyOverflow` and `focus` fade the other routes.
 */
export class Painter {
  #labelBoxes = [];
  #discs = [];
  /** The pixel at which each site's mark stands. */
  marks = new Map();

  constructor(pen, view, scene) {
    Object.assign(this, { pen, view }, scene);
    // Marks shrink as places crowd, and grow again on zooming in.
    const spacing = (count) => view.zoom * Math.sqrt((view.width * view.height) / (count || 1));
    const ifSpread = clamped(0.14 * spacing(placedCustomers.length), 1.2, 10);
    this.largestRadius = clamped(
      0.7 * customerGap * view.scale,
      Math.max(1.2, 0.7 * ifSpread),
      ifSpread,
    );
    this.lineWidth = clamped(0.03 * spacing(placedCustomers.length), 0.5, 2);
    this.depotSize = clamped(0.16 * spacing(this.plan.depots.size), 5, 22);
    this.siteSize = clamped(0.1 * spacing(placedSites.length), 3, 10);
  }

  paint() {
    const { pen, view, plan } = this;
    Object.assign(pen, { fillStyle: land, lineJoin: "round", textBaseline: "middle" });
    pen.fillRect(0, 0, view.width, view.height);
    this.#ground();
    const visible = placedSites.filter((site) => view.shows(site, this.depotSize));
    const open = visible.filter((site) => plan.depots.has(site));
    const closed = visible.filter((site) => !plan.depots.has(site));
    const customers = bigCustomersFirst.filter((one) => view.shows(one, this.largestRadius));

    for (const route of plan.routes) this.#route(route);
    for (const customer of customers) this.#customer(customer);
    pen.globalAlpha = 1;
    this.#scaleBar();
    const inset = paintInset(pen, view);
    if (inset) this.#labelBoxes.push(inset);
    this.#placeMarks(open, this.depotSize);
    this.#placeMarks(closed, this.siteSize);
    for (const site of closed) this.#square(site, this.siteSize, "#fff", muted);
    for (const site of open) this.#depot(site, plan.depots.get(site));

    const few = customers.length <= mostNamedCustomers;
    if (customers.length <= 10 * mostNamedCustomers)
      this.#discs = customers.map((customer) => this.#boxAround(customer));
    if (open.length <= 30) this.#names(open, () => this.depotSize / 2 + 2, mapFont(13, 600), ink);
    if (visible.length <= 30) this.#names(closed, () => this.siteSize / 2, mapFont(11), muted);
    // A site's name may cover a customer for want of room, and no other name may.
    this.#labelBoxes.push(...this.#discs.splice(0));
    if (few) this.#names(customers, (customer) => this.#radius(customer), mapFont(11), muted);
    if (view.pixelSize < finestGroundKmPerPixel) return;
    const named = new Set(few ? customers.map(({ caption }) => caption) : []);
    const near = towns.filter((town) => view.shows(town) && !named.has(town.caption));
    const font = `italic ${mapFont(11)}`;
    const gap = () => 0.6 * this.largestRadius;
    for (const town of this.#names(near.slice(0, mostTownNames), gap, font, muted)) {
      const dot = [view.x(town) - 1.5, view.y(town) - 1.5, 3, 3];
      if (this.#isClear(dot)) pen.fillRect(...dot);
    }
  }

  #ground() {
    const { pen, view } = this;
    pen.save();
    if (showsCoasts(view)) paintLand(pen, view);
    pen.globalAlpha = this.plan.routes.length > 0 ? 0.13 : 0.22;
    for (const [site, rings] of this.areas) {
      Object.assign(pen, { fillStyle: site.colour }).fill(pathOfRings(view, rings));
    }
    pen.restore();
  }

  /** A mark that would cover another steps aside, on a line from its true place. */
  #placeMarks(sites, size) {
    const { pen, view } = this;
    for (const site of sites) {
      const [x, y] = [view.x(site), view.y(site)];
      this.marks.set(site, [x, y]);
      if (size < 8) continue;
      const boxAt = ([left, top]) => [left - size / 2 - 1, top - size / 2 - 1, size + 2, size + 2];
      const around = Array.from({ length: 24 }, (_, turn) => {
        const away = (size + 6) * (1 + Math.floor(turn / 8));
        return [
          x + away * Math.cos((turn * Math.PI) / 4),
          y + away * Math.sin((turn * Math.PI) / 4),
        ];
      });
      const mark = [[x, y], ...around].find((at) => this.#isClear(boxAt(at))) ?? [x, y];
      this.marks.set(site, mark);
      this.#labelBoxes.push(boxAt(mark));
      Object.assign(pen, { strokeStyle: ink, lineWidth: 1 });
      pen.stroke(new Path2D(`M${x} ${y}L${mark}`));
    }
  }

  #pixelOf(place) {
    return this.marks.get(place) ?? [this.view.x(place), this.view.y(place)];
  }

  #opacity(route) {
    if (this.focus) return route === this.focus ? 1 : 0.2;
    return this.onlyOverflow && !route?.overflows ? 0.13 : 1;
  }

  #radius(customer) {
    const share = Math.sqrt(customer.demand / largestDemand);
    return this.largestRadius * Math.max(0.3, share);
  }

  /** With one depot, colour tells the vehicles apart. */
  #colourOf({ site, vehicle }) {
    if (this.plan.depots.size > 1) return site.colour;
    return depotColours[(vehicle - 1) % depotColours.length];
  }

  #route(route) {
    const { pen, view } = this;
    pen.beginPath();
    for (const place of courseOf(route)) pen.lineTo(view.x(place), view.y(place));
    pen.globalAlpha = this.#opacity(route) * (route === this.focus ? 1 : 0.85);
    pen.strokeStyle = this.#colourOf(route);
    pen.lineWidth = route === this.focus ? this.lineWidth + 1.5 : this.lineWidth;
    const dash = Math.max(1, this.lineWidth);
    pen.setLineDash(route.overflows ? [3 * dash, 2 * dash] : []);
    pen.stroke();
    pen.setLineDash([]);
  }

  #customer(customer) {
    const { pen, view } = this;
    const route = this.routeOf.get(customer);
    const colour = route ? this.#colourOf(route) : this.siteOf.get(customer)?.colour;
    const idle = !ordersIn(this.plan, customer);
    const unvisited = this.plan.routed && !route && !idle;
    const radius = this.#radius(customer);
    pen.globalAlpha = idle ? 0.3 : this.#opacity(route);
    pen.fillStyle = unvisited ? "#fff" : (colour ?? "#9aa5b1");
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
    const { pen } = this;
    const box = [...this.#pixelOf(site).map((middle) => middle - size / 2), size, size];
    Object.assign(pen, {
      fillStyle: inside,
      strokeStyle: outline,
      lineWidth: clamped(size / 8, 0.6, 1.5),
    });
    pen.fillRect(...box);
    pen.strokeRect(...box);
  }

  #depot(site, { vehicles, overflows }) {
    const { pen, depotSize } = this;
    this.#square(site, depotSize, site.colour, ink);
    const [x, y] = this.#pixelOf(site);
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

  #boxAround(customer) {
    const { view } = this;
    const radius = 0.8 * this.#radius(customer);
    return [view.x(customer) - radius, view.y(customer) - radius, 2 * radius, 2 * radius];
  }

  #isFree(box) {
    const [left, top, width, height] = box;
    const [right, bottom] = [this.view.width - 2, this.view.height - 2];
    const inside = left >= 2 && top >= 2 && left + width <= right && top + height <= bottom;
    return inside && this.#isClear(box);
  }

  #isClear(box) {
    return this.#labelBoxes.every((other) => apart(box, other));
  }

  #text(text, x, y, colour) {
    const { pen } = this;
    Object.assign(pen, { fillStyle: colour, strokeStyle: land, lineWidth: 4, textAlign: "left" });
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  }

  /** Each name takes the emptiest free side of its mark, or is left to the tip. Returns those named. */
  #names(places, radiusOf, font, colour) {
    const { pen } = this;
    pen.font = font;
    const named = [];
    for (const place of places) {
      const letters = [...place.caption];
      const name = letters.length > 28 ? `${letters.slice(0, 27).join("")}…` : place.caption;
      const [x, y, gap] = [...this.#pixelOf(place), radiusOf(place) + 4];
      const [width, height] = [pen.measureText(name).width, 14];
      const free = [
        [x + gap, y - height / 2],
        [x - gap - width, y - height / 2],
        [x - width / 2, y + gap - 2],
        [x - width / 2, y - gap - height + 2],
        [x + gap - 3, y + gap - 3],
        [x + gap - 3, y - gap - height + 3],
        [x - gap - width + 3, y + gap - 3],
        [x - gap - width + 3, y - gap - height + 3],
      ]
        .map((corner) => [...corner, width, height])
        .filter((candidate) => this.#isFree(candidate));
      if (free.length === 0) continue;
      const covered = (box) => this.#discs.filter((disc) => !apart(box, disc)).length;
      const box = free.reduce((best, other) => (covered(other) < covered(best) ? other : best));
      this.#labelBoxes.push(box);
      this.#text(name, box[0], box[1] + height / 2, colour);
      named.push(place);
    }
    return named;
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
    // The zoom buttons.
    this.#labelBoxes.push([view.width - 125, view.height - 42, 125, 42]);
  }
}
