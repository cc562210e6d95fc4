// Studying the solver's walk.
import assert from "node:assert/strict";
import { explore } from "./explorer.js";

const story = (page) => page.locator(".story").innerText();
const step = (page) => page.getByRole("slider", { name: "Solver step" });

explore("a step by hand moves, and then waits for the reader", async (explorer, page) => {
  await step(page).fill("0");
  await explorer.sees("sets out from Health alone");
  await explorer.press("Step forward");
  await page.getByRole("button", { name: "Pause" }).waitFor();
  await page.getByRole("button", { name: "Play" }).waitFor();
  const picture = await explorer.picture("frontier");
  await page.waitForTimeout(500);
  assert.deepEqual([await step(page).inputValue(), await explorer.picture("frontier")], ["1", picture]);
}, { reducedMotion: "no-preference" });

explore("under reduced motion the walk plays as still steps", async (explorer, page) => {
  await page.getByRole("combobox", { name: "Speed" }).selectOption("4×");
  const seen = await page.getByRole("button", { name: "Play" }).evaluate(async (button) => {
    const seen = new Set();
    button.click();
    do {
      await new Promise(requestAnimationFrame);
      seen.add(Number(document.querySelector('[aria-label="Solver step"]').value));
    } while (button.getAttribute("aria-label") === "Pause");
    return [...seen];
  });
  assert.ok(seen.includes(1) && seen.includes(2) && seen.every(Number.isInteger), String(seen));
});

explore("the start and the paper's steps can be tried, and leave the answer and the scenario as they are", async (explorer, page) => {
  await explorer.choose("Data source", "Textbook: three assets");
  const [weights, link] = [await explorer.weights(), await explorer.link()];
  await explorer.press("Step forward");
  await explorer.sees("sets out from Shares alone");
  await explorer.drag([0.19, 0.09], [0.12, 0.07]);
  await explorer.sees("sets out from a portfolio of 3 holdings");
  assert.ok(Math.abs(Number(await page.getByRole("slider", { name: "Start on the frontier" }).inputValue()) - 0.58) < 0.03);

  await explorer.choose("Steps", "The paper’s steps, as printed");
  await step(page).fill("2");
  await explorer.sees("The solver goes 67% of the way");
  await step(page).fill("200");
  assert.match(await story(page), /Stopped short.*cut off after 200 QPs/s);
  assert.match(await page.getByTestId("gap-chart").getAttribute("aria-label"), /^Our run ends after \d+ QPs.*cut off after 200 QPs/);
  assert.deepEqual([await explorer.weights(), await explorer.link()], [weights, link]);

  await explorer.press("Close the solver’s details");
  assert.match(await story(page), /this is the answer/);
  assert.ok(await page.getByTestId("weights-table").isVisible());
});

explore("each round accounts for all 500 assets, and the last leaves the answer's free", async (explorer, page) => {
  await explorer.choose("Data source", "500 simulated assets");
  await explorer.press("Step back");
  const round = page.getByRole("slider", { name: "Round" });
  await page.waitForFunction(() => Number(document.querySelector('[aria-label="Round"]').max) > 0);
  const labels = [];
  for (let index = 0; index <= Number(await round.getAttribute("max")); index++) {
    await round.fill(String(index));
    labels.push(await page.getByTestId("rounds-chart").getAttribute("aria-label"));
  }
  for (const label of labels) assert.equal(label.split(", ").reduce((sum, part) => sum + parseInt(part), 0), 500);
  assert.ok(labels.some((label) => label.includes("entering")));
  assert.equal(parseInt(labels.at(-1)), Object.keys(await explorer.weights()).length);
});
