import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { findProgram } from "../../scripts/lib/chromium.js";
import { serve } from "../../scripts/lib/server.js";

// Playwright drives only its own build of Firefox; Puppeteer drives the stock one.
test("Firefox solves the example, reads a workbook and draws", async (t) => {
  const server = await serve(0, "/");
  t.after(() => server.close());
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]) });
  t.after(() => browser.close());
  const [page, errors] = [await browser.newPage(), []];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(server.url);
  await page.waitForSelector('[data-asset="Health"]');
  await (await page.$('[data-testid="file-input"]')).uploadFile(resolve("crates/reader/fixtures/book.xlsx"));
  await page.waitForSelector('[data-asset="Alpha"]');
  const colours = await page.$eval('[data-testid="frontier-chart"]', (canvas) =>
    new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size,
  );
  assert.ok(colours > 50);
  assert.deepEqual(errors, []);
});
