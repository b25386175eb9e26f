// The tab that checks a pasted grammar. It has a worker of its own, since a large one takes a while.
import { exampleGrammar } from "pl1-embedded";
import { Engine, latest } from "./engine";
import type { Opener } from "./opening";
import { byId, show } from "./page";
import { state, update } from "./state";

const MOST_MILLISECONDS = 60_000;

export class Grammar {
  #engine = new Engine(MOST_MILLISECONDS);
  #field = byId<HTMLTextAreaElement>("grammar-text");
  #results = byId("grammar-results");
  #shown = "";

  constructor(opener: Opener) {
    const use = (grammar: string): void => {
      update({ grammar });
      this.show();
    };
    this.#field.oninput = () => use(this.#field.value);
    opener.acceptDrops(byId("panel-grammar"), ([file]) => use(file.text));
    byId("open-grammar").onclick = () => opener.choose(([file]) => use(file.text));
    byId("example-grammar").onclick = () => use(exampleGrammar);
    // The address is for links to programs.
    this.#results.onclick = (event) => {
      const link = event.target instanceof Element ? event.target.closest("a") : null;
      if (!link) return;
      event.preventDefault();
      document.getElementById(link.hash.slice(1))?.scrollIntoView({ block: "nearest" });
    };
  }

  show = latest(async () => {
    const { grammar: text, locale } = state;
    if (this.#field.value !== text) this.#field.value = text;
    if (this.#shown === locale + text) return;
    this.#shown = locale + text;
    show(this.#results, text.trim() ? await this.#engine.ask("grammar", { text }) : { markup: "" });
  });
}
