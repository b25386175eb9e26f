// Choosing the language, the year and a group's options.
import { all } from "../../../render/assets/dom.js";
import { byId, create, download } from "./page";
import type { Analysis, Language, Switch } from "./protocol";
import { type State, state, update } from "./state";
import { say, sayName } from "./words";

const OWN = "(own)";

/** The value of a key before the first table of a dialect file. */
const setting = (file: string, key: string): string | undefined =>
  new RegExp(`^\\s*${key}\\s*=\\s*["']?([\\w-]+)`, "m").exec(file)?.[1];

export class Dialects {
  #language = byId<HTMLSelectElement>("language");
  #dialect = byId<HTMLSelectElement>("dialect");
  #analysis: Analysis | undefined;

  constructor(
    readonly languages: Language[],
    readonly onChange: () => void,
  ) {
    this.#language.onchange = () => this.#choose({ language: this.#language.value, dialect: "", dialectFile: "" });
    this.#dialect.onchange = () => {
      const language = state.language || (this.#analysis?.language ?? "");
      this.#choose({ language, dialect: this.#dialect.value, dialectFile: "" });
    };
    byId("open-options").onclick = () => this.#openForm();
    byId("switches").onchange = () => this.#choose(this.#fromForm());
    byId("save-dialect").onclick = () => download({ name: "grupo.toml", text: this.#fromForm().dialectFile });
  }

  /** A file that names no language is JS-PDL's. */
  useFile(dialectFile: string): void {
    const named = (setting(dialectFile, "language") ?? "jspdl").toLowerCase().replace("-", "");
    this.#choose({ language: named, dialect: setting(dialectFile, "base") ?? "", dialectFile });
  }

  follow(analysis: Analysis | undefined): void {
    this.#analysis = analysis;
    const option = (value: string, text: string): HTMLOptionElement => new Option(text, value);
    const fill = (select: HTMLSelectElement, options: HTMLOptionElement[], value: string): void => {
      // An open list closes when its options are replaced.
      if (select.textContent !== options.map((it) => it.text).join("")) select.replaceChildren(...options);
      select.value = value;
    };
    const languages = this.languages.map((it) => option(it.name, it.title));
    fill(this.#language, [option("", say("findLanguage")), ...languages], state.language);
    const dialects = this.#current()?.dialects.map((it) => option(it, it)) ?? [];
    const own = state.dialectFile ? [option(OWN, say("ownDialect"))] : [];
    fill(this.#dialect, [option("", say("findDialect")), ...dialects, ...own], state.dialectFile ? OWN : state.dialect);
    this.#dialect.hidden = dialects.length === 0;
    byId("open-options").hidden = !analysis?.switches.length;
  }

  #current(): Language | undefined {
    return this.languages.find((it) => it.name === (state.language || this.#analysis?.language));
  }

  #choose(change: Partial<State>): void {
    update(change);
    this.onChange();
  }

  #openForm(): void {
    const groups = new Map<string, Switch[]>();
    for (const it of this.#analysis?.switches ?? []) {
      const title = it.value === null ? "others" : it.key;
      groups.set(title, [...(groups.get(title) ?? []), it]);
    }
    const box = ({ key, value, isOn }: Switch): HTMLElement => {
      const input = create("input", { type: "checkbox", name: key, value: value ?? "", checked: isOn });
      const title = key === "parentheses" ? (value ?? "") : sayName(value ?? key);
      return create("label", {}, input, title);
    };
    const fieldsets = [...groups].map(([title, switches]) =>
      create("fieldset", {}, create("legend", {}, sayName(title)), ...switches.map(box)),
    );
    byId("switches").replaceChildren(...fieldsets);
    byId<HTMLDialogElement>("options").showModal();
  }

  /** A file that was opened keeps all but its `[options]`. */
  #fromForm(): Pick<State, "language" | "dialect" | "dialectFile"> {
    const language = this.#current()?.name ?? "";
    const dialect = state.dialectFile ? state.dialect : (this.#analysis?.dialect ?? "");
    const boxes = all("input", byId("switches")) as HTMLInputElement[];
    const line = (key: string): string => {
      const own = boxes.filter((box) => box.name === key);
      const values = own.filter((box) => box.checked).map((box) => JSON.stringify(box.value));
      return `${key} = ${own[0].value === "" ? own[0].checked : `[${values.join(", ")}]`}\n`;
    };
    const tables = state.dialectFile.split(/^(?=\s*\[\w+\])/m).filter((table) => !/^\s*\[options\]/.test(table));
    const start = tables.join("").trimEnd() || `format = 1\nlanguage = "${language}"\nbase = "${dialect}"`;
    const options = [...new Set(boxes.map((box) => box.name))].map(line).join("");
    return { language, dialect, dialectFile: `${start}\n\n[options]\n${options}` };
  }
}
