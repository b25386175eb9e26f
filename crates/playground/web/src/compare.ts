// The tab that holds a student's own files against the program.
import { all, reveal } from "../../../render/assets/dom.js";
import type { Editor } from "./editor";
import type { Engine } from "./engine";
import type { Opener } from "./opening";
import { byId, isRefusal, show } from "./page";
import type { Mark, Program, TextFile } from "./protocol";

export class Compare {
  #files: TextFile[] = [];
  #results = byId("verdicts");

  constructor(
    readonly engine: Engine,
    opener: Opener,
    editor: Editor,
    readonly onChange: () => void,
  ) {
    opener.acceptDrops(byId("panel-compare"), (files) => this.add(files));
    byId("choose-compared").onclick = () => opener.choose((files) => this.add(files));
    byId("forget-compared").onclick = () => {
      this.#files = [];
      onChange();
    };
    this.#results.onclick = ({ target }) => {
      const place = target instanceof Element ? target.closest<HTMLElement>(".place") : null;
      if (!place) return;
      editor.pointAt(Number(place.dataset.from), Number(place.dataset.to));
      reveal(all(".line", place.closest("section") ?? place)[Number(place.dataset.line) - 1]);
    };
  }

  /** A file takes the place of an earlier one of its name. */
  add(files: TextFile[]): void {
    this.#files = [...this.#files.filter((old) => !files.some((it) => it.name === old.name)), ...files];
    this.onChange();
  }

  /** Shows the verdicts, and gives the places of the differences in the program. */
  async show(program: Program): Promise<Mark[]> {
    byId("forget-compared").hidden = this.#files.length === 0;
    const answer = await this.engine.ask("compare", { program, files: this.#files });
    show(this.#results, answer);
    for (const file of all(".scroll", this.#results)) reveal(all(".line.bad", file)[0]);
    return isRefusal(answer) ? [] : answer.marks;
  }
}
