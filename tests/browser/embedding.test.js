// Figures in the frames of another site's page.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { after, before } from "node:test";
import axe from "axe-core";
import { explore, file, prices } from "./explorer.js";

const SIZES = [[320, 240], [390, 600], [560, 300], [720, 450], [1280, 720]];
const EVERY_PART = ["The list of objectives", "The weights", "Short selling", "The solver’s steps", "A correlation", "An asset’s figures"];
/** The test's own requests for the page around the frames. */
const expected = /^http:\/\/127\.0\.0\.1:\d+\/(course-page|favicon\.ico)$/;
let hostPage = "";
const host = createServer((_, response) => response.writeHead(200, { "Content-Type": "text/html; charset=utf-8" }).end(hostPage));

before(() => new Promise((resolve) => host.listen(0, "127.0.0.1", resolve)));
after(() => host.close().closeAllConnections());

/** The iframe's code, as Share gives it with these parts ticked too. */
function figureCode(explorer, parts = []) {
  return explorer.sharing(async () => {
    await explorer.unfold("Embed this figure");
    for (const name of parts) await explorer.page.getByRole("checkbox", { name, exact: true }).check();
    await explorer.page.getByRole("link", { name: "Preview the figure" }).waitFor();
    return explorer.field("Code of the figure").inputValue();
  });
}

async function settled(frame) {
  await frame.locator('.embedded [data-testid="status"][data-status="optimal"]').waitFor({ state: "attached" });
  await frame.locator("canvas.frontier:not([aria-busy])").waitFor();
}

async function embed(page, ...codes) {
  hostPage = `<!doctype html><title>A course</title><input autofocus><div style="height: 3000px">${codes.join("")}</div>`;
  await page.goto(`http://127.0.0.1:${host.address().port}/course-page`);
  const frames = codes.map((_, index) => page.frameLocator("iframe").nth(index));
  for (const frame of frames) await settled(frame);
  return frames;
}

const figures = (frame) => frame.locator(".figures dl > :nth-child(-n + 3) dd").allInnerTexts();

async function changed(frame, before) {
  await frame.locator(".figures dd").first().filter({ hasNotText: before[0] }).waitFor();
}

/** Every way to storage or to other tabs is counted, and throws. */
function forbidStorage() {
  window.storageUses = 0;
  for (const name of ["localStorage", "sessionStorage", "indexedDB", "BroadcastChannel"]) {
    Object.defineProperty(window, name, {
      get() {
        window.storageUses += 1;
        throw new DOMException("blocked", "SecurityError");
      },
    });
  }
}

function stored(page) {
  return page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const files = (await done(indexedDB.open("frontier-explorer"))).transaction("files").objectStore("files");
    return [localStorage.getItem("frontier-explorer/work"), Object.keys(localStorage).filter((key) => !key.endsWith("opening")).sort(), await done(files.getAllKeys())];
  });
}

explore("two figures are independent, and leave the visitor's work and the page around them alone", async (explorer, page) => {
  await explorer.upload(file('a "b" <c>.csv', prices(25, 60)));
  const teachers = await figures(page);
  await explorer.sharing(async () => {
    await explorer.unfold("Embed this figure");
    await explorer.sees("A figure takes no files");
    await page.getByRole("checkbox", { name: "Put the data in the link" }).check();
  });
  const code = await figureCode(explorer);
  await explorer.upload(file("own.csv", prices(5, 80)));
  await explorer.reload();
  const [own, before] = [await explorer.weights(), await stored(page)];

  const course = await page.context().newPage();
  const [first, second] = await embed(course, code, code);
  assert.equal(await course.locator("iframe").first().getAttribute("title"), 'Risk and return: a "b" <c>.csv');
  assert.deepEqual(await figures(first), teachers);
  assert.equal(await course.evaluate(() => document.activeElement.tagName), "INPUT");
  const steps = await course.evaluate(() => history.length);

  await first.getByRole("textbox", { name: "Risk-free rate" }).fill("-9");
  await changed(first, teachers);
  const moved = await figures(first);
  assert.deepEqual(await figures(second), teachers);
  await second.locator("body").evaluate((body, text) => {
    const data = new DataTransfer();
    data.setData("text/plain", text);
    data.items.add(new File([text], "dropped.csv"));
    body.dispatchEvent(new ClipboardEvent("paste", { clipboardData: data, bubbles: true }));
    body.dispatchEvent(new DragEvent("drop", { dataTransfer: data, bubbles: true }));
  }, prices(3, 40));
  const fullPage = await first.getByRole("link", { name: "Open in Frontier Explorer" }).getAttribute("href");
  await first.getByRole("button", { name: "Reset", exact: true }).click();
  await first.locator(".figures dd", { hasText: teachers[0] }).first().waitFor();

  await course.evaluate(() => scrollTo(0, 20));
  await first.locator("canvas.frontier").hover();
  await course.mouse.wheel(0, -300);
  await course.waitForFunction(() => scrollY === 0);
  assert.deepEqual([await figures(second), await course.evaluate(() => history.length), await stored(page)], [teachers, steps, before]);
  await explorer.reload();
  assert.deepEqual(await explorer.weights(), own);
  await explorer.visit(new URL(fullPage).hash);
  assert.deepEqual(await figures(page), moved);
}, { expected });

