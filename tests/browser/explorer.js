// The page as a user sees it. Every test also fails on a console error or a request to another origin.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { launchChromium } from "../../scripts/lib/chromium.js";
import { serve } from "../../scripts/lib/server.js";

export { prices } from "../../scripts/lib/prices.js";

export const INDUSTRIES = "assets/industries.csv";
const QUESTIONS = {
  Composition: "What does it hold?", "In steps": "What does it hold?", Risk: "What does it hold?", Trades: "What do I trade?", Compare: "How does it compare?",
  Outlook: "What might happen?", "How sure": "What might happen?", Backtest: "What might happen?",
  Working: "How was it found?", Solver: "How was it found?", Data: "What went in?", Market: "What went in?",
};
const folder = mkdtempSync(join(tmpdir(), "frontier-"));
let browser, server;

before(async () => ([browser, server] = await Promise.all([launchChromium(), serve(0, "/a/sub-path/")])));
after(async () => {
  await browser.close();
  server.close();
  rmSync(folder, { recursive: true });
});

export const scratch = (name) => join(folder, name);

export function file(name, contents) {
  writeFileSync(join(folder, name), typeof contents === "string" ? contents : JSON.stringify(contents));
  return join(folder, name);
}

/** The native engine's holdings. scripts/test names its binary. */
export function nativeWeights(...files) {
  const answer = JSON.parse(execFileSync(process.env.FRONTIER, ["solve", ...files, "--json"], { maxBuffer: 1 << 26 }));
  return Object.fromEntries(answer.assets.map((name, i) => [name, answer.weights[i]]).filter(([, weight]) => weight !== 0));
}

/** The scenario that a first upload keeps: the best Sharpe ratio, at the opening example's rate. */
export const openingScenario = (fields) => file("opening.json", { version: 1, objective: { kind: "sharpe", risk_free: 0.04 }, ...fields });

export function assertSameWeights(found, expected) {
  assert.deepEqual(Object.keys(found).sort(), Object.keys(expected).sort());
  for (const name in expected) assert.ok(Math.abs(found[name] - expected[name]) < 1e-9, name);
}

/**
 * Whether all of it is in the window, and nothing covers its middle.
 * @param {import("playwright-core").Locator} part
 */
export function isInSight(part) {
  return part.evaluate((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const isInside = left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
    return isInside && element.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
  });
}

class Explorer {
  constructor(page, url) {
    Object.assign(this, { page, url });
  }

  async visit(fragment = "", status = "optimal") {
    await this.page.goto("about:blank");
    await this.page.goto(this.url + fragment);
    await this.settled(status);
  }

  /** Another tab of the same browser, on the same page. */
  async newTab(fragment) {
    const tab = new Explorer(await this.page.context().newPage(), this.url);
    await tab.visit(fragment);
    return tab;
  }

  async reload(status) {
    await this.page.reload();
    await this.settled(status);
  }

  async settled(expected = "optimal") {
    const status = await this.page.waitForSelector('[data-testid="status"]:not([data-status="busy"])', { state: "attached" });
    assert.equal(await status.getAttribute("data-status"), expected, (await this.page.getByRole("alert").allInnerTexts()).join());
    await this.page.waitForSelector("canvas[aria-busy]", { state: "detached" });
  }

  async upload(files, status) {
    await this.page.getByTestId("file-input").setInputFiles(files);
    await this.settled(status);
  }

  async press(name, status) {
    await this.page.getByRole("button", { name, exact: true }).first().click();
    await this.settled(status);
  }

  async choose(name, label, status) {
    await this.page.getByRole("combobox", { name, exact: true }).last().selectOption({ label });
    await this.settled(status);
  }

  field(name) {
    return this.page.getByRole("textbox", { name }).last();
  }

  async type(name, text, status) {
    await this.field(name).fill(text);
    await this.settled(status);
  }

