import assert from "node:assert/strict";
import { test } from "node:test";
import { open, press, texts } from "./browser.js";

const micro = (program, ...more) => open(["--format", "html", "--lang", "micro", "-e", program, ...more]);
const grown = (page) => page.locator('[data-tree="tree"] .figure:not(.future, .awaited)').count();

test("the stepper replays the parse, forwards and backwards", async () => {
  const page = await micro("inicio a := 1; fin");
  const whole = await grown(page);
  assert.deepEqual(await texts(page, "#stack li"), ["objetivo", "$"]);
  assert.deepEqual(await texts(page, "#source .lookahead"), ["inicio"]);
  assert.deepEqual(await texts(page, "#table .used"), ["1"]);
  assert.deepEqual(await texts(page, "#productions .used"), ["objetivo → programa FDT"]);
  await press(page, "ArrowRight", 2);
  assert.equal((await texts(page, "#stack li"))[0], "inicio");
  assert.equal(await grown(page), 2);
  await page.getByLabel("Step forward").click();
  assert.deepEqual(await texts(page, "#source .lookahead"), ["a"]);
  await press(page, "ArrowLeft");
  assert.deepEqual(await texts(page, "#source .lookahead"), ["inicio"]);
  await press(page, "End");
  assert.match(await page.textContent("#action"), /accepted/);
  assert.equal(await grown(page), whole);
});

test("a wrong program plays up to its error", async () => {
  const page = await micro("inicio a := ; fin");
  assert.match(await page.textContent("#action"), /^error/);
  assert.deepEqual(await texts(page, "#source .lookahead"), [";"]);
  assert.deepEqual(await texts(page, "#table .failed"), [""]);
  assert.deepEqual(await texts(page, ".nothing"), []);
  await page.hover(".diagnostic");
  assert.deepEqual(await texts(page, "#source .marked"), [";"]);
});

test("the last step says why the parse stops", async () => {
  for (const [program, why] of [
    ["inicio a := ; fin", /M\[expresion, ;\] is empty/],
    ["inicio a 1", /does not match :=/],
    ["inicio a := 1 / 2; fin", /E0001 stops the parse: unexpected character/],
    [`inicio a := ${"(".repeat(300)}`, /E0102 stops the parse/],
  ]) {
    const page = await micro(program);
    assert.match(await page.textContent("#action"), why);
    assert.equal(await page.locator("#table .failed").count(), why.source.includes("empty") ? 1 : 0);
  }
});

test("a sentence of the grammar is not accepted if the parser refuses it", async () => {
  const page = await open(["--format", "html", "--lang", "ces", "-e", "entero a;"]);
  assert.match(await page.textContent("#action.bad"), /stops the parse.*principal/);
});

test("the cell in use is never under the table's headings", async () => {
  const page = await micro("inicio leer(a, b); a := (a - 1) + b; escribir(a, 2); fin");
  await page.setViewportSize({ width: 1024, height: 768 });
  await press(page, "End");
  const isCovered = () => {
    const cell = document.querySelector("#table .used");
    const box = cell?.getBoundingClientRect();
    return cell !== null && document.elementFromPoint(box.left + 2, box.top + 2) !== cell;
  };
  for (let step = Number(await page.inputValue("#position")); step > 0; step--) {
    await press(page, "ArrowLeft");
    assert.ok(!(await page.evaluate(isCovered)), `step ${step}`);
  }
});

