// The tab that checks a pasted grammar. It has a worker of its own, since a large one takes a while.
import { exampleGrammar } from "pl1-embedded";
import { Engine, latest } from "./engine";
import { Marking } from "./marking";
import type { Opener } from "./opening";
import { byId, download, isRefusal, notify, show } from "./page";
import { DOWNLOADS, type Download, STEPS, type Step, WORKS } from "./protocol";
import { grammar, type State, state, update } from "./state";
import { say } from "./words";

const MOST_MILLISECONDS = 60_000;

const box = (step: Step): HTMLInputElement => byId(`step-${step}`);

export class Grammar {
  #engine = new Engine(MOST_MILLISECONDS);
  #field = byId<HTMLTextAreaElement>("grammar-text");
  #notation = byId<HTMLSelectElement>("notation");
  #results = byId("grammar-results");
  #markings: Marking[];
  #shown = "";

  constructor(opener: Opener) {
    const use = (change: Partial<State>): void => {
      update(change);
      this.show();
    };
    // A notation that was chosen for one text would misread the next.
    const load = (text: string): void => use({ grammar: text, notation: "" });
    this.#markings = WORKS.map((work) => new Marking(work, this.#engine, opener));
    this.#field.oninput = () => use({ grammar: this.#field.value });
    this.#notation.onchange = () => use({ notation: this.#notation.value });
    for (const step of STEPS) box(step).onchange = () => use({ steps: STEPS.filter((it) => box(it).checked).join() });
    for (const file of DOWNLOADS) byId(`download-${file}`).onclick = () => this.#download(file);
    opener.acceptDrops(byId("panel-grammar"), ([file]) => load(file.text));
    byId("open-grammar").onclick = () => opener.choose(([file]) => load(file.text));
    byId("example-grammar").onclick = () => load(exampleGrammar);
    // The address is for links to programs.
    this.#results.onclick = (event) => {
      const link = event.target instanceof Element ? event.target.closest("a") : null;
      if (!link) return;
      event.preventDefault();
      document.getElementById(link.hash.slice(1))?.scrollIntoView({ block: "nearest" });
    };
  }

  show = latest(async () => {
    if (this.#field.value !== state.grammar) this.#field.value = state.grammar;
    await this.#listNotations();
    const asked = grammar();
    this.#notation.value = asked.notation;
    for (const step of STEPS) box(step).checked = asked.steps.includes(step);
    const key = state.locale + JSON.stringify(asked);
    if (this.#shown === key) return;
    this.#shown = key;
    for (const marking of this.#markings) marking.show();
    const answer = asked.text.trim() ? await this.#engine.ask("grammar", asked) : undefined;
    const report = answer && !isRefusal(answer) ? answer : undefined;
    show(this.#results, answer ?? { markup: "" });
    const guess = asked.notation ? undefined : report?.notation;
    byId("notation-guess").textContent = guess ? `${say("readAs")} ${guess}` : "";
    for (const file of DOWNLOADS) byId<HTMLButtonElement>(`download-${file}`).disabled = !report?.isOk;
  });

  /** The list waits until the tab is opened, so that the worker does too. */
  async #listNotations(): Promise<void> {
    if (this.#notation.length > 1) return;
    const answer = await this.#engine.ask("notations", {});
    if (!isRefusal(answer)) this.#notation.append(...answer.notations.map((name) => new Option(name)));
  }

  async #download(file: Download): Promise<void> {
    const answer = await this.#engine.ask("grammarFile", { grammar: grammar(), file });
    if (isRefusal(answer)) notify(answer.refusal);
    else download(answer);
  }
}
