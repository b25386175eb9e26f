import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./browser.js";

const wide = `vacio principal() { escribe("${"añoW漢<b>".repeat(30)}"); }`;

function misplacedLabels() {
  const box = (element) => element.getBoundingClientRect();
  const isInside = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
  const frames = [...document.querySelectorAll(".figure > rect:first-of-type, .label")];
  const boxes = frames.map(box);
  const crowded = frames.filter((_, own) => boxes.some((other, index) => index !== own && meet(boxes[own], other)));
  const cut = frames.filter((frame) => !isInside(box(frame), box(document.documentElement)));
  const lines = [...document.querySelectorAll(".figure > text")];
  const spilt = lines.filter((line) => !isInside(box(line), box(line.parentNode.querySelector("rect"))));
  return { count: lines.length, faults: [...crowded, ...cut, ...spilt].map((it) => it.parentNode.textContent) };
}

for (const words of [
  ["examples/factorial.ces"],
  ["--emit", "ast", "examples/counter.lmp"],
  ["--lines", "3", "examples/factorial.ces"],
  ["--lang", "ces", "--dialect", "pl2", "-e", wide],
  ["--emit", "scan", "examples/change.m"],
  ["grammar", "examples/sums.bnf", "--method", "lr1"],
  ["grammar", "--lang", "micro", "--states", "3-20"],
  ["grammar", "examples/sums.bnf", "--parse", "id + id * id"],
  ["grammar", "examples/else.bnf", "--show", "conflicts"],
  ["grammar", "-e", 'S -> "</svg>&" S | a_very_long_terminal_on_a_loop S | x'],
]) {
  test(`no label overlaps or is cut: ${words.join(" ").slice(0, 60)}`, async () => {
    const page = await open([...words, "--format", "svg"]);
    const { count, faults } = await page.evaluate(misplacedLabels);
    assert.ok(count > 5);
    assert.deepEqual(faults, []);
  });
}

test("a visited arrow is marked all the way from its state", async () => {
  const page = await open(["--lang", "micro", "--phase", "lex", "--format", "svg", "-e", "12"]);
  const gap = await page.evaluate(() => {
    const start = document.querySelector(".figure > rect").getBBox();
    const lines = [...document.querySelectorAll(".edge.visited path")].map((it) => it.getPointAtLength(0));
    return Math.min(...lines.map(({ x, y }) => Math.hypot(x - start.x - start.width, y - start.y - start.height / 2)));
  });
  assert.ok(gap < 2);
});
