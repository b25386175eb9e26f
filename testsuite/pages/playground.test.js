// The playground, as `just playground` has built it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { pl1, press, root, target, texts, visit } from "./browser.js";

const file = join(target, "playground/pl1.html");
const address = (fields) => `${pathToFileURL(file).href}#${new URLSearchParams(fields)}`;
const shows = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor({ timeout: 20_000 });
const tab = (page, name) => page.click(`#tab-${name}`);

async function playground(fields, options) {
  const page = await visit(fields ? address(fields) : pathToFileURL(file).href, { locale: "en", ...options });
  await page.waitForSelector("#verdict.badge, #errors p");
  return page;
}

async function drop(page, selector, files) {
  const listed = Object.entries(files).map(([name, bytes]) => [name, [...Buffer.from(bytes)]]);
  const dataTransfer = await page.evaluateHandle((listed) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of listed) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, listed);
  await page.dispatchEvent(selector, "drop", { dataTransfer });
}

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await download.path(), "utf8");
}

test("it is one small file, and opens on a right example", async () => {
  assert.ok(statSync(file).size <= 5_000_000);
  const page = await playground();
  await shows(page, "#verdict", "ok");
  await shows(page, "#guess", "JS-PDL 2025");
});

test("an error is underlined and listed as it is typed, and the text survives a reload", async () => {
  const page = await playground({ text: "" });
  await page.click(".cm-content");
  await page.keyboard.type("vacio principal() { entero total; totla = 1; }");
  await shows(page, "#errors .help", "total");
  assert.deepEqual(await texts(page, ".cm-lintRange-error"), ["totla"]);
  assert.doesNotMatch(await page.textContent("#errors"), /`/);
  await page.hover(".cm-lintRange-error");
  await shows(page, ".cm-tooltip", "did you mean");
  await page.reload();
  await shows(page, "#errors", "totla");
});

test("each view follows the text, and the stepper marks its look-ahead in the editor", async () => {
  const page = await playground({ text: "inicio leer(total); fin" });
  for (const [name, selector, text] of [
    ["tokens", "#tokens tr", "LEER"],
    ["ast", "#tree .figure", "total"],
    ["symbols", "#symbols tr", "total"],
    ["code", "#code pre", "Read total"],
    ["scan", "#tree .visited", "2"],
    ["tree", "#stack li", "objetivo"],
  ]) {
    await tab(page, name);
    await shows(page, selector, text);
  }
  for (let count = 0; count < 3; count++) await page.getByLabel("Step forward").click();
  assert.deepEqual(await texts(page, ".cm-content .marked"), ["leer"]);
  await page.click("#play");
  await shows(page, "#count", /^6 /);
});

test("a dropped file may be in any encoding, and one that is no text is refused", async () => {
  const page = await playground();
  const program = "// canción 🎵\r\nvar int a;\r\na = 'ñ';\r\n";
  await drop(page, ".cm-content", { "prueba.txt": Buffer.from(`\ufeff${program}`, "utf16le") });
  await shows(page, "#name", "prueba.txt");
  await shows(page, ".cm-lintRange-error", /^'ñ'$/);
  await drop(page, "body", { "otra.txt": Buffer.from("/* canción */ vacio principal() {}", "latin1") });
  await shows(page, ".cm-content .comment", "canción");
  await drop(page, "body", { "foto.png": [0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 0, 1, 2] });
  await shows(page, "#notice", "foto.png");
  assert.match(await page.textContent(".cm-content"), /principal/);
});

test("the form sets a group's options, and saves a file that can be dropped back", async () => {
  const text = "var int a;\nwhile (a < 1) { a = 1; }\n";
  const page = await playground({ text });
  await page.click("#open-options");
  await page.getByLabel("while", { exact: true }).uncheck();
  await shows(page, "#errors", "is off");
  const dialect = await downloaded(page, page.locator("#save-dialect"));
  assert.match(dialect, /base = "2024"/);
  const other = await playground({ text });
  await drop(other, "body", { "grupo.toml": dialect });
  await shows(other, "#errors", "is off");
});

test("a student's own tokens are marked in the program and in their file", async () => {
  const page = await playground({ text: "var int a;\na = 7;\n", tab: "compare" });
  await drop(page, "#panel-compare", { "salida.txt": "<V,>\n<I,>\n<ID,0>\n<P,>\n<ID,0>\n<A,>\n<N,8>\n<P,>\n" });
  await shows(page, "#verdicts .badge", "tokens: different");
  assert.deepEqual(await texts(page, "#verdicts .line.bad"), ["<N,8>"]);
  await shows(page, ".cm-lintRange-warning", /^7$/);
});

test("a pasted grammar gets its verdict, sets and conflicts", async () => {
  const page = await playground({ text: "", tab: "grammar" });
  await page.fill("#grammar-text", "S -> a S | a");
  await shows(page, "#grammar-results h2", "Sets");
  await shows(page, "#grammar-results .bad", "");
});

test("a student's own sets and table are marked, against the grammar as it changes", async () => {
  const page = await playground({ text: "", tab: "grammar", grammar: "S -> a S | b" });
  await page.click("#own-sets summary");
  await page.fill("#sets-text", "FIRST de S = { a <i> }");
  await shows(page, "#sets-marks li", "lacks b  and should not have <i>");
  await drop(page, "#own-table", { "tabla.csv": ";a;b;$\r\nS;S -> a S;2;\r\n" });
  await shows(page, "#table-marks .good", "2 of 2 cells");
  await page.fill("#grammar-text", "S -> a S | b | λ");
  await shows(page, "#table-marks li", "lacks S → λ");
  await page.reload();
  await shows(page, "#table-marks .bad", "2 of 3 cells");
  await page.click("#locale");
  await shows(page, "#table-marks .bad", "2 de 3 celdas");
});

test("a grammar is rewritten, and its tables are those of the command line", async () => {
  const grammar = "E -> E + id | id";
  const page = await playground({ text: "", tab: "grammar", grammar });
  await page.check("#step-leftFactor");
  await shows(page, "#rewritten p", "changes nothing");
  await page.check("#step-removeLeftRecursion");
  await shows(page, "#rewritten pre", "E' -> + id E'");
  for (const [button, options] of [
    ["report", ["markdown"]],
    ["sets", ["csv", "--show", "sets"]],
    ["table", ["csv"]],
  ]) {
    const printed = pl1(["grammar", "-e", grammar, "--remove-left-recursion", "--format", ...options]);
    assert.equal(await downloaded(page, page.locator(`#download-${button}`)), printed.toString());
  }
});

