// Work to hand in: tables on the clipboard and as CSV, the grid's range, the opportunity set in steps, and the workbook.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { explore, file, prices, scratch } from "./explorer.js";
import { CLIPBOARD, cells, copied, opened, pastedText, saved } from "./handing-in.js";

const TWO_ASSETS = "Debt\t8\t12\nEquity\t13\t20\t0.3";
const HOSTILE = ["=1+1", "<img src=x>&amp;", '"=2+2"', "2030"];

const near = (found, expected, tolerance = 1e-9) => assert.ok(Math.abs(found - expected) < tolerance, `${found} is not ${expected}`);

async function typed(explorer, text) {
  await explorer.choose("Data source", "Type in a market", "invalid");
  await explorer.paste("Name of asset 1", text);
}

explore("a typed market is one press from its opportunity set, which copies and saves as numbers", async (explorer, page) => {
  await typed(explorer, TWO_ASSETS);
  await explorer.press("In steps");
  const rows = await copied(page, "Opportunity set");
  assert.deepEqual(rows[0], ["Portfolio (figures for a year)", "Debt", "Equity", "Return", "Volatility", "Sharpe ratio"]);
  assert.deepEqual(rows[10].slice(0, 5), ["Minimum variance", "82%", "18%", "8.9%", "11.4473%"]);

  await explorer.choose("Short selling", "Unlimited");
  await explorer.type("Step", "25");
  const csv = cells(await saved(page, "Opportunity set"), ",").slice(1).map((row) => row.map(Number));
  assert.deepEqual(csv.map((row) => row[1]), [-0.5, -0.25, 0, 0.25, 0.5, 0.75, 0.82, 1, 1.25, 1.5]);
  for (const [, debt, equity, , volatility] of csv) near(volatility ** 2, 0.0144 * debt ** 2 + 0.04 * equity ** 2 + 0.0144 * debt * equity);

  await explorer.type("Step", "0.01");
  await explorer.sees("That step gives 20,001 rows");
  await explorer.choose("By", "Return");
  await explorer.tick("Lower branch too");
  await explorer.choose("Figures in", "Fractions, a month");
  for (const [name, text] of [["From", "0.005"], ["To", "0.01"], ["Step", "0.0025"]]) await explorer.type(name, text);
  const monthly = await copied(page, "Opportunity set");
  assert.deepEqual(monthly.map((row) => row[1]), ["Return", "0.005", "0.00741666666667", "0.0075", "0.01"]);
  assert.deepEqual(monthly[1].slice(4), ["140%", "-40%"]);
}, CLIPBOARD);

explore("a copy opens in a spreadsheet with its figures as numbers and its names as text", async (explorer, page) => {
  const added = HOSTILE.map((name, k) => ({ name, mean: (k - 1) / 30, volatility: 0.1 + k / 30 }));
  await explorer.upload(file("names.json", { version: 1, example: "blank", added }));
  const text = await copied(page, "Market");
  const html = await page.evaluate(async () => (await (await navigator.clipboard.read())[0].getType("text/html")).text());
  const fromHtml = await opened(page, file("copy.html", html), "--infilter=calc_HTML_WebQuery");
  assert.deepEqual(fromHtml.slice(1, 5).map((row) => row[0]), ["'=1+1", ...HOSTILE.slice(1)]);
  assert.deepEqual(fromHtml[1].slice(1), [-3.33333333333, 10, 1, 0, 0, 0]);
  assert.deepEqual(text.map((row) => row[0]), ["Asset", "'=1+1", HOSTILE[1], `"""=2+2"""`, "2030"]);
  assert.deepEqual(cells(await saved(page, "Market"), ",").slice(1).map((row) => row[0]), [`"'=1+1"`, `"${HOSTILE[1]}"`, `"""=2+2"""`, "2030"]);

  await explorer.show("Working");
  const [covariances, inverse] = [await copied(page, "The covariance matrix Σ"), await copied(page, "Its inverse Σ⁻¹")];
  near(covariances[2][2] * inverse[2][2], 1, 1e-11);
}, CLIPBOARD);

explore("the data's whole matrix is copied, and not only the page of it in view", async (explorer, page) => {
  await explorer.upload(file("many.csv", prices(40, 200)));
  await explorer.show("Market");
  const correlations = await copied(page, "Market");
  await explorer.choose("Pairs as", "Covariances");
  const covariances = await copied(page, "Market");
  assert.deepEqual([correlations.length, correlations[40].length, covariances[40].length], [41, 43, 42]);
  assert.deepEqual(covariances[0].slice(0, 2), ["Covariances, %² a year", "Mean, % a year"]);
  near(correlations[40][3] * correlations[40][2] * correlations[1][2], Number(covariances[40][2]), 1e-7);
  const shown = Number(await explorer.field(`Covariance of ${covariances[2][0]} with ${covariances[1][0]}`).inputValue());
  near(shown / covariances[2][2], 1, 1e-3);
}, CLIPBOARD);

