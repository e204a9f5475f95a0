// Amounts with the instance's units, where it names any.

import { amount } from "./format.js";
import { network } from "./network.js";

function signOf(currency) {
  if (!/^[A-Z]{3}$/.test(currency)) return currency;
  const parts = new Intl.NumberFormat("en", { style: "currency", currency }).formatToParts(0);
  const sign = parts.find(({ type }) => type === "currency").value;
  return sign === currency ? `${sign}\u00a0` : sign;
}

export const currencySign = signOf(network.currency);

/** Makes a format of numbers one of money. */
export function inCurrency(format) {
  return (value, ...more) => {
    if (value == null) return format(value);
    return (value < 0 ? "−" : "") + currencySign + format(Math.abs(value), ...more);
  };
}

export const cash = inCurrency(amount);

/** A day's amount over a year, rounded since it is an estimate. */
export const yearly = inCurrency((daily) => {
  const total = Number((daily * network.daysPerYear).toPrecision(3));
  return total >= 1e6 && total < 1e12 ? `${amount(total / 1e6)}\u00a0million` : amount(total);
});

export const distanceUnit =
  network.distanceUnit || (network.geographic && !network.matrix ? "km" : "");

/** Of slack, of a day's demand, and of the only load. */
export const sizeUnit = network.loads[0] || network.loadUnit;

export function withUnit(text, unit) {
  return unit ? `${text}\u00a0${unit}` : text;
}

export function titled(title, unit) {
  return unit ? `${title} (${unit})` : title;
}
