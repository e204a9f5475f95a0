// Each vehicle's day as a bar, and one vehicle's stops against their windows.
import { clock, timeSpan, timeTicks, windowInWords } from "./clock.js";
import { timed } from "./data.js";
import { aside, byId, fill, html, legend, swatched, table } from "./dom.js";
import { amount, capitalised, counted, largest, smallest, sum } from "./format.js";
import { distanceUnit } from "./units.js";
import { nameInSentence, vehicleName } from "./words.js";

/** Draws spans of time on the axis that holds all of these routes. */
class TimeAxis {
  constructor(routes) {
    const [from, until] = [
      routes.map(({ start }) => start),
      routes.map(({ end, latestEnd }) => latestEnd ?? end),
    ];
    this.ticks = timeTicks(smallest(from), largest(until), 5);
  }

  #share(time) {
    const [first, last] = [this.ticks[0], this.ticks.at(-1)];
    return 100 * Math.max(0, Math.min(1, (time - first) / (last - first)));
  }

  heading() {
    const label = (tick) => html("span", { style: `left: ${this.#share(tick)}%` }, clock(tick));
    return html("div", { class: "axis" }, this.ticks.map(label));
  }

  span(kind, from, until) {
    const [left, right] = [this.#share(from), this.#share(until ?? Infinity)];
    return html("i", { class: kind, style: `left: ${left}%; width: ${right - left}%` });
  }

  track({ colour }, spans) {
    const style = `color: ${colour}; background-size: ${100 / (this.ticks.length - 1)}% 100%`;
    return html("div", { class: "track", style, "aria-hidden": true }, spans);
  }

  /** From leaving the place before, until the step is done. */
  spansOf({ kind, left, waiting, start, end }) {
    const arrival = start - waiting;
    return [
      arrival > left && this.span("driving", left, arrival),
      waiting > 0 && this.span("waiting", arrival, start),
      kind !== "return" && (end > start || kind === "service") && this.span(kind, start, end),
    ];
  }
}

/** What a vehicle does in turn: for each trip its loading, its services and its return. */
function stepsOf(trips) {
  const steps = [];
  for (const route of trips) {
    const add = (kind, place, start, waiting, length, latest, share = 1) => {
      const left = steps.at(-1)?.end ?? start;
      steps.push({ kind, route, place, share, left, waiting, start, latest, end: start + length });
    };
    const idle = route.start - (steps.at(-1)?.end ?? route.start);
    add("loading", route.site, route.start, idle, route.site.loadingTime);
    for (const [at, stop] of route.stops.entries()) {
      const [start, waiting] = route.times.slice(2 * at, 2 * at + 2);
      add(
        "service",
        stop,
        start,
        waiting,
        stop.serviceTime,
        route.latestStarts[at],
        route.shares[at],
      );
    }
    add("return", route.site, route.end, 0, 0, route.latestEnd);
  }
  return steps;
}

function stepName({ kind, route, place, share }) {
  if (kind === "loading") return html("strong", {}, `Trip ${route.trip}: load at ${place.label}`);
  if (kind === "return") return `Back at ${place.label}`;
  return [place.label, share < 1 && html("small", {}, ` ${amount(100 * share, 2)}% of its order`)];
}

function beginning({ start, latest }) {
  return [clock(start), latest > start && aside(`by ${clock(latest)}`)];
}

function stopsOfVehicle(trips, axis) {
  const [first] = trips;
  const track = (step) =>
    axis.track(first.site, [
      step.place.window && axis.span("window", ...step.place.window),
      axis.spansOf(step),
      step.latest > step.start && axis.span("delay", step.start, step.latest),
    ]);
  const columns = [
    { title: "Stop", kind: "words", cell: stepName },
    { title: axis.heading(), kind: "gantt", cell: track },
    { title: "Window", cell: ({ place }) => windowInWords(place.window) },
    { title: "Waits", cell: ({ waiting }) => (waiting > 0 ? timeSpan(waiting) : "–") },
    { title: "Begins", cell: beginning },
  ];
  const distance = amount(sum(trips.map((route) => route.distance)), 3);
  const duration = timeSpan(trips.at(-1).end - first.start);
  return [
    html("h3", {}, `${vehicleName(first)}, from ${first.site.label}`),
    aside(
      `${counted(trips.length, "trip")} in ${duration}, over ${distanceUnit ? `${distance} ${distanceUnit}` : `a distance of ${distance}`}.`,
    ),
    table(columns, stepsOf(trips), { first: 40, stacks: false }),
  ];
}

export function showTimetable(plan) {
  const section = byId("timetable");
  const scheduled = plan.routes.length > 0 && plan.routes.every(({ times }) => times.length > 0);
  section.hidden = !(timed && scheduled);
  if (section.hidden) return;
  const axis = new TimeAxis(plan.routes);
  const stops = html("div", { id: "stops" });
  const choose = (trips) => {
    fill(stops, stopsOfVehicle(trips, axis));
    for (const row of section.querySelectorAll("[data-vehicle]")) {
      row.setAttribute("aria-current", row.dataset.vehicle === `${trips[0].vehicle}`);
    }
  };
  const columns = [
    {
      title: "Vehicle",
      kind: "words",
      cell: ([first]) =>
        swatched(
          first.site,
          html(
            "span",
            {},
            html("button", { type: "button" }, vehicleName(first)),
            html("small", {}, ` ${first.site.label}`),
          ),
        ),
    },
    {
      title: axis.heading(),
      kind: "gantt",
      cell: (trips) =>
        axis.track(
          trips[0].site,
          stepsOf(trips).map((step) => axis.spansOf(step)),
        ),
    },
    { title: "Hours", cell: (trips) => `${clock(trips[0].start)}–${clock(trips.at(-1).end)}` },
    { title: "Trips", cell: (trips) => trips.length },
    { title: "Stops", cell: (trips) => sum(trips.map((route) => route.stops.length)) },
  ];
  const row = (trips) => ({ "data-vehicle": trips[0].vehicle, onclick: () => choose(trips) });
  fill(
    section,
    html("h2", {}, `Timetable of ${nameInSentence(plan)}`),
    aside(
      `${capitalised(plan.dayName)}.`,
      html("span", { class: "on-screen" }, " Choose a vehicle to see its stops."),
    ),
    table(columns, plan.tours, { first: 15, row, stacks: false }),
    legend({
      loading: "Loading",
      driving: "Driving",
      waiting: "Waiting",
      service: "Service",
      window: "When service may begin",
      ...(plan.routes[0].latestEnd != null && { delay: "How late it can be under delays" }),
    }),
    stops,
  );
  choose(plan.tours[0]);
}
