// Replays the parse. Step n makes node n of the tree.
// @ts-check
import { all, isTyping, reveal } from "./dom.js";
import { makeLegible, showPicture } from "./pictures.js";

/**
 * @typedef {object} Step
 * @property {string[]} pushes What replaces the top of the stack, top first.
 * @property {number | null} production
 * @property {number} token The look-ahead.
 * @property {[number, number] | null} cell The row and the column of the table that decide it.
 * @property {string} says
 */

/** @typedef {{ top: string, rest: Stack } | undefined} Stack */

const STEP_MILLISECONDS = 450;
const DEEPEST_STACK = 200;

/** @type {(stack: Stack, symbols: string[]) => Stack} */
const pushed = (stack, symbols) => symbols.reduceRight((rest, top) => ({ top, rest }), stack);

/** @param {Stack} stack */
function stackItems(stack) {
  const items = [];
  for (let rest = stack; rest && items.length <= DEEPEST_STACK; rest = rest.rest) {
    const item = document.createElement("li");
    item.textContent = items.length < DEEPEST_STACK ? rest.top : "…";
    items.push(item);
  }
  return items;
}

/** @param {HTMLElement} element */
function figureOf(element) {
  const node = Number(element.dataset.node);
  // A λ comes with the step that makes its node, and any other figure with its parent's.
  const isLambda = element.matches(".nothing");
  const steps = isLambda ? [] : (element.dataset.steps?.split(" ").map(Number) ?? [node]);
  return { element, node, steps, shownAfter: isLambda ? node : Number(element.dataset.parent ?? -1) };
}

/**
 * @param {HTMLElement} root
 * @param {AbortSignal | undefined} signal Ends the listening.
 * @param {(token: number) => void} onLookAhead
 */
export function controlStepper(root, signal, onLookAhead) {
  const one = (/** @type {string} */ selector) => all(selector, root)[0];
  if (!one("#parse")) return;
  /** @type {{ start: string[], steps: Step[], isAccepted: boolean }} */
  const parse = JSON.parse(one("#parse").textContent ?? "");
  const last = parse.steps.length - 1;
  const slider = /** @type {HTMLInputElement} */ (one("#position"));
  const figures = all(".scroll:is([data-tree=tree], [data-tree=folded]) .figure", root).map(figureOf);
  const tokens = all(":is(#source, #tokens) [data-first]", root);
  // The stack before each step. They share their tails.
  const stacks = [pushed(undefined, parse.start)];
  for (const step of parse.steps) stacks.push(pushed(stacks.at(-1)?.rest, step.pushes));
  /** @type {Map<string, HTMLElement[]>} */
  const holders = new Map();
  /** @type {ReturnType<typeof setInterval> | undefined} */
  let playing;

  /** @type {(name: string, elements: HTMLElement[]) => void} */
  function moveClass(name, elements) {
    for (const element of holders.get(name) ?? []) element.classList.remove(name);
    for (const element of elements) element.classList.add(name);
    holders.set(name, elements);
  }

  /**
   * Shows the parser as it is about to take a step. Before the first, the whole tree is there.
   * @param {number} number
   */
  function show(number) {
    const step = parse.steps[number];
    const hasFailed = number === last && !parse.isAccepted;
    slider.valueAsNumber = number;
    one("#count").textContent = `${number + 1} / ${last + 1}`;
    one("#action").textContent = step.says;
    one("#action").classList.toggle("bad", hasFailed);
    one("#stack ol").replaceChildren(...stackItems(stacks[number]));
    for (const { element, node, shownAfter } of figures) {
      element.classList.toggle("future", number > 0 && shownAfter >= number);
      element.classList.toggle("awaited", number > 0 && node >= number && number < last);
    }
    moveClass("current", figures.filter((it) => it.steps.includes(number)).map((it) => it.element));
    moveClass("lookahead", tokens.filter((it) => Number(it.dataset.first) === step.token));
    const table = /** @type {HTMLTableElement} */ (one("#table table"));
    const cell = step.cell ? [table.tBodies[0].rows[step.cell[0]].cells[step.cell[1] + 1]] : [];
    moveClass("used", [...cell, ...all(`#productions li:nth-child(${step.production ?? 0})`, root)]);
    moveClass("failed", hasFailed ? cell : []);
    // Only now, since measuring after each change would lay the page out again.
    [...holders.values()].flat().forEach(reveal);
  }

  /** @param {number} wanted */
  function go(wanted) {
    const number = Math.max(0, Math.min(last, wanted));
    if (one(".scroll[data-tree=ast]:not([hidden])")) showPicture(root, "folded");
    makeLegible(root);
    show(number);
    onLookAhead(parse.steps[number].token);
    if (number === last) play(false);
  }

  /** @param {boolean} isOn */
  function play(isOn) {
    clearInterval(playing);
    if (isOn && slider.valueAsNumber === last) go(0);
    playing = isOn ? setInterval(() => go(slider.valueAsNumber + 1), STEP_MILLISECONDS) : undefined;
    one("#play")?.setAttribute("aria-pressed", String(isOn));
  }

  /** @param {number} by */
  function step(by) {
    play(false);
    go(slider.valueAsNumber + by);
  }

  for (const button of all("button[data-by]", root)) button.onclick = () => step(Number(button.dataset.by));
  slider.oninput = () => step(0);
  one("#play").onclick = () => play(playing === undefined);
  signal?.addEventListener("abort", () => clearInterval(playing));
  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const by = { ArrowRight: 1, ArrowLeft: -1, Home: -Infinity, End: Infinity }[event.key];
    if (!by || isTyping(event)) return;
    event.preventDefault();
    step(by);
  }
  document.addEventListener("keydown", onKey, { signal });
  show(parse.isAccepted ? 0 : last);
}
