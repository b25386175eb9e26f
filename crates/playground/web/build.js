// Builds the playground as one file: the library, its worker, the script and the styles.
// @ts-check
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const MOST_BYTES = 5_000_000;
const TARGET = "wasm32-unknown-unknown";
/** The nesting that the library allows needs as much stack as it has natively. */
const STACK_BYTES = 8 << 20;
/** The first is what a new user sees. */
const EXAMPLES = {
  jspdl: ["prueba.txt", "gcd.js"],
  ces: ["factorial.ces", "fibonacci.ces", "misspelt.ces"],
  micro: ["change.m"],
  lamport: ["counter.lmp", "tickets.lmp", "tickets-mended.lmp", "turns.txt", "bridge.txt", "till.txt"],
  sdl: ["ping.sdl", "alternating-bit.sdl"],
};
const STYLES = [
  "render/assets/page.css",
  "render/assets/picture.css",
  "render/assets/panes.css",
  "grammar-lab/assets/grammar.css",
  "playground/web/playground.css",
];

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../../..");
const target = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
const out = join(target, "playground");
const tools = join(root, "target/tools");
const env = { ...process.env, PATH: [process.env.PATH, join(tools, "bin")].join(delimiter) };

/** @type {(...path: string[]) => string} */
const read = (...path) => readFileSync(join(root, ...path), "utf8");

/** @type {(program: string, words: string[]) => unknown} */
const run = (program, words) => execFileSync(program, words, { cwd: root, env, stdio: "inherit" });

/** wasm-bindgen's command must be of the very version of its crate. */
function installBindgen() {
  const version = /name = "wasm-bindgen"\r?\nversion = "(.*)"/.exec(read("Cargo.lock"))?.[1] ?? "";
  env.PATH = [join(tools, "bin"), env.PATH].join(delimiter);
  try {
    if (execFileSync("wasm-bindgen", ["--version"], { env, encoding: "utf8" }).includes(version)) return;
  } catch {
    // It is not installed.
  }
  run("cargo", [
    "install",
    "wasm-bindgen-cli",
    "--version",
    version,
    "--debug",
    "--bin",
    "wasm-bindgen",
    "--root",
    tools,
  ]);
}

function buildModule() {
  const stack = `link-arg=-zstack-size=${STACK_BYTES}`;
  run("cargo", [
    "rustc",
    "-p",
    "pl1-playground",
    "--locked",
    "--crate-type",
    "cdylib",
    "--profile",
    "playground",
    "--target",
    TARGET,
    "--",
    "-C",
    stack,
  ]);
  const module = join(target, TARGET, "playground/pl1_playground.wasm");
  run("wasm-bindgen", [
    module,
    "--target",
    "web",
    "--omit-default-module-path",
    "--no-typescript",
    "--remove-name-section",
    "--out-dir",
    out,
  ]);
  return gzipSync(readFileSync(join(out, "pl1_playground_bg.wasm")), { level: 9 }).toString("base64");
}

/** @type {(entry: string, alias: Record<string, string>) => Promise<string>} */
async function bundle(entry, alias) {
  const built = await build({
    entryPoints: [join(here, "src", entry)],
    alias,
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
  });
  return built.outputFiles[0].text;
}

/** The licences of what is bundled ask for their notices to go with it. */
function notices() {
  const lock = JSON.parse(readFileSync(join(here, "package-lock.json"), "utf8"));
  const bundled = Object.entries(lock.packages).filter(([path, it]) => path && !it.dev);
  const texts = bundled.map(
    ([path]) => `${path.replace("node_modules/", "")}\n${readFileSync(join(here, path, "LICENSE"), "utf8")}`,
  );
  return `<!--\n${texts.join("\n").replaceAll("--", "- -")}-->\n`;
}

installBindgen();
const embedded = {
  packedModule: buildModule(),
  workerScript: await bundle("worker.ts", { "pl1-wasm": join(out, "pl1_playground.js") }),
  examples: Object.entries(EXAMPLES).flatMap(([language, names]) =>
    names.map((name) => ({ language, name, text: read("examples", name) })),
  ),
  exampleGrammar: read("examples/else.bnf"),
};
writeFileSync(join(out, "embedded.json"), JSON.stringify(embedded));
const script = await bundle("main.ts", { "pl1-embedded": join(out, "embedded.json") });
const page = read("crates/playground/web/index.html")
  .replace("/*STYLE*/", () => STYLES.map((path) => read("crates", path)).join(""))
  .replace("/*SCRIPT*/", () => script.replaceAll("<!--", "\\x3c!--"));
const bytes = Buffer.from(page + notices());
if (bytes.length > MOST_BYTES) throw new Error(`the page has ${bytes.length} bytes, and may have ${MOST_BYTES}`);
writeFileSync(join(out, "pl1.html"), bytes);
console.log(`${join(out, "pl1.html")}: ${(bytes.length / 1e6).toFixed(2)} MB`);
