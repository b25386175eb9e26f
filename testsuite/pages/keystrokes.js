// For the benchmark: types into the playground, and prints the last question that its worker got, the
// median seconds of its analysis and of the whole round trip, and the seconds of the longest key event.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const [executablePath, playground, program] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage();
await page.addInitScript(() => {
  const seen = { answers: [], keys: [0] };
  window.seen = seen;
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    const start = performance.now();
    if (message.question?.kind === "analyse") {
      seen.question = message.question;
      this.addEventListener("message", () => seen.answers.push(performance.now() - start), { once: true });
    }
    post.call(this, message);
  };
  const onEvents = (list) => seen.keys.push(...list.getEntries().map((it) => it.processingEnd - it.startTime));
  new PerformanceObserver(onEvents).observe({ type: "event", durationThreshold: 16 });
});
const fields = new URLSearchParams({ text: readFileSync(program, "utf8"), tab: "symbols" });
await page.goto(`${pathToFileURL(playground).href}#${fields}`);
await page.waitForSelector("#symbols");
await page.click(".cm-content");
await page.keyboard.press("Control+End");
await page.keyboard.type(" ".repeat(200), { delay: 60 });
const { question, answers, keys } = await page.evaluate(() => window.seen);
const median = (times) => times.slice(times.length / 2).sort((a, b) => a - b)[times.length >> 2] / 1000;
// As the native library is measured: the same question many times over.
const answerOften = (question) => {
  self.postMessage = () => {};
  return Array.from({ length: 400 }, () => {
    const start = performance.now();
    self.dispatchEvent(new MessageEvent("message", { data: { question, isSpanish: false } }));
    return performance.now() - start;
  });
};
const analysis = median(await page.workers()[0].evaluate(answerOften, question));
console.log(JSON.stringify({ question, analysis, trip: median(answers), key: Math.max(...keys) / 1000 }));
await browser.close();
