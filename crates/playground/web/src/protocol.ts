// What the page asks of the library, and what it gets back. The Rust beside this folder has the same types.

export interface Program {
  name: string;
  text: string;
  /** These three are empty unless they were chosen. */
  language: string;
  dialect: string;
  dialectFile: string;
  /** The discipline of its monitors, unless it is the default one. */
  signal: string;
}

export interface Inquiry {
  invariant: string;
  critical: string;
  remainder: string;
  terminates: boolean;
  finals: boolean;
}

export interface TextFile {
  name: string;
  text: string;
}

export interface Language {
  name: string;
  title: string;
  dialects: string[];
  extensions: string[];
}

export interface Mark {
  range: [number, number];
  isError: boolean;
  markup: string;
}

export interface Switch {
  key: string;
  value: string | null;
  isOn: boolean;
}

export const VIEWS = ["tokens", "tree", "ast", "symbols", "code", "scan"] as const;
export type View = (typeof VIEWS)[number];

export interface Analysis {
  language: string;
  dialect: string | null;
  guess: string | null;
  isOk: boolean;
  verdict: string;
  artefacts: string[];
  runs: boolean;
  hasThreads: boolean;
  hasMonitors: boolean;
  switches: Switch[];
  marks: Mark[];
  /** For each token: where it starts, where it ends, and its colour. */
  tokens: number[];
  diagnostics: string;
  view: string | null;
}

/** The changes to a grammar, in the order in which they are made. */
export const STEPS = ["plain", "removeLeftRecursion", "leftFactor"] as const;
export type Step = (typeof STEPS)[number];

export interface Grammar {
  text: string;
  /** It is empty unless one was chosen. */
  notation: string;
  steps: Step[];
}

export const WORKS = ["sets", "table"] as const;
export type Work = (typeof WORKS)[number];

export const DOWNLOADS = ["report", "sets", "table"] as const;
export type Download = (typeof DOWNLOADS)[number];

/** Each kind of question, with its fields and its answer. All markup is escaped by the library. */
export interface Exchanges {
  languages: [object, { languages: Language[] }];
  decode: [{ name: string; bytes: Uint8Array }, { text: string }];
  analyse: [{ program: Program; view: View | null }, Analysis];
  files: [{ program: Program }, { course: TextFile[]; pictures: TextFile[] }];
  compare: [{ program: Program; files: TextFile[] }, { markup: string; marks: Mark[] }];
  notations: [object, { notations: string[] }];
  grammar: [Grammar, { markup: string; notation: string | null; isOk: boolean }];
  mark: [{ grammar: Grammar; work: Work; text: string }, { markup: string }];
  grammarFile: [{ grammar: Grammar; file: Download }, TextFile];
  run: [{ program: Program; input: string; seed: number }, { markup: string }];
  explore: [{ program: Program; inquiry: Inquiry }, { markup: string }];
}

export interface Refusal {
  refusal: string;
}

export type ToWorker =
  { module: Uint8Array } | { question: { kind: string; name?: string; bytes?: Uint8Array }; isSpanish: boolean };

export type FromWorker = { told: string } | { answer: unknown } | { hasCrashed: true };
