import assert from "node:assert/strict";
import { INDUSTRIES, assertSameWeights, explore, file, nativeWeights, openingScenario, prices } from "./explorer.js";

explore("it opens on a solved example, and both canvases move", async (explorer, page) => {
  await explorer.sees(/\d+ of 12 assets held/);
  await page.getByRole("button", { name: "Pause" }).waitFor();
  await page.getByRole("combobox", { name: "Speed" }).selectOption("4×");
  await page.getByRole("button", { name: "Play" }).waitFor();
  for (const chart of ["frontier", "weights"]) {
    const before = await explorer.picture(chart);
    await explorer.press("Play");
    await page.waitForFunction(([id, before]) => document.querySelector(`[data-testid="${id}-chart"]`).toDataURL() !== before, [chart, before]);
    await page.getByRole("button", { name: "Play" }).waitFor();
  }
  assert.equal(await page.getByText("Inside the solver").count(), 0);
}, { reducedMotion: "no-preference" });

explore("the time is a measurement, or a bound that the clock can vouch for", async (explorer, page) => {
  assert.match(await page.locator(".figures dd").last().innerText(), /^(< 0\.2|\d+(\.\d)?) ms$/);
});

explore("under reduced motion it is still, and can be stepped and scrubbed", async (explorer, page) => {
  await explorer.sees("Final weights");
  const [end, weights] = [await explorer.picture("weights"), await explorer.weights()];
  await page.getByRole("slider", { name: "Solver step" }).fill("0");
  await explorer.sees("The answer in outline, over the start");
  assert.notEqual(await explorer.picture("weights"), end);
  await explorer.press("Step forward");
  await explorer.sees("The green curve copies");
  assert.deepEqual(await explorer.weights(), weights);
});

explore("an uploaded file gives the native engine's weights, under each objective", async (explorer) => {
  const data = file("market.csv", prices(60, 400));
  await explorer.upload(data);
  await explorer.sees("60 assets, 399 rows of returns from daily prices");
  assertSameWeights(await explorer.weights(), nativeWeights(data, openingScenario()));
  for (const label of ["Minimum variance", "Markowitz", "Target return", "Target volatility", "Robust", "Kelly", "Generalised Sharpe", "Exponential utility", "Power utility"]) {
    await explorer.choose("Objective", label);
    assertSameWeights(await explorer.weights(), nativeWeights(data, file("saved.json", String(await explorer.download("Save scenario")))));
  }
});

explore("a scenario file applies with its data, after it or before it", async (explorer) => {
  const scenario = file("s.json", { version: 1, data: { assets: ["Energy", "Health", "Retail"] }, objective: { kind: "robust", alpha: 1 }, weights: { max: 0.4 } });
  for (const batches of [[[INDUSTRIES, scenario]], [[INDUSTRIES], [scenario]], [[scenario], [INDUSTRIES]]]) {
    await explorer.choose("Data source", "12 US industries, 1949–2017");
    for (const files of batches) await explorer.upload(files);
    assertSameWeights(await explorer.weights(), nativeWeights(INDUSTRIES, scenario));
  }
});

explore("the slider and its field move the answer and each other", async (explorer, page) => {
  await explorer.choose("Objective", "Markowitz");
  await explorer.type("Risk aversion", "20");
  const [cautious] = await explorer.point();
  await page.getByRole("slider", { name: "Risk aversion" }).press("Home");
  await explorer.settled();
  assert.equal(await explorer.field("Risk aversion").inputValue(), "0.1");
  assert.ok((await explorer.point())[0] > cautious);
  await explorer.field("Risk aversion").fill("lots");
  await page.keyboard.press("Tab");
  await explorer.sees("Type a number");
});

explore("Application IV is one click, and can be viewed under either estimate", async (explorer, page) => {
  await explorer.upload(file("market.csv", prices(30, 300)));
  await explorer.unfold("What do I expect?");
  await page.getByRole("button", { name: "Long-term Sharpe, short-term goals" }).click();
  await explorer.choose("View the chart under", "Short term");
  const [volatility, mean] = await explorer.point();
  assert.ok(volatility <= (await explorer.field("Volatility cap").inputValue()) / 100 + 1e-4);
  assert.ok(mean >= (await explorer.field("Return floor").inputValue()) / 100 - 1e-4);
  await explorer.sees(/under “Short term” binds: easing it by 1 point/);
  assertSameWeights(await explorer.weights(), nativeWeights(file("saved.json", String(await explorer.download("Save scenario")))));
});

