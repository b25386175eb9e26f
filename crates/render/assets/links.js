// Pointing at a thing in one pane marks it in the others. Each thing names its tokens.
// @ts-check
"use strict";

/**
 * @typedef {object} Thing
 * @property {HTMLElement} element
 * @property {HTMLElement} pane The box that it scrolls in.
 * @property {string | undefined} section The id of the section that it is in.
 * @property {number} first Its first token.
 * @property {number} end The token after its last.
 * @property {string | undefined} symbol
 */

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));

/** @type {(selector: string) => HTMLElement} */
const one = (selector) => all(selector)[0];

/**
 * Scrolls an element's own pane, and only if it is out of sight.
 * @param {Element | undefined} element
 */
function reveal(element) {
  const pane = element?.closest(".scroll");
  if (!element || !pane) return;
  const box = (element.querySelector(":scope > rect") ?? element).getBoundingClientRect();
  const view = pane.getBoundingClientRect();
  // A table's headings stay in place, and cover as much as its corner.
  const corner = element.closest(".grid")?.querySelector("th")?.getBoundingClientRect();
  const [top, left] = [view.top + (corner?.height ?? 0), view.left + (corner?.width ?? 0)];
  const [bottom, right] = [view.top + pane.clientHeight, view.left + pane.clientWidth];
  if (box.top < top || box.bottom > bottom) {
    pane.scrollTop += box.top - top - Math.max(0, bottom - top - box.height) / 2;
  }
  if (box.left < left || (box.right > right && box.width < right - left)) {
    pane.scrollLeft += box.left - left - Math.max(0, right - left - box.width) / 2;
  }
}

/** @type {Thing[]} */
const things = all(".scroll").flatMap((pane) => {
  const section = pane.closest("section")?.id;
  return all("[data-first]", pane).map((element) => {
    const { first, end, symbol } = element.dataset;
    return { element, pane, section, first: Number(first), end: Number(end), symbol };
  });
});
const thingOf = new Map(things.map((thing) => [/** @type {Element} */ (thing.element), thing]));
const inSource = things.filter((thing) => thing.section === "source");

/** @type {Thing | undefined} */
let pointed;
/** @type {Thing[]} */
let marked = [];

/** @type {(thing: Thing, other: Thing) => boolean} */
function belongTogether(thing, other) {
  const isSymbol = (/** @type {Thing} */ it) => it.section === "symbols";
  const isOneToken = thing.end === thing.first + 1;
  const symbol = isSymbol(thing) ? thing.symbol : isOneToken ? symbolAt.get(thing.first) : undefined;
  if (isSymbol(other)) return symbol !== undefined && other.symbol === symbol;
  if (isSymbol(thing) && other.end === other.first + 1 && symbolAt.get(other.first) === symbol) return true;
  if (other.section === "diagnostics") return other.first < thing.end && thing.first < other.end;
  return other.first < other.end && thing.first <= other.first && other.end <= thing.end;
}
const symbolAt = new Map(inSource.map((thing) => [thing.first, thing.symbol]));

/** @param {Thing | undefined} thing */
function point(thing) {
  if (thing === pointed) return;
  pointed = thing;
  for (const { element } of marked) element.classList.remove("marked");
  marked = thing ? things.filter((other) => other === thing || belongTogether(thing, other)) : [];
  for (const { element } of marked) element.classList.add("marked");
  const revealed = new Set([thing?.pane]);
  for (const { element, pane } of marked.filter((it) => !it.element.matches(".future"))) {
    if (!revealed.has(pane)) reveal(element);
    revealed.add(pane);
  }
}

// Not `pointerover`, which also fires when a pane scrolls under a mouse that is at rest.
for (const kind of ["pointermove", "pointerdown"]) {
  document.addEventListener(kind, (event) => {
    const element = event.target instanceof Element ? event.target.closest("[data-first]") : null;
    if (element) point(thingOf.get(element));
  });
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") point(undefined);
  const way = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const own = things.filter((it) => it.pane === event.target && !it.element.matches(".future"));
  if (!way || own.length === 0) return;
  event.preventDefault();
  const at = pointed ? own.indexOf(pointed) : -1;
  const next = at < 0 ? (own.find((it) => it.element.matches(".marked")) ?? own[0]) : (own[at + way] ?? pointed);
  point(next);
  reveal(next.element);
});

const treeButtons = all("button[data-tree]");
const treePanes = all(".scroll[data-tree]");

/** @param {string | undefined} name */
function showTree(name) {
  for (const button of treeButtons) button.ariaPressed = String(button.dataset.tree === name);
  for (const pane of treePanes) pane.hidden = pane.dataset.tree !== name;
}

for (const button of treeButtons) {
  button.addEventListener("click", () => {
    showTree(button.dataset.tree);
    reveal(one(".scroll[data-tree]:not([hidden]) .figure"));
  });
}

/**
 * Scales the tree about the middle of its pane, from the size at which all of it fits.
 * @param {number} factor
 */
function zoom(factor) {
  const pane = one(".scroll[data-tree]:not([hidden])");
  const picture = pane.querySelector("svg");
  if (!picture) return;
  const { width, height } = picture.viewBox.baseVal;
  const fitting = Math.min(1, pane.clientWidth / width, pane.clientHeight / height);
  const before = picture.getBoundingClientRect().width / width;
  const after = Math.min(3, Math.max(fitting, before * factor));
  const across = (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth;
  const down = (pane.scrollTop + Math.min(pane.clientHeight, height * before) / 2) / before;
  Object.assign(picture.style, { width: `${width * after}px`, height: "auto" });
  pane.scrollTo(across * pane.scrollWidth - pane.clientWidth / 2, down * after - pane.clientHeight / 2);
}

for (const button of all("button[data-zoom]")) button.addEventListener("click", () => zoom(Number(button.dataset.zoom)));

one("#enlarge")?.addEventListener("click", () => {
  one("#enlarge").ariaPressed = String(one("main").classList.toggle("enlarged"));
  reveal(one("#tree .current"));
});

reveal(one("#tree .figure"));
