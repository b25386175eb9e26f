import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folder, open, press, texts } from "./browser.js";

test("a conflict's cell leads to its explanation", async () => {
  const page = await open(["grammar", "--format", "html", "examples/else.bnf"]);
  assert.deepEqual(await texts(page, "td.bad"), ["1/2", "s6/r1"]);
  await page.getByRole("link", { name: "s6/r1" }).press("Enter");
  assert.match(await page.textContent("article:target"), /shift\/reduce.*has two trees/s);
});

test("a grammar's page starts with a link to each part", async () => {
  const page = await open(["grammar", "--format", "html", "examples/else.bnf"]);
  assert.deepEqual(await texts(page, "nav a"), await texts(page, "h2"));
  await page.getByRole("link", { name: "LALR(1) table" }).click();
  assert.deepEqual(await texts(page, ":target h2"), ["LALR(1) table"]);
});

test("markup in a terminal stays text", async () => {
  const page = await open(["grammar", "--format", "html", "-e", 'S -> "</script>" | "<b>" S | "<b>"']);
  assert.equal(await page.locator("b").count(), 0);
  assert.ok((await texts(page, "thead th")).includes("</script>"));
});

test("a cell of the class opens its differences beside the program", async () => {
  const handIns = join(folder, "hand-ins");
  cpSync("../../examples/class/hand-ins", handIns, { recursive: true });
  cpSync(join(handIns, "bruno"), join(handIns, "<b>zoe"), { recursive: true });
  const page = await open(["grade", "--format", "html", "examples/class/suite", handIns]);
  assert.equal(await page.locator("b").count(), 0);
  await page.locator("tr", { hasText: "<b>zoe" }).getByRole("button").first().click();
  assert.deepEqual(await texts(page, "article:visible h2"), ["<b>zoe: digit.js"]);
  assert.deepEqual(await texts(page, ".line.differs"), ["print price % 10;"]);
  await press(page, "ArrowRight");
  assert.deepEqual(await texts(page, "article:visible h2"), ["<b>zoe: mistyped.js"]);
  assert.deepEqual(await texts(page, ".line.differs"), []);
});
