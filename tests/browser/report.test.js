// The report to hand in, read as it stands when the printing starts.
import assert from "node:assert/strict";
import { explore, file, prices } from "./explorer.js";

const BOOK = {
  version: 1,
  example: "blank",
  added: [{ name: "Bonds", mean: 0.08, volatility: 0.12 }, { name: "Shares", mean: 0.13, volatility: 0.2 }],
  estimates: [{ correlations: [["Bonds", "Shares", 0.3]] }],
  objective: { kind: "sharpe", risk_free: 0.05 },
};
const HINTS = /Type in a market|Click |Tick any|Pin this|Export|Copy|Solver steps|still being worked out|only as far as|So far|Measuring/;

/**
 * Takes the print dialog's place. It gives the words, the controls in sight, and how many colours each chart has.
 * @param {import("playwright-core").Page} page
 * @param {() => Promise<unknown>} startPrinting
 */
async function printed(page, startPrinting) {
  await page.evaluate(() => {
    window.sheet = new Promise((resolve) => {
      const colours = (canvas) => new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size;
      window.print = () => {
        window.dispatchEvent(new Event("beforeprint"));
        const styles = [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules]).filter((rule) => rule.media?.mediaText === "print");
        for (const rule of styles) rule.media.mediaText = "all";
        const shown = (selector) => [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
        const charts = Object.fromEntries(shown("canvas").map((canvas) => [canvas.classList[0], colours(canvas)]));
        const clipped = shown(".scroll, table").filter((box) => box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1);
        resolve({ text: document.body.innerText, charts, clipped: clipped.length, controls: shown("input, select, button:not(.term), summary").length });
        for (const rule of styles) rule.media.mediaText = "print";
        window.dispatchEvent(new Event("afterprint"));
      };
    });
  });
  await startPrinting();
  const sheet = await page.evaluate(() => window.sheet);
  assert.deepEqual([sheet.controls, sheet.clipped], [0, 0]);
  assert.doesNotMatch(sheet.text, HINTS);
  for (const [chart, colours] of Object.entries(sheet.charts)) assert.ok(colours > 20, chart);
  return sheet;
}

/** Presses Print as soon as the last view is ticked. */
function printReport(page, views = []) {
  return printed(page, async () => {
    for (const name of views) await page.getByRole("checkbox", { name, exact: true }).check();
    await page.getByRole("button", { name: "Print", exact: true }).click();
  });
}

async function openReport(explorer) {
  await explorer.press("Share");
  await explorer.press("Print a report");
}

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
