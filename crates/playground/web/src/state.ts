// What survives a reload, and the part of it that a link carries.
import { type Grammar, type Inquiry, type Program, STEPS } from "./protocol";

const KEY = "pl1-playground";
const OF_GRAMMAR = ["grammar", "notation", "steps"] as const;
const OF_RUNS = ["input", "signal", "invariant", "critical", "remainder", "terminates", "finals"] as const;
const LINKED = ["name", "text", "language", "dialect", "dialectFile", "tab", ...OF_RUNS, ...OF_GRAMMAR] as const;

export const state = {
  name: "programa.txt",
  text: "",
  language: "",
  dialect: "",
  dialectFile: "",
  tab: "tree",
  input: "",
  signal: "",
  invariant: "",
  critical: "",
  remainder: "",
  /** These two are empty unless they are ticked. */
  terminates: "",
  finals: "",
  grammar: "",
  notation: "",
  /** Their names, with commas between them. */
  steps: "",
  /** The student's own sets and table, which no link carries. */
  sets: "",
  table: "",
  locale: /^(es|ca|gl|eu)/.test(navigator.language) ? "es" : "en",
  theme: "",
};

export type State = typeof state;

/** Takes up what was stored, and tells whether there was anything. Some browsers store nothing for a file. */
export function restore(): boolean {
  try {
    const stored: Record<string, unknown> = JSON.parse(localStorage.getItem(KEY) ?? "null");
    for (const key of Object.keys(state) as (keyof State)[]) {
      const value = stored[key];
      if (typeof value === "string") state[key] = value;
    }
    return true;
  } catch {
    return false;
  }
}

export function update(change: Partial<State>): void {
  Object.assign(state, change);
  try {
    localStorage.setItem(KEY, JSON.stringify(state));
  } catch {
    // With no room or no storage, the page still works until it is closed.
  }
}

export function program(): Program {
  const { name, text, language, dialect, dialectFile, signal } = state;
  return { name, text, language, dialect, dialectFile, signal };
}

export function inquiry(): Inquiry {
  const { invariant, critical, remainder } = state;
  return { invariant, critical, remainder, terminates: state.terminates !== "", finals: state.finals !== "" };
}

export function grammar(): Grammar {
  const steps = STEPS.filter((step) => state.steps.split(",").includes(step));
  return { text: state.grammar, notation: state.notation, steps };
}

/** All of it is after the `#`, which a browser sends to nobody. */
export function link(): string {
  const fields = LINKED.filter((key) => state[key] !== "" || key === "text").map((key) => [key, state[key]]);
  return `${location.href.split("#")[0]}#${new URLSearchParams(fields)}`;
}

/** What the address carries, if it is such a link. */
export function linked(): Partial<State> | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!fields.has("text")) return undefined;
  const kept: string[] = fields.has("grammar") ? ["name"] : ["name", ...OF_GRAMMAR];
  const own = (key: (typeof LINKED)[number]): string => (kept.includes(key) ? state[key] : "");
  return Object.fromEntries(LINKED.map((key) => [key, fields.get(key) ?? own(key)]));
}

/** Drops a link from the address, so that a reload keeps what was typed since. */
export function forgetLink(): void {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}