explore("every table of the views has the buttons, and gives no control and no typeset figure", async (explorer, page) => {
  assert.equal(await page.locator(".table-tools").count(), 0);
  await explorer.upload(file("investor.json", {
    version: 1, example: "us-history", weights: { current: { Shares: 0.6, Homes: 0.4 } }, view: { wealth: 1234567 }, backtest: { window: 30, every: 5 },
  }));
  const tables = {};
  for (const view of ["In steps", "Risk", "Trades", "Compare", "Outlook", "How sure", "Backtest", "Working", "Solver", "Data"]) {
    await explorer.show(view);
    if (view === "Compare") await explorer.press("Pin this answer");
    if (view === "How sure") await explorer.unfold("Every range");
    if (view === "Backtest") await page.getByRole("button", { name: "Export the backtest" }).waitFor();
    await page.locator("#views tbody tr").first().waitFor();
    const names = await page.locator("#views .table:has(tbody tr) .table-tools").evaluateAll((all) => all.map((tools) => tools.dataset.name));
    assert.equal(await page.locator("#views table:has(tbody tr)").count(), names.length);
    for (const name of names) tables[name] = await copied(page, name);
  }
  for (const [name, rows] of Object.entries(tables)) {
    for (const cell of rows.slice(1).flatMap((row) => row.slice(1))) assert.doesNotMatch(cell, /^[−+'≈]|^-?[\d.]+,\d{3}|±|% to |Rename|×/, name);
  }
  assert.ok(!tables["Pinned answers"][0].includes("Pin"));
  assert.deepEqual(tables.Ranges[0].slice(2), ["Nearly as good, from", "Nearly as good, to"]);
  assert.ok(tables.Backtest[0].some((heading) => heading.endsWith(", standard error")));
  const amounts = tables.Trades.slice(1).map((row) => Number(row[tables.Trades[0].indexOf("Amount")]));
  assert.ok(amounts.some((amount) => amount < -1000));
  near(amounts.reduce((a, b) => a + b), 0, 0.05);
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator(".table-tools:visible").count(), 0);
}, CLIPBOARD);

explore("a range of the grid is selected three ways, copied and pasted back, and a cell's text is still edited", async (explorer, page) => {
  const { keyboard, mouse } = page;
  await typed(explorer, `${TWO_ASSETS}\nGold\t-1.5\t15\t0.1\t0.2`);
  const copy = async () => {
    await keyboard.press("Control+c");
    return pastedText(page);
  };
  await explorer.field("Mean of Equity").focus();
  for (const key of ["Shift+ArrowRight", "Shift+ArrowDown", "Shift+ArrowDown"]) await keyboard.press(key);
  assert.equal(await page.locator(".grid .selected").count(), 4);
  assert.equal(await copy(), "13\t20\n-1.5\t15");
  await keyboard.press("ArrowUp");
  await keyboard.press("Control+v");
  await explorer.settled();

  await explorer.field("Name of asset 1").click();
  await explorer.field("Volatility of Equity").click({ modifiers: ["Shift"] });
  assert.equal(await copy(), "Debt\t13\t20\nEquity\t-1.5\t15");

  const middle = async (name) => {
    const { x, y, width, height } = await explorer.field(name).boundingBox();
    return [x + width / 2, y + height / 2];
  };
  await mouse.move(...(await middle("Correlation of Gold with Equity")));
  await mouse.down();
  await mouse.move(...(await middle("Correlation of Equity with Debt")), { steps: 5 });
  await mouse.up();
  assert.equal(await copy(), "0.3\t1\n0.1\t0.2");

  await explorer.field("Name of asset 2").focus();
  for (const key of ["F2", "Shift+ArrowLeft", "Shift+ArrowLeft"]) await keyboard.press(key);
  assert.deepEqual([await copy(), await page.locator(".grid .selected").count()], ["ty", 0]);
}, CLIPBOARD);

explore("a table is copied where the clipboard's interface is refused", async (explorer, page) => {
  await page.evaluate(() => void (navigator.clipboard.write = () => Promise.reject(new DOMException("", "NotAllowedError"))));
  await explorer.show("In steps");
  assert.equal((await copied(page, "Opportunity set"))[1][0], "Minimum variance");
}, CLIPBOARD);

async function assertWorkbookHasAnswer(explorer) {
  const [volatility, mean] = await explorer.point();
  const download = await explorer.download("Excel workbook");
  const path = scratch("portfolio.xlsx");
  writeFileSync(path, download);
  const rows = await opened(explorer.page, path);
  near(rows[1][1], mean, 1e-4);
  near(rows[2][1], volatility, 1e-4);
}

explore("the workbook's writer is fetched only when asked for, and its file has the answer", async (explorer, page) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await explorer.visit();
  await explorer.link();
  assert.ok(!requests.some((url) => url.includes("workbook")));
  await assertWorkbookHasAnswer(explorer);
  assert.ok(requests.some((url) => url.endsWith("workbook_bg.wasm")));

  await explorer.upload(file("wide.csv", prices(501, 30)));
  await explorer.sharing(async () => {
    await page.getByRole("button", { name: "Excel workbook" }).click();
    await explorer.sees("A workbook takes up to 500 assets, and this market has 501");
  });
}, { visit: false });

explore("the single file writes a workbook too", assertWorkbookHasAnswer, { url: pathToFileURL("dist/frontier.html").href });
