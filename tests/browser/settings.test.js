// No setting changes unasked, and no figure counts before the user has given it.
import assert from "node:assert/strict";
import { assertSameWeights, explore, file, nativeWeights, openingScenario, prices } from "./explorer.js";

const BORROWING_RATE = /^Borrow at(?! most)/;
const objective = (page) => page.getByRole("combobox", { name: "Objective", exact: true }).inputValue();

async function shownRate(explorer) {
  return Number(await explorer.field("Risk-free rate").inputValue());
}

explore("the first upload keeps the rate that is on show, and solves with it", async (explorer) => {
  assert.equal(await shownRate(explorer), 4);
  const data = file("market.csv", prices(8, 300));
  await explorer.upload(data);
  assert.equal(await shownRate(explorer), 4);
  assertSameWeights(await explorer.weights(), nativeWeights(data, openingScenario()));
});

for (const [way, move] of Object.entries({
  drag: async (explorer) => explorer.drag(await explorer.point(), [0.155, 0.08]),
  key: (explorer, page) => page.getByTestId("frontier-chart").press("ArrowRight"),
})) {
  explore(`a ${way} on the best Sharpe ratio sets a target, leaves the rate, and can be undone`, async (explorer, page) => {
    await explorer.choose("Data source", "Textbook: three assets");
    const before = await explorer.point();
    await move(explorer, page);
    await explorer.settled();
    assert.ok((await explorer.point())[1] > before[1]);
    await explorer.unfold("Compared with what?");
    assert.equal(await shownRate(explorer), 2);
    assert.equal(await objective(page), "Target return");
    await explorer.press("Undo");
    assert.deepEqual([await objective(page), await explorer.point()], ["Best Sharpe ratio", before]);
  });
}

explore("a view counts only once its figure is given, and again after its claim changes", async (explorer, page) => {
  const before = await explorer.weights();
  await explorer.unfold("What do I expect?");
  await explorer.press("Add a view");
  await explorer.choose("The view’s asset", "Health");
  await explorer.type("How sure", "80");
  assert.deepEqual(await explorer.weights(), before);
  await explorer.field("By").pressSequentially("2.5");
  await explorer.sees("Health will beat Durables by 2.5%, and I am 80% sure.");
  await explorer.settled();
  assert.notDeepEqual(await explorer.weights(), before);
  await explorer.choose("The view’s claim", "will return");
  assert.equal(await explorer.field("This much").inputValue(), "");
  assert.equal(JSON.parse(await explorer.download("Save scenario")).estimates[0].views, undefined);
  await page.getByRole("slider", { name: "This much" }).press("End");
  await explorer.sees(/Health will return 30%/);
  await explorer.settled();
  const withView = await explorer.weights();
  await explorer.choose("Means", "Sample");
  await explorer.sees("Cleared 1 view.");
  await explorer.press("Bring it back");
  assert.deepEqual(await explorer.weights(), withView);
});

explore("no other way of adding something moves the answer before its figure is given", async (explorer) => {
  const before = await explorer.weights();
  for (const fold of ["What may I hold?", "What do I expect?", "What do I own now?", "Compared with what?"]) await explorer.unfold(fold);
  for (const button of ["Add a group", "Add an estimate", "Add a linear limit"]) await explorer.press(button);
  await explorer.type("Sum at most", "0");
  for (const list of ["Bound an asset", "Add to the group", "Add to the sum", "Add a holding", "Give an asset its own cost"]) {
    await explorer.choose(list, "Health");
  }
  await explorer.choose("Benchmark", "One column of the data");
  await explorer.choose("Holdings in", "Money");
  assert.ok(before.Health > 0);
  assertSameWeights(await explorer.weights(), before);
});

explore("choosing an objective keeps the user's rates for cash, or says that it cleared them", async (explorer) => {
  await explorer.unfold("What may I hold?");
  await explorer.type("Borrow at", "6");
  await explorer.choose("Objective", "Markowitz");
  assert.equal(await explorer.field(BORROWING_RATE).inputValue(), "6");
  await explorer.choose("Objective", "Markowitz");
  await explorer.sees("Cleared the rates for cash.");
  await explorer.press("Bring it back");
  assert.equal(await explorer.field(BORROWING_RATE).inputValue(), "6");
});

explore("the preset says which of the user's estimates and goals it replaced", async (explorer) => {
  await explorer.unfold("What do I expect?");
  await explorer.choose("Covariances", "Ledoit-Wolf");
  await explorer.type("Volatility cap", "12");
  const before = await explorer.weights();
  await explorer.press("Long-term Sharpe, short-term goals");
  await explorer.sees("Cleared your estimates and your goals.");
  await explorer.press("Bring it back");
  assertSameWeights(await explorer.weights(), before);
});

explore("a link carries what the dialog says, and no row of the file", async (explorer, page) => {
  const carried = async () => JSON.parse(Buffer.from((await explorer.link()).split(".")[2], "base64url"));
  const about = () => explorer.sharing(() => page.getByText("Anyone with the link").innerText());
  assert.deepEqual(Object.keys(await carried()).sort(), ["estimates", "example", "objective", "version"]);
  assert.match(await about(), /built-in example/);
  await explorer.upload(file("small.csv", prices(20, 200)));
  const { market, ...settings } = await carried();
  assert.deepEqual([settings.files, market.assets.length], [["small.csv"], 20]);
  assert.deepEqual([Object.keys(market), Object.keys(market.estimates[0])], [["assets", "periods_per_year", "estimates"], ["recipe", "mean", "covariance"]]);
  assert.match(await about(), /means and covariances/);
  await explorer.upload(file("large.csv", prices(21, 200)));
  assert.equal((await carried()).market, undefined);
  assert.match(await about(), /asked to drop in large.csv/);
});
