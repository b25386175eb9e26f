// Pointing at a thing in one pane marks what belongs to it in the others. Each thing names its tokens.
// @ts-check
import { all, isTyping, reveal } from "./dom.js";

/**
 * @typedef {object} Thing
 * @property {HTMLElement} element
 * @property {HTMLElement} pane The box that it scrolls in.
 * @property {string | undefined} section The id of the section that it is in.
 * @property {number} first Its first token.
 * @property {number} end The token after its last.
 * @property {string | undefined} symbol
 */

/**
 * @param {HTMLElement} root
 * @param {AbortSignal | undefined} signal Ends the listening.
 * @param {(first: number, end: number) => void} onPoint Is told the tokens that are pointed at.
 * @returns {(token: number) => void} Points at a token from outside.
 */
export function linkPanes(root, signal, onPoint) {
  /** @type {Thing[]} */
  const things = all(".scroll", root).flatMap((pane) => {
    const section = pane.closest("section")?.id;
    return all("[data-first]", pane).map((element) => {
      const { first, end, symbol } = element.dataset;
      return { element, pane, section, first: Number(first), end: Number(end), symbol };
    });
  });
  const thingOf = new Map(things.map((thing) => [/** @type {Element} */ (thing.element), thing]));
  const symbolAt = new Map(things.filter((it) => it.section === "source").map((it) => [it.first, it.symbol]));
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

  /** @param {Thing | undefined} thing */
  function point(thing) {
    if (thing === pointed) return;
    pointed = thing;
    if (thing?.pane !== root) onPoint(thing?.first ?? 0, thing?.end ?? 0);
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
    root.addEventListener(kind, (event) => {
      const element = event.target instanceof Element ? event.target.closest("[data-first]") : null;
      if (element) point(thingOf.get(element));
    }, { signal });
  }

  document.addEventListener("keydown", (event) => {
    if (isTyping(event)) return;
    if (event.key === "Escape") point(undefined);
    const way = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const own = things.filter((it) => it.pane === event.target && !it.element.matches(".future"));
    if (!way || own.length === 0) return;
    event.preventDefault();
    const at = pointed ? own.indexOf(pointed) : -1;
    const next = at < 0 ? (own.find((it) => it.element.matches(".marked")) ?? own[0]) : (own[at + way] ?? pointed);
    point(next);
    reveal(next.element);
  }, { signal });

  return (token) => point({ element: root, pane: root, section: undefined, first: token, end: token + 1, symbol: undefined });
}