test("a grammar's notation is named, can be chosen, and goes in a link", async () => {
  const page = await playground({ text: "", tab: "grammar", grammar: "B -> { L }\nL -> id" });
  await shows(page, "#notation-guess", "Read as bnf");
  await page.selectOption("#notation", "ebnf");
  await page.check("#step-plain");
  await shows(page, "#rewritten pre", "B_1 -> L B_1");
  await page.click("#link");
  await shows(await visit(page.url(), { locale: "en" }), "#rewritten pre", "B_1 -> L B_1");
});

test("a program runs with its input, and an endless one can be stopped", async () => {
  const page = await playground({ text: "inicio leer(a); escribir(a + 1); fin", tab: "run", input: "41" });
  await page.click("#start");
  await shows(page, "#output", "42");
  await page.goto(address({ text: "vacio principal() { escribeEnt(7); mientras (1) { } }", tab: "run" }));
  await shows(page, "#guess", "cES");
  await page.click("#start");
  await shows(page, "#output", "7");
  await page.click("#stop");
  await shows(page, "#ending", "You stopped it");
  await page.goto(address({ text: "vacio principal() { mientras (1) escribeEnt(123456789); }", tab: "run" }));
  await page.click("#start");
  await shows(page, "#ending", "the limit");
});

test("a concurrent program is explored, and SDL says what it needs", async () => {
  const page = await playground({ text: "", tab: "run" });
  await page.selectOption("#examples", "tickets.lmp");
  await page.fill("#invariant", "quedan >= 0");
  await page.click("#explore");
  await shows(page, "#ending pre", "Taquilla");
  await page.selectOption("#examples", "ping.sdl");
  await shows(page, "#guess", "SDL");
  await page.click("#start");
  await shows(page, "#ending", "command line");
  await tab(page, "code");
  await shows(page, "#code", "#include");
});

