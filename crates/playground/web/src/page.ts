// Small helpers for the page's own elements.
import type { Refusal, TextFile } from "./protocol";

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as Kind;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const isRefusal = (answer: object): answer is Refusal => "refusal" in answer;

/** Shows the library's markup, or why it has none. */
export function show(element: HTMLElement, answer: { markup: string } | Refusal): void {
  element.innerHTML = isRefusal(answer) ? `<p class="faint">${answer.refusal}</p>` : answer.markup;
}

let noticeTimer: ReturnType<typeof setTimeout> | undefined;

/** Shows some markup for a few seconds. */
export function notify(markup: string): void {
  const notice = byId("notice");
  notice.innerHTML = markup;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => notice.replaceChildren(), 6000);
}

export function download({ name, text }: TextFile): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
