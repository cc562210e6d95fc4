import assert from "node:assert/strict";
import { explore, file, isInSight } from "./explorer.js";

const limited = () => file("limited.json", { version: 1, objective: { kind: "sharpe", risk_free: 0.04 }, weights: { max: 0.25, max_holdings: 4 } });

explore("what is in force leads to its control, and can be removed", async (explorer, page) => {
  const free = await explorer.weights();
  assert.equal(await page.getByRole("region", { name: "In force" }).count(), 0);
  await explorer.upload(limited());
  assert.ok(await isInSight(page.getByRole("region", { name: "In force" })));
  await explorer.press("At most 4 holdings");
  await page.waitForFunction(() => document.activeElement.value === "4");
  assert.equal(await explorer.field("Lend at").count(), 0, "a topic that is not in use stays closed");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("5");
  await explorer.press("Remove: At most 5 holdings");
  await explorer.press("Remove: Each weight at most 25%");
  assert.deepEqual(Object.keys(await explorer.weights()), Object.keys(free));
  assert.equal(await page.getByRole("region", { name: "In force" }).count(), 0);
}, { viewport: { width: 1280, height: 720 } });

explore("the answer stays in sight while the views are used", async (explorer, page) => {
  await explorer.show("Market");
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await explorer.type("Risk-free rate", "9");
  const [volatility] = await explorer.point();
  const strip = page.getByText(`Volatility ${(100 * volatility).toFixed(2)}%`);
  assert.ok(await isInSight(strip));
  await explorer.unfold("Compared with what?");
  await explorer.tick("A cloud of random portfolios");
  assert.ok(await isInSight(page.getByTestId("frontier-chart")));
}, { viewport: { width: 1280, height: 720 } });

explore("a question at the foot of the window brings its view into sight", async (explorer, page) => {
  await explorer.show("Outlook");
  await page.waitForFunction(() => scrollY > 0);
  assert.ok(await isInSight(page.getByTestId("outlook-chart")));
}, { viewport: { width: 1280, height: 720 } });

explore("a phone opens on the data's name, the chart and the weights, and Undo stays in reach", async (explorer, page) => {
  const first = [page.getByRole("heading", { name: /US industries/ }), page.getByTestId("frontier-chart"), page.getByTestId("weights-chart")];
  for (const part of first) assert.ok(await isInSight(part));
  const before = await explorer.weights();
  await explorer.unfold("What may I hold?");
  await explorer.type("Cap on each weight", "20");
  await page.locator("header.out-of-sight").waitFor();
  assert.ok(await isInSight(page.getByRole("button", { name: "Undo" })));
  await explorer.press("Undo");
  assert.deepEqual(Object.keys(await explorer.weights()), Object.keys(before));
}, { viewport: { width: 390, height: 844 }, hasTouch: true });

explore("on a phone no table is cut off sideways", async (explorer, page) => {
  const holdings = { current: { Health: 0.6, Energy: 0.4 }, cost: 0.002 };
  await explorer.upload(file("owned.json", { version: 1, weights: holdings, view: { wealth: 1234567 } }));
  let tables = 0;
  for (const view of ["Composition", "Risk", "Trades", "Compare", "Outlook", "How sure", "Backtest", "Working", "Solver", "Data"]) {
    await explorer.show(view);
    const boxes = await page.$$eval(".scroll:has(> table)", (boxes) => boxes.map((box) => [box.ariaLabel, box.scrollWidth - box.clientWidth]));
    assert.deepEqual(boxes.filter(([, hidden]) => hidden > 0), [], view);
    tables += boxes.length - 1;
  }
  assert.ok(tables >= 6, `${tables} tables`);
}, { viewport: { width: 390, height: 844 } });

for (const [width, height] of [[768, 1024], [1024, 768]]) {
  explore(`a tablet of ${width} × ${height} has the chart, the weights and the controls on one screen`, async (explorer, page) => {
    const parts = [page.getByTestId("frontier-chart"), page.getByTestId("weights-chart"), page.getByRole("slider", { name: "Risk-free rate" })];
    for (const part of [...parts, page.getByRole("combobox", { name: "Data source" })]) assert.ok(await isInSight(part));
  }, { viewport: { width, height }, hasTouch: true });
}