  async paste(name, text, status) {
    await this.field(name).evaluate((input, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
    await this.settled(status);
  }

  async tick(name) {
    await this.page.getByRole("checkbox", { name }).first().click();
    await this.settled();
  }

  /** Opens or closes a fold, and opens all its topics. */
  async unfold(title) {
    const summary = this.page.locator("summary", { hasText: title });
    const fold = summary.locator("..");
    await summary.click();
    if (!(await fold.evaluate((details) => details.open))) return;
    await fold.locator("> .stack > *").first().waitFor({ state: "attached" });
    for (const topic of await fold.locator(".topic").all()) {
      if (!(await topic.evaluate((details) => details.open))) await topic.locator("summary").click();
      await topic.locator("> .stack > *").waitFor({ state: "attached" });
    }
  }

  /** Opens a view under the chart, by way of its question. */
  async show(view, status) {
    await this.press(QUESTIONS[view], status);
    if (["In steps", "Risk", "How sure", "Backtest", "Solver", "Market"].includes(view)) await this.press(view, status);
  }

  /** Puts a finger down at the first point, waits, and moves it through the rest. */
  async swipe(points, wait = 0) {
    const device = await this.page.context().newCDPSession(this.page);
    const start = Date.now() / 1000;
    const send = (type, touches, time) => device.send("Input.dispatchTouchEvent", { type, touchPoints: touches.map(([x, y]) => ({ x, y })), timestamp: start + time });
    await send("touchStart", points.slice(0, 1), 0);
    await this.page.waitForTimeout(1000 * wait);
    for (const [k, point] of points.slice(1).entries()) await send("touchMove", [point], wait + 0.02 * (k + 1));
    await send("touchEnd", [], wait + 0.02 * points.length);
    await this.settled();
  }

  sees(text) {
    return this.page.getByText(text).first().waitFor();
  }

  weights() {
    return this.page.$$eval('[data-testid="weights-table"] [data-asset]', (rows) =>
      Object.fromEntries(rows.map((row) => [row.dataset.asset, Number(row.dataset.weight)])),
    );
  }

  /** The answer's volatility and return, as shown. */
  async point() {
    const [mean, volatility] = (await this.page.locator(".figures dd, .figures .answer td").allInnerTexts()).map((text) => parseFloat(text) / 100);
    return [volatility, mean];
  }

  picture(chart) {
    return this.page.getByTestId(`${chart}-chart`).evaluate((canvas) => canvas.toDataURL());
  }

  async sharing(act) {
    await this.page.getByRole("button", { name: "Share", exact: true }).click();
    const result = await act();
    await this.page.getByRole("button", { name: "Close", exact: true }).click();
    return result;
  }

  download(button) {
    return this.sharing(async () => {
      const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.getByRole("button", { name: button }).click()]);
      return readFileSync(await download.path());
    });
  }

  link() {
    return this.sharing(async () => {
      await this.sees("Anyone with the link");
      return `#${(await this.field("Link").inputValue()).split("#")[1]}`;
    });
  }

  /** Where a (volatility, return) point is on the screen, read off the axes of the exported chart. */
  async pixel(point) {
    const svg = String(await this.download("Frontier chart as SVG"));
    await this.page.getByTestId("frontier-chart").scrollIntoViewIfNeeded();
    const box = await this.page.getByTestId("frontier-chart").boundingBox();
    const [width, fineness] = [Number(/width="(\d+)/.exec(svg)[1]), Number(/viewBox="0 0 (\d+)/.exec(svg)[1]) / Number(/width="(\d+)/.exec(svg)[1])];
    const read = ["middle", "end"].map((anchor, k) => {
      const ticks = svg.matchAll(new RegExp(`<text x="(\\d+)" y="(\\d+)"[^>]*text-anchor="${anchor}"[^>]*>\\s*([\\d.]+)%\\s*<`, "g"));
      const [a, b] = [...ticks].map((tick) => [tick[3] / 100, tick[k + 1] / fineness]);
      return a[1] + ((point[k] - a[0]) * (b[1] - a[1])) / (b[0] - a[0]);
    });
    // An export has margins and a heading, and widens a narrow chart between its axis and its right edge.
    const [margin, heading, axis, sides] = [24, 54, 48, 62.4];
    return [box.x + axis + ((read[0] - margin - axis) * (box.width - sides)) / (width - 2 * margin - sides), box.y + read[1] - margin - heading];
  }

  async drag(from, to) {
    const [start, end] = [await this.pixel(from), await this.pixel(to)];
    await this.page.mouse.move(...start);
    await this.page.mouse.down();
    await this.page.mouse.move(...end, { steps: 6 });
    await this.page.mouse.up();
    await this.settled();
  }
}

/** A test on a fresh page. `options` are Playwright's for a context, and `url`, `visit: false`, or `expected` errors. */
export function explore(name, body, { url, visit = true, expected, ...options } = {}) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, reducedMotion: "reduce", ...options });
    const explorer = new Explorer(await context.newPage(), url ?? server.url);
    const complaints = [];
    context.setDefaultTimeout(60_000);
    context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    context.on("weberror", (error) => complaints.push(String(error.error())));
    context.on("request", (request) => request.url().startsWith(explorer.url) || /^(blob|data):/.test(request.url()) || complaints.push(request.url()));
    try {
      if (visit) await explorer.visit();
      await body(explorer, explorer.page);
    } finally {
      await context.close();
      assert.deepEqual(complaints.filter((complaint) => !expected?.test(complaint)), []);
    }
  });
}
