// The view "How sure": the ranges, the resamples and the remedies.
import assert from "node:assert/strict";
import { explore } from "./explorer.js";

/** @typedef {import("playwright-core").Page} Page */

const BANDS = "A pale band is where one weight can go";

/**
 * The two ends of the first range in the table, in percent.
 * @param {Page} page
 */
async function firstRange(page) {
  const text = await page.getByRole("region", { name: "Ranges" }).locator("td").nth(1).innerText();
  return text.split(" to ").map(parseFloat);
}

explore("ranges show at once, widen with the leeway, and stay on the weights only once it is set", async (explorer, page) => {
  assert.equal(await page.getByText(BANDS).count(), 0);
  await explorer.show("How sure");
  await explorer.unfold("Every range");
  const [low, high] = await firstRange(page);
  await explorer.show("Composition");
  assert.equal(await page.getByText(BANDS).count(), 0);

  await explorer.show("How sure");
  assert.equal(await page.getByRole("group", { name: "Question" }).getByRole("button", { pressed: true }).count(), 1);
  await explorer.unfold("Every range");
  await explorer.type("Leeway, a year", "0.3");
  const [widerLow, widerHigh] = await firstRange(page);
  assert.ok(widerLow <= low && low < high && high < widerHigh);
  await explorer.show("Composition");
  await explorer.sees(BANDS);
});

explore("resampling needs no button, and a remedy can be undone", async (explorer, page) => {
  const before = await explorer.weights();
  await explorer.show("How sure");
  await explorer.sees("200 histories were drawn");
  const optimism = () => page.locator("p", { hasText: "On average these answers promise" }).first().innerText();
  const first = await optimism();
  await explorer.press("Shrink the means (Bayes-Stein)");
  assert.notDeepEqual(await explorer.weights(), before);
  await explorer.sees("200 histories were drawn");
  assert.notEqual(await optimism(), first);
  await explorer.press("Undo");
  assert.deepEqual(await explorer.weights(), before);
  await explorer.sees("200 histories were drawn");
  assert.equal(await optimism(), first);
});

explore("a large market streams its ranges and its resamples", async (explorer, page) => {
  await explorer.choose("Data source", "500 simulated assets");
  await explorer.show("How sure");
  await explorer.sees("On average these answers promise");
  await explorer.press("Cancel");
  assert.equal(await page.getByText("200 histories were drawn").count(), 0);
  await explorer.unfold("Every range");
  assert.equal(await page.getByRole("region", { name: "Ranges" }).locator("tbody tr").count(), 500);
});
