// The tab that runs and explores. It has a worker of its own, which the stop button ends.
import { Engine } from "./engine";
import { byId, show } from "./page";
import type { Analysis, Refusal } from "./protocol";
import { inquiry, program, state, update } from "./state";
import { say } from "./words";

const FIELDS = ["input", "signal", "invariant", "critical", "remainder"] as const;
const BOXES = ["terminates", "finals"] as const;

export class Run {
  #engine = new Engine();

  constructor() {
    for (const id of FIELDS) byId(id).oninput = () => update({ [id]: byId<HTMLInputElement>(id).value });
    for (const id of BOXES) byId(id).oninput = () => update({ [id]: byId<HTMLInputElement>(id).checked ? "on" : "" });
    byId("stop").onclick = () => this.#engine.stop(say("stopped"));
    byId("start").onclick = () => this.#during(this.#run());
    byId("explore").onclick = () => {
      const onTold = (progress: string): void => byId("ending").replaceChildren(progress);
      return this.#during(this.#engine.ask("explore", { program: program(), inquiry: inquiry() }, onTold));
    };
  }

  follow(analysis: Analysis | undefined): void {
    for (const id of FIELDS) {
      const field = byId<HTMLInputElement>(id);
      if (field.value !== state[id]) field.value = state[id];
    }
    for (const id of BOXES) byId<HTMLInputElement>(id).checked = state[id] !== "";
    byId("explore").hidden = byId("inquiry").hidden = !analysis?.hasThreads;
    byId("signal").hidden = !analysis?.hasMonitors;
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
