// The outlook as an investor meets it, against the command's figures for the scenario that the page saves.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { explore, file } from "./explorer.js";

/** @typedef {import("playwright-core").Page} Page */

const OWNED = { version: 1, example: "us-history", weights: { current: { Shares: 0.6, Homes: 0.4 }, cost: 0.002 }, view: { wealth: 123_456 } };

/**
 * Waits until the fan is cut by the present answer's optimism.
 * @param {Page} page
 */
const measured = (page) =>
  page.waitForFunction(() => document.querySelector(".outlook:not(.dimmed):not(:has(.measuring))") && document.querySelector('[data-status="optimal"]'));

/**
 * The figures of one row of the table.
 * @param {Page} page
 * @param {string} heading
 */
async function row(page, heading) {
  const cells = await page.getByRole("region", { name: "Outlook" }).locator("tr", { hasText: heading }).locator("td").allInnerTexts();
  return cells.map((text) => parseFloat(text.replace("−", "-").replaceAll(",", "")));
}

/**
 * Compares the table with what the command makes of the scenario that the page saves, which it returns.
 * @param {any} explorer
 * @param {Page} page
 */
async function assertSameAsCommand(explorer, page) {
  await measured(page);
  const saved = String(await explorer.download("Save scenario"));
  const answer = JSON.parse(String(execFileSync(String(process.env.FRONTIER), ["outlook", file("saved.json", saved), "--json"])));
  const both = answer.current ? [answer, answer.current] : [answer];
  for (const [heading, level] of [["ends below", 5], ["Middle outcome", 50], ["ends above", 95]]) {
    assert.deepEqual(await row(page, String(heading)), both.map((one) => Number(one.percentiles[level].toPrecision(3))));
  }
  assert.deepEqual(await row(page, "A bad year, 1 in 20"), both.map((one) => Number((100 * one.bad_year).toFixed(1))));
  return JSON.parse(saved);
}

explore("what 250,000 might become in 25 years, and a bad year, take three actions from the first screen", async (explorer, page) => {
  const actions = [() => explorer.press("What might happen?"), () => explorer.type("Start with", "250,000"), () => explorer.type("Years", "25")];
  await actions[0]();
  assert.deepEqual([await explorer.field("Start with").inputValue(), await explorer.field("Years").inputValue()], ["100,000", "20"]);
  await explorer.sees(/In 20 years, 100,000 might become [\d,]+.*\sOne year in twenty loses more than/);
  for (const act of actions.slice(1)) await act();
  await explorer.sees("In 25 years, 250,000 might become");
  assert.deepEqual((await assertSameAsCommand(explorer, page)).outlook, { years: 25, start: 250_000, cautious: true });

  const [cautious] = await row(page, "Middle outcome");
  await explorer.tick("Allow for error in the means");
  await explorer.sees("The means are taken as true");
  assert.ok((await row(page, "Middle outcome"))[0] > cautious);
  await assertSameAsCommand(explorer, page);
});

explore("the fan starts from the holdings' worth, and another amount leaves them as they were", async (explorer, page) => {
  await explorer.upload(file("owned.json", OWNED));
  await explorer.show("Outlook");
  assert.equal(await explorer.field("Start with").inputValue(), "123,456");
  await explorer.type("Start with", "500000");
  await explorer.type("Add each year", "-25000");
  const saved = await assertSameAsCommand(explorer, page);
  assert.deepEqual([saved.view, saved.weights], [OWNED.view, OWNED.weights]);
  await explorer.choose("Growth", "Blocks of history");
  await explorer.press("Start from your holdings’ 123,456");
  assert.equal((await assertSameAsCommand(explorer, page)).outlook.start, undefined);
  assert.match(String(await explorer.download("Outlook chart as SVG")), /Your portfolio/);

  await explorer.type("Years", "101");
  await explorer.sees("past 100");
  assert.equal(await page.getByTestId("outlook-chart").count(), 0);
  await explorer.type("Years", "30");
  await explorer.sees("In 30 years");
});

explore("while a slider moves the fan follows, and keeps its cut until the next is measured", async (explorer, page) => {
  await explorer.show("Outlook");
  await measured(page);
  const before = await explorer.picture("outlook");
  const states = await page.evaluateHandle(() => {
    const outlook = /** @type {HTMLElement} */ (document.querySelector(".outlook"));
    /** @type {string[]} */
    const texts = [];
    new MutationObserver(() => texts.push(outlook.innerText)).observe(outlook, { subtree: true, childList: true, characterData: true });
    return texts;
  });
  await explorer.type("Risk-free rate", "8");
  await measured(page);
  const texts = await states.jsonValue();
  assert.ok(texts.some((text) => text.includes("Measuring the optimism")));
  assert.ok(texts.every((text) => text.includes("is cut by its optimism")));
  await page.getByTestId("outlook-chart").scrollIntoViewIfNeeded();
  assert.notEqual(await explorer.picture("outlook"), before);
});
