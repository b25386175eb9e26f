// Opens what pl1 writes in headless Chromium. PL1 and CHROMIUM name other binaries.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { after, afterEach } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const target = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
const binary = process.env.PL1 ?? join(target, "debug/pl1");
const onPath = process.env.PATH.split(delimiter).map((it) => join(it, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
assert.ok(executablePath, "these tests need Chromium: install it, or name it in CHROMIUM");

const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
export const folder = mkdtempSync(join(tmpdir(), "pl1-pages-"));
const complaints = [];

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(complaints.splice(0), []);
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function pl1(words) {
  const { stdout, stderr } = spawnSync(binary, words, { cwd: root, env: { LANG: "C" }, maxBuffer: 1 << 28 });
  assert.ok(stdout?.length, `pl1 wrote nothing: ${stderr}`);
  return stdout;
}

export function open(words, options) {
  const file = join(folder, words.includes("svg") ? "picture.svg" : "page.html");
  writeFileSync(file, pl1(words));
  return visit(pathToFileURL(file).href, options);
}

export async function visit(address, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, offline: true, ...options });
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  const isOwn = (request) => request.isNavigationRequest() || /^(blob|data):/.test(request.url());
  page.on("request", (request) => isOwn(request) || complaints.push(request.url()));
  await page.goto(address);
  return page;
}

export const texts = (page, selector) => page.locator(selector).allTextContents();

export async function press(page, key, times = 1) {
  for (let count = 0; count < times; count++) await page.keyboard.press(key);
}
