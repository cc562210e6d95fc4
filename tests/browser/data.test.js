import assert from "node:assert/strict";
import { explore, file, prices } from "./explorer.js";

const quotes = (closes) => `Date,Open,High,Low,Close\n${closes.map((close, k) => `2021-03-${10 + k},1,999,1,${close}`).join("\n")}`;

/** Sends the window a drop or a paste. */
function transfer(page, type, files, text) {
  return page.evaluate(([type, files, text]) => {
    const data = new DataTransfer();
    for (const [name, contents] of files) data.items.add(new File([contents], name));
    if (text) data.setData("text/plain", text);
    const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
    document.body.dispatchEvent(type === "drop" ? new DragEvent(type, init) : new ClipboardEvent(type, init));
  }, [type, files, text]);
}

explore("dropped files are joined and named by file", async (explorer, page) => {
  await transfer(page, "drop", [["Up.csv", quotes([50, 52, 51, 54, 55])], ["Down.csv", quotes([80, 79, 83, 82, 84])]]);
  await explorer.settled();
  assert.deepEqual(Object.keys(await explorer.weights()).sort(), ["Down", "Up"]);
});

explore("cells pasted from a spreadsheet are read, and names stay text", async (explorer, page) => {
  await transfer(page, "paste", [], "Month\t<img src=x onerror=alert(1)>\t=1+1\nJan-21\t1,5%\t-0,5%\nFeb-21\t-1,0%\t2,0%\nMar-21\t2,0%\t1,0%\n");
  await explorer.settled();
  await explorer.show("Data");
  assert.deepEqual(Object.keys(await explorer.weights()).sort(), ["<img src=x onerror=alert(1)>", "=1+1"]);
  assert.equal(await page.locator("img").count(), 0);
});

explore("a workbook opens at its first series, and another sheet can be chosen", async (explorer) => {
  await explorer.upload("crates/reader/fixtures/book.xlsx");
  await explorer.show("Data");
  await explorer.sees("Reading “Prices”");
  await explorer.choose("Table", "Returns");
  assert.ok("Gamma" in (await explorer.weights()));
});

explore("overrides, tick boxes and the date range change the reading", async (explorer, page) => {
  await explorer.upload(file("market.csv", prices(12, 100)));
  // With no rate to beat, the weights do not depend on the length of a year.
  await explorer.type("Risk-free rate", "0");
  const [, daily] = await explorer.point();
  await explorer.type("Rows a year", "126");
  assert.ok(Math.abs((await explorer.point())[1] - daily / 2) < 1e-4);
  await explorer.show("Data");
  await explorer.type("Search assets", "s1");
  await explorer.press("Untick all found");
  await explorer.tick("S11");
  await page.getByLabel("First date").fill("2010-03-01");
  await explorer.sees("10 assets, 59 rows of returns");
});

explore("a bad file is refused by row and column, and the data stays", async (explorer) => {
  const before = await explorer.weights();
  await explorer.upload(file("bad.csv", "Date,A,B\n2021-01-04,1,2\n2021-01-05,1,oops\n2021-01-06,1,2\n"), "invalid");
  await explorer.sees("Row 3, column 3 (B)");
  assert.deepEqual(await explorer.weights(), before);
  await explorer.upload(file("negative.csv", prices(3, 30).replace(/\n(2010-01-12),/, "\n$1,-")), "invalid");
  assert.deepEqual(await explorer.weights(), before);
  await explorer.press("Leave out S0");
  await explorer.sees("2 assets, 29 rows");
});

explore("a late listing is blamed, and one button brings the rows back", async (explorer) => {
  const late = prices(4, 200).split("\n").map((line, row) => (row > 0 && row <= 90 ? line.replace(/[^,]*$/, "") : line));
  await explorer.upload(file("ragged.csv", late.join("\n")));
  await explorer.sees("leaving it out adds 90 rows");
  await explorer.press("Leave out S3");
  await explorer.sees("3 assets, 199 rows");
});

explore("a long read shows progress and can be cancelled", async (explorer, page) => {
  const before = await explorer.weights();
  // The reader's download never ends, so the read is still under way however fast the machine is.
  await page.context().route("**/reader_bg.wasm", () => {});
  await page.getByTestId("file-input").setInputFiles(file("market.csv", prices(5, 50)));
  await page.getByRole("progressbar", { name: "Reading" }).waitFor();
  await explorer.press("Cancel");
  assert.deepEqual(await explorer.weights(), before);
});

explore("files add up one at a time, each can be removed, and the settings stay", async (explorer, page) => {
  const held = async () => Object.keys(await explorer.weights()).sort();
  const scenario = file("even.json", { version: 1, objective: { kind: "min-variance" }, weights: { min: 0.1 } });
  await explorer.upload([file("Up.csv", quotes([50, 52, 51, 54, 55, 53])), scenario]);
  await explorer.upload(file("Down.csv", quotes([80, 79, 83, 82, 84, 88])));
  assert.deepEqual(await held(), ["Down"]);
  await explorer.press("Add the new data to it instead");
  await explorer.sees("2 assets");
  const chooser = page.waitForEvent("filechooser");
  await explorer.press("Add a file");
  await (await chooser).setFiles(file("Wild.csv", quotes([20, 24, 19, 26, 30, 25])));
  await explorer.sees("3 assets");
  await explorer.settled();
  assert.deepEqual(await held(), ["Down", "Up", "Wild"]);
  assert.ok(Object.values(await explorer.weights()).every((weight) => weight >= 0.1));
  await explorer.press("Remove Up.csv");
  await explorer.sees("2 assets");
  await page.reload();
  await explorer.settled();
  assert.deepEqual(await held(), ["Down", "Wild"]);
});

explore("the industries can follow their market, which is never bought", async (explorer, page) => {
  const before = await explorer.weights();
  await page.getByText("Compared with what?").click();
  await page.getByLabel("Benchmark", { exact: true }).selectOption({ label: "The whole market" });
  await explorer.sees("13 assets");
  await explorer.settled();
  const following = await explorer.weights();
  assert.deepEqual(Object.keys(following), Object.keys(before));
  await page.getByLabel("Benchmark", { exact: true }).selectOption({ label: "None" });
  await explorer.sees("12 assets");
});
