// Builds elements. Text only ever enters as text nodes, so no name can become markup.
import { amount } from "./format.js";

export function byId(id) {
  return document.getElementById(id);
}

/** Replaces an element's children. Lists are flattened, and false or null is left out. */
export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) element.append(child);
  }
  return element;
}

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null) element.setAttribute(name, value);
  }
  return fill(element, children);
}

export function html(tag, attributes = {}, ...children) {
  return build(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Pairs of term and meaning, for a `dl`. A false pair is left out. */
export function terms(pairs) {
  return pairs
    .filter(Boolean)
    .map(([term, meaning]) => html("div", {}, html("dt", {}, term), html("dd", {}, meaning)));
}

export function aside(...children) {
  return html("p", { class: "aside" }, children);
}

export function alarm(text) {
  return html("span", { class: "alarming" }, text);
}

export function swatched(site, label = site.label) {
  const swatch = html("i", { class: "key open", style: `background: ${site.colour}` });
  return html("span", { class: "swatched" }, swatch, label);
}

/** From the class of each key to its meaning. */
export function legend(keys) {
  const items = Object.entries(keys).map(([kind, meaning]) =>
    html("li", {}, html("i", { class: `key ${kind}` }), meaning),
  );
  return html("ul", { class: "legend" }, items);
}

/**
 * A table that starts with `first` rows and grows on request. A column has a `title`, a function
 * `cell`, and a `kind` unless it holds numbers; a false one is left out. On a phone its rows
 * become cards if it `stacks`.
 */
export function table(someColumns, items, { first = 25, row = () => ({}), stacks = true } = {}) {
  const columns = someColumns.filter(Boolean);
  const body = html("tbody");
  const rest = html("p", { class: "aside" });
  const cells = (item) =>
    columns.map(({ title, cell, kind }) =>
      html("td", { class: kind, "data-title": stacks ? title : null }, cell(item)),
    );
  const extend = (count) => {
    const shown = Math.min(items.length, body.children.length + count);
    for (const item of items.slice(body.children.length, shown)) {
      body.append(html("tr", row(item), cells(item)));
    }
    rest.hidden = shown === items.length;
    rest.firstChild.data = `${amount(shown)} of ${amount(items.length)} shown. `;
  };
  const onclick = () => extend(Math.max(100, body.children.length));
  rest.append("", html("button", { type: "button", class: "on-screen", onclick }, "Show more"));
  extend(items.length <= 1.2 * first ? items.length : first);
  const titles = columns.map(({ title, kind }) => html("th", { class: kind, scope: "col" }, title));
  const whole = html(
    "table",
    { class: stacks ? "stacks" : null },
    html("thead", {}, html("tr", {}, titles)),
    body,
  );
  return [html("div", { class: "scrolls" }, whole), rest];
}

/** Shows a heading and pairs of term and value beside a point of the window. */
export function showTip({ clientX, clientY }, heading, pairs) {
  const tip = fill(byId("tip"), html("strong", {}, heading), html("dl", {}, terms(pairs)));
  tip.hidden = false;
  const beside = (at, size, room) => Math.max(4, at + 14 + size < room ? at + 14 : at - 14 - size);
  const { clientWidth, clientHeight } = document.documentElement;
  const left = beside(clientX, tip.offsetWidth, clientWidth);
  tip.style.translate = `${left}px ${beside(clientY, tip.offsetHeight, clientHeight)}px`;
}

export function hideTip() {
  byId("tip").hidden = true;
}
