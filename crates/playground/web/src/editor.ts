// The editor: its colours and underlines come from the library's own analysis.
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { create } from "./page";
import type { Mark } from "./protocol";
import { say } from "./words";

const COLOURS = [undefined, Decoration.mark({ class: "keyword" }), Decoration.mark({ class: "literal" })];
const BETWEEN_TOKENS = Decoration.mark({ class: "comment" });
const POINTED = Decoration.mark({ class: "marked" });

/** Decorations that are replaced as a whole, and follow the text until then. */
function layer() {
  const replace = StateEffect.define<Range<Decoration>[]>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(old, transaction) {
      const effect = transaction.effects.find((it) => it.is(replace));
      return effect ? Decoration.set(effect.value) : old.map(transaction.changes);
    },
    provide: (own) => EditorView.decorations.from(own),
  });
  return { replace, field };
}

export class Editor {
  #view: EditorView;
  #colours = layer();
  #pointed = layer();
  #wording = new Compartment();
  #tokens: number[] = [];

  /** `onToken` is told the token that the cursor is moved to. */
  constructor(parent: HTMLElement, text: string, onChange: (text: string) => void, onToken: (token: number) => void) {
    const listener = EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
      if (docChanged) onChange(state.doc.toString());
      else if (selectionSet && this.#view.hasFocus) onToken(this.#tokenAt(state.selection.main.head));
    });
    const extensions = [
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap, indentWithTab]),
      // The page takes a dropped file, since it may be in any encoding.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      this.#colours.field,
      this.#pointed.field,
      this.#wording.of([]),
      listener,
    ];
    this.#view = new EditorView({ parent, doc: text, extensions });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** It can be undone, so opening a file or a link loses nothing. */
  set text(insert: string) {
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert },
      selection: { anchor: 0 },
      scrollIntoView: true,
    });
  }

  translate(): void {
    const label = EditorView.contentAttributes.of({ "aria-label": say("program") });
    this.#view.dispatch({ effects: this.#wording.reconfigure([placeholder(say("placeholder")), label]) });
  }

  annotate(tokens: number[], marks: Mark[]): void {
    this.#tokens = tokens;
    const { text } = this;
    const colours: Range<Decoration>[] = [];
    for (let index = 0, done = 0; index < tokens.length; index += 3) {
      const [from, to, colour] = tokens.slice(index, index + 3);
      if (text.slice(done, from).trim()) colours.push(BETWEEN_TOKENS.range(done, from));
      if (from < to && from >= done) colours.push(...(COLOURS[colour] ? [COLOURS[colour].range(from, to)] : []));
      done = Math.max(done, to);
    }
    const underline = ({ range, isError, markup }: Mark): Diagnostic => ({
      from: Math.min(range[0], text.length),
      to: Math.min(range[1], text.length),
      severity: isError ? "error" : "warning",
      message: markup,
      renderMessage: () => create("div", { innerHTML: markup }),
    });
    const effects = [this.#colours.replace.of(colours), this.#pointed.replace.of([])];
    this.#view.dispatch({ effects }, setDiagnostics(this.#view.state, marks.map(underline)));
  }

  /** Marks the tokens from `first` to before `end`. */
  pointAtTokens(first: number, end: number): void {
    this.pointAt(this.#tokens[3 * first] ?? 0, first < end ? (this.#tokens[3 * end - 2] ?? 0) : 0);
  }

  pointAt(from: number, to: number): void {
    const isThere = from < to && to <= this.#view.state.doc.length;
    this.#view.dispatch({ effects: this.#pointed.replace.of(isThere ? [POINTED.range(from, to)] : []) });
    if (!isThere) return;
    // Only the editor scrolls: on a phone the page would jump away from the finger.
    const { top, bottom } = this.#view.lineBlockAt(from);
    const scroller = this.#view.scrollDOM;
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = top - scroller.clientHeight / 2;
    }
  }

  /** Puts the cursor at a token. */
  goTo(token: number): void {
    const anchor = Math.min(this.#tokens[3 * token] ?? 0, this.#view.state.doc.length);
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.#view.focus();
  }

  #tokenAt(position: number): number {
    let token = 0;
    while (this.#tokens[3 * token + 3] <= position) token++;
    return token;
  }
}
