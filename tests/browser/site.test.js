import assert from "node:assert/strict";
import { cpSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/lib/server.js";
import { INDUSTRIES, assertSameWeights, explore, file, nativeWeights, openingScenario, scratch } from "./explorer.js";

const SINGLE_FILE = pathToFileURL("dist/frontier.html").href;
const release = readdirSync("dist").find((name) => name.startsWith("release-"));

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
  assertSameWeights(await explorer.weights(), nativeWeights(INDUSTRIES, openingScenario()));
  await page.getByRole("link", { name: "Race" }).click();
  await explorer.press("Start the race");
  await page.getByRole("rowheader", { name: "Dinkelbach" }).waitFor();
}, { url: SINGLE_FILE, offline: true });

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

explore("a tab never loads a newer release's files, and says that it is out of date", async (explorer, page) => {
  const site = scratch("site");
  cpSync("dist", site, { recursive: true });
  const server = await serve(0, "/", site);
  try {
    const asked = [];
    page.on("request", (request) => asked.push(request.url().slice(server.url.length)));
    explorer.url = server.url;
    await explorer.visit();
    await explorer.choose("Objective", "Kelly");
    const weights = await explorer.weights();
    assert.deepEqual(asked.filter((path) => !path.startsWith(`${release}/`)), [""]);

    renameSync(join(site, release), join(site, "release-next"));
    writeFileSync(join(site, "index.html"), readFileSync("dist/index.html", "utf8").replaceAll(release, "release-next"));
    await explorer.upload(INDUSTRIES, "invalid");
    assert.match((await page.getByRole("alert").allInnerTexts()).join(), /out of date.*out of date/s);
    assert.equal(await page.getByText("damaged").count(), 0);
    await explorer.reload();
    assert.deepEqual(await explorer.weights(), weights);
    await explorer.upload(INDUSTRIES);
  } finally {
    server.close();
  }
}, { visit: false, expected: /404/ });

explore("a lost connection is not blamed on the file", async (explorer, page) => {
  await page.context().setOffline(true);
  await explorer.upload(INDUSTRIES, "invalid");
  await explorer.sees("could not be downloaded");
  await page.context().setOffline(false);
  await explorer.upload(INDUSTRIES);
}, { expected: /DISCONNECTED|fetching the script/ });

for (const [name, url] of [["site"], ["single file", SINGLE_FILE]]) {
  explore(`the ${name} ships its font and its licence notices`, async (explorer, page) => {
    assert.deepEqual(await page.evaluate(() => [...document.fonts].map((font) => [font.family, font.status])), [["Inter", "loaded"]]);
    const heights = await Promise.all(["Open a file", "Share"].map(async (name) => (await page.getByRole("button", { name }).boundingBox()).height));
    assert.equal(heights[0], heights[1]);
    await page.getByRole("button", { name: "Licences" }).click();
    const notices = await page.getByRole("dialog", { name: "Licences" }).innerText();
    for (const words of ["clarabel", "nalgebra", "encoding_rs", "WHATWG", "leptos", "Dieter Kraft", "SIL OPEN FONT LICENSE", "Apache License"]) {
      assert.ok(notices.includes(words), words);
    }
    assert.doesNotMatch(notices, /<year>/);
  }, { url });
}

explore("charts below the fold are drawn without scrolling, and are up to date in print", async (explorer, page) => {
  const colours = () =>
    page.getByTestId("composition-chart").evaluate((canvas) => new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size);
  assert.ok((await page.getByTestId("composition-chart").boundingBox()).y > 600);
  while ((await colours()) < 50) await page.waitForTimeout(50);
  const before = await explorer.picture("composition");
  // With timers stopped, only printing can bring it up to date.
  await page.evaluate(() => (window.setTimeout = () => 0));
  await explorer.choose("Data source", "Textbook: three assets");
  const printed = await page.evaluate(() => (window.dispatchEvent(new Event("beforeprint")), document.querySelector("canvas.composition").toDataURL()));
  assert.notEqual(printed, before);
  await page.evaluate(() => window.dispatchEvent(new Event("afterprint")));
  await page.getByTestId("composition-chart").scrollIntoViewIfNeeded();
  await page.waitForFunction((printed) => document.querySelector("canvas.composition").toDataURL() !== printed, printed);
  assert.equal(await page.evaluate(() => (window.dispatchEvent(new Event("beforeprint")), document.querySelector("canvas.composition").toDataURL())), printed);
}, { viewport: { width: 1440, height: 600 } });

explore("while the engine comes down, the page claims nothing of the data, and keeps what is changed", async (explorer, page) => {
  let letThrough;
  const isLetThrough = new Promise((resolve) => (letThrough = resolve));
  await page.route("**/engine_bg.wasm", (route) => isLetThrough.then(() => route.continue()));
  await page.goto(explorer.url);
  await page.getByRole("combobox", { name: "Objective" }).selectOption({ label: "Minimum variance" });
  assert.equal(await page.getByTestId("status").getAttribute("data-status"), "busy");
  assert.doesNotMatch(await page.locator("#data").innerText(), /\d+ assets/);
  letThrough();
  await explorer.sees("12 assets, 819 rows");
  assertSameWeights(await explorer.weights(), nativeWeights(INDUSTRIES, openingScenario({ objective: { kind: "min-variance" } })));
}, { visit: false });
