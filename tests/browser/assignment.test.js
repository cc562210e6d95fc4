// A whole assignment, from the first screen to what is handed in. Every expected figure is worked out here by hand.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { explore, scratch } from "./explorer.js";
import { CLIPBOARD, copied, openReport, opened, printReport } from "./handing-in.js";

const [BONDS, SHARES] = [{ mean: 0.06, volatility: 0.11 }, { mean: 0.12, volatility: 0.24 }];
const [CORRELATION, RATE, AVERSION] = [0.15, 0.03, 5];
const COVARIANCE = CORRELATION * BONDS.volatility * SHARES.volatility;

function mix(bonds) {
  const shares = 1 - bonds;
  const mean = bonds * BONDS.mean + shares * SHARES.mean;
  const variance = (bonds * BONDS.volatility) ** 2 + (shares * SHARES.volatility) ** 2 + 2 * bonds * shares * COVARIANCE;
  return { bonds, mean, volatility: Math.sqrt(variance), sharpe: (mean - RATE) / Math.sqrt(variance) };
}

/** The mix in proportion to Σ⁻¹ times two figures. */
function mixFor(ofBonds, ofShares) {
  const bonds = ofBonds * SHARES.volatility ** 2 - ofShares * COVARIANCE;
  const shares = ofShares * BONDS.volatility ** 2 - ofBonds * COVARIANCE;
  return mix(bonds / (bonds + shares));
}

const CALMEST = mixFor(1, 1);
const TANGENCY = mixFor(BONDS.mean - RATE, SHARES.mean - RATE);
const INVESTED = (TANGENCY.mean - RATE) / (AVERSION * TANGENCY.volatility ** 2);

const percent = (value) => `${(100 * value).toFixed(2)}%`;
const near = (found, expected) => assert.ok(Math.abs(found - expected) < 1e-6, `${found} is not ${expected}`);

explore("a student types a book's problem, finds its three portfolios, and hands in a table, a workbook and a report", async (explorer, page) => {
  await explorer.choose("Data source", "Type in a market", "invalid");
  await explorer.paste("Name of asset 1", "Bonds\t6\t11\nShares\t12\t24\t0.15");
  await explorer.type("Risk-free rate", "3");
  near((await explorer.weights()).Bonds, TANGENCY.bonds);
  assert.match(String(await explorer.download("Frontier chart as SVG")), /Risk-free 3%\s*</);

  await explorer.press("In steps");
  await explorer.type("Step", "20");
  const [, ...rows] = await copied(page, "Opportunity set");
  const mixes = [0, 0.2, 0.4, 0.6, 0.8, CALMEST.bonds, 1].map(mix);
  assert.deepEqual(rows.map((row) => row[0] === "Minimum variance"), mixes.map(({ bonds }) => bonds === CALMEST.bonds));
  for (const [index, [, bonds, , mean, volatility, sharpe]] of rows.entries()) {
    const figures = { bonds: parseFloat(bonds) / 100, mean: parseFloat(mean) / 100, volatility: parseFloat(volatility) / 100, sharpe: Number(sharpe) };
    for (const name in figures) near(figures[name], mixes[index][name]);
  }

  await explorer.tick("With bills");
  await explorer.choose("Objective", "Complete portfolio");
  await explorer.type("Risk aversion", String(AVERSION));
  near((await explorer.weights()).Bonds, INVESTED * TANGENCY.bonds);
  const [mean, volatility] = [RATE + INVESTED * (TANGENCY.mean - RATE), INVESTED * TANGENCY.volatility];

  writeFileSync(scratch("assignment.xlsx"), await explorer.download("Excel workbook"));
  const sheet = await opened(page, scratch("assignment.xlsx"));
  for (const [row, expected] of [mean, volatility, TANGENCY.sharpe].entries()) near(sheet[row + 1][1], expected);

  await openReport(explorer);
  await explorer.type("Title", "Homework 3");
  await explorer.type("Your name", "A. Student");
  const { text } = await printReport(page, ["Working", "In steps"]);
  const answers = [percent(mean), percent(volatility), percent(INVESTED), percent(CALMEST.volatility), TANGENCY.sharpe.toFixed(3)];
  for (const words of ["Homework 3", "A. Student", "Shares\t12%\t24%\t0.15", "Complete portfolio, A = 5", "steps of 20%", ...answers]) {
    assert.ok(text.includes(words), words);
  }
}, CLIPBOARD);
