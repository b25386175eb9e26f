// A cell opens its differences, and marks their lines in the program.
// @ts-check
"use strict";

/** @type {(selector: string) => HTMLElement[]} */
const select = (selector) => Array.from(document.querySelectorAll(selector));

/** @type {(place: HTMLElement) => HTMLElement | undefined} */
const lineOf = (place) => select(`#source pre:not([hidden]) .line:nth-child(${place.dataset.line})`)[0];

/** @param {HTMLElement} place */
function goToLine(place) {
  for (const line of select(".marked")) line.classList.remove("marked");
  lineOf(place)?.classList.add("marked");
  lineOf(place)?.scrollIntoView({ block: "nearest" });
}

/** @param {HTMLElement | undefined} cell */
function openCell(cell) {
  if (!cell) return;
  const { row, column } = cell.dataset;
  for (const old of select('#class [aria-pressed="true"]')) Object.assign(old, { ariaPressed: "false", tabIndex: -1 });
  Object.assign(cell, { ariaPressed: "true", tabIndex: 0 });
  for (const shown of select(":is(article, pre):not([hidden])")) shown.hidden = true;
  for (const wanted of select(`#notes-${row}, #case-${row}-${column}, #program-${column}`)) wanted.hidden = false;
  for (const line of select(".differs, .marked")) line.classList.remove("differs", "marked");
  const places = select("article:not([hidden]) li:not(.faint) [data-line]");
  for (const place of places) lineOf(place)?.classList.add("differs");
  if (places.length > 0) lineOf(places[0])?.scrollIntoView({ block: "nearest" });
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement)) return;
  if (target.dataset.row) openCell(target);
  if (target.dataset.line) goToLine(target);
});

select("#class")[0].addEventListener("keydown", (event) => {
  const way = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
  if (!way || !(event.target instanceof HTMLElement)) return;
  event.preventDefault();
  const { row, column } = event.target.dataset;
  const [next] = select(`[data-row="${Number(row) + way[0]}"][data-column="${Number(column) + way[1]}"]`);
  openCell(next);
  next?.focus();
});

openCell(select("td:is(.bad, .partial) button")[0] ?? select("td button")[0]);
