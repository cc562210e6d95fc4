import assert from "node:assert/strict";
import axe from "axe-core";
import { explore } from "./explorer.js";

const FOLDS = ["What may I hold?", "What do I expect?", "What do I own now?", "Compared with what?"];
const VIEWS = ["Trades", "Market", "Working", "Risk", "Compare", "Backtest", "Solver", "Data"];

/** Goes through every part of the page, and calls `look` at each. */
async function tour(explorer, page, look) {
  for (const fold of FOLDS) await explorer.unfold(fold);
  for (const button of ["Add a group", "Add an estimate", "Add a linear limit", "Use the answer", "Add a view"]) await explorer.press(button);
  await explorer.choose("Bound an asset", "Health");
  await explorer.choose("Benchmark", "A copy of my holdings");
  await look();
  for (const view of VIEWS) {
    await explorer.press(view);
    await look();
  }
  await explorer.sharing(look);
  await explorer.type("Floor on each weight", "50", "infeasible");
  await look();
  await explorer.press("Undo");
  await explorer.choose("Data source", "Type in a market", "invalid");
  await explorer.paste("Name of asset 1", "Bonds\t4\t7\nShares\t9\t19\t0.2");
  await explorer.press("Working");
  await look();
  await page.getByRole("link", { name: "Race" }).click();
  await explorer.press("Start the race");
  await page.getByRole("rowheader", { name: "SLSQP" }).waitFor();
  await look();
  for (const lesson of ["two-assets", "scqp"]) {
    await explorer.visit(`#lesson/${lesson}`);
    await look();
  }
}

for (const colorScheme of ["light", "dark"]) {
  explore(`axe-core finds no violation in ${colorScheme}`, (explorer, page) =>
    tour(explorer, page, async () => {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)}`)), []);
    }), { colorScheme });
}

for (const width of [390, 768]) {
  explore(`nothing scrolls sideways at ${width} pixels`, (explorer, page) =>
    tour(explorer, page, async () => assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width)),
  { viewport: { width, height: 844 } });
}

explore("the presenter view has large type", async (explorer, page) => {
  const size = () => page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize));
  const usual = await size();
  await explorer.press("Presenter view");
  assert.ok((await size()) >= 1.4 * usual);
});
