// What the page says of its estimates and of its tests on past rows, and that its offers work.
import assert from "node:assert/strict";
import { explore, file } from "./explorer.js";

const LAPTOP = { viewport: { width: 1280, height: 720 } };

/** Ten years of monthly returns, of which those of Bills hardly move. */
function history() {
  const rows = Array.from({ length: 120 }, (_, row) => {
    const date = new Date(Date.UTC(2010, row + 1, 0)).toISOString().slice(0, 10);
    const returns = [0.008 + 0.06 * Math.sin(row * row), 0.005 + 0.05 * Math.cos(1.7 * row * row), 0.002 + 0.001 * Math.sin(row)];
    return [date, ...returns.map((change) => change.toFixed(4))].join();
  });
  return file("funds.csv", ["Date,Shares,Gold,Bills", ...rows].join("\n"));
}

const scenario = (fields) => file("scenario.json", { version: 1, ...fields });

async function assertOnScreen(page, text) {
  const box = await page.getByText(text).first().boundingBox();
  assert.ok(box.y >= 0 && box.y + box.height <= page.viewportSize().height);
}

explore(
  "a model at another rate is remarked on, and one click gives back its benchmark",
  async (explorer, page) => {
    const benchmark = { Shares: 0.5, Gold: 0.3, Bills: 0.2 };
    await explorer.upload([history(), scenario({ benchmark, estimates: [{ mean: "black-litterman" }], objective: { risk_free: 0.01 } })]);
    await assertOnScreen(page, "risk-free rate of 0%, but the objective uses 1%");
    await explorer.press("Use 1% in both");
    const weights = await explorer.weights();
    for (const name in benchmark) assert.ok(Math.abs(weights[name] - benchmark[name]) < 1e-6, name);
    assert.equal(await page.getByText("but the objective uses").count(), 0);
  },
  LAPTOP,
);

explore(
  "shrinkage that makes bills risky is remarked on, and one click undoes it",
  async (explorer, page) => {
    await explorer.upload([history(), scenario({ estimates: [{ covariance: "ledoit-wolf" }], objective: { kind: "min-variance" } })]);
    await assertOnScreen(page, /lifts Bills from 0\.2% to \d/);
    await explorer.press("Use the sample covariance");
    const [volatility] = await explorer.point();
    assert.ok(volatility < 0.003);
  },
  LAPTOP,
);

explore("a backtest with no answer says what was held", async (explorer, page) => {
  const impossible = { objective: { kind: "target-return", return: 5 }, backtest: { window: 60, every: 12 } };
  const ownReturn = () => page.getByRole("row", { name: "Target return" }).getByRole("cell").first().innerText();
  await explorer.upload([history(), scenario(impossible)], "infeasible");
  await explorer.show("Backtest", "infeasible");
  await explorer.sees("Nothing was held for 60 rows");
  await explorer.sees("There was no answer then, and nothing was held.");
  await explorer.sees("Your objective has no answer on the earlier rows.");
  assert.equal(await ownReturn(), "0.0%");

  await explorer.upload([scenario({ ...impossible, weights: { current: { Bills: 1 } } })], "infeasible");
  await explorer.sees("Today’s holdings are the starting point");
  await explorer.sees("There was no answer then, so what was held was kept.");
  assert.ok(Math.abs(parseFloat(await ownReturn()) - 2.4) <= 0.1);
});
