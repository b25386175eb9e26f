// A box of the grammar's tab in which a student's own sets, or LL(1) table, are marked.
import { type Engine, latest } from "./engine";
import type { Opener } from "./opening";
import { byId, show } from "./page";
import type { Work } from "./protocol";
import { grammar, state, update } from "./state";

export class Marking {
  #field: HTMLTextAreaElement;

  constructor(
    readonly work: Work,
    readonly engine: Engine,
    opener: Opener,
  ) {
    const box = byId<HTMLDetailsElement>(`own-${work}`);
    const use = (text: string): void => {
      update({ [work]: text });
      box.open = true;
      this.show();
    };
    box.open = state[work] !== "";
    this.#field = byId(`${work}-text`);
    this.#field.oninput = () => use(this.#field.value);
    opener.acceptDrops(box, ([file]) => use(file.text));
    byId(`open-${work}`).onclick = () => opener.choose(([file]) => use(file.text));
  }

  show = latest(async () => {
    const { work } = this;
    const text = state[work];
    if (this.#field.value !== text) this.#field.value = text;
    const answer = text.trim() ? await this.engine.ask("mark", { grammar: grammar(), work, text }) : { markup: "" };
    show(byId(`${work}-marks`), answer);
  });
}
