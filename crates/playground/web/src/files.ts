// The tab of files to download.
import type { Engine } from "./engine";
import { byId, create, download, isRefusal, show } from "./page";
import type { Program, TextFile } from "./protocol";
import { say, type Word } from "./words";

export async function showFiles(engine: Engine, program: Program): Promise<void> {
  const answer = await engine.ask("files", { program });
  const panel = byId("panel-files");
  if (isRefusal(answer)) return show(panel, answer);
  const section = (title: Word, files: TextFile[]): HTMLElement => {
    const buttons = files.map((file) => create("button", { onclick: () => download(file) }, `⤓ ${file.name}`));
    const heading = create("div", { className: "bar" }, create("h2", {}, say(title)));
    return create(
      "section",
      { className: "pane", hidden: files.length === 0 },
      heading,
      create("p", { className: "buttons" }, ...buttons),
    );
  };
  panel.replaceChildren(section("courseFiles", answer.course), section("pictures", answer.pictures));
}
