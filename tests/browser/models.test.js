// Choosing by outcome, the compound returns, and a book's index model.
import assert from "node:assert/strict";
import { explore } from "./explorer.js";

const PUBLISHED = { Market: 0.8505, A: 0.1716, B: -0.2424, C: 0.2203 };

/** @param {Record<string, number>} weights */
function assertPublished(weights) {
  assert.deepEqual(Object.fromEntries(Object.entries(weights).map(([name, weight]) => [name, Number(weight.toFixed(4))])), PUBLISHED);
}

explore("the lecture's index model is typed as printed, worked, and kept in a link", async (explorer, page) => {
  await explorer.choose("Data source", "Type in a market", "invalid");
  await explorer.choose("Pairs as", "Betas (index model)", "invalid");
  await explorer.choose("Returns as", "Alphas", "invalid");
  await explorer.field("Excess return of Market").click();
  for (const cell of [8, 20, "A", 7, 1.6, 45, "B", -5, "1.0", 32, "C", 3, 0.5, 26]) {
    await page.keyboard.type(String(cell));
    await page.keyboard.press("Tab");
  }
  await explorer.choose("Short selling", "Unlimited");
  assertPublished(await explorer.weights());
  await explorer.visit(await explorer.link());
  assertPublished(await explorer.weights());
  await explorer.show("Working");
  const row = page.getByRole("region", { name: "The optimal risky portfolio" }).getByRole("row").nth(2);
  assert.deepEqual((await row.getByRole("cell").allInnerTexts()).map((text) => Number(text).toFixed(4)), ["0.1716", "0.1716"]);
});

explore("a book's table of betas is pasted whole, with its rate", async (explorer) => {
  await explorer.choose("Data source", "Type in a market", "invalid");
  const rows = ["Stock|Expected return|Beta|Residual SD", "A|22.8%|1.6|45%", "B|6%|1.0|32%", "C|10%|0.5|26%", "Market|11%||20%", "T-bills|3%||"];
  await explorer.paste("Name of asset 1", rows.join("\n").replaceAll("|", "\t"));
  assert.equal(await explorer.field("Risk-free rate").inputValue(), "3");
  await explorer.unfold("What may I hold?");
  await explorer.choose("Short selling", "Unlimited");
  assertPublished(await explorer.weights());
});

explore("a goal or a bad year that is out of reach is mended in one press", async (explorer, page) => {
  await explorer.choose("Objective", "Best chance of a goal");
  await explorer.type("Growth a year", "40", "undefined");
  await explorer.sees("the best compound return is");
  await page.getByRole("button", { name: "Set the goal to" }).first().click();
  await explorer.settled();

  await explorer.choose("Objective", "Limit a bad year");
  await explorer.type("A bad year loses", "1", "infeasible");
  await page.getByRole("button", { name: "Set the loss to" }).first().click();
  await explorer.settled();
  await explorer.sees("on a bad year’s loss binds");
});
