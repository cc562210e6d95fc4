// The user's own mix: sliding it, pinning it, and setting it beside others.
import assert from "node:assert/strict";
import { explore, file, isInSight } from "./explorer.js";

// US shares, government bonds and gold, as the example states them.
const MEANS = [0.07, 0.025, 0.04];
const VOLATILITIES = [0.16, 0.06, 0.15];
const CORRELATIONS = [[1, 0, 0.05], [0, 1, 0.25], [0.05, 0.25, 1]];
const RISK_FREE = 0.02;
const THUMB_WIDTH = 18;

/**
 * The return and the volatility in percent, and the Sharpe ratio.
 * @param {number[]} weights
 */
function figuresOf(weights) {
  let mean = 0;
  let variance = 0;
  for (const [i, weight] of weights.entries()) {
    mean += weight * MEANS[i];
    for (const [j, other] of weights.entries()) variance += weight * other * CORRELATIONS[i][j] * VOLATILITIES[i] * VOLATILITIES[j];
  }
  return [100 * mean, 100 * Math.sqrt(variance), (mean - RISK_FREE) / Math.sqrt(variance)];
}

/** @typedef {import("playwright-core").Locator} Locator */

/**
 * A row's numbers. A dash is 0.
 * @param {Locator} table
 * @param {string} name
 */
async function numbers(table, name) {
  const cells = await table.getByRole("row", { name: new RegExp(`^${name}`) }).getByRole("cell").allInnerTexts();
  return cells.map((cell) => (cell === "–" ? 0 : parseFloat(cell.replace("−", "-"))));
}

/**
 * To the two decimals that are shown.
 * @param {number[]} found
 * @param {number[]} expected
 */
function assertReads(found, expected, tolerance = 0.00501) {
  assert.ok(found.length === expected.length && found.every((value, k) => Math.abs(value - expected[k]) <= tolerance), `${found} for ${expected}`);
}

/**
 * One drag of a holding's thumb, through some percentages.
 * @param {import("playwright-core").Page} page
 * @param {string} asset
 * @param {number[]} way
 */
async function slide(page, asset, way) {
  const slider = page.getByRole("slider", { name: `Weight of ${asset}` });
  await slider.evaluate((input) => input.scrollIntoView({ block: "center" }));
  const box = await slider.boundingBox();
  const moveTo = (percent) => page.mouse.move(box.x + THUMB_WIDTH / 2 + ((box.width - THUMB_WIDTH) * percent) / 100, box.y + box.height / 2, { steps: 4 });
  await moveTo(Number(await slider.inputValue()));
  await page.mouse.down();
  for (const percent of way) await moveTo(percent);
  await page.mouse.up();
}

for (const viewport of [{ width: 390, height: 844 }, { width: 1440, height: 900 }]) {
  explore(`60/40 is set against 54/36/10 in eight actions, at ${viewport.width} px`, async (explorer, page) => {
    // Each is one press, one choice from a list, or one drag. Nothing else is done but scrolling.
    const actions = [
      () => explorer.choose("Data source", "Asset classes (illustrative)"),
      () => page.getByText("What do I own now?").click(),
      () => explorer.choose("Add a holding", "US shares"),
      () => explorer.choose("Add a holding", "Government bonds"),
      () => slide(page, "Government bonds", [40]),
      () => explorer.choose("Add a holding", "Gold"),
      () => slide(page, "Gold", [10]),
      () => explorer.press("Compare with before"),
    ];
    const before = figuresOf([0.6, 0.4, 0]);
    const after = figuresOf([0.54, 0.36, 0.1]);
    for (const action of actions.slice(0, -1)) {
      await action();
      await explorer.settled();
    }

    const line = page.getByRole("table", { name: "Your portfolio and the answer" });
    for (const part of [line, page.getByTestId("frontier-chart"), page.getByRole("slider", { name: "Weight of Gold" })]) assert.ok(await isInSight(part), String(part));
    const answer = await numbers(line, "The answer");
    assertReads(await numbers(line, "Yours"), after);
    assertReads(await numbers(line, "Difference"), answer.map((figure, k) => figure - after[k]), 0.0101);

    await actions.at(-1)();
    const table = page.getByRole("region", { name: "Side by side" });
    await page.waitForFunction(() => scrollY > 0);
    assert.ok(await isInSight(table));
    assert.deepEqual(await table.getByRole("columnheader").allInnerTexts(), ["Portfolio", "60/40", "Your portfolio", "Difference"]);
    for (const [k, name] of ["Expected return", "Volatility", "Sharpe ratio"].entries()) {
      assertReads(await numbers(table, name), [before[k], after[k], after[k] - before[k]]);
    }
    assertReads(await numbers(table, "US shares"), [60, 54, -6]);
    assertReads(await numbers(table, "Government bonds"), [40, 36, -4]);
    assertReads(await numbers(table, "Gold"), [0, 10, 10]);
  }, { viewport });
}

