import assert from "node:assert/strict";
import { explore } from "./explorer.js";

const TEXTBOOK = "Textbook: three assets";
const near = (found, expected, within) => assert.ok(Math.abs(found - expected) < within, `${found} is not near ${expected}`);

explore("dragging along the frontier moves the weights and names each setting; undo and redo follow", async (explorer) => {
  await explorer.choose("Data source", TEXTBOOK);
  await explorer.choose("Objective", "Markowitz");
  const before = await explorer.weights();
  await explorer.drag(await explorer.point(), [0.155, 0.08]);
  near((await explorer.point())[1], 0.08, 0.003);
  await explorer.sees(/This very point is picked by: .*Sharpe ratio, r = .*Markowitz, α = .*Target volatility/);
  const after = await explorer.weights();
  await explorer.press("Undo");
  assert.deepEqual(await explorer.weights(), before);
  await explorer.press("Redo");
  assert.deepEqual(await explorer.weights(), after);
});

explore("dragging an asset reshapes the frontier over a ghost, and reset restores it", async (explorer) => {
  await explorer.choose("Data source", TEXTBOOK);
  const before = await explorer.weights();
  await explorer.drag([0.14, 0.06], [0.11, 0.08]);
  await explorer.unfold("What do I expect?");
  await explorer.choose("Asset", "Property");
  near(await explorer.field(/^Mean/).inputValue(), 8, 0.1);
  near(await explorer.page.getByRole("textbox", { name: /^Volatility/ }).first().inputValue(), 11, 0.1);
  assert.match(String(await explorer.download("Frontier chart as SVG")), /Before your edits/);
  await explorer.press("Reset");
  assert.deepEqual(await explorer.weights(), before);
});

explore("the risk-free rate and the limit lines can be dragged", async (explorer) => {
  await explorer.choose("Data source", TEXTBOOK);
  await explorer.drag([0, 0.02], [0, 0.04]);
  near(await explorer.field("Risk-free rate").inputValue(), 4, 0.05);
  await explorer.unfold("What do I expect?");
  await explorer.type("Volatility cap", "12");
  await explorer.drag([0.12, 0.035], [0.09, 0.035]);
  near((await explorer.point())[0], 0.09, 0.001);
  await explorer.type("Volatility cap", "");
  await explorer.choose("Objective", "Target return");
  await explorer.type("Return at least", "5");
  await explorer.drag([0.17, 0.05], [0.17, 0.07]);
  near((await explorer.point())[1], 0.07, 0.001);
});

explore("a finger that rests on a dot drags it, and a tap only reads", async (explorer, page) => {
  await explorer.choose("Data source", TEXTBOOK);
  await page.getByTestId("frontier-chart").scrollIntoViewIfNeeded();
  const [from, to, before] = [await explorer.pixel([0.14, 0.06]), await explorer.pixel([0.11, 0.08]), await explorer.weights()];
  const picture = await explorer.picture("frontier");
  await page.touchscreen.tap(...from);
  assert.notEqual(await explorer.picture("frontier"), picture);
  assert.deepEqual(await explorer.weights(), before);
  await explorer.swipe([from, [to[0], from[1]], to], 0.5);
  assert.ok((await explorer.weights()).Property > before.Property + 0.2);
}, { viewport: { width: 390, height: 844 }, hasTouch: true });

explore("arrow keys move along the frontier", async (explorer, page) => {
  const [, before] = await explorer.point();
  await page.getByTestId("frontier-chart").press("ArrowRight");
  await explorer.settled();
  assert.ok((await explorer.point())[1] > before);
  await page.keyboard.press("Control+z");
  await explorer.settled();
  assert.equal((await explorer.point())[1], before);
});

explore("layers, pins and one's own portfolio", async (explorer, page) => {
  await explorer.unfold("Compared with what?");
  await explorer.tick("All objectives at once");
  assert.match(String(await explorer.download("Frontier chart as SVG")), /Robust, α = 1/);
  await explorer.tick("A cloud of random portfolios");
  await explorer.sees("Random weights never reach the frontier");
  await explorer.show("Compare");
  await explorer.press("Pin this answer");
  await explorer.choose("Objective", "Kelly");
  assert.deepEqual(await page.getByRole("region", { name: "Pinned answers" }).getByRole("rowheader").allInnerTexts(), ["Now: Kelly", "Best Sharpe ratio, r = 4%"]);
  await explorer.unfold("What do I own now?");
  await explorer.choose("Add a holding", "Durables");
  await explorer.sees(/The frontier offers [\d.]+ points more return/);
});

explore("a click on the composition map moves the answer", async (explorer, page) => {
  await page.getByTestId("composition-chart").click({ position: { x: 120, y: 150 } });
  await explorer.settled();
  assert.equal(await page.getByRole("combobox", { name: "Objective" }).inputValue(), "Target return");
});

explore("the holdout is shown", async (explorer, page) => {
  await explorer.show("Backtest");
  await page.getByRole("rowheader", { name: "Equal weights" }).waitFor();
});
