// The report to hand in, read as it stands when the printing starts.
import assert from "node:assert/strict";
import { explore, file, prices } from "./explorer.js";
import { openReport, printReport, printed } from "./handing-in.js";

const BOOK = {
  version: 1,
  example: "blank",
  added: [{ name: "Bonds", mean: 0.08, volatility: 0.12 }, { name: "Shares", mean: 0.13, volatility: 0.2 }],
  estimates: [{ correlations: [["Bonds", "Shares", 0.3]] }],
  objective: { kind: "sharpe", risk_free: 0.05 },
};

explore("a typed problem is handed in with its figures, its formula and the student's name", async (explorer, page) => {
  await explorer.upload(file("book.json", BOOK));
  await explorer.tick("With bills");
  await explorer.choose("Objective", "Complete portfolio");
  assert.deepEqual(await page.locator(".objective var").allInnerTexts(), ["A", "r"]);
  await openReport(explorer);
  await explorer.type("Title", "Problem <b>7</b>");
  await explorer.type("Your name", "Ada Okafor");
  const { text, charts } = await printReport(page, ["Working", "In steps", "Compare"]);
  assert.match(text, /^Problem <b>7<\/b>\s+Ada Okafor/);
  assert.match(text, /Bonds\t8%\t12%\t1\t\nShares\t13%\t20%\t0\.3\t1/);
  for (const words of ["Complete portfolio, A = 4", "No short selling.", "lent at 5%", "borrowed at 5%", "The working", "The opportunity set", "How it compares"]) assert.ok(text.includes(words), words);
  assert.doesNotMatch(text, /Markowitz|α = 4/);
  // The tangency portfolio has 11% at a variance of 0.020160, so y* = 0.06 / (4 × 0.020160).
  assert.match(text, /74\.40%[^]*Sharpe ratio\s+0\.423[^]*Cash\t25\.60%/);
  assert.deepEqual(Object.keys(charts), ["frontier", "weights"]);

  await explorer.reload();
  assert.doesNotMatch(String(await explorer.download("Save scenario")), /Okafor/);
  await openReport(explorer);
  assert.equal((await printReport(page)).text, text);
  await explorer.press("Back to the explorer");
  await explorer.type("Risk-free rate", "4");
  await explorer.sees("Borrowing at 4%");
}, { colorScheme: "dark" });

explore("a file's report has its dates, and prints only when every view is finished", async (explorer, page) => {
  await explorer.upload(file("funds.csv", prices(6, 400)));
  await openReport(explorer);
  const { text, charts } = await printReport(page, ["Composition", "Risk", "Outlook", "How sure", "Backtest"]);
  assert.match(text, /funds\.csv\. 6 assets, 399 rows of returns from daily prices, \d{4}-\d\d-\d\d to \d{4}-\d\d-\d\d\./);
  for (const words of [/In 20 years, 100,000/, /by at most [\d.]+ points/, /\d+ histories were drawn/, /The window is \d+ months, and the time between rebalancings 1 month/, /earliest 50% of the rows/]) assert.match(text, words);
  for (const chart of ["composition", "correlation", "outlook", "ranges", "spreads", "wealth", "holdout"]) assert.ok(chart in charts, chart);
});

explore("the browser's own Print states the problem and lists every holding, or says that there is no answer", async (explorer, page) => {
  const print = async () => {
    await page.waitForSelector(".binding[aria-busy=true], .message .awaited", { state: "detached" });
    return (await printed(page, () => page.evaluate(() => window.print()))).text;
  };
  await explorer.choose("Data source", "500 simulated assets");
  await explorer.unfold("What may I hold?");
  await explorer.type("Cap on each weight", "1");
  const text = await print();
  assert.match(text, /^Best Sharpe ratio[^]*500 assets[^]*Lowest\tMedian\tHighest[^]*Each weight is at most 1%/);
  for (const name in await explorer.weights()) assert.ok(text.includes(`\n${name}\t`), name);

  await explorer.type("Cap on each weight", "0.1", "infeasible");
  const refusal = await print();
  assert.match(refusal, /There is no answer\./);
  assert.doesNotMatch(refusal, /assets held|at most 1%/);
});
