// Exercises, typed as they are printed.
import assert from "node:assert/strict";
import { assertSameWeights, explore, file, nativeWeights } from "./explorer.js";

const NAMES = ["A", "B", "C", "D", "E"];
const MEANS = [5, 7, 9, 11, 13];
const VOLATILITIES = [10, 14, 18, 24, 30];
const CORRELATIONS = [[], [0.3], [0.1, 0.8], [0, 0.2, 0.4], [-0.1, 0.3, 0.5, 0.6]];
const TWO_ASSETS = "Debt\t8\t12\nEquity\t13\t20\t0.3";

/** Σ⁻¹b for the five assets, by Gauss and Jordan. */
function solved(b) {
  const covariance = (i, j) => ((CORRELATIONS[Math.max(i, j)][Math.min(i, j)] ?? 1) * VOLATILITIES[i] * VOLATILITIES[j]) / 1e4;
  let rows = NAMES.map((_, i) => [...NAMES.map((_, j) => covariance(i, j)), b[i]]);
  for (const k of NAMES.keys()) {
    const pivot = rows[k].map((entry) => entry / rows[k][k]);
    rows = rows.map((row, i) => (i === k ? pivot : row.map((entry, j) => entry - row[k] * pivot[j])));
  }
  return rows.map((row) => row.at(-1));
}

const sum = (values) => values.reduce((a, b) => a + b);
const over = (values, divisor) => Object.fromEntries(values.map((value, i) => [NAMES[i], value / divisor]));
const cash = async (page) => Number(await page.locator("[data-cash]").getAttribute("data-cash"));

/** Presses a key until the control with this name has the focus. */
async function reach(page, key, role, name) {
  const control = page.getByRole(role, { name }).last();
  for (let presses = 0; !(await control.evaluate((element) => element === document.activeElement)); presses++) {
    assert.ok(presses < 80, `${name} cannot be reached`);
    await page.keyboard.press(key);
  }
}

async function typed(explorer, cells) {
  await explorer.choose("Data source", "Type in a market", "invalid");
  await explorer.paste("Name of asset 1", cells);
}

explore("five assets are typed by keyboard alone, and give the three portfolios", async (explorer, page) => {
  const { keyboard } = page;
  await reach(page, "Tab", "combobox", "Data source");
  for (const key of ["End", "Enter"]) await keyboard.press(key);
  await page.locator(".grid input:focus").waitFor();
  const cells = NAMES.flatMap((name, i) => [name, MEANS[i], VOLATILITIES[i], ...CORRELATIONS[i]]);
  assert.equal(cells.length, 25);
  for (const cell of cells) {
    await keyboard.type(String(cell));
    await keyboard.press("Tab");
  }
  assert.equal(await explorer.field("Correlation of B with C").inputValue(), "0.8");
  await reach(page, "Shift+Tab", "combobox", "Short selling");
  await keyboard.press("ArrowDown");
  await reach(page, "Shift+Tab", "textbox", "Risk-free rate");
  await keyboard.type("3");
  await explorer.settled();
  const [ofOnes, ofExcess] = [MEANS.map(() => 1), MEANS.map((mean) => (mean - 3) / 100)].map(solved);
  assertSameWeights(await explorer.weights(), over(ofExcess, sum(ofExcess)));

  await reach(page, "Shift+Tab", "combobox", "Objective");
  for (const key of ["ArrowDown", "Enter"]) await keyboard.press(key);
  await explorer.settled();
  assertSameWeights(await explorer.weights(), over(ofOnes, sum(ofOnes)));

  for (const key of ["ArrowDown", "Enter"]) await keyboard.press(key);
  await reach(page, "Tab", "textbox", "Risk aversion");
  await keyboard.type("6");
  await explorer.settled();
  assertSameWeights(await explorer.weights(), over(ofExcess, 6));
  assert.ok(Math.abs((await cash(page)) - (1 - sum(ofExcess) / 6)) < 1e-12);

  await reach(page, "Tab", "button", "How was it found?");
  await keyboard.press("Enter");
  await explorer.settled();
  const worked = await page.getByRole("region", { name: "The weights" }).getByRole("row").nth(1).getByRole("cell").allInnerTexts();
  const expected = [ofOnes[0] / sum(ofOnes), ofExcess[0] / sum(ofExcess), ofExcess[0] / 6, ofExcess[0] / 6];
  assert.deepEqual(worked.map(Number), expected.map((weight) => Number(weight.toPrecision(6))));
});

explore("answers follow the chosen unit, and a link keeps it", async (explorer, page) => {
  await typed(explorer, TWO_ASSETS);
  await explorer.choose("Objective", "Minimum variance");
  assertSameWeights(await explorer.weights(), { Debt: 0.82, Equity: 0.18 });
  await explorer.choose("Figures in", "Percent, a month");
  assert.equal(await explorer.field("Mean of Debt").inputValue(), "0.666667");
  await explorer.press("No, I typed them in this unit");
  await explorer.choose("Figures in", "Fractions, a month");
  await explorer.visit(await explorer.link());
  assert.deepEqual((await page.locator(".figures dd").allInnerTexts()).slice(0, 2), ["0.08900", "0.11447"]);
  await explorer.choose("Pairs as", "Covariances");
  assert.equal(await explorer.field("Covariance of Debt with Equity").inputValue(), "0.0072");
});

