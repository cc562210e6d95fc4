import assert from "node:assert/strict";
import axe from "axe-core";
import { explore, isInSight } from "./explorer.js";

const FOLDS = ["What may I hold?", "What do I expect?", "What do I own now?", "Compared with what?"];
const VIEWS = ["In steps", "Trades", "Market", "Working", "Risk", "Compare", "Outlook", "How sure", "Backtest", "Solver", "Data"];

/** Goes through every part of the page, and calls `look` at each. */
async function tour(explorer, page, look) {
  for (const fold of FOLDS) await explorer.unfold(fold);
  for (const button of ["Add a group", "Add an estimate", "Add a linear limit", "Use the answer", "Add a view"]) await explorer.press(button);
  await explorer.choose("Bound an asset", "Health");
  await explorer.choose("Benchmark", "A copy of my holdings");
  await look();
  for (const view of VIEWS) {
    await explorer.show(view);
    await look();
  }
  await explorer.sharing(look);
  await explorer.type("Floor on each weight", "50", "infeasible");
  await look();
  await explorer.press("Undo");
  await explorer.press("Share");
  await explorer.press("Print a report");
  for (const tick of await page.getByRole("group", { name: "Views to add" }).getByRole("checkbox").all()) await tick.check();
  await explorer.sees("To hand in a file");
  await look();
  await explorer.press("Back to the explorer");
  await explorer.choose("Data source", "Type in a market", "invalid");
  await explorer.paste("Name of asset 1", "Bonds\t4\t7\nShares\t9\t19\t0.2");
  await explorer.show("Working");
  await look();
  await explorer.choose("Pairs as", "Betas (index model)", "invalid");
  await look();
  await explorer.press("Undo");
  await page.getByRole("link", { name: "Race" }).click();
  await explorer.press("Start the race");
  await page.getByRole("rowheader", { name: "SLSQP" }).waitFor();
  await look();
  await page.getByRole("link", { name: "Explore" }).click();
  const exercise = await explorer.sharing(async () => {
    await explorer.unfold("Set this as an exercise");
    await explorer.press("Add minimum variance, tangency and the complete portfolio");
    await explorer.tick("Other numbers for each student");
    for (const fold of ["Embed this figure", "Make a course"]) await explorer.unfold(fold);
    await explorer.sees("Students see the market");
    await look();
    return explorer.field("Address of the exercise").inputValue();
  });
  await explorer.visit(new URL(exercise).hash);
  await look();
  await explorer.field("Your name or number").fill("Ada");
  await explorer.press("Get my numbers");
  await look();
  // Each kind of figure, and each kind of page.
  for (const place of ["two-assets/2", "tangency/5", "beta", "estimation-error/3", "flat-optimum/4", "equal-weights/5", "scqp/5"]) {
    await page.evaluate((place) => (location.hash = `lesson/${place}`), place);
    await page.locator(".lesson").getByText(new RegExp(`^${place.split("/")[1] ?? 1} of `)).waitFor();
    await explorer.settled();
    await look();
  }
  await explorer.press("Presenter view");
  await look();
  await explorer.visit("#lesson/returns");
  await page.getByRole("link", { name: "All lessons" }).click();
  await explorer.sees("lessons done");
  await look();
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

explore("at 1280 × 720 the presenter view has large type, a tall chart and its slider, and obeys a clicker", async (explorer, page) => {
  const size = () => page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize));
  const usual = await size();
  await explorer.press("Presenter view");
  assert.ok((await size()) >= 1.4 * usual && (await isInSight(page.getByRole("slider", { name: "Risk-free rate" }))));
  await page.keyboard.press("PageUp");
  await explorer.sees("5 of 6");
  await page.getByRole("link", { name: "Learn" }).click();
  const [chart, slider] = [page.getByTestId("frontier-chart"), page.getByRole("slider", { name: "Correlation" })];
  await slider.focus();
  for (const [key, shown] of [["PageDown", "2 of 7"], ["PageDown", "3 of 7"], ["PageUp", "2 of 7"]]) {
    await page.keyboard.press(key);
    await explorer.sees(shown);
    assert.ok((await chart.boundingBox()).height > 540 && (await isInSight(chart)) && (await isInSight(slider)));
  }
  assert.equal(await explorer.field("Correlation").inputValue(), "0.6");
  await page.keyboard.press("Escape");
  await page.waitForSelector("html:not(.presenting)");
}, { viewport: { width: 1280, height: 720 } });

explore("on a phone a scroll that starts on a dot edits nothing, and the chart stays in view", async (explorer, page) => {
  await explorer.choose("Data source", "Textbook: three assets");
  await page.evaluate(() => scrollTo(0, 0));
  const [[x, y], before] = [await explorer.pixel([0.14, 0.06]), await explorer.weights()];
  await explorer.swipe([[x, y], [x + 2, y - 20], [x + 4, y - 60], [x + 4, y - 120]]);
  await page.waitForFunction(() => scrollY > 0);
  assert.deepEqual(await explorer.weights(), before);
  for (const fold of FOLDS) await explorer.unfold(fold);
  for (const control of [page.getByRole("slider", { name: "Cap on each weight" }), page.getByRole("checkbox", { name: "No capital market line" })]) {
    await control.focus();
    await control.scrollIntoViewIfNeeded();
    assert.ok((await isInSight(control)) && (await isInSight(page.getByTestId("frontier-chart"))));
  }
}, { viewport: { width: 390, height: 844 }, hasTouch: true });

explore("the focus survives a removal and a spent button", async (explorer, page) => {
  const focused = () => page.waitForFunction(() => document.activeElement !== document.body && document.activeElement.closest("aside, header")?.tagName);
  await explorer.unfold("What may I hold?");
  await explorer.press("Add a group");
  await page.getByRole("button", { name: "Remove the group" }).press("Enter");
  await page.getByRole("button", { name: "Remove the group" }).waitFor({ state: "detached" });
  assert.equal(await (await focused()).jsonValue(), "ASIDE");
  for (let step = 0; step < 2; step++) await page.getByRole("button", { name: "Undo" }).press("Enter");
  await page.waitForFunction(() => document.activeElement.ariaLabel === "Redo");
});

explore("an arrow key on a menu commits nothing, Enter does, and Esc goes back", async (explorer, page) => {
  const [menu, before] = [page.getByRole("combobox", { name: "Data source" }), await explorer.weights()];
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown"]) await menu.press(key);
  await explorer.settled();
  assert.deepEqual([await menu.inputValue(), await explorer.weights()], ["Textbook: three assets", before]);
  await menu.press("Escape");
  assert.match(await menu.inputValue(), /industries/);
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "Enter"]) await menu.press(key);
  await explorer.sees(/of 3 assets held/);
});

explore("Enter runs a backtest, and takes a list after an empty line", async (explorer, page) => {
  await explorer.show("Backtest");
  await explorer.field("Window").press("Enter");
  await page.getByRole("region", { name: "Backtest" }).waitFor();
  await explorer.unfold("What do I own now?");
  await explorer.field("Paste holdings").pressSequentially("Health 60%\nEnergy 40%\n\n");
  await page.getByRole("button", { name: "Use these holdings" }).waitFor();
  await page.keyboard.press("Enter");
  assert.equal(await explorer.field("Holding of Energy").inputValue(), "40");
});
