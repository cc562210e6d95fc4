// Lessons, exercises and the race.
import assert from "node:assert/strict";
import { assertSameWeights, explore, file, prices } from "./explorer.js";

const LESSONS = 19;
const prose = (page) => page.getByRole("region", { name: "This page" });
const isWritten = (page) => page.waitForFunction(() => !/[…{[|]|NaN/.test(document.querySelector(".prose").innerText));
const figure = (page) => page.getByTestId("frontier-chart").evaluate((canvas) => canvas.toDataURL());
const changesFrom = (page, before) => page.waitForFunction((before) => document.querySelector("canvas.frontier").toDataURL() !== before, before);

explore("the course runs to its end by keyboard, each page with a figure of its own, and the user's work comes back", async (explorer, page) => {
  await explorer.choose("Objective", "Kelly");
  const own = await explorer.weights();
  await page.getByRole("link", { name: "Learn" }).click();
  const next = (name) => page.getByRole("button", { name, exact: true }).press("Enter");
  for (let lesson = 1; lesson <= LESSONS; lesson++) {
    await explorer.sees(`Lesson ${lesson} of ${LESSONS}`);
    if (lesson > 1) assert.equal(await page.evaluate(() => document.activeElement.textContent), "Next");
    await explorer.settled();
    await isWritten(page);
    const pages = Number((await page.locator(".lesson").innerText()).match(/\n1 of (\d+)/)[1]);
    for (let turned = 0; turned < pages - 3; turned++) {
      const before = await figure(page);
      await next("Next");
      await isWritten(page);
      await changesFrom(page, before);
    }
    const before = await figure(page);
    await page.locator(".dial").getByRole("slider").fill("20");
    await changesFrom(page, before);
    await next("Next");
    await explorer.press("Show me");
    await page.locator(".verdict").waitFor();
    await isWritten(page);
    await next("Next");
    await page.getByRole("button", { name: "Check" }).waitFor();
    await next(lesson < LESSONS ? "Next lesson" : "Finish");
  }
  await page.getByRole("region", { name: "The course" }).waitFor();
  await page.getByRole("link", { name: "Explore" }).click();
  await explorer.settled();
  assert.deepEqual(await explorer.weights(), own);
  await explorer.press("Sharpe ratio");
  await explorer.sees("divided by the volatility");
});

explore("a term lights its mark under the pointer and with the focus, and the figure can be dragged", async (explorer, page) => {
  await explorer.visit("#lesson/two-assets");
  const plain = await figure(page);
  const term = page.locator('[data-mark="mix"] .pointer');
  await term.hover();
  await changesFrom(page, plain);
  const lit = await figure(page);
  await page.mouse.move(0, 0);
  await changesFrom(page, lit);
  assert.equal(await figure(page), plain);
  await term.focus();
  await changesFrom(page, plain);
  assert.equal(await figure(page), lit);

  const box = await page.getByTestId("frontier-chart").boundingBox();
  const drag = async (...shares) => {
    await page.mouse.move(box.x + box.width / 2, box.y + shares[0] * box.height);
    await page.mouse.down();
    await page.mouse.move(box.x + box.width / 2, box.y + shares[1] * box.height, { steps: 3 });
    await page.mouse.up();
  };
  await drag(0.5, 0.99);
  await explorer.sees("With 0% in Shares it earns 4.00%");
  await page.keyboard.press("ArrowUp");
  await explorer.sees("With 5% in Shares it earns 4.25%");

  await explorer.visit("#lesson/tangency/2");
  await explorer.sees("still has portfolios above it");
  await drag(0.6, 0.1);
  await explorer.sees("Its slope is 0.435, and it just touches the frontier");
  await explorer.visit("#lesson/beta");
  await drag(0.3, 0.95);
  assert.equal(await explorer.field("Property’s expected return").inputValue(), "3");
});

explore("the overview shows what is done, Learn returns to where the student was, and both can be forgotten", async (explorer, page) => {
  await explorer.visit("#lesson/beta/5");
  await explorer.field("Your answer").fill("-1");
  await explorer.press("Check");
  await explorer.visit("#lesson/views/2?at=0.3");
  await explorer.visit();
  await page.getByRole("link", { name: "Learn" }).click();
  await explorer.sees("are 30% sure");
  await page.getByRole("link", { name: "All lessons" }).click();
  await explorer.sees("1 of 19 lessons done");
  assert.match(await page.locator("li.done").innerText(), /Beta and the CAPM/);
  await page.getByRole("link", { name: "Go on with lesson 13" }).click();
  await explorer.sees("are 30% sure");
  await page.getByRole("link", { name: "Explore" }).click();
  await page.getByRole("button", { name: "Share" }).click();
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Forget everything" }).click()]);
  assert.equal(await page.getByRole("link", { name: "Learn" }).getAttribute("href"), "#lesson/returns");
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
  await explorer.sees("3 of 6");
  await page.goBack();
  await explorer.sees("2 of 6");
  assert.deepEqual(await state(), before);
  await explorer.visit(link);
  assert.deepEqual(await state(), before);
});

explore("a wrong reply gets a hint and another try before the solution", async (explorer, page) => {
  await explorer.visit("#lesson/two-assets/6");
  const reply = async (answer, verdict) => {
    await explorer.field("Your answer").fill(answer);
    await page.keyboard.press("Enter");
    await explorer.sees(verdict);
  };
  await reply("x", "Type a number");
  await reply("20", "Work with variances");
  await reply("20", "try again");
  assert.doesNotMatch(await prose(page).innerText(), /14\.1/);
  await reply("10", "its root is 14.1%");
  await reply("14,1 %", "Right.");
  await explorer.visit("#lesson/scqp-limits/7");
  await page.getByRole("radio", { name: "Zero" }).check();
  await explorer.press("Check");
  await explorer.sees("Right.");
});

explore("a lesson runs on the student's own data, after a reload too", async (explorer, page) => {
  await explorer.upload(file("mine.csv", prices(25, 400)));
  await explorer.unfold("What may I hold?");
  await explorer.type("Cap on each weight", "10");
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
  assertSameWeights(await explorer.weights(), weights);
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
