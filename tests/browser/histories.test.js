import assert from "node:assert/strict";
import { assertSameWeights, explore, file, nativeWeights, openingScenario, prices } from "./explorer.js";

/** Daily prices in which the fourth asset starts at row 1,200 of 2,000, and the fifth at row 1,960. */
function ragged() {
  const [head, ...rows] = prices(5, 2000).trim().split("\n").map((line) => line.split(","));
  const starts = [0, 0, 0, 0, 1200, 1960];
  const lines = rows.map((cells, row) => cells.map((cell, column) => (row < starts[column] ? "" : cell)));
  return { names: head.slice(1), dates: rows.map(([date]) => date), path: file("ragged.csv", [head, ...lines].join("\n")) };
}

explore("a ragged file opens on whole histories, says so, and offers the other choices", async (explorer, page) => {
  const { names, dates, path } = ragged();
  await explorer.choose("Objective", "Minimum variance");
  await explorer.upload(path);
  await explorer.sees(`4 assets, 1,999 rows of returns from daily prices, ${dates[1]} to ${dates[1999]}.`);
  await explorer.sees(`Left out for too short a history: ${names[4]}.`);
  const settings = { data: { assets: names.slice(0, 4) }, objective: { kind: "min-variance" } };
  assertSameWeights(await explorer.weights(), nativeWeights(path, openingScenario({ ...settings, estimates: [{ history: "whole" }] })));
  const bars = await page.locator(".histories path").evaluateAll((paths) => paths.map((bar) => bar.getBoundingClientRect().width));
  assert.deepEqual(bars.map((width) => Math.round((100 * width) / bars[0])), [100, 100, 100, 40]);

  await explorer.show("Backtest");
  await explorer.press("Run the backtest");
  assert.ok(await page.getByRole("checkbox", { name: "Assets join as they list" }).isChecked());
  await page.getByRole("button", { name: "Export the backtest" }).waitFor();

  await explorer.reload();
  await explorer.press("Use only the shared rows");
  await explorer.sees(`799 rows of returns from daily prices, ${dates[1201]} to`);
  assertSameWeights(await explorer.weights(), nativeWeights(path, openingScenario(settings)));
});

explore("a scenario that comes with a ragged file means what it says", async (explorer) => {
  const { path } = ragged();
  await explorer.upload([path, file("plain.json", { version: 1, objective: { kind: "min-variance" } })]);
  await explorer.sees("5 assets, 39 rows of returns");
});

explore("inflation is taken out on request, and put back", async (explorer) => {
  const percent = (value) => `${value.toFixed(2)}%`;
  const year = (k) => [1990 + k, percent(11 + 15 * Math.sin(k * k)), percent(7 + 6 * Math.cos(5 * k)), percent(3 + Math.sin(k))];
  const path = file("years.csv", ["Year,Shares,Bonds,Inflation", ...Array.from({ length: 30 }, (_, k) => year(k))].join("\n"));
  await explorer.upload(path);
  const nominal = await explorer.weights();
  await explorer.press("After inflation");
  const data = { adjust: [{ by: "Inflation", divide: true }] };
  assertSameWeights(await explorer.weights(), nativeWeights(path, openingScenario({ data })));
  await explorer.press("Do not adjust");
  assertSameWeights(await explorer.weights(), nominal);
});
