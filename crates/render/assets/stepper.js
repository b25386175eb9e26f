// Replays the parse. Step n makes node n of the tree. It stands on links.js.
// @ts-check
"use strict";

/**
 * @typedef {object} Step
 * @property {string[]} pushes What replaces the top of the stack, top first.
 * @property {number} token The look-ahead.
 * @property {[number, number] | null} cell The row and the column of the table that decide it.
 * @property {string} says
 */

/** @typedef {{ top: string, rest: Stack } | undefined} Stack */

/** @type {{ start: string[], steps: Step[], isAccepted: boolean }} */
const parse = JSON.parse(one("#parse").textContent ?? "");
const last = parse.steps.length - 1;
const slider = /** @type {HTMLInputElement} */ (one("#position"));
const figures = all('.scroll[data-tree="tree"] .figure').map((element) => {
  const node = Number(element.dataset.node);
  // A λ comes with the step that makes its node, and any other figure with its parent's.
  const isLambda = element.matches(".nothing");
  return { element, node, isLambda, shownAfter: isLambda ? node : Number(element.dataset.parent ?? -1) };
});
const tokens = things.filter((it) => it.section === "source" || it.section === "tokens");

/** @type {(stack: Stack, symbols: string[]) => Stack} */
const pushed = (stack, symbols) => symbols.reduceRight((rest, top) => ({ top, rest }), stack);

// The stack before each step. They share their tails.
const stacks = [pushed(undefined, parse.start)];
parse.steps.forEach((step, number) => stacks.push(pushed(stacks[number]?.rest, step.pushes)));

/** @type {Map<string, HTMLElement[]>} */
const holders = new Map();

/** @type {(name: string, elements: HTMLElement[]) => void} */
function moveClass(name, elements) {
  for (const element of holders.get(name) ?? []) element.classList.remove(name);
  for (const element of elements) element.classList.add(name);
  holders.set(name, elements);
}

/** @param {Stack} stack */
function showStack(stack) {
  const items = [];
  for (; stack && items.length <= 200; stack = stack.rest) {
    const item = document.createElement("li");
    item.textContent = items.length < 200 ? stack.top : "…";
    items.push(item);
  }
  one("#stack ol").replaceChildren(...items);
}

/**
 * Shows the parser as it is about to take a step.
 * @param {number} wanted
 */
function show(wanted) {
  const number = Math.max(0, Math.min(last, wanted));
  const step = parse.steps[number];
  const hasFailed = number === last && !parse.isAccepted;
  slider.valueAsNumber = number;
  if (figures.length > 0) showTree("tree");
  one("#count").textContent = `${number + 1} / ${last + 1}`;
  one("#action").textContent = step.says;
  one("#action").classList.toggle("bad", hasFailed);
  showStack(stacks[number]);
  for (const { element, node, shownAfter } of figures) {
    element.classList.toggle("future", shownAfter >= number);
    element.classList.toggle("awaited", node >= number && number < last);
  }
  moveClass("current", figures.filter((it) => it.node === number && !it.isLambda).map((it) => it.element));
  moveClass("lookahead", tokens.filter((it) => it.first === step.token).map((it) => it.element));
  const table = /** @type {HTMLTableElement} */ (one("#table table"));
  const cell = step.cell ? [table.tBodies[0].rows[step.cell[0]].cells[step.cell[1] + 1]] : [];
  moveClass("used", cell);
  moveClass("failed", hasFailed ? cell : []);
  // Only now, since measuring after each change would lay the page out again.
  [...holders.values()].flat().forEach(reveal);
}

for (const button of all("button[data-by]")) {
  button.addEventListener("click", () => show(slider.valueAsNumber + Number(button.dataset.by)));
}
slider.addEventListener("input", () => show(slider.valueAsNumber));

document.addEventListener("keydown", (event) => {
  const by = { ArrowRight: 1, ArrowLeft: -1, Home: -Infinity, End: Infinity }[event.key];
  if (!by || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(slider.valueAsNumber + by);
});

show(last);
if (parse.isAccepted) for (const pane of all(":is(#source, #tokens) .scroll")) pane.scrollTop = 0;
else reveal(figures.at(-1)?.element);