explore("mistakes in the grid are named, and impossible correlations are repaired only on request", async (explorer, page) => {
  await typed(explorer, "A 7 15\nB 7 15 0.9\nC 7 15 0.9 0.9");
  await explorer.field("Mean of B").fill("x");
  await page.keyboard.press("ArrowDown");
  await explorer.sees("“x” is not a number");
  await explorer.type("Correlation of C with B", "-0.9", "invalid");
  await explorer.press("Use the nearest possible correlations");
  await explorer.sees("have been repaired");
  await explorer.field("Name of asset 3").fill("");
  await page.keyboard.press("Tab");
  await explorer.settled();
  assertSameWeights(await explorer.weights(), { A: 0.5, B: 0.5 });
});

explore("the grid edits a loaded market, a page at a time", async (explorer, page) => {
  await explorer.show("Market");
  const [before, mean] = [await explorer.weights(), await explorer.field("Mean of Durables").inputValue()];
  await explorer.type("Mean of Durables", "30");
  assert.ok((await explorer.weights()).Durables > 0.5);
  await explorer.type("Mean of Durables", "");
  await page.keyboard.press("Enter");
  assert.deepEqual([await explorer.weights(), await explorer.field("Mean of Durables").inputValue()], [before, mean]);
  await explorer.choose("Data source", "500 simulated assets");
  await explorer.field("Mean of F02").press("ArrowDown");
  await page.locator('[aria-label="Mean of G02"]:focus').waitFor();
  await explorer.settled();
  assert.ok((await explorer.field("Correlation of G02 with A01").inputValue()) > 0);
});

explore("cash, budgets, linear limits and exact targets are set from the page", async (explorer, page) => {
  await explorer.choose("Data source", "Textbook: three assets");
  await explorer.unfold("What may I hold?");
  await explorer.choose("Short selling", "Unlimited");
  await explorer.type("Risk-free rate", "8", "undefined");
  await explorer.sees("There is no tangency portfolio");
  await explorer.choose("Objective", "Target return");
  await explorer.type("Return at least", "3");
  await explorer.sees("does not bind");
  await explorer.tick("Exactly");
  assert.equal((await explorer.point())[1], 0.03);
  await explorer.type("Weights add up to", "0");
  await explorer.press("Add a linear limit");
  await explorer.choose("Add to the sum", "Property");
  await explorer.type("Coefficient of Property", "2");
  await explorer.type("Sum at least", "1");
  const weights = await explorer.weights();
  assert.ok(Math.abs(sum(Object.values(weights))) < 1e-12 && Math.abs(weights.Property - 0.5) < 1e-12);

  await explorer.press("Reset");
  await explorer.choose("Objective", "Complete portfolio");
  await explorer.type("Borrow at", "3");
  await explorer.type("Borrow at most", "20");
  await explorer.type("Risk aversion", "0.5");
  await explorer.sees("The limit of 20% on borrowing binds");
  assert.ok(Math.abs((await cash(page)) + 0.2) < 1e-12);
  assert.match(String(await explorer.download("Weights CSV")), /\nCash,-0\.(2|1999)/);
  assertSameWeights(await explorer.weights(), nativeWeights(file("saved.json", String(await explorer.download("Save scenario")))));
});

explore("a scenario with a mix with cash still shows it", async (explorer) => {
  await explorer.upload(file("mix.json", { version: 1, example: "textbook", view: { cash: 0.4 } }));
  assert.match(String(await explorer.download("Frontier chart as SVG")), /40% cash/);
});

explore("the chart zooms by wheel, key and pinch, pans, and comes back", async (explorer, page) => {
  const chart = page.getByTestId("frontier-chart");
  const ticks = async () => String(await explorer.download("Frontier chart as SVG")).match(/^[\d.]+%$/gm).join();
  const [framed, weights, box] = [await ticks(), await explorer.weights(), await chart.boundingBox()];
  const [x, y] = [box.x + 0.8 * box.width, box.y + 0.8 * box.height];
  const touch = await page.context().newCDPSession(page);
  const fingers = (type, gap) => touch.send("Input.dispatchTouchEvent", { type, touchPoints: gap ? [-gap, gap].map((dx) => ({ x: x + dx, y })) : [] });
  const ways = {
    wheel: () => page.mouse.move(x, y).then(() => page.mouse.wheel(0, -300)),
    plus: () => chart.press("+"),
    arrows: () => chart.press("Shift+ArrowRight").then(() => chart.press("Shift+ArrowRight")),
    async drag() {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x - 200, y, { steps: 4 });
      await page.mouse.up();
    },
    async pinch() {
      for (const [type, gap] of [["touchStart", 20], ["touchMove", 40], ["touchMove", 80], ["touchEnd"]]) await fingers(type, gap);
    },
  };
  for (const [name, move] of Object.entries(ways)) {
    await move();
    assert.notEqual(await ticks(), framed, name);
    await explorer.press("Reset the view");
    assert.equal(await ticks(), framed, name);
  }
  assert.deepEqual(await explorer.weights(), weights);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, 300);
  await page.waitForFunction(() => scrollY > 0);
}, { hasTouch: true });