explore("a formula is solved, and its mistakes are pointed at", async (explorer, page) => {
  await explorer.choose("Objective", "Your own formula");
  await explorer.type("Minimise", "-x1 + 3*y1");
  assert.equal(await page.getByTestId("status").innerText(), "Optimal");
  const markowitz = nativeWeights(INDUSTRIES, file("m.json", { version: 1, objective: { kind: "markowitz", alpha: 6 } }));
  assertSameWeights(await explorer.weights(), markowitz);
  await explorer.type("Minimise", "-x1 + $y1", "invalid");
  assert.equal(await page.locator("mark").innerText(), "$");
  await explorer.type("Minimise", "-x1 - y1", "invalid");
  await explorer.sees("falls as y1 grows");
  assertSameWeights(await explorer.weights(), markowitz);
});

explore("the offered button recovers from an infeasible request", async (explorer, page) => {
  await explorer.choose("Objective", "Target volatility");
  await explorer.type("Volatility at most", "3", "infeasible");
  await explorer.sees("lowest reachable volatility");
  await page.getByRole("button", { name: /^Set the volatility target to/ }).click();
  await explorer.settled();
  await explorer.unfold("What may I hold?");
  await explorer.choose("Objective", "Kelly");
  await explorer.type("Floor on each weight", "10", "infeasible");
  await explorer.sees("floors add up to 120%");
  await explorer.press("Set the floor to 8.333%");
});

explore("an offer under a limit on holdings has an answer, though it takes two changes", async (explorer, page) => {
  const weights = { max: 0.3, max_holdings: 2 };
  await explorer.upload(file("two.json", { version: 1, example: "industries", objective: { kind: "target-return", return: 0.3 }, weights }), "infeasible");
  await page.getByRole("button", { name: / and set the return target to / }).first().click();
  await explorer.settled();
});

for (const viewport of [{ width: 1280, height: 720 }, { width: 390, height: 844 }]) {
  explore(`the figure for easing comes into room that was kept for it, at ${viewport.width} pixels`, async (explorer, page) => {
    await explorer.choose("Objective", "Target return");
    await explorer.sees(/binds: easing it by 1 point saves/);
    const list = page.getByRole("list", { name: "Binding constraints" });
    const record = await list.evaluateHandle((element) => {
      /** @type {{ text: string, height: number }[]} */
      const states = [];
      const observer = new MutationObserver(() => states.push({ text: element.textContent, height: element.scrollHeight }));
      observer.observe(element, { childList: true, subtree: true, characterData: true });
      return states;
    });
    await explorer.type("Return at least", "12.5");
    await explorer.sees(/12\.5% binds: easing it by 1 point saves/);
    const states = (await record.jsonValue()).filter(({ text }) => text.includes("12.5%"));
    assert.equal(states[0].text, "The return target of 12.5% binds.");
    assert.equal(states[0].height, states.at(-1).height);
  }, { viewport });
}

explore("bounds, groups, short selling and turnover are set from the page", async (explorer) => {
  await explorer.unfold("What may I hold?");
  await explorer.choose("Short selling", "Limited by a floor");
  assert.equal(await explorer.field("Floor on each weight").inputValue(), "-30");
  assert.ok(Object.values(await explorer.weights()).some((weight) => weight < 0));
  await explorer.choose("Bound an asset", "Finance");
  await explorer.type("Floor on Finance", "7");
  await explorer.press("Add a group");
  for (const name of ["Health", "Utilities"]) await explorer.choose("Add to the group", name);
  await explorer.type("Group cap", "20");
  const weights = await explorer.weights();
  assert.equal(weights.Finance, 0.07);
  assert.ok(Math.abs((weights.Health ?? 0) + (weights.Utilities ?? 0) - 0.2) < 1e-12);
  await explorer.unfold("What do I own now?");
  await explorer.choose("Add a holding", "Finance");
  await explorer.type("Turnover at most", "30");
  const traded = Object.entries(await explorer.weights()).reduce((sum, [name, weight]) => sum + Math.abs(weight - (name === "Finance")), 0);
  assert.ok(Math.abs(traded - 0.3) < 1e-12);
});
