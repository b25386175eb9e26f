// Starts the playground, and keeps every part in step with the text.
import { examples } from "pl1-embedded";
import { Compare } from "./compare";
import { Dialects } from "./dialects";
import { Editor } from "./editor";
import { Engine, latest } from "./engine";
import { showFiles } from "./files";
import { Grammar } from "./grammar";
import { Opener } from "./opening";
import { byId, create, isRefusal, notify } from "./page";
import type { Language, TextFile } from "./protocol";
import { Results } from "./results";
import { Run } from "./run";
import { forgetLink, link, linked, program, restore, type State, state, update } from "./state";
import { Tabs, viewOf } from "./tabs";
import { applyTheme, switchTheme } from "./theme";
import { isSpanish, say, translatePage } from "./words";

const MOST_MILLISECONDS = 20_000;

if (!restore()) update({ name: examples[0].name, text: examples[0].text });
const engine = new Engine(MOST_MILLISECONDS);
const opener = new Opener(engine);
const refresh = latest(analyse);
const editor = new Editor(byId("editor"), state.text, onTyped, (token) => results.pointAtToken(token));
const results = new Results(editor);
const tabs = new Tabs(refresh);
const run = new Run();
const grammar = new Grammar(opener);
const compare = new Compare(engine, opener, editor, refresh);
const dialects = engine.ask("languages", {}).then((answer) => {
  const languages = isRefusal(answer) ? [] : answer.languages;
  listExamples(languages);
  return new Dialects(languages, refresh);
});
let isTyping = false;

function onTyped(text: string): void {
  update({ text });
  forgetLink();
  isTyping = true;
  results.holdOn();
  refresh();
}

async function analyse(): Promise<void> {
  const [asked, tab, wasTyping] = [program(), tabs.current, isTyping];
  isTyping = false;
  const answer = await engine.ask("analyse", { program: asked, view: viewOf(tab) });
  const analysis = isRefusal(answer) ? undefined : answer;
  tabs.follow(analysis);
  run.follow(analysis);
  (await dialects).follow(analysis);
  if (tabs.current !== tab) return refresh();
  const differences = tab === "compare" ? await compare.show(asked) : [];
  if (tab === "files") await showFiles(engine, asked);
  if (tab === "grammar") grammar.show();
  // Its places are those of a text that has changed since.
  if (asked.text !== state.text) return;
  byId("name").textContent = state.name;
  results.show(answer, wasTyping);
  editor.annotate(analysis?.tokens ?? [], [...(analysis?.marks ?? []), ...differences]);
}

function load(change: Partial<State>): void {
  update(change);
  editor.text = state.text;
  isTyping = false;
  refresh();
}

/** A `.toml` is a dialect and the first other file is the program. Any more are to compare with it. */
async function open(files: TextFile[]): Promise<void> {
  const isDialect = (file: TextFile): boolean => file.name.toLowerCase().endsWith(".toml");
  const [first, ...others] = files.filter((file) => !isDialect(file));
  const chooser = await dialects;
  if (first) {
    const owner = chooser.languages.find((it) =>
      it.extensions.includes(first.name.split(".").at(-1)?.toLowerCase() ?? ""),
    );
    const isOther = owner && owner.name !== state.language;
    load({ ...first, ...(isOther ? { language: "", dialect: "", dialectFile: "" } : {}) });
  }
  for (const file of files.filter(isDialect)) chooser.useFile(file.text);
  if (others.length === 0) return;
  compare.add(others);
  tabs.choose("compare");
}

function listExamples(languages: Language[]): void {
  const select = byId<HTMLSelectElement>("examples");
  for (const { name, title } of languages) {
    const own = examples.filter((it) => it.language === name);
    select.append(create("optgroup", { label: title }, ...own.map((it) => new Option(it.name))));
  }
  select.onchange = () => {
    const example = examples.find((it) => it.name === select.value);
    if (example) load({ name: example.name, text: example.text, language: "", dialect: "", dialectFile: "" });
    select.selectedIndex = 0;
  };
}

function translate(): void {
  translatePage();
  editor.translate();
  refresh();
}

function followLink(): void {
  const carried = linked();
  if (carried) load(carried);
  forgetLink();
}

opener.acceptDrops(document.body, open);
byId("open").onclick = () => opener.choose(open);
byId("theme").onclick = switchTheme;
byId("locale").onclick = () => {
  update({ locale: isSpanish() ? "en" : "es" });
  translate();
};
byId("link").onclick = () => {
  history.replaceState(null, "", link());
  navigator.clipboard?.writeText(link()).catch(() => {});
  notify(say("linkCopied"));
};
addEventListener("hashchange", followLink);
applyTheme();
followLink();
tabs.follow(undefined);
translate();
