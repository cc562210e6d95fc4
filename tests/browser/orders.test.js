// Orders as an investor gets them: from the Trades view and its CSV.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { explore, file, openingScenario, prices } from "./explorer.js";

const WEALTH = 20_000;
const CASH = 4000;
const COST = 0.005;
const current = { S0: 0.4, S1: 0.3, S2: 0.1 };

/**
 * Exports the orders, places them, and checks the cash that the page and the file say is left.
 * @param {import("playwright-core").Page} page
 * @returns {Promise<number[]>} The shares of each order.
 */
async function placeOrders(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Export the trades" }).click()]);
  const rows = String(readFileSync(await download.path())).trim().split("\r\n").slice(1).map((row) => row.split(","));
  const cashRow = rows.pop();
  const orders = [];
  let cash = CASH;
  for (const [asset, action, , , , , price, shares, cost] of rows) {
    assert.equal(shares !== "", /^(Buy|Sell)/.test(action), asset);
    if (shares === "") continue;
    const amount = Number(shares) * Number(price);
    assert.ok(amount !== 0 && amount > -WEALTH * (current[asset] ?? 0) - 1e-4, asset);
    assert.ok(Math.abs(Number(cost) - COST * Math.abs(amount)) < 0.006, asset);
    cash -= amount + COST * Math.abs(amount);
    orders.push(Number(shares));
  }
  const shown = await page.locator(".totals div", { hasText: "Cash left" }).locator("dd").innerText();
  for (const said of [shown.replaceAll(",", ""), cashRow.at(-1)]) assert.ok(cash > -1e-6 && Math.abs(Number(said) - cash) < 0.006, `${said}, not ${cash}`);
  return orders;
}

for (const width of [390, 1440]) {
  explore(`the exported orders can be placed, with each switch, at ${width} px`, async (explorer, page) => {
    const scenario = openingScenario({ objective: { kind: "min-variance" }, weights: { current, cost: COST }, view: { wealth: WEALTH, idle_cash: true } });
    await explorer.upload([file("market.csv", prices(6, 300)), scenario]);
    await explorer.show("Trades");
    assert.ok((await placeOrders(page)).some((shares) => shares < 0));
    await explorer.tick("New money only");
    assert.ok((await placeOrders(page)).every((shares) => shares > 0 && Number.isInteger(shares)));
    await explorer.tick("Fractional shares");
    assert.ok((await placeOrders(page)).some((shares) => !Number.isInteger(shares)));
  }, { viewport: { width, height: 900 } });
}
