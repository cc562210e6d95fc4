import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assertSameWeights, explore, file, nativeWeights, prices } from "./explorer.js";

async function forget(explorer, page) {
  await page.getByRole("button", { name: "Share", exact: true }).click();
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Forget everything" }).click()]);
  await explorer.settled();
}

function storedKeys(page) {
  return page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    return done((await done(indexedDB.open("frontier-explorer"))).transaction("files").objectStore("files").getAllKeys());
  });
}

/** Files are stored in the background. */
async function setsStored(page, count) {
  while ((await storedKeys(page)).filter((key) => key.startsWith("set/")).length !== count) await page.waitForTimeout(20);
}

/** What a release left in the browser, with a link that it made and the weights that it showed. */
const released = (commit) => JSON.parse(readFileSync(`tests/fixtures/storage-${commit}.json`, "utf8"));

async function restore(explorer, stored) {
  await explorer.page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await explorer.page.goto(`${explorer.url}blank`);
  await explorer.page.evaluate(async ({ localStorage: items, indexedDB: { name, version, store, entries } }) => {
    Object.assign(localStorage, items);
    const opening = indexedDB.open(name, version);
    opening.onupgradeneeded = () => {
      const files = opening.result.createObjectStore(store);
      for (const key in entries) files.put(entries[key].map(({ name, text }) => new File([text], name)), key);
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
  }, stored);
}

explore("the storage of ea7c8ad opens whole, in every tab and after a reload", async (explorer) => {
  const stored = released("ea7c8ad");
  await restore(explorer, stored);
  await explorer.visit();
  await explorer.reload();
  for (const tab of [explorer, await explorer.newTab()]) {
    assertSameWeights(await tab.weights(), stored.weights);
    await tab.sees("4 assets, 29 rows of returns");
    assert.deepEqual(JSON.parse(await tab.download("Save scenario")).view, JSON.parse(stored.localStorage["frontier-explorer/scenario"]).view);
  }
}, { visit: false });

explore("a link of ea7c8ad opens whole, even over other data of the same name", async (explorer) => {
  const { link, weights } = released("ea7c8ad");
  await explorer.upload(file("holdings.csv", prices(4, 90)));
  await explorer.visit(link);
  assertSameWeights(await explorer.weights(), weights);
});

explore("each tab keeps its own work, and a new tab opens on the latest", async (first, page) => {
  const untouched = await first.newTab();
  const example = await untouched.weights();
  await first.upload(file("data.csv", prices(6, 200)));
  const second = await first.newTab();
  await second.upload(file("data.csv", prices(9, 120)));
  await first.choose("Objective", "Minimum variance");
  const weights = [await first.weights(), await second.weights(), example];
  await setsStored(page, 2);
  for (const [index, tab] of [first, second, untouched].entries()) {
    await tab.reload();
    assert.deepEqual(await tab.weights(), weights[index]);
  }
  assert.notDeepEqual(weights[0], weights[1]);
  assert.deepEqual(await (await first.newTab()).weights(), weights[0]);
});

explore("a second file says what it cleared, and offers it back after a reload too", async (explorer, page) => {
  await explorer.upload(file("first.csv", prices(6, 200)));
  assert.equal(await page.getByText("Bring it back").count(), 0);
  await explorer.unfold("What may I hold?");
  await explorer.type("Cap on each weight", "25");
  await explorer.unfold("What do I own now?");
  await explorer.press("Use the answer");
  const before = await explorer.weights();
  await explorer.upload(file("second.csv", prices(9, 120)));
  const after = await explorer.weights();
  await setsStored(page, 2);
  await explorer.reload();
  await explorer.sees(/Closed “first.csv”, and cleared the limits on weights and \d holdings\./);
  await explorer.press("Bring it back");
  assert.deepEqual(await explorer.weights(), before);
  await explorer.sees("Closed “second.csv”.");
  await explorer.press("Bring it back");
  assert.deepEqual(await explorer.weights(), after);
  await explorer.press("Let it go");
  assert.equal(await page.getByText("Bring it back").count(), 0);
});

explore("undo goes back to a file that has since been saved over", async (explorer) => {
  await explorer.upload(file("same.csv", prices(6, 200)));
  const before = await explorer.weights();
  await explorer.upload(file("same.csv", prices(9, 120)));
  await explorer.press("Undo");
  assert.deepEqual(await explorer.weights(), before);
});

explore("files that no tab has used for a month are dropped", async (explorer, page) => {
  await explorer.upload(file("old.csv", prices(4, 50)));
  await setsStored(page, 1);
  const old = await storedKeys(page);
  await page.clock.setSystemTime(Date.now() + 31 * 24 * 3600 * 1000);
  await page.evaluate(() => window.frontierFiles.keep("new", [new File(["1"], "new.csv")]));
  assert.deepEqual([old.length, await storedKeys(page)], [2, ["set/new", "used/new"]]);
});

explore("work that cannot be stored says so", async (explorer, page) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await explorer.choose("Objective", "Kelly");
  await explorer.sees("a reload would lose this work");
});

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
  await setsStored(page, 1);
  await explorer.reload();
  assert.deepEqual(await explorer.weights(), weights);
  await forget(explorer, page);
  assert.deepEqual(await explorer.weights(), example);
  assert.deepEqual([await page.evaluate(() => localStorage.length), await storedKeys(page)], [0, []]);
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
