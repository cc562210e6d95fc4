// One answer: on screen, in exports and in print.
import assert from "node:assert/strict";
import { explore, file, prices } from "./explorer.js";

const texts = (svg) => [...String(svg).matchAll(/<text[^>]*>\s*([^<]*?)\s*<\/text>/g)].map((found) => found[1]);

explore("exports show the answer in the middle of a walk, with a title, the data and a key", async (explorer, page) => {
  await explorer.press("Step back");
  await page.getByTestId("gap-chart").waitFor();
  await page.getByRole("slider", { name: "Solver step" }).fill("6");
  await explorer.sees("Final weights");
  const [png, health] = [await explorer.download("Weights chart as PNG"), (await explorer.weights()).Health];
  await page.getByRole("slider", { name: "Solver step" }).fill("0.5");
  await explorer.sees("The answer in outline");
  assert.ok(png.equals(await explorer.download("Weights chart as PNG")));
  const bars = texts(await explorer.download("Weights chart as SVG"));
  assert.deepEqual(bars.slice(0, 2), ["Weights of the best portfolio", "12 US industries, 1949–2017 · Best Sharpe ratio, r = 4%"]);
  assert.equal(bars[bars.indexOf("Health") + 1], `${(100 * health).toFixed(1)}%`);
  const plain = texts(await explorer.download("Frontier chart as SVG"));
  assert.ok(plain.includes("Asset held") && !plain.some((text) => /QP|solver/.test(text)));
  await explorer.sharing(() => explorer.tick("Draw the solver’s steps too"));
  assert.ok(texts(await explorer.download("Frontier chart as SVG")).includes("Outer step of the solver"));
});

explore("print shows the answer too, in the middle of a walk", async (explorer, page) => {
  const printed = async () => {
    await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
    const pictures = [await explorer.picture("frontier"), await explorer.picture("weights")];
    await page.evaluate(() => window.dispatchEvent(new Event("afterprint")));
    return pictures.join();
  };
  await explorer.press("Step back");
  await page.getByRole("slider", { name: "Solver step" }).fill("6");
  await explorer.sees("Final weights");
  const atRest = await printed();
  await page.getByRole("slider", { name: "Solver step" }).fill("3.5");
  assert.ok((await printed()) === atRest);
  await page.emulateMedia({ media: "print" });
  assert.deepEqual([await page.getByTestId("weights-table").isVisible(), await page.getByText("Inside the solver").isVisible()], [true, false]);
});

for (const viewport of [{ width: 1440, height: 900 }, { width: 390, height: 844 }]) {
  explore(`a slider stays under the pointer as notes and refusals come, at ${viewport.width} pixels`, async (explorer, page) => {
    await explorer.choose("Objective", "Target return");
    await explorer.unfold("What may I hold?");
    const slider = page.getByRole("slider", { name: "Cap on each weight" });
    await slider.focus();
    await page.addStyleTag({ content: "* { overflow-anchor: none }" });
    const { x, y, width, height } = await slider.boundingBox();
    await page.mouse.move(x + width - 9, y + height / 2);
    await page.mouse.down();
    for (const [share, words] of [[0.4, /binds on/], [0, /No portfolio fits/], [0.95, /Optimal/]]) {
      await page.mouse.move(x + share * width, y + height / 2, { steps: 3 });
      await explorer.sees(words);
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
      assert.ok(Math.abs((await slider.boundingBox()).y - y) <= 1, String(words));
    }
  }, { viewport, bypassCSP: true });
}

explore("long names that begin alike can be told apart in the bars", async (explorer) => {
  const names = ["Europe", "Pacific", "America"].map((region) => `Global Developed Markets Equity Index Fund ${region} Accumulating`);
  const added = names.map((name, k) => ({ name, mean: 0.06 + k / 100, volatility: 0.2 }));
  await explorer.upload(file("long.json", { version: 1, example: "blank", added }));
  for (const chart of ["Weights", "Frontier"]) {
    const shown = texts(await explorer.download(`${chart} chart as SVG`)).filter((text) => text.includes("…"));
    assert.deepEqual(shown.map((text) => /Europe|Pacific|America/.exec(text)?.[0]).sort(), ["America", "Europe", "Pacific"]);
  }
});

explore("in a large market the answer comes first, and the frontier that follows is the right one", async (explorer, page) => {
  await explorer.upload(file("large.csv", prices(300, 900)));
  await explorer.unfold("What may I hold?");
  await explorer.choose("Objective", "Minimum variance");
  await explorer.choose("Short selling", "Unlimited");
  await explorer.type("Cap on each weight", "3");
  await Promise.all([page.waitForSelector('main:has([data-status="optimal"]) canvas[aria-busy]'), explorer.field("Cap on each weight").fill("2")]);
  await explorer.settled();
  const followed = await explorer.picture("frontier");
  await explorer.reload();
  await page.waitForFunction((followed) => document.querySelector("canvas.frontier").toDataURL() === followed, followed);
});
