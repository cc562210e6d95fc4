// The sheet in the Data view, and pointing at a table in it.
import assert from "node:assert/strict";
import axe from "axe-core";
import { assertSameWeights, explore, file, nativeWeights, openingScenario, prices } from "./explorer.js";

const [heading, ...days] = prices(3, 30).trim().split("\n");
const clean = () => nativeWeights(file("clean.csv", [heading, ...days].join("\n")), openingScenario());

/** Prices in A2:D32, with a column of remarks and figures hard against them. */
function cluttered() {
  const remark = (k) => (k === 20 ? "ask Sam" : 7 + (k % 5));
  return file("cluttered.csv", ["Homework", `${heading},Check`, ...days.map((day, k) => `${day},${remark(k)}`)].join("\n"));
}

const sheet = (page) => page.getByRole("application", { name: "The sheet" });

async function centre(page, text) {
  const box = await sheet(page).getByText(text, { exact: true }).first().boundingBox();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

explore("a refused sheet opens at the cell, pointing rescues it, and the command repeats that", async (explorer, page) => {
  await explorer.upload(cluttered(), "invalid");
  await explorer.sees("E23, “ask Sam”");
  await page.evaluate(axe.source);
  assert.deepEqual((await page.evaluate(() => window.axe.run())).violations.map((violation) => violation.id), []);
  await sheet(page).scrollIntoViewIfNeeded();
  await page.mouse.click(...(await centre(page, "B")));
  assert.equal(await explorer.field("Selected cells").inputValue(), "B1:B32");
  await page.mouse.move(...(await centre(page, "S0")));
  await page.mouse.down();
  await page.mouse.move(...(await centre(page, "S2")), { steps: 4 });
  await page.mouse.up();
  await page.keyboard.press("Control+Shift+ArrowDown");
  await explorer.press("The table");
  assertSameWeights(await explorer.weights(), clean());
  const saved = JSON.parse(await explorer.download("Scenario"));
  assert.equal(saved.data.range, "B2:D32");
  assertSameWeights(nativeWeights(cluttered(), openingScenario({ data: saved.data })), clean());
  await explorer.reload();
  assertSameWeights(await explorer.weights(), clean());
});

explore("a table is pointed at by keys alone", async (explorer, page) => {
  await explorer.upload(cluttered(), "invalid");
  await explorer.sees("E23, “ask Sam”");
  await sheet(page).focus();
  for (const key of ["Control+ArrowUp", "ArrowLeft", "Shift+Control+ArrowDown", "Shift+Home", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await explorer.settled();
  assertSameWeights(await explorer.weights(), clean());
});

explore("two taps select a range", async (explorer, page) => {
  await explorer.upload(file("market.csv", prices(3, 30)));
  await explorer.show("Data");
  await sheet(page).getByText("2010-01-11").scrollIntoViewIfNeeded();
  for (const text of ["S0", "2010-01-11"]) await page.touchscreen.tap(...(await centre(page, text)));
  assert.match(await explorer.field("Selected cells").inputValue(), /^A1:B\d+$/);
  await explorer.press("The table");
  assert.deepEqual(await explorer.weights(), { S0: 1 });
}, { hasTouch: true, viewport: { width: 390, height: 844 } });

explore("of a million cells, only those in view exist", async (explorer, page) => {
  await explorer.upload(file("million.csv", prices(400, 2500)));
  await explorer.show("Data");
  await sheet(page).getByText("S0", { exact: true }).waitFor();
  await sheet(page).evaluate((element) => element.scrollTo(element.scrollWidth, element.scrollHeight));
  await sheet(page).getByText("2501", { exact: true }).waitFor();
  await sheet(page).getByText("OK", { exact: true }).waitFor();
  assert.ok((await sheet(page).locator("span").count()) < 1000);
});

explore("new data keeps the user's rate, and offers its own", async (explorer) => {
  await explorer.type("Risk-free rate", "1.5");
  const line = (k) => `${1990 + k},${8 + ((k * 7) % 19) - 9}%,${9 + ((k * 11) % 23) - 11}%,${2 + 2 * (k % 2)}%`;
  await explorer.upload(file("bills.csv", ["Year,A,B,RF", ...Array.from({ length: 30 }, (_, k) => line(k))].join("\n")));
  assert.equal(parseFloat(await explorer.field("Risk-free rate").inputValue()), 1.5);
  await explorer.press("Use it as the risk-free rate");
  assert.equal(parseFloat(await explorer.field("Risk-free rate").inputValue()), 3);
});
