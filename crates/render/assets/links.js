// Pointing at a thing in one pane marks it in the others. Each thing names its tokens.
// @ts-check
"use strict";

/**
 * @typedef {object} Thing
 * @property {HTMLElement} element
 * @property {HTMLElement} pane The box that it scrolls in.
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
  const margin = element.closest(".grid") ? [box.height * 1.5, view.width / 3] : [0, 0];
  if (box.top < view.top + margin[0] || box.bottom > view.top + pane.clientHeight) {
    pane.scrollTop += box.top - view.top - Math.max(0, view.height - box.height) / 2;
  }
  if (box.left < view.left + margin[1] || (box.right > view.left + pane.clientWidth && box.width < view.width)) {
    pane.scrollLeft += box.left - view.left - Math.max(0, view.width - box.width) / 2;
  }
}

/** @type {Thing[]} */
const things = all(".scroll").flatMap((pane) =>
  all("[data-first]", pane).map((element) => {
    const { first, end, symbol } = element.dataset;
    return { element, pane, first: Number(first), end: Number(end), symbol };
  }),
);
const thingOf = new Map(things.map((thing) => [/** @type {Element} */ (thing.element), thing]));
const inSource = things.filter((thing) => thing.pane.closest("#source"));

/** @type {Thing | undefined} */
let pointed;

/** @type {(thing: Thing, other: Thing) => boolean} */
function belongTogether(thing, other) {
  const isSymbol = (/** @type {Thing} */ it) => it.pane.closest("#symbols") !== null;
  const isOneToken = thing.end === thing.first + 1;
  const symbol = isSymbol(thing) ? thing.symbol : isOneToken ? symbolAt.get(thing.first) : undefined;
  if (isSymbol(other)) return symbol !== undefined && other.symbol === symbol;
  if (isSymbol(thing) && other.end === other.first + 1 && symbolAt.get(other.first) === symbol) return true;
  if (other.pane.closest("#diagnostics")) return other.first < thing.end && thing.first < other.end;
  return other.first < other.end && thing.first <= other.first && other.end <= thing.end;
}
const symbolAt = new Map(inSource.map((thing) => [thing.first, thing.symbol]));

/** @param {Thing | undefined} thing */
function point(thing) {
  if (thing === pointed) return;
  pointed = thing;
  const revealed = new Set([thing?.pane]);
  for (const other of things) {
    const isMarked = thing !== undefined && (other === thing || belongTogether(thing, other));
    other.element.classList.toggle("marked", isMarked);
  }
  for (const element of all(".marked:not(.future)")) {
    const pane = thingOf.get(element)?.pane;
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

/** @param {string | undefined} name */
function showTree(name) {
  for (const button of all("button[data-tree]")) button.ariaPressed = String(button.dataset.tree === name);
  for (const pane of all(".scroll[data-tree]")) pane.hidden = pane.dataset.tree !== name;
}

for (const button of all("button[data-tree]")) {
  button.addEventListener("click", () => {
    showTree(button.dataset.tree);
    reveal(one(".scroll[data-tree]:not([hidden]) .figure"));
  });
}

for (const button of all("button[data-zoom]")) {
  button.addEventListener("click", () => {
    const pane = one(".scroll[data-tree]:not([hidden])");
    const picture = one(".scroll[data-tree]:not([hidden]) svg");
    const before = picture.getBoundingClientRect().width;
    const natural = Number(picture.getAttribute("width"));
    const after = Math.min(3 * natural, Math.max(Math.min(natural, pane.clientWidth), before * Number(button.dataset.zoom)));
    const middle = (pane.scrollLeft + pane.clientWidth / 2) / before;
    Object.assign(picture.style, { width: `${after}px`, height: "auto" });
    pane.scrollLeft = middle * after - pane.clientWidth / 2;
  });
}

reveal(one("#tree .figure"));
