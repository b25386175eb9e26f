// What the scripts of the panes have in common.
// @ts-check

/** @type {(selector: string, within: ParentNode) => HTMLElement[]} */
export const all = (selector, within) => Array.from(within.querySelectorAll(selector));

/**
 * Whether a key is meant for something that is typed in or chosen from.
 * @param {KeyboardEvent} event
 */
export function isTyping({ target, altKey, ctrlKey, metaKey }) {
  const field = "textarea, select, input:not([type=range]), [contenteditable], [role=tab]";
  return altKey || ctrlKey || metaKey || (target instanceof Element && target.closest(field) !== null);
}

/**
 * Scrolls an element's own pane, and only if it is out of sight.
 * @param {Element | undefined} element
 */
export function reveal(element) {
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
  if (box.left < left || (box.right > right && (corner || box.width < right - left))) {
    pane.scrollLeft += box.left - left - Math.max(0, right - left - box.width) / 2;
  }
}
