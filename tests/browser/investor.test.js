// What to trade, views, and benchmarks.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assertSameWeights, explore, file, nativeWeights, openingScenario, prices } from "./explorer.js";

explore("pasted holdings in money become an exported list of trades in four actions", async (explorer, page) => {
  const market = prices(40, 300);
  await explorer.upload(file("market.csv", market));
  const target = await explorer.weights();
  const unwanted = Array.from({ length: 40 }, (_, i) => `S${i}`).find((name) => !(name in target));
  const [kept] = Object.keys(target);

  await explorer.unfold("What do I own now?");
  await explorer.paste("Paste holdings", `Fund\tValue\n${unwanted}\t$40,000\n${kept}\t$60,000`);
  await explorer.press("Use these holdings");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Export the trades" }).click()]);

  const rows = String(readFileSync(await download.path())).trim().split("\r\n").slice(1, -1).map((row) => row.split(","));
  assert.deepEqual(rows.map(([asset]) => asset).sort(), [unwanted, ...Object.keys(target)].sort());
  const last = market.trim().split("\n").at(-1).split(",");
  for (const [asset, action, , , , amount, , shares] of rows) {
    const expected = 1e5 * (target[asset] ?? 0) - ({ [unwanted]: 4e4, [kept]: 6e4 }[asset] ?? 0);
    const price = last[1 + Number(asset.slice(1))];
    assert.ok(Math.abs(amount - shares * price) < 0.01 && Math.abs(amount - expected) < 2 * price, asset);
    assert.equal(action, asset === unwanted ? "Sell all" : shares === "" ? "Too small to trade" : expected > 0 ? "Buy" : "Sell");
  }
  await explorer.type("Cost of a trade", "100");
  await explorer.sees("Not worth trading");
});

explore("holdings that miss 100% are doubted, and one click keeps their risk", async (explorer) => {
  await explorer.unfold("What do I own now?");
  await explorer.paste("Paste holdings", "Durables 40%\nTelecoms 50%");
  await explorer.press("Use these holdings");
  await explorer.sees("add up to 90%");
  await explorer.type("Holding of Durables", "40000");
  await explorer.type("Holding of Telecom", "60000");
  await explorer.press("They are money");
  await explorer.sees("In all: 100,000");
  await explorer.press("Same risk, more return");
  await explorer.sees(`at a volatility of ${(100 * (await explorer.point())[0]).toFixed(1)}%. The frontier offers`);
});

explore("a view moves the weights, and travels by link", async (explorer) => {
  await explorer.choose("Data source", "Asset classes (illustrative)");
  await explorer.unfold("What do I expect?");
  await explorer.press("Add a view");
  await explorer.choose("The view’s asset", "Emerging shares");
  await explorer.choose("The asset that it beats", "US shares");
  await explorer.type("By", "5");
  const before = await explorer.weights();
  await explorer.type("How sure", "80");
  const after = await explorer.weights();
  assert.ok(after["Emerging shares"] > before["Emerging shares"] && before["Emerging shares"] > 0.06);
  const other = await explorer.newTab(await explorer.link());
  assertSameWeights(await other.weights(), after);
  await other.unfold("What do I expect?");
  await other.sees("Emerging shares will beat US shares by 5%, and I am 80% sure.");
});

explore("a column is the benchmark, found by search, with a limit on tracking error", async (explorer, page) => {
  const market = file("market.csv", prices(40, 300));
  await explorer.upload(market);
  await explorer.unfold("Compared with what?");
  await explorer.choose("Benchmark", "One column of the data");
  await page.getByRole("combobox", { name: "The benchmark’s column" }).fill("s7");
  await page.keyboard.press("Enter");
  await explorer.tick("It cannot be held");
  await explorer.type("Tracking error at most", "1", "infeasible");
  await explorer.type("Tracking error at most", "11");
  await explorer.tick("Show active weights");
  await explorer.sees("Tracking error 11.00%");
  const scenario = { benchmark: { S7: 1 }, weights: { bounds: { S7: [0, 0] } }, limits: [{ max_tracking_error: 0.11 }] };
  assertSameWeights(await explorer.weights(), nativeWeights(market, openingScenario(scenario)));
  assert.match(String(await explorer.download("Frontier chart as SVG")), /Tracking error ≤ 11%/);
  await explorer.show("Compare");
  await page.getByRole("rowheader", { name: "Risk parity" }).waitFor();
});
