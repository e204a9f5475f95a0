// Numbers and lists as English text.

const numberFormats = new Map();

function fixed(value, least, most = least) {
  const key = `${least} ${most}`;
  if (!numberFormats.has(key)) {
    const digits = { minimumFractionDigits: least, maximumFractionDigits: most };
    numberFormats.set(key, new Intl.NumberFormat("en", digits));
  }
  return numberFormats.get(key).format(value).replace("-", "−");
}

function decimalsFor(value, digits) {
  if (!value) return 0;
  return Math.min(20, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value)))));
}

/** An amount of any size, to about this many digits. */
export function amount(value, digits = 4) {
  if (value == null) return "–";
  return Math.abs(value) >= 1e15
    ? value.toExponential(digits - 1)
    : fixed(value, 0, decimalsFor(value, digits));
}

/** A format that writes like amounts with like precision, and no decimals that none needs. */
export function formatFor(values, digits = 4) {
  const top = largest(values.map(Math.abs));
  if (top >= 1e15) return (value) => amount(value, digits);
  let decimals = decimalsFor(top, digits);
  const same = (value) => Number(value?.toFixed(decimals)) === Number(value?.toFixed(decimals - 1));
  while (decimals > 0 && values.every((value) => value == null || same(value))) decimals -= 1;
  return (value) => (value == null ? "–" : fixed(value, decimals));
}

/** Never rounds "rarely" to 0%, nor "nearly always" to 100%. */
export function percent(value) {
  if (value == null) return "–";
  const margin = Math.min(Math.abs(value), Math.abs(100 - value));
  const decimals = margin < 1e-9 ? 0 : Math.max(1, decimalsFor(margin, 1));
  return `${fixed(value, 0, decimals)}%`;
}

export function range(interval, format) {
  return `${format(interval.low)} to ${format(interval.high)}`;
}

export function signed(change, format) {
  const size = format(Math.abs(change));
  if (size === format(0)) return "–";
  return (change > 0 ? "+" : "−") + size;
}

export function counted(count, noun) {
  return `${fixed(count, 0)} ${noun}${count === 1 ? "" : "s"}`;
}

const conjunction = new Intl.ListFormat("en-GB");

export function listed(items, most = 6) {
  if (items.length <= most) return conjunction.format(items);
  return conjunction.format([...items.slice(0, most - 1), `${items.length - most + 1} more`]);
}

export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

// Spreading a long list into Math.max would overflow the stack.
export function largest(values) {
  return values.reduce((a, b) => Math.max(a, b), -Infinity);
}

export function smallest(values) {
  return values.reduce((a, b) => Math.min(a, b), Infinity);
}

export function sum(values) {
  return values.reduce((a, b) => a + b, 0);
}

/** The largest of 1, 2 or 5 times a power of ten that is at most `limit`. */
export function roundStep(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}

export function dateOf(name) {
  const date = /^\d{4}-\d\d-\d\d$/.test(name) ? new Date(`${name}T00:00Z`) : null;
  return Number.isFinite(date?.getTime()) ? date : null;
}

const dateFormat = (parts) => new Intl.DateTimeFormat("en-GB", { ...parts, timeZone: "UTC" });
export const monthFormat = dateFormat({ month: "short", year: "numeric" });
const dayFormat = dateFormat({ day: "numeric", month: "short", year: "numeric" });

export function dayInWords(name) {
  const date = dateOf(name);
  return date ? dayFormat.format(date) : /^\d+$/.test(name) ? `day ${name}` : name;
}
