// The two long jobs: the search over holdings, and the backtest.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import axe from "axe-core";
import { INDUSTRIES, assertSameWeights, explore, file, nativeWeights, prices } from "./explorer.js";

explore("a limit on holdings is proved, drawn and replayed", async (explorer, page) => {
  await explorer.unfold("What may I hold?");
  await explorer.type("Holdings at most", "2");
  const scenario = file("two.json", { version: 1, objective: { kind: "sharpe", risk_free: 0.04 }, weights: { max_holdings: 2 } });
  assertSameWeights(await explorer.weights(), nativeWeights(INDUSTRIES, scenario));
  await explorer.sees("proves that none is better");
  await page.getByRole("img", { name: /Sharpe ratio: .* with 2 holdings, .* with 5 holdings/ }).waitFor();
  assert.match(String(await explorer.download("Frontier chart as SVG")), /At most 2 holdings/);
  await explorer.type("Cap on each weight", "40", "infeasible");
  await explorer.press("Allow 3 holdings");
});

explore("a long search shows a portfolio at once, and can be cancelled or timed out", async (explorer, page) => {
  await explorer.upload(file("wide.csv", prices(150, 600)));
  await explorer.choose("Objective", "Minimum variance");
  await explorer.unfold("What may I hold?");
  await explorer.choose("Short selling", "Unlimited");
  await explorer.field("Holdings at most").fill("20");
  await explorer.sees(/At branch [\d,]+\. No other choice of holdings improves the objective by more than [\d.]+%/);
  assert.equal(Object.keys(await explorer.weights()).length, 20);
  await explorer.press("Cancel", "best-found");
  await explorer.sees("This is the best found so far");
  await explorer.type("Seconds to search", "0.3", "best-found");
  await explorer.field("Seconds to search").fill("1000");
  await page.getByRole("progressbar", { name: "Searching" }).waitFor();
  await explorer.type("Holdings at most", "");
});

explore("a backtest agrees with the command, scrubs through its dates, and exports", async (explorer, page) => {
  await explorer.show("Compare");
  await explorer.press("Pin this answer");
  await explorer.choose("Objective", "Minimum variance");
  await explorer.show("Backtest");
  await explorer.type("Window", "120");
  await explorer.type("Rebalance every", "6");
  const save = page.getByRole("button", { name: "Export the backtest" });
  await save.waitFor();
  const scenario = file("rolling.json", { version: 1, objective: { kind: "min-variance" }, backtest: { window: 120, every: 6 } });
  const native = JSON.parse(execFileSync(process.env.FRONTIER, ["backtest", INDUSTRIES, scenario, "--json"]));
  const table = page.getByRole("region", { name: "Backtest" });
  const shown = (await table.getByRole("cell").allInnerTexts()).slice(0, 2);
  assert.deepEqual(shown, [native.compound_return, native.return].map((figure) => `${(100 * figure).toFixed(1)}%`));
  assert.deepEqual((await table.getByRole("rowheader").allInnerTexts()).slice(0, 3), ["Minimum variance", "Pinned: Best Sharpe ratio, r = 4%", "Equal weights"]);

  const chosen = page.getByText("Chosen then");
  const first = await chosen.innerText();
  await page.getByRole("slider", { name: "Date" }).press("End");
  await chosen.filter({ hasNotText: first }).waitFor();
  await page.evaluate(axe.source);
  assert.deepEqual((await page.evaluate(() => window.axe.run())).violations.map((violation) => violation.id), []);

  const [download] = await Promise.all([page.waitForEvent("download"), save.click()]);
  const returns = String(readFileSync(await download.path())).trim().split("\r\n").slice(1).map((row) => Number(row.split(",")[1]));
  assert.ok(returns.length === native.periods && Math.abs((12 * returns.reduce((a, b) => a + b)) / returns.length - native.return) < 1e-9);
});

explore("a long backtest streams in, and can be cancelled", async (explorer, page) => {
  await explorer.choose("Data source", "500 simulated assets");
  await explorer.show("Backtest");
  await explorer.choose("Both in", "Rows");
  await explorer.type("Rebalance every", "1");
  await explorer.sees("These figures go only as far as");
  await explorer.press("Cancel");
  await page.getByRole("button", { name: "Go on" }).waitFor();
  assert.equal(await page.getByRole("progressbar").count(), 0);
});
