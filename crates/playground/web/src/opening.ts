// Files that are dropped or chosen, in any encoding.
import type { Engine } from "./engine";
import { create, isRefusal, notify } from "./page";
import type { TextFile } from "./protocol";
import { say } from "./words";

const MOST_BYTES = 4 << 20;

export type Taker = (files: TextFile[]) => void;

export class Opener {
  constructor(readonly engine: Engine) {}

  /** Files that are dropped on `zone` go to `take`, unless a zone inside it has taken them. */
  acceptDrops(zone: HTMLElement, take: Taker): void {
    zone.addEventListener("dragover", (event) => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    });
    zone.addEventListener("drop", (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      event.stopPropagation();
      void this.#read([...event.dataTransfer.files], take);
    });
  }

  choose(take: Taker): void {
    const input = create("input", { type: "file", multiple: true });
    input.onchange = () => this.#read([...(input.files ?? [])], take);
    input.click();
  }

  async #read(files: File[], take: Taker): Promise<void> {
    const read: TextFile[] = [];
    for (const file of files) {
      // A folder can be dropped too, and has no bytes.
      const buffer = file.size <= MOST_BYTES ? await file.arrayBuffer().catch(() => undefined) : undefined;
      const answer = buffer
        ? await this.engine.ask("decode", { name: file.name, bytes: new Uint8Array(buffer) })
        : { refusal: say("tooLarge") };
      if (isRefusal(answer)) notify(answer.refusal);
      else read.push({ name: file.name, text: answer.text });
    }
    if (read.length > 0) take(read);
  }
}