test("a narrow pane folds a diagnostic, and marks its place", async () => {
  const page = await micro(`inicio a := ${"1 + ".repeat(22)}; fin`);
  await page.setViewportSize({ width: 1024, height: 768 });
  assert.ok(await page.locator("#diagnostics .scroll").evaluate((pane) => pane.scrollWidth <= pane.clientWidth));
  assert.deepEqual(await texts(page, "#diagnostics mark"), [";"]);
  assert.doesNotMatch(await page.textContent("#diagnostics"), /`/);
});

test("the folded tree has every token and no λ, and a figure for every step", async () => {
  const page = await open(["--format", "html", "examples/factorial.ces"]);
  const count = (tree, look) => page.locator(`[data-tree="${tree}"] ${look}`).count();
  assert.equal(await count("folded", ".leaf"), await count("tree", ".leaf"));
  assert.equal(await count("folded", ".nothing"), 0);
  assert.ok((await count("folded", ".branch")) * 2 < (await count("tree", ".branch")));
  for (let step = 0; step < 30; step++) {
    await press(page, "ArrowRight");
    assert.equal(await count("folded", ".current"), 1);
  }
});

test("the tree can fill the window, and fit in it", async () => {
  const page = await open(["--format", "html", "examples/factorial.ces"], { viewport: { width: 1024, height: 400 } });
  await page.getByRole("button", { name: "Enlarge" }).click();
  assert.ok((await page.locator("#tree").boundingBox()).width > 950);
  assert.ok(await page.isVisible("#action"));
  await page.getByLabel("Zoom in").click();
  await page.getByRole("button", { name: "Fit" }).click();
  const hidden = (pane) => Math.max(pane.scrollWidth - pane.clientWidth, pane.scrollHeight - pane.clientHeight);
  assert.ok((await page.locator('.scroll[data-tree="folded"]').evaluate(hidden)) <= 1);
});

test("the stepper works where the tree is left out", async () => {
  const page = await micro(`inicio ${"a := 1;\n".repeat(700)} fin`);
  await page.getByLabel("Zoom in").click();
  await press(page, "Home");
  assert.match(await page.textContent("#tree p"), /--lines/);
  assert.deepEqual(await texts(page, "#source .lookahead"), ["inicio"]);
});

test("pointing at one thing marks it in the other panes", async () => {
  const page = await micro("inicio a := 1; b := a + 2; fin");
  await page.locator("#source [data-first]", { hasText: /^a$/ }).last().hover();
  assert.deepEqual(await texts(page, "#tokens .marked td:first-child"), ["1:21"]);
  assert.deepEqual(await texts(page, "#symbols .marked td:first-child"), ["a"]);
  assert.deepEqual(await texts(page, '[data-tree="tree"] .leaf.marked .detail'), ["a"]);
  await page.hover("#symbols tr");
  assert.deepEqual(await texts(page, "#source .marked"), ["a", "a"]);
  await page.getByRole("button", { name: "AST", exact: true }).click();
  await page.locator('[data-tree="ast"] .figure', { hasText: "binary" }).locator(".title").hover();
  assert.deepEqual(await texts(page, "#source .marked"), ["a", "+", "2"]);
});

test("the keyboard points too", async () => {
  const page = await micro("inicio a := 1; fin");
  await press(page, "Tab");
  await press(page, "ArrowDown", 2);
  assert.deepEqual(await texts(page, "#symbols .marked td:first-child"), ["a"]);
  await press(page, "Escape");
  assert.deepEqual(await texts(page, ".marked"), []);
});

test("markup in a program stays text", async () => {
  const string = '"</script><b>&amp;<!--"';
  const program = `vacio principal() { escribe(${string}); ${string} }`;
  const page = await open(["--format", "html", "--lang", "ces", "--dialect", "pl2", "-e", program]);
  assert.equal(await page.locator("b:not(.help b)").count(), 0);
  assert.deepEqual(await texts(page, "#source .literal"), [string, string]);
  assert.ok((await texts(page, "#tree .detail")).includes(string));
});

test("the page follows the locale and dark mode", async () => {
  const words = ["--format", "html", "--locale", "es", "examples/misspelt.ces"];
  const colour = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const [light, dark] = [await open(words), await open(words, { colorScheme: "dark" })];
  assert.notEqual(await colour(light), await colour(dark));
  assert.equal(await dark.getAttribute("html", "lang"), "es");
  assert.match(await dark.textContent("#diagnostics"), /no se ha declarado/);
});

for (const [lang, program] of [
  ["jspdl", "let a int; a = 1;"],
  ["lamport", "program P process Q; begin print(1); end"],
  ["sdl", "MACRODEFINITION m; SIGNAL s; ENDMACRO; SYSTEM x; MACRO m; ENDSYSTEM;"],
  ["ces", "@"],
  ["ces", ""],
]) {
  for (const phase of ["lex", "check"]) {
    test(`${lang} shows ${JSON.stringify(program)} up to ${phase}`, async () => {
      const page = await open(["--format", "html", "--lang", lang, "--phase", phase, "-e", program]);
      await press(page, "ArrowLeft");
      assert.equal(await page.textContent("#source pre"), program);
    });
  }
}