explore("the page starts where storage throws, and a figure never even asks for it", async (explorer, page) => {
  await page.context().addInitScript(forbidStorage);
  await explorer.visit();
  await explorer.upload(file("class.csv", prices(4, 60)));
  await explorer.sharing(() => page.getByRole("checkbox", { name: "Put the data in the link" }).check());
  const market = await figureCode(explorer);
  await explorer.visit("#lesson/preferences/3");
  const taught = await figures(page);
  const frames = await embed(page, market, (await figureCode(explorer)).replace(/ allow-popups[^"]*/, ""));
  assert.deepEqual(await figures(frames[1]), taught);
  await frames[1].getByRole("slider").fill("20");
  await changed(frames[1], taught);
  await frames[1].getByRole("button", { name: "Reset", exact: true }).click();
  await frames[1].locator(".figures dd", { hasText: taught[0] }).first().waitFor();
  for (const frame of frames) assert.equal(await frame.locator("body").evaluate(() => window.storageUses), 0);
}, { visit: false, expected });

explore("with every part, a figure fills any frame and each control can be reached", async (explorer, page) => {
  await explorer.choose("Data source", "Textbook: three assets");
  const address = /src="([^"]+)"/.exec(await figureCode(explorer, EVERY_PART))[1];
  await page.goto(address);
  await settled(page);
  const cutOff = () => page.locator(".embedded :is(select, input, button, a, canvas):visible").evaluateAll((parts) => {
    const isOut = ({ left, top, right, bottom }) => left < 0 || top < 0 || right > innerWidth || bottom > innerHeight;
    const scrolling = [document.documentElement, document.querySelector(".side")].filter((part) => part.scrollHeight > part.clientHeight);
    return [...parts.filter((part) => isOut(part.getBoundingClientRect())), ...scrolling].map((part) => part.outerHTML.slice(0, 80));
  });
  for (const [width, height] of SIZES) {
    await page.setViewportSize({ width, height });
    await page.waitForFunction((width) => document.documentElement.matches(".presenting") === width > 1200, width);
    assert.deepEqual(await cutOff(), [], `${width} × ${height}`);
    assert.ok((await page.getByTestId("frontier-chart").boundingBox()).height > height / 3, `${width} × ${height}`);
    const more = page.getByRole("button", { name: "More of the figure" });
    if (await more.isVisible()) await more.click();
    for (const name of ["Objective", "Short selling", "Paired with"]) assert.ok(await page.getByRole("combobox", { name }).isVisible());
    assert.deepEqual(await cutOff(), [], `${width} × ${height}, at the side`);
    await page.evaluate(axe.source);
    assert.deepEqual((await page.evaluate(() => window.axe.run())).violations.map(({ id, nodes }) => [id, nodes[0].html]), []);
    if (await more.isVisible()) await more.click();
  }
  await page.goto(address.slice(0, -30));
  await explorer.sees("This link is damaged");
  assert.equal(await page.locator("canvas").count(), 0);
});

explore("a frame that allows only scripts runs the figure from the single file", async (explorer, page) => {
  assert.ok(existsSync("dist/frontier.html"), "This needs the site that scripts/build makes.");
  const teachers = await figures(page);
  const [frame] = await embed(page, (await figureCode(explorer)).replace(/sandbox="[^"]+"/, 'sandbox="allow-scripts"'));
  assert.deepEqual(await figures(frame), teachers);
}, { expected: new RegExp(`${expected.source}|CORS|ERR_FAILED`) });
