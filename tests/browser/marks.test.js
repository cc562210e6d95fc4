// What is said of the holdings and the pins agrees with the weights, wherever it is said.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { explore, file } from "./explorer.js";

const market = (mean) => [
  { name: "A", mean: 0.04, volatility: 0.1 },
  { name: "B", mean, volatility: 0.2 },
];

explore("a tiny weight is counted, and reads as zero nowhere", async (explorer, page) => {
  const objective = { kind: "target-return", return: 0.099998 };
  const path = file("tiny.json", { version: 1, example: "blank", added: market(0.1), objective });
  await explorer.upload(path);
  await explorer.sees("2 of 2 assets held");
  const row = page.locator('[data-asset="A"]');
  assert.ok(Math.abs(Number(await row.getAttribute("data-weight")) - 0.000002 / 0.06) < 1e-12);
  assert.equal(await row.getByRole("cell").first().textContent(), "0.003%");
  assert.match(String(await page.getByTestId("weights-chart").getAttribute("aria-label")), /A 0\.003%/);
  assert.match(String(await page.getByTestId("frontier-chart").getAttribute("aria-label")), /best portfolio has a return of 10\.0% at a volatility of 20\.0%/);
  assert.match(String(execFileSync(process.env.FRONTIER, ["solve", path])), /2 of 2 assets held[^]*A +0\.003%/);
});

explore("a pin has the figures of its weights now, and says what has changed", async (explorer, page) => {
  const pin = (name, weights) => ({ name, return: 0.3, volatility: 0.2, weights });
  const pins = [pin("All in B", { B: 1 }), pin("Elsewhere", { Gold: 1 })];
  const scenario = { version: 1, example: "blank", added: market(0.08), weights: { max: 0.7 }, view: { pins } };
  await explorer.upload(file("pins.json", scenario));
  await explorer.show("Compare");
  const cells = (name) => page.getByRole("row", { name }).getByRole("cell").allInnerTexts();
  await explorer.sees(/“All in B” keeps its weights.*a return of 30\.00% at a volatility of 20\.00%\. It breaks your present limits/);
  assert.deepEqual((await cells(/^All in B/)).slice(0, 2), ["8.00%", "20.00%"]);
  await explorer.sees(/“Elsewhere” holds Gold, which this market lacks/);
  assert.deepEqual((await cells(/^Elsewhere/)).slice(0, 2), ["–", "–"]);
});
