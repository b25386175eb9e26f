// The tab that runs and explores. It has a worker of its own, which the stop button ends.
import { Engine } from "./engine";
import { byId, show } from "./page";
import type { Analysis, Refusal } from "./protocol";
import { program, state, update } from "./state";
import { say } from "./words";

export class Run {
  #engine = new Engine();
  #input = byId<HTMLTextAreaElement>("input");
  #invariant = byId<HTMLInputElement>("invariant");

  constructor() {
    this.#input.oninput = () => update({ input: this.#input.value });
    this.#invariant.oninput = () => update({ invariant: this.#invariant.value });
    byId("stop").onclick = () => this.#engine.stop(say("stopped"));
    byId("start").onclick = () => this.#during(this.#run());
    byId("explore").onclick = () => {
      const onTold = (progress: string): void => byId("ending").replaceChildren(progress);
      return this.#during(this.#engine.ask("explore", { program: program(), invariant: state.invariant }, onTold));
    };
  }

  follow(analysis: Analysis | undefined): void {
    if (this.#input.value !== state.input) this.#input.value = state.input;
    if (this.#invariant.value !== state.invariant) this.#invariant.value = state.invariant;
    byId("explore").hidden = this.#invariant.hidden = !analysis?.hasThreads;
  }

  #run(): Promise<{ markup: string } | Refusal> {
    const seed = Math.floor(Math.random() * 1_000_000);
    // Output comes in tiny pieces, and laying the page out for each would block it.
    let pending = "";
    const flush = (): void => {
      byId("output").append(pending);
      pending = "";
    };
    const onTold = (text: string): void => {
      if (pending === "") setTimeout(flush, 50);
      pending += text;
    };
    return this.#engine.ask("run", { program: program(), input: state.input, seed }, onTold).finally(flush);
  }

  async #during(work: Promise<{ markup: string } | Refusal>): Promise<void> {
    const setBusy = (isBusy: boolean): void => {
      byId<HTMLButtonElement>("stop").disabled = !isBusy;
      for (const id of ["start", "explore"]) byId<HTMLButtonElement>(id).disabled = isBusy;
    };
    byId("output").replaceChildren();
    byId("ending").replaceChildren(say("running"));
    setBusy(true);
    show(byId("ending"), await work);
    setBusy(false);
  }
}
