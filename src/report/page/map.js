// The map of the selected plan: its controls, and the details under the pointer.
import { territories } from "./base_map.js";
import { clock, timeSpan, windowInWords } from "./clock.js";
import { customers, ordersIn, sites, sitesById, timed, unvisitedBy } from "./data.js";
import { byId, fill, hideTip, showTip } from "./dom.js";
import { amount, capitalised, counted, listed, percent, sum } from "./format.js";
import { amountsInWords, loadPairs } from "./loads.js";
import { Painter } from "./map_paint.js";
import { network } from "./network.js";
import { courseOf, hasRoads } from "./roads.js";
import { cash, distanceUnit, withUnit } from "./units.js";
import { placedCustomers, placedSites, View } from "./view.js";
import { mixInWords, nameInSentence, vehicleName } from "./words.js";

function siteTip(site, plan) {
  const depot = plan.depots.get(site);
  return [
    ["Depot", depot ? `open, ${mixInWords(depot.fleet)}` : "closed"],
    ...(depot && plan.routed
      ? loadPairs(depot.fills)
      : [["Capacity", amountsInWords(site.capacities)]]),
    ["Opening cost", cash(site.openingCost)],
    site.window && ["Hours", windowInWords(site.window)],
  ];
}

/** A cut order is on several routes. */
function visitsInWords(customer, { routes }) {
  const visits = routes.flatMap(({ stops, site, number, times }) => {
    const stop = stops.indexOf(customer);
    if (stop < 0) return [];
    const time = timed && times.length > 0 ? ` at ${clock(times[2 * stop])}` : "";
    return `from ${site.label}, stop ${stop + 1} of route ${number}${time}`;
  });
  return visits.length > 0 ? listed(visits) : "not visited";
}

function customerTip(customer, plan) {
  const { expected, demands, deviations, window, vehicles, usual } = customer;
  return [
    [expected ? "Demand" : "Potential demand", amountsInWords(demands)],
    !plan.advice && [
      "Worst demand",
      amountsInWords(demands.map((demand, load) => demand + deviations[load])),
    ],
    window && ["Window", windowInWords(window)],
    vehicles.length > 0 && ["Only by", listed(vehicles)],
    plan.advice &&
      usual?.days > 0 && [
        "Usual depot",
        `${sitesById.get(usual.depot)?.label ?? "none"}, on ${percent(Math.round(usual.share_pct))} of its days`,
      ],
    plan.orders && [
      "That day",
      ordersIn(plan, customer) ? amountsInWords(plan.orders.get(customer.id)) : "no order",
    ],
    plan.routed && ordersIn(plan, customer) && ["Served", visitsInWords(customer, plan)],
  ];
}

function routeTip(route) {
  return [
    network.fleet && ["Driven by", `${vehicleName(route)}, trip ${route.trip}`],
    timed && route.times.length > 0 && ["Hours", `${clock(route.start)}–${clock(route.end)}`],
    ["Stops", amount(route.stops.length)],
    ["Distance", withUnit(amount(route.distance, 3), distanceUnit)],
    ...loadPairs(route.fills),
  ];
}

function drivingInWords({ routes, tours, depots }) {
  const distance = sum(routes.map((route) => route.distance));
  const hours = sum(tours.map((trips) => trips.at(-1).end - trips[0].start));
  return [
    counted(routes.length, "route"),
    distanceUnit && distance > 0 && `, ${withUnit(amount(distance, 3), distanceUnit)}`,
    network.timeUnit && hours > 0 && ` and ${timeSpan(hours)}`,
    routes.length > 1 && distanceUnit && " in all",
    depots.size === 1 && tours.length > 1 && ", coloured by vehicle",
  ]
    .filter(Boolean)
    .join("");
}

