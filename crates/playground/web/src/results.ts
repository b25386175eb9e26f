// Shows an analysis: its verdict, its diagnostics, and the panes of the view that is open.
import { all } from "../../../render/assets/dom.js";
import { enliven } from "../../../render/assets/panes.js";
import type { Editor } from "./editor";
import { byId, isRefusal, show } from "./page";
import type { Analysis, Refusal } from "./protocol";

/** A large view waits for a pause in the typing, since laying it out would hold the keys up. */
const LARGE_VIEW_BYTES = 100_000;
const PAUSE_MILLISECONDS = 350;

export class Results {
  #view = byId("panel-view");
  #shown: string | null = null;
  #life = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  pointAtToken: (token: number) => void = () => {};

  constructor(readonly editor: Editor) {
    byId("errors").onclick = ({ target }) => {
      const error = target instanceof Element ? target.closest<HTMLElement>("[data-first]") : null;
      if (error && getSelection()?.isCollapsed) editor.goTo(Number(error.dataset.first));
    };
  }

  show(answer: Analysis | Refusal, isTyping: boolean): void {
    const analysis = isRefusal(answer) ? undefined : answer;
    const verdict = byId("verdict");
    verdict.textContent = analysis?.verdict ?? "";
    verdict.className = analysis ? `badge ${analysis.isOk ? "good" : "bad"}` : "";
    byId("guess").innerHTML = analysis?.guess ?? "";
    show(byId("errors"), isRefusal(answer) ? answer : { markup: answer.diagnostics });
    const markup = analysis?.view ?? "";
    clearTimeout(this.#timer);
    if (isTyping && markup.length > LARGE_VIEW_BYTES)
      this.#timer = setTimeout(() => this.#showView(markup), PAUSE_MILLISECONDS);
    else this.#showView(markup);
  }

  /** A key was pressed, so a view that is waiting is out of date. */
  holdOn(): void {
    clearTimeout(this.#timer);
  }

  #showView(markup: string): void {
    if (markup === this.#shown) return;
    this.#shown = markup;
    this.#life.abort();
    this.#life = new AbortController();
    const scrolled = all(":is(#tokens, #symbols, #code, #scan) .scroll", this.#view).map(
      (it) => [it.parentElement?.id, it.scrollTop] as const,
    );
    this.#view.innerHTML = markup;
    this.#view.closest("main")?.classList.remove("enlarged");
    for (const [id, top] of scrolled) all(`#${id} .scroll`, this.#view)[0]?.scrollTo({ top });
    const onPoint = (first: number, end: number): void => this.editor.pointAtTokens(first, end);
    this.pointAtToken = enliven(this.#view, { signal: this.#life.signal, onPoint });
  }
}
