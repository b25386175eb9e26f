// Runs the library, away from the page, so that no program can block typing.
import { answer, decode, initSync } from "pl1-wasm";
import type { FromWorker, ToWorker } from "./protocol";

const send = (message: FromWorker): void => postMessage(message);

function decoded(name: string, bytes: Uint8Array, isSpanish: boolean): unknown {
  try {
    return { text: decode(name, bytes, isSpanish) };
  } catch (why) {
    if (typeof why !== "string") throw why;
    return { refusal: why.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`) };
  }
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) {
      initSync({ module: data.module });
    } else if (data.question.bytes) {
      send({ answer: decoded(data.question.name ?? "", data.question.bytes, data.isSpanish) });
    } else {
      const tell = (told: string): void => send({ told });
      send({ answer: JSON.parse(answer(JSON.stringify(data.question), data.isSpanish, tell)) });
    }
  } catch {
    // The memory or the stack has run out, and the module's state cannot be trusted again.
    send({ hasCrashed: true });
  }
});
