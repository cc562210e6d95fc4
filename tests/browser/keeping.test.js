import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { INDUSTRIES, assertSameWeights, explore, file, nativeWeights, prices } from "./explorer.js";

async function forget(explorer, page) {
  await page.getByRole("button", { name: "Share", exact: true }).click();
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Forget everything" }).click()]);
  await explorer.settled();
}

explore("a link carries a small market, and a damaged one changes nothing", async (explorer, page) => {
  const example = await explorer.weights();
  await explorer.upload(file("small.csv", prices(8, 200)));
  await explorer.choose("Objective", "Robust");
  const [weights, link] = [await explorer.weights(), await explorer.link()];
  await forget(explorer, page);
  await explorer.visit(link.slice(0, -9), "invalid");
  await explorer.sees("This link is damaged");
  assert.deepEqual(await explorer.weights(), example);
  await explorer.visit(link);
  assert.deepEqual(await explorer.weights(), weights);
});

explore("a link to a large market asks for its file", async (explorer, page) => {
  const data = file("large.csv", prices(40, 200));
  await explorer.upload(data);
  await explorer.choose("Objective", "Target volatility");
  const [weights, link] = [await explorer.weights(), await explorer.link()];
  await forget(explorer, page);
  await explorer.visit(link, "invalid");
  await explorer.sees("Drop in large.csv");
  await explorer.upload(data);
  assert.deepEqual(await explorer.weights(), weights);
});

explore("a reload loses nothing, and one button forgets everything", async (explorer, page) => {
  const example = await explorer.weights();
  await explorer.upload(file("mine.csv", prices(40, 200)));
  await explorer.choose("Objective", "Markowitz");
  const weights = await explorer.weights();
  await page.reload();
  await explorer.settled();
  assert.deepEqual(await explorer.weights(), weights);
  await forget(explorer, page);
  assert.deepEqual(await explorer.weights(), example);
  assert.deepEqual(await page.evaluate(async () => [localStorage.length, await window.frontierHost.keptFiles()]), [0, []]);
});

explore("each export holds what the page shows", async (explorer) => {
  const rows = async (name) => String(await explorer.download(`${name} CSV`)).slice(1).trim().split("\r\n").map((line) => line.split(","));
  const weights = await explorer.weights();
  assert.deepEqual(Object.fromEntries((await rows("Weights")).slice(1).map(([name, weight]) => [name, Number(weight)])), weights);
  const [frontier, trace] = [await rows("Frontier"), await rows("Trace")];
  assert.deepEqual(frontier[0].slice(0, 4), ["corner", "return", "volatility", "Non-durables"]);
  assert.ok(frontier.length > 4 && frontier.slice(1).every((corner) => Math.abs(corner.slice(3).reduce((sum, cell) => sum + Number(cell), -1)) < 1e-12));
  assert.deepEqual(trace[0].slice(0, 9), ["qp", "move", "step", "free", "rounds", "return", "volatility", "lambda_x1", "lambda_y1"]);
  assert.equal(Number(trace.at(-1)[trace[0].indexOf("Health")]), weights.Health);
  assert.match(String(await explorer.download("Weights chart as SVG")), /^<svg[^]*>\s*Health\s*<\/text>[^]*<\/svg>/);
  const png = await explorer.download("Frontier chart as PNG");
  assert.ok(String(png.subarray(1, 4)) === "PNG" && png.readUInt32BE(16) > 1000 && png.length > 20_000);
  assertSameWeights(weights, nativeWeights(file("saved.json", String(await explorer.download("Save scenario")))));
});

explore("a worker that crashes or is killed is replaced, with the data kept", async (explorer, page) => {
  await explorer.upload(INDUSTRIES);
  const deaths = [() => void (self.onmessage = () => self.reportError(new Error("crash"))), () => void setTimeout(() => self.close())];
  for (const [index, death] of deaths.entries()) {
    const workers = await Promise.all(page.workers().map(async (worker) => [await worker.evaluate(() => self.name).catch(() => ""), worker]));
    await workers.findLast(([name]) => name === "engine")[1].evaluate(death);
    await explorer.type("Risk-free rate", String(index + 1));
    const scenario = file("rate.json", { version: 1, objective: { kind: "sharpe", risk_free: (index + 1) / 100 } });
    assertSameWeights(await explorer.weights(), nativeWeights(INDUSTRIES, scenario));
  }
});

explore("the single file runs from file:// with no network", async (explorer, page) => {
  await explorer.upload(INDUSTRIES);
  assertSameWeights(await explorer.weights(), nativeWeights(INDUSTRIES));
  await page.getByRole("link", { name: "Race" }).click();
  await explorer.press("Start the race");
  await page.getByRole("rowheader", { name: "Dinkelbach" }).waitFor();
}, { url: pathToFileURL("dist/frontier.html").href, offline: true });

explore("a browser that cannot run the page is told why", async (explorer, page) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(explorer.url);
  await explorer.sees("it lacks WebAssembly");
}, { visit: false });

explore("the content security policy names no other origin", async (explorer, page) => {
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  const sources = policy.split(";").flatMap((directive) => directive.trim().split(" ").slice(1));
  assert.match(policy, /^default-src 'none'/);
  assert.deepEqual([...new Set(sources)].sort(), ["'none'", "'self'", "'wasm-unsafe-eval'", "data:"]);
});
