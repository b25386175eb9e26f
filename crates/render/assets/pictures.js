// The pane of trees: which one is shown, and at what size.
// @ts-check
import { all, reveal } from "./dom.js";

/** The least scale at which a label can be read. */
const LEGIBLE = 0.75;

/** @type {(root: HTMLElement) => HTMLElement | undefined} */
const shownPane = (root) => all(".scroll[data-tree]:not([hidden])", root)[0];

/**
 * Scales the picture about the middle of its pane, never below the size at which all of it fits.
 * @param {HTMLElement | undefined} pane
 * @param {(scale: number) => number} change
 */
function rescale(pane, change) {
  const picture = pane?.querySelector("svg");
  if (!pane || !picture || pane.clientWidth === 0) return;
  const { width, height } = picture.viewBox.baseVal;
  const fitting = Math.min(1, (pane.offsetWidth - 2) / width, (pane.offsetHeight - 2) / height);
  const before = picture.getBoundingClientRect().width / width;
  const after = Math.min(3, Math.max(fitting, change(before)));
  if (Math.abs(after - before) < 0.001) return;
  const across = (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth;
  const down = (pane.scrollTop + Math.min(pane.clientHeight, height * before) / 2) / before;
  Object.assign(picture.style, { width: `${width * after}px`, height: "auto" });
  pane.scrollTo(across * pane.scrollWidth - pane.clientWidth / 2, down * after - pane.clientHeight / 2);
}

/** @param {HTMLElement} root */
export const makeLegible = (root) => rescale(shownPane(root), (scale) => Math.max(scale, LEGIBLE));

/**
 * @param {HTMLElement} root
 * @param {string | undefined} name
 */
export function showPicture(root, name) {
  for (const button of all("button[data-tree]", root)) button.ariaPressed = String(button.dataset.tree === name);
  for (const pane of all(".scroll[data-tree]", root)) pane.hidden = pane.dataset.tree !== name;
}

/** @param {HTMLElement} root */
export function controlPictures(root) {
  const fit = () => rescale(shownPane(root), () => 0);
  for (const button of all("button[data-tree]", root)) {
    button.onclick = () => {
      showPicture(root, button.dataset.tree);
      fit();
    };
  }
  for (const button of all("button[data-zoom]", root)) {
    button.onclick = () => rescale(shownPane(root), (scale) => scale * Number(button.dataset.zoom));
  }
  for (const button of all("#fit", root)) button.onclick = fit;
  for (const button of all("#enlarge", root)) {
    button.onclick = () => {
      button.ariaPressed = String(button.closest("main")?.classList.toggle("enlarged"));
      fit();
      reveal(all(".current", shownPane(root) ?? root)[0]);
    };
  }
  fit();
}
