import assert from "node:assert/strict";
import { test } from "node:test";
import { open, press, texts } from "./browser.js";

const micro = (program, ...more) => open(["--format", "html", "--lang", "micro", "-e", program, ...more]);
const grown = (page) => page.locator('[data-tree="tree"] .figure:not(.future, .awaited)').count();

test("the stepper replays the parse, forwards and backwards", async () => {
  const page = await micro("inicio a := 1; fin");
  const whole = await grown(page);
  assert.match(await page.textContent("#action"), /accepted/);
  await press(page, "Home");
  assert.deepEqual(await texts(page, "#stack li"), ["objetivo", "$"]);
  assert.deepEqual(await texts(page, "#source .lookahead"), ["inicio"]);
  assert.deepEqual(await texts(page, "#table .used"), ["1"]);
  assert.equal(await grown(page), 0);
  await press(page, "ArrowRight", 2);
  assert.equal((await texts(page, "#stack li"))[0], "inicio");
  assert.equal(await grown(page), 2);
  await page.getByLabel("Step forward").click();
  assert.deepEqual(await texts(page, "#source .lookahead"), ["a"]);
  await press(page, "ArrowLeft");
  assert.deepEqual(await texts(page, "#source .lookahead"), ["inicio"]);
  await press(page, "End");
  assert.equal(await grown(page), whole);
});

test("a wrong program plays up to its error", async () => {
  const page = await micro("inicio a := ; fin");
  assert.match(await page.textContent("#action"), /^error/);
  assert.deepEqual(await texts(page, "#source .lookahead"), [";"]);
  assert.deepEqual(await texts(page, "#table .failed"), [""]);
  assert.deepEqual(await texts(page, ".nothing"), []);
  await page.hover("#diagnostics pre");
  assert.deepEqual(await texts(page, "#source .marked"), [";"]);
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
  assert.equal(await page.locator("b").count(), 0);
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
