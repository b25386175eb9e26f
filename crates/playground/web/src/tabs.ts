// The row of tabs. A language has only some of them.
import { all } from "../../../render/assets/dom.js";
import { byId, create } from "./page";
import { type Analysis, VIEWS, type View } from "./protocol";
import { state, update } from "./state";

const TOOLS = ["run", "compare", "grammar", "files"];

export const viewOf = (tab: string): View | null => VIEWS.find((view) => view === tab) ?? null;

export class Tabs {
  #buttons = [...VIEWS, ...TOOLS].map((name) => create("button", { id: `tab-${name}`, role: "tab", name }));
  #analysis: Analysis | undefined;

  constructor(readonly onChange: () => void) {
    const list = byId("tabs");
    list.append(...this.#buttons);
    for (const button of this.#buttons) {
      button.dataset.say = button.name;
      button.onclick = () => this.choose(button.name);
    }
    list.onkeydown = ({ key }) => {
      const shown = this.#buttons.filter((button) => !button.hidden);
      const way = { ArrowRight: 1, ArrowLeft: -1 }[key];
      const next = way && shown.at((shown.findIndex((it) => it.name === this.current) + way) % shown.length);
      if (!next) return;
      this.choose(next.name);
      next.focus();
    };
  }

  /** The chosen tab, or else the first that this language has. */
  get current(): string {
    return this.#has(state.tab) ? state.tab : "tokens";
  }

  choose(tab: string): void {
    update({ tab });
    this.follow(this.#analysis);
    this.onChange();
  }

  follow(analysis: Analysis | undefined): void {
    this.#analysis = analysis ?? this.#analysis;
    const { current } = this;
    for (const button of this.#buttons) {
      const isCurrent = button.name === current;
      Object.assign(button, {
        hidden: !this.#has(button.name),
        ariaSelected: String(isCurrent),
        tabIndex: isCurrent ? 0 : -1,
      });
    }
    const panel = viewOf(current) ? "view" : current;
    for (const element of all("[role=tabpanel]", document)) {
      element.hidden = element.id !== `panel-${panel}`;
      element.setAttribute("aria-labelledby", `tab-${current}`);
    }
  }

  #has(tab: string): boolean {
    return viewOf(tab) ? (this.#analysis?.artefacts.includes(tab) ?? true) : TOOLS.includes(tab);
  }
}