const SIXTY_FORTY = { "US shares": 0.6, "Government bonds": 0.4 };

/** @param {object} fields */
const owning = (fields) => file("own.json", { version: 1, example: "asset-classes", objective: { kind: "sharpe", risk_free: RISK_FREE }, ...fields });

explore("money outlasts percent, a reload, a link, and a slide to 100% and back", async (explorer, page) => {
  const amounts = async (tab) => [await tab.field("Holding of US shares").inputValue(), await tab.field("Cash to invest").inputValue()];
  await explorer.upload(owning({ weights: { current: { "US shares": 0.48, "Government bonds": 0.32 } }, view: { wealth: 125000, idle_cash: true } }));
  await explorer.unfold("What do I own now?");
  assert.deepEqual(await amounts(explorer), ["60000", "25000"]);
  await slide(page, "Government bonds", [100]);
  assert.deepEqual(await amounts(explorer), ["0", "0"]);
  await slide(page, "Government bonds", [32]);
  await explorer.choose("Holdings in", "Percent");
  await explorer.sees("Cash: 20% · In all: 125,000");
  await explorer.reload();
  const other = await explorer.newTab(await explorer.link());
  for (const tab of [explorer, other]) {
    await tab.unfold("What do I own now?");
    assert.equal(await tab.field("Holding of US shares").inputValue(), "48");
    await tab.choose("Holdings in", "Money");
    assert.deepEqual(await amounts(tab), ["60000", "25000"]);
  }
});

explore("a typed new holding is made room for, and a total of 110% has no figures until it is mended", async (explorer, page) => {
  const line = page.getByRole("table", { name: "Your portfolio and the answer" });
  await explorer.upload(owning({ weights: { current: SIXTY_FORTY } }));
  await explorer.unfold("What do I own now?");
  await explorer.choose("Add a holding", "Gold");
  await explorer.field("Holding of Gold").selectText();
  await page.keyboard.type("10");
  await explorer.settled();
  assertReads(await numbers(line, "Yours"), figuresOf([0.54, 0.36, 0.1]));
  await explorer.type("Holding of US shares", "64");
  await explorer.sees("add up to 110%");
  assert.deepEqual(await numbers(line, "Yours"), [0, 0, 0]);
  await explorer.press("Keep US shares at 64%, and scale the others");
  assertReads(await numbers(line, "Yours"), figuresOf([0.64, (0.36 * 36) / 46, (0.36 * 10) / 46]));
  await explorer.press("Remove Gold");
  assertReads(await numbers(line, "Yours"), figuresOf([0.64 / (1 - 3.6 / 46), (0.36 * 36) / 46 / (1 - 3.6 / 46), 0]));
});

explore("a pinned mix is named, and compared on the same terms as the rest", async (explorer, page) => {
  await explorer.upload(owning({ weights: { current: SIXTY_FORTY, cost: 0.01 } }));
  await explorer.unfold("What do I own now?");
  await explorer.press("Pin my mix");
  await explorer.type("Pinned as", "Classic");
  await slide(page, "US shares", [80]);
  await explorer.reload();
  await explorer.show("Compare");
  await explorer.press("Rename Classic");
  await page.keyboard.type("Old mix");
  await explorer.tick(/^Now:/);
  await explorer.tick("Equal weights");
  const table = page.getByRole("region", { name: "Side by side" });
  assert.deepEqual(await table.getByRole("columnheader").allInnerTexts(), ["Portfolio", "Old mix", "Your portfolio", "Equal weights"]);
  assertReads(await numbers(table, "Expected return"), [5.2, 6.1, 44 / 8]);
  assertReads(await numbers(table, "Cost of trading to it"), [0.4, 0, 1.5]);
  assertReads(await numbers(table, "Gold"), [0, 0, 12.5]);
});
