// Lessons, exercises and the race.
import assert from "node:assert/strict";
import { explore, file, prices } from "./explorer.js";

const LESSONS = 14;
const prose = (page) => page.getByRole("region", { name: "This page" });
const isWritten = (page) => page.waitForFunction(() => !/[…{[]|NaN/.test(document.querySelector(".prose").innerText));
const figure = (page) => page.locator(".hero canvas").first().evaluate((canvas) => canvas.toDataURL());

explore("the course runs to its end by keyboard, and the user's work comes back", async (explorer, page) => {
  await explorer.choose("Objective", "Kelly");
  const own = await explorer.weights();
  await page.getByRole("link", { name: "Learn" }).click();
  for (let lesson = 1; lesson <= LESSONS; lesson++) {
    await page.waitForFunction((lesson) => document.querySelector('select[aria-label="Lesson"]')?.selectedIndex === lesson - 1, lesson);
    if (lesson > 1) assert.equal(await page.evaluate(() => document.activeElement.textContent), "Next");
    await explorer.settled();
    await isWritten(page);
    const solver = [page.getByRole("slider", { name: "Solver step" }), page.getByText("QPs solved")];
    for (const part of solver) assert.equal(await part.count(), Number(lesson === LESSONS));
    const before = await figure(page);
    await page.locator(".dial").getByRole("slider").fill("20");
    await page.waitForFunction((before) => document.querySelector(".hero canvas").toDataURL() !== before, before);
    for (const button of ["Next", "Next", "Next", "Next", lesson < LESSONS ? "Next lesson" : "Finish"]) {
      await isWritten(page);
      if (button !== "Next") await page.getByRole("button", { name: "Check" }).waitFor();
      await page.getByRole("button", { name: button, exact: true }).press("Enter");
    }
  }
  await page.getByRole("complementary", { name: "Controls" }).waitFor();
  await explorer.settled();
  assert.deepEqual(await explorer.weights(), own);
  await explorer.press("Sharpe ratio");
  await explorer.sees("divided by the volatility");
});

explore("a link, Back and a reload keep the lesson, its page and its slider", async (explorer, page) => {
  const state = async () => [await prose(page).innerText(), await explorer.field("Risk-free rate").inputValue()];
  await explorer.visit("#lesson/tangency");
  await explorer.press("Next");
  await explorer.type("Risk-free rate", "5");
  const before = await state();
  await page.waitForURL(/at=0\.05/);
  await explorer.reload();
  assert.deepEqual(await state(), before);
  const link = await explorer.link();
  await explorer.press("Next");
  await explorer.sees("3 of 5");
  await page.goBack();
  await explorer.sees("2 of 5");
  assert.deepEqual(await state(), before);
  await explorer.visit(link);
  assert.deepEqual(await state(), before);
});

explore("a question checks the answer, and explains it", async (explorer, page) => {
  await explorer.visit("#lesson/two-assets/5");
  assert.doesNotMatch(await prose(page).innerText(), /14\.1/);
  for (const [answer, verdict] of [["x", "Type a number"], ["20", "Not quite."], ["14,1 %", "Right."]]) {
    await explorer.field("Your answer").fill(answer);
    await page.keyboard.press("Enter");
    await explorer.sees(verdict);
  }
  await explorer.sees("Variances add");
  await explorer.visit("#lesson/scqp/5");
  await page.getByRole("radio", { name: "Zero" }).check();
  await explorer.press("Check");
  await explorer.sees("Right.");
});

explore("a lesson runs on the student's own data, after a reload too", async (explorer, page) => {
  await explorer.upload(file("mine.csv", prices(25, 400)));
  const own = await explorer.weights();
  await page.evaluate(() => (location.hash = "lesson/sparsity"));
  await explorer.tick("Use my data: mine.csv");
  await page.waitForURL(/mine/);
  await explorer.reload();
  await explorer.sees("Out of 25 assets");
  assert.deepEqual(await explorer.weights(), own);
});

explore("a teacher sets an exercise by link, and its answers stay hidden until tried", async (explorer, page) => {
  await explorer.choose("Data source", "Textbook: three assets");
  const [[, mean], weights] = [await explorer.point(), await explorer.weights()];
  const address = await explorer.sharing(async () => {
    await explorer.unfold("Set this as an exercise");
    await explorer.field("Your question").fill("Find the <b>tangency</b> portfolio.");
    for (const name of ["Volatility", "Weight of Bonds"]) await page.getByRole("checkbox", { name, exact: true }).click();
    await explorer.sees("for practice");
    return explorer.field("Address of the exercise").inputValue();
  });
  await explorer.visit(new URL(address).hash);
  await explorer.reload();
  for (const words of ["Find the <b>tangency</b> portfolio.", "The risk-free rate is 2%", "for practice"]) await explorer.sees(words);
  assert.equal(await page.locator("canvas, [data-asset]").count(), 0);
  const onward = page.getByRole("button", { name: "See it in the explorer" });
  const attempt = async (name, text, reply) => {
    assert.ok(await onward.isDisabled());
    await explorer.field(name).fill(text);
    await page.keyboard.press("Enter");
    await explorer.sees(reply);
  };
  await attempt("Expected return", (100 * mean).toFixed(1), "Right");
  await attempt("Weight of Bonds", "99", "too high");
  await explorer.press("Show the answer");
  await explorer.sees(`It is ${(100 * weights.Bonds).toFixed(2)}%`);
  await explorer.press("See it in the explorer");
  assert.deepEqual(await explorer.weights(), weights);
});

explore("a race leads with its result, and a scaling run keeps its label and can be cancelled", async (explorer, page) => {
  assert.deepEqual(page.workers().length, 1);
  await page.getByRole("link", { name: "Race" }).click();
  await explorer.press("Start the race");
  await page.getByRole("rowheader", { name: "Genetic algorithm" }).waitFor();
  await explorer.sees(/SCQP reached the optimum in .* times as fast/);
  assert.equal(await page.locator(".race canvas").first().getAttribute("class"), "finish");
  for (const method of ["Clarabel", "Dinkelbach", "SLSQP", "Feasible barrier"]) {
    const cells = await page.getByRole("row", { name: method }).getByRole("cell").allInnerTexts();
    assert.ok(/\d [µm]?s$/.test(cells[0]) && Number(cells[2].replace("−", "-")) <= 1e-6, `${method}: ${cells}`);
  }
  await explorer.sees("MM does not run here");
  await explorer.press("Run the experiment");
  await page.getByRole("region", { name: "Scaling results" }).waitFor();
  const ended = new Promise((resolve) => page.workers().at(-1).on("close", resolve));
  await explorer.press("Cancel");
  await ended;
  await explorer.choose("Application", "II: Kelly");
  await page.getByRole("heading", { name: "Application I: robust, on 500 simulated assets" }).waitFor();
});
