// Times of day and spans of time: by the clock where their unit is known, else as numbers.

import { amount, roundStep } from "./format.js";
import { network } from "./network.js";

const minutesEach = { h: 60, min: 1, s: 1 / 60 }[network.timeUnit];

export function clock(time) {
  if (!minutesEach) return amount(time);
  const minutes = Math.round(time * minutesEach);
  const twoDigits = (number) => `${number}`.padStart(2, "0");
  return `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

export function timeSpan(time) {
  if (time == null) return "–";
  if (!minutesEach) return amount(time);
  const minutes = Math.round(time * minutesEach);
  if (minutes < 60) return `${amount(time * minutesEach, 2)} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ""}`;
}

export function windowInWords(window) {
  if (!window) return "any time";
  const [earliest, latest] = window;
  if (latest == null) return `from ${clock(earliest)}`;
  return earliest > 0 ? `${clock(earliest)}–${clock(latest)}` : `until ${clock(latest)}`;
}

/** Round times, about `most` at the most, of which the first and last enclose the given two. */
export function timeTicks(from, until, most) {
  const least = (until - from || 1) / most;
  const minutes = [5, 10, 15, 30, 60, 120, 180, 240, 360, 720].find(
    (step) => step >= least * minutesEach,
  );
  const step = minutes ? minutes / minutesEach : roundStep(2.5 * least);
  const first = Math.floor(from / step);
  const length = Math.max(1, Math.ceil(until / step) - first) + 1;
  return Array.from({ length }, (_, tick) => (first + tick) * step);
}