function mapNote(plan) {
  const unplaced = sites.length + customers.length - placedSites.length - placedCustomers.length;
  const missing =
    unplaced > 0 ? ` Not shown: ${counted(unplaced, "place")} without coordinates.` : "";
  if (plan.advice && !plan.routed)
    return `Each customer has the colour of its usual depot.${missing}`;
  if (!plan.routed) return `A design has no fixed routes: they are made each day.${missing}`;
  if (plan.advice) return `${capitalised(plan.dayName)}: ${drivingInWords(plan)}.${missing}`;
  const routes = plan.routes.filter((route) => route.overflows).length;
  const depots = [...plan.depots.values()].filter((depot) => depot.overflows).length;
  const overflowing = [
    routes > 0 && `${amount(routes)} of ${counted(plan.routes.length, "route")}`,
    depots > 0 && `${amount(depots)} of ${counted(plan.depots.size, "depot")}`,
  ].filter(Boolean);
  const overflow =
    overflowing.length === 0
      ? "No route or depot overflows, even in the worst case."
      : `In the worst case ${overflowing.join(" and ")} would overflow.`;
  return `${capitalised(drivingInWords(plan))}. ${overflow}${missing}`;
}

function distanceToLeg(x, y, [fromX, fromY], [toX, toY]) {
  const [across, down] = [toX - fromX, toY - fromY];
  const along = ((x - fromX) * across + (y - fromY) * down) / (across ** 2 + down ** 2 || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(x - fromX - share * across, y - fromY - share * down);
}

function nearestWithin(reach, items, distance) {
  let [best, least] = [null, reach];
  for (const item of items) {
    const own = distance(item);
    if (own < least) [best, least] = [item, own];
  }
  return best;
}

class PlanMap {
  #canvas = byId("map-canvas");
  #view = new View();
  #scene = { plan: null, routeOf: new Map(), focus: null, onlyOverflow: false };
  #pointers = new Map();
  #marks = new Map();
  #frame = 0;

  constructor() {
    this.#listenToButtons();
    this.#listenToPointers();
    this.#canvas.addEventListener("keydown", (event) => this.#pressKey(event));
    this.#canvas.addEventListener("wheel", (event) => this.#turnWheel(event), { passive: false });
    addEventListener("resize", () => this.#repaint());
    addEventListener("beforeprint", () => this.#paint(3));
  }

  show(plan) {
    const routeOf = new Map();
    for (const route of plan.routes) for (const stop of route.stops) routeOf.set(stop, route);
    const siteOf = plan.usualSites ?? new Map([...routeOf].map(([stop, { site }]) => [stop, site]));
    const areas = territories(siteOf);
    Object.assign(this.#scene, { plan, routeOf, siteOf, areas, focus: null });
    const [title, note] = [`Map of ${nameInSentence(plan)}`, mapNote(plan)];
    fill(byId("map-title"), title);
    fill(byId("map-note"), note);
    this.#canvas.setAttribute("aria-label", `${title}. ${note} Arrow keys pan; + and − zoom.`);
    byId("key-unvisited").hidden = unvisitedBy(plan).length === 0;
    for (const key of document.querySelectorAll(".of-routes")) key.hidden = !plan.routed;
    for (const key of document.querySelectorAll(".of-worst-case")) key.hidden = plan.cost == null;
    byId("key-territory").hidden = areas.size === 0;
    this.#paint();
  }

  #paint(density = devicePixelRatio) {
    const canvas = this.#canvas;
    const { clientWidth: width, clientHeight: height } = canvas;
    canvas.width = Math.round(width * density);
    canvas.height = Math.round(height * density);
    this.#view.resize(width, height);
    const pen = canvas.getContext("2d");
    pen.scale(density, density);
    const onlyOverflow = this.#scene.plan.cost != null && byId("only-overflow").checked;
    const painter = new Painter(pen, this.#view, { ...this.#scene, onlyOverflow });
    painter.paint();
    this.#marks = painter.marks;
    // A finger scrolls the page until the map is zoomed in.
    canvas.classList.toggle("zoomed", this.#view.zoom > 1);
  }

  #repaint() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#paint());
  }

  #move(change) {
    change(this.#view);
    hideTip();
    this.#repaint();
  }

  #listenToButtons() {
    const onClick = (id, change) => byId(id).addEventListener("click", () => this.#move(change));
    onClick("zoom-in", (view) => view.zoomBy(2));
    onClick("zoom-out", (view) => view.zoomBy(0.5));
    onClick("zoom-fit", (view) => view.fit());
    byId("only-overflow").addEventListener("change", () => this.#repaint());
  }

  #listenToPointers() {
    const on = (type, handle) => this.#canvas.addEventListener(type, handle);
    on("pointerdown", (event) => {
      if (event.button !== 0) return;
      this.#canvas.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
      this.#point(event);
    });
    on("pointermove", (event) =>
      this.#pointers.has(event.pointerId) ? this.#drag(event) : this.#point(event),
    );
    on("lostpointercapture", (event) => this.#pointers.delete(event.pointerId));
    on("pointerleave", (event) => {
      if (event.pointerType === "touch") return;
      hideTip();
      this.#focusOn(null);
    });
    on("dblclick", (event) => this.#move((view) => view.zoomBy(2, event.offsetX, event.offsetY)));
  }

  /** One pointer pans; two also zoom by how far they part. */
  #drag({ pointerId, offsetX: x, offsetY: y }) {
    const [lastX, lastY] = this.#pointers.get(pointerId);
    const other = [...this.#pointers].find(([id]) => id !== pointerId)?.[1];
    this.#pointers.set(pointerId, [x, y]);
    this.#move((view) => {
      const share = other ? 0.5 : 1;
      view.pan(share * (x - lastX), share * (y - lastY));
      if (!other) return;
      const span = (a, b) => Math.max(1, Math.hypot(a - other[0], b - other[1]));
      view.zoomBy(span(x, y) / span(lastX, lastY), (x + other[0]) / 2, (y + other[1]) / 2);
    });
  }

  /** The wheel scrolls the page, unless the map was clicked or Ctrl is down, as in a pinch. */
  #turnWheel(event) {
    if (!event.ctrlKey && !event.metaKey && document.activeElement !== this.#canvas) return;
    event.preventDefault();
    const turn = Math.max(-50, Math.min(50, event.deltaY * (event.deltaMode === 0 ? 1 : 16)));
    this.#move((view) => view.zoomBy(Math.exp(-turn / 150), event.offsetX, event.offsetY));
  }

  #pressKey(event) {
    const change = {
      ArrowLeft: (view) => view.pan(60, 0),
      ArrowRight: (view) => view.pan(-60, 0),
      ArrowUp: (view) => view.pan(0, 60),
      ArrowDown: (view) => view.pan(0, -60),
      "+": (view) => view.zoomBy(1.5),
      "=": (view) => view.zoomBy(1.5),
      "-": (view) => view.zoomBy(1 / 1.5),
      0: (view) => view.fit(),
    }[event.key];
    if (!change || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    this.#move(change);
  }

  #focusOn(route) {
    if (route === this.#scene.focus) return;
    this.#scene.focus = route;
    this.#repaint();
  }

  #routeNear(x, y) {
    const view = this.#view;
    return nearestWithin(5, this.#scene.plan.routes, (route) => {
      const pixels = courseOf(route).map((place) => [view.x(place), view.y(place)]);
      const closer = (least, to, leg) => Math.min(least, distanceToLeg(x, y, pixels[leg], to));
      return pixels.slice(1).reduce(closer, Infinity);
    });
  }

  #point(event) {
    const { offsetX: x, offsetY: y } = event;
    const { plan, routeOf } = this.#scene;
    const away = (place) => {
      const [left, top] = this.#marks.get(place) ?? [this.#view.x(place), this.#view.y(place)];
      return Math.hypot(left - x, top - y);
    };
    const depots = placedSites.filter((site) => plan.depots.has(site));
    const place =
      nearestWithin(11, depots, away) ??
      nearestWithin(12, [...placedSites, ...placedCustomers], away);
    const route = place ? routeOf.get(place) : this.#routeNear(x, y);
    // Among thousands of customers every move would find another route, and the map would flicker.
    const sparse = placedCustomers.length < 500 * this.#view.zoom ** 2;
    this.#focusOn(sparse ? (route ?? null) : null);
    if (place) {
      const pairs = "demand" in place ? customerTip(place, plan) : siteTip(place, plan);
      showTip(event, place.label, pairs);
    } else if (route) {
      showTip(event, `Route ${route.number} from ${route.site.label}`, routeTip(route));
    } else {
      hideTip();
    }
  }
}

/** Returns the function that shows a plan. Without coordinates there is no map. */
export function startMap() {
  byId("map").hidden = placedCustomers.length === 0;
  if (byId("map").hidden) return () => {};
  byId("map-credit").hidden = !network.baseMap;
  byId("roads-credit").hidden = !hasRoads;
  const map = new PlanMap();
  return (plan) => map.show(plan);
}