test("a slide is found by its text, and answers the questions of its exercise", async () => {
  const page = await playground({ text: "", tab: "run" });
  await page.selectOption("#examples", "turns.txt");
  await shows(page, "#guess", "scd");
  await page.fill("#critical", "Imprimir");
  await page.fill("#remainder", "Redactar");
  await page.click("#explore");
  await shows(page, "#ending", "nobody does");
  await page.selectOption("#examples", "bridge.txt");
  await page.fill("#critical", "");
  await page.fill("#invariant", "Puente.coches <= 1");
  await page.selectOption("#signal", "sc");
  await page.click("#explore");
  await shows(page, "#ending", "Puente.coches = 2");
});

test("the course's files are those of the command line", async () => {
  const page = await playground({ text: "", tab: "files" });
  await page.selectOption("#examples", "prueba.txt");
  const tokens = await downloaded(page, page.getByRole("button", { name: "prueba.tokens.txt" }));
  assert.equal(tokens, pl1(["examples/prueba.txt", "--emit", "tokens", "--format", "course"]).toString());
  assert.match(await downloaded(page, page.getByRole("button", { name: "prueba.ast.svg" })), /^<svg/);
});

test("a link carries the text, and markup in it stays text", async () => {
  const markup = "<img src=x onerror=alert(1)></script><u>";
  const page = await playground({ text: `var int a; a = '${markup}';`, name: markup, grammar: `S -> ${markup}`, language: markup, tab: markup });
  for (const name of ["tokens", "tree", "ast", "grammar", "files"]) await tab(page, name);
  await shows(page, "#panel-files button", markup);
  assert.equal(await page.locator("img:not(.cm-widgetBuffer), u").count(), 0);
  await page.click("#link");
  await shows(await visit(page.url()), ".cm-content", markup);
});

test("a program past a limit costs a message, and not the page", async () => {
  const page = await playground({ text: `inicio a := ${"(".repeat(255)}1${")".repeat(255)}; b := ${"(".repeat(5000)}`, language: "micro" });
  await shows(page, "#errors", "E0102");
  await page.goto(address({ text: "entero f(entero n) { devuelve f(n + 1); } vacio principal() { f(0); }", tab: "run" }));
  await shows(page, "#verdict", "ok");
  await page.click("#start");
  await shows(page, "#ending", /E03\d\d/);
});

test("it speaks Spanish, goes dark, takes the keyboard and fits a phone", async () => {
  const page = await playground({ text: "inicio a := ; fin" }, { locale: "es-ES", viewport: { width: 360, height: 740 } });
  await shows(page, "#errors", "se esperaba");
  const colour = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await colour();
  await page.click("#theme");
  assert.notEqual(await colour(), light);
  await page.focus("#tab-tree");
  for (let count = 0; count < 10; count++) {
    await press(page, "ArrowRight");
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360));
  }
  await page.click("#locale");
  await shows(page, "#errors", "expected");
});

test("it gives the binary's answers on the testsuite's programs", async () => {
  const page = await playground();
  // The page's own worker is asked, since typing hundreds of programs would take minutes.
  const [worker] = page.workers();
  for (const language of readdirSync(join(root, "testsuite/programs"))) {
    const folder = join("testsuite/programs", language);
    const paths = readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
    const programs = paths.filter((path) => /\.(ces|m|js|lmp|sdl)$/.test(path));
    assert.ok(programs.length > 0);
    const answers = pl1(["--format", "json", "--lang", language, "--dialect", "auto", ...programs]).toString().trim().split("\n");
    for (const [index, path] of programs.entries()) {
      const { diagnostics, error } = JSON.parse(answers[index]);
      if (error) continue;
      const marks = await worker.evaluate(marksOf, [language, [...readFileSync(join(root, path))]]);
      assert.deepEqual(marks, diagnostics.map(({ code, line, column }) => ({ code, line, column })), path);
    }
  }
});

/** Runs in the worker. */
function marksOf([language, bytes]) {
  const ask = (question) => {
    const post = self.postMessage;
    let reply;
    self.postMessage = (message) => (reply = message.answer);
    self.dispatchEvent(new MessageEvent("message", { data: { question, isSpanish: false } }));
    self.postMessage = post;
    return reply;
  };
  const { text } = ask({ kind: "decode", name: "a", bytes: new Uint8Array(bytes) });
  const { marks } = ask({ kind: "analyse", program: { name: "a", text, language, dialect: "", dialectFile: "" }, view: "tree" });
  return marks.map(({ code, line, column }) => ({ code, line, column }));
}
