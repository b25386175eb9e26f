// One worker with the library in it. It answers questions in turn, and can be stopped at any time.
import { packedModule, workerScript } from "pl1-embedded";
import type { Exchanges, FromWorker, Refusal, ToWorker } from "./protocol";
import { isSpanish, say } from "./words";

const script = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
const module = unpack(packedModule);

async function unpack(base64: string): Promise<Uint8Array> {
  const packed = new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]);
  const stream = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export type Answer<Kind extends keyof Exchanges> = Exchanges[Kind][1] | Refusal;

export class Engine {
  #worker: Worker | undefined;
  #turn: Promise<unknown> = module;
  #settle: ((answer: unknown) => void) | undefined;

  /** With a time limit, a question that takes longer is given up. */
  constructor(readonly mostMilliseconds?: number) {}

  ask<Kind extends keyof Exchanges>(
    kind: Kind,
    fields: Exchanges[Kind][0],
    onTold?: (text: string) => void,
  ): Promise<Answer<Kind>> {
    const answer = this.#turn.then(() => this.#exchange({ kind, ...fields }, onTold));
    this.#turn = answer;
    return answer as Promise<Answer<Kind>>;
  }

  /** Ends the question under way, if there is one, with a refusal. */
  stop(why: string): void {
    if (!this.#settle) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#settle({ refusal: why });
  }

  async #exchange(question: { kind: string }, onTold?: (text: string) => void): Promise<unknown> {
    const worker = this.#worker ?? this.#start(await module);
    return new Promise((resolve) => {
      const timer = this.mostMilliseconds && setTimeout(() => this.stop(say("tooSlow")), this.mostMilliseconds);
      this.#settle = (answer) => {
        clearTimeout(timer);
        this.#settle = undefined;
        resolve(answer);
      };
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (worker !== this.#worker) return;
        if ("told" in data) onTold?.(data.told);
        else if ("answer" in data) this.#settle?.(data.answer);
        else this.stop(say("exhausted"));
      };
      worker.onerror = () => this.stop(say("exhausted"));
      worker.postMessage({ question, isSpanish: isSpanish() } satisfies ToWorker);
    });
  }

  #start(bytes: Uint8Array): Worker {
    this.#worker = new Worker(script);
    this.#worker.postMessage({ module: bytes } satisfies ToWorker);
    return this.#worker;
  }
}

/** Calls `work` for each call of the result, but calls that come while it is at work count as one. */
export function latest(work: () => Promise<void>): () => void {
  let isBusy = false;
  let isDue = false;
  return async () => {
    isDue = true;
    if (isBusy) return;
    isBusy = true;
    try {
      while (isDue) {
        isDue = false;
        await work();
      }
    } finally {
      isBusy = false;
    }
  };
}
