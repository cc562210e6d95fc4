// From a broker's statement, by way of its review, to orders.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { explore, file, prices } from "./explorer.js";

const MARKET = prices(6, 300);
const LAST = MARKET.trim().split("\n").at(-1).split(",").slice(1).map(Number);
const CASH = 1500;
/** The statement's prices are a day newer than the file's. */
const POSITIONS = [120, 45, 300].map((shares, k) => ({ asset: `S${k}`, shares, price: Number((1.01 * LAST[k]).toFixed(2)) }));
const WEALTH = POSITIONS.reduce((sum, { shares, price }) => sum + shares * price, CASH);
const STATEMENT = [
  '"Positions as of 03/02/2026"',
  "",
  "Symbol,Description,Quantity,Last Price,Current Value,Total Gain,Cost Basis",
  `MMKXX**,HELD IN MONEY MARKET,,,$${CASH}.00,,`,
  ...POSITIONS.map(({ asset, shares, price }) => `${asset},FUND ${asset},${shares},$${price},$${(shares * price).toFixed(2)},+100.00,$${(shares * price - 100).toFixed(2)}`),
  "GLDX,A GOLD TRUST,10,$200.00,$2000.00,+100.00,$1900.00",
  `Account Total,,,,$${(WEALTH + 2000).toFixed(2)},,`,
].join("\n");

/** @param {import("playwright-core").Page} page */
const review = (page) => page.getByRole("dialog", { name: "Check the list" });

/** @param {import("playwright-core").Locator} field */
const amount = async (field) => Number((await field.inputValue()).replaceAll(",", ""));

/**
 * Drops files on the page.
 * @param {import("playwright-core").Page} page
 * @param {[string, string][]} files Each with its name and its text.
 */
function drop(page, files) {
  return page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { bubbles: true, cancelable: true, dataTransfer }));
  }, files);
}

/**
 * Clicks where a button is, which must be in the window without any scrolling.
 * @param {import("playwright-core").Page} page
 * @param {string} name
 */
async function clickInSight(page, name) {
  await page.getByRole("button", { name, exact: true }).waitFor();
  const point = await page.waitForFunction((name) => {
    const button = [...document.querySelectorAll("button")].find((button) => button.textContent.trim() === name);
    const { x, y, width, height } = button.getBoundingClientRect();
    const middle = [x + width / 2, y + height / 2];
    return !button.disabled && document.elementFromPoint(middle[0], middle[1]) === button && middle;
  }, name);
  await page.mouse.click(...(await point.jsonValue()));
}

for (const width of [390, 1440]) {
  explore(`a dropped statement becomes exported orders in three actions, at ${width} px`, async (explorer, page) => {
    await explorer.upload(file("market.csv", MARKET));
    const target = await explorer.weights();

    await drop(page, [["Positions.csv", STATEMENT]]);
    await review(page).getByText("That agrees with the statement’s").waitFor();
    await review(page).getByText("left out: GLDX (A GOLD TRUST)").waitFor();
    assert.equal(await review(page).getByRole("combobox", { name: "Column taken" }).inputValue(), "Current Value");
    assert.equal(await amount(explorer.field("Total in money")), Number(WEALTH.toFixed(2)));
    assert.ok(await review(page).evaluate((dialog) => [dialog, ...dialog.querySelectorAll("ul")].every((box) => box.scrollWidth <= box.clientWidth)));
    await clickInSight(page, "Use these holdings");
    await explorer.settled();
    const [download] = await Promise.all([page.waitForEvent("download"), clickInSight(page, "Export the trades")]);

    assert.deepEqual(await explorer.weights(), target);
    const rows = String(readFileSync(await download.path())).trim().split("\r\n").slice(1).map((row) => row.split(","));
    const cashLeft = Number(rows.pop().at(-1));
    let cash = CASH;
    for (const [asset, , , , , , price, shares] of rows) {
      const owned = POSITIONS.find((position) => position.asset === asset) ?? { shares: 0, price: LAST[Number(asset.slice(1))] };
      const after = owned.shares + Number(shares);
      assert.ok(Math.abs(Number(price) - owned.price) < 1e-3 && Number.isInteger(after) && after >= 0, asset);
      assert.ok(Math.abs(after * owned.price - WEALTH * (target[asset] ?? 0)) < 2 * Math.max(...LAST), asset);
      cash -= Number(shares) * owned.price;
    }
    assert.ok(rows.length >= POSITIONS.length && cash > -0.005 && Math.abs(cash - cashLeft) < 0.011, `${cash}, ${cashLeft}`);
    await explorer.reload();
    await explorer.show("Trades");
    await page.locator("#views").getByText("not among the assets: GLDX").waitFor();

    const changed = page.getByText("are not your statement’s any more");
    assert.equal(await changed.count(), 0);
    await explorer.unfold("What do I own now?");
    await page.getByRole("slider", { name: "Weight of S0" }).fill("5");
    await changed.waitFor();
    await explorer.press("Undo");
    assert.equal(await changed.count(), 0);
  }, { viewport: { width, height: 800 } });
}

explore("the column, a line's asset, its figure and the total can be changed, and nothing counts before", async (explorer, page) => {
  await explorer.unfold("What do I own now?");
  const list = "Fund\tValue\tCost\nAcme Health Care Fund\t40,000\t30,000\nEnergy\t60,000\t50,000";
  await explorer.paste("Paste holdings", list);
  await review(page).getByRole("button", { name: "Close" }).click();
  assert.equal(await explorer.field("Paste holdings").inputValue(), list);
  assert.equal(await page.getByRole("textbox", { name: "Holding of" }).count(), 0);

  await explorer.press("Read this list");
  await explorer.press("Is it Health?");
  await explorer.choose("Column taken", "Cost");
  await review(page).getByRole("group", { name: "Energy" }).getByRole("textbox").fill("45,000");
  await review(page).getByRole("group", { name: "Energy" }).getByRole("combobox").selectOption("Utilities");
  await explorer.type("Total in money", "80,000");
  await explorer.sees("75,000 in assets, 5,000 in cash");
  await explorer.press("Use these holdings");
  const shown = (name) => amount(explorer.field(name));
  assert.deepEqual([await shown("Holding of Health"), await shown("Holding of Utilities"), await shown("Cash to invest")], [30_000, 45_000, 5000]);
  assert.equal(await explorer.field("Paste holdings").inputValue(), "");
});

explore("a statement waits for its prices, or comes with them", async (explorer, page) => {
  const example = await explorer.weights();
  await drop(page, [["Positions.csv", STATEMENT]]);
  await explorer.sees("None of these is among the assets");
  assert.deepEqual(await explorer.weights(), example);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByRole("button", { name: "Open other prices" }).click()]);
  await chooser.setFiles(file("market.csv", MARKET));
  await explorer.press("Use these holdings");
  await explorer.sees("Cash left");

  await explorer.choose("Data source", "Asset classes (illustrative)");
  await drop(page, [["Shares.csv", "Ticker,Shares\nS0,10\nS1,20"], ["market.csv", MARKET]]);
  await review(page).getByRole("group", { name: "S1" }).getByText("worth").waitFor();
  assert.ok(Math.abs(await amount(explorer.field("Total in money")) - 10 * LAST[0] - 20 * LAST[1]) < 0.006);
});

explore("pasted floors and caps take the same way", async (explorer) => {
  await explorer.unfold("What may I hold?");
  await explorer.paste("Paste floors and caps", "Asset\tMin\tMax\nOther\t7%\t7%");
  await explorer.press("Use these limits");
  assert.ok(Math.abs((await explorer.weights()).Other - 0.07) < 1e-12);
});
