// Measures the built site in Chromium: node benches/browser.js page|race|outlook [PRICES.csv]
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium } from "../scripts/lib/chromium.js";
import { prices } from "../scripts/lib/prices.js";
import { serve } from "../scripts/lib/server.js";
import { serveSlowly } from "./slow-line.js";

/** @typedef {import("playwright-core").Page} Page */

/** @param {Page} page */
const solved = (page) => page.waitForSelector('[data-status="optimal"]', { timeout: 300_000 });

/**
 * Waits until the frontier has followed the answer.
 * @param {Page} page
 */
const drawn = (page) =>
  page.waitForFunction(() => document.querySelector('[data-status="optimal"]') && !document.querySelector("canvas[aria-busy]"), null, { timeout: 300_000 });

/**
 * @param {Page} page
 * @param {string} path
 */
async function load(page, path) {
  await page.getByTestId("file-input").setInputFiles(path);
  await solved(page);
}

/**
 * Sends a worker one request, about a file if one is given, and logs each line of its progress. Gives its last reply.
 * @param {Page} page
 * @param {string} name
 * @param {unknown} request
 * @param {string} [path]
 * @returns {Promise<any>}
 */
function ask(page, name, request, path) {
  return page.evaluate(async ({ name, request, text }) => {
    /** @type {(name: string, request: unknown, attachment: unknown) => Promise<[any, unknown]>} */
    const call = (name, request, attachment) =>
      new Promise((resolve, reject) => {
        const worker = window.frontierHost.spawn(name);
        worker.onerror = reject;
        worker.onmessage = ({ data }) => {
          if (data[0].Measured) console.log(data[0].Measured[1]);
          else if (data[0] !== "Started" && !data[0].Progress) resolve((worker.terminate(), data));
        };
        worker.postMessage([request, attachment]);
      });
    const reading = { names: ["prices.csv"], scenario: { version: 1 }, purpose: "Reread" };
    const [, parcel] = text ? await call("reader", reading, [new TextEncoder().encode(text)]) : [];
    return (await call(name, request, parcel))[0];
  }, { name, request, text: path && readFileSync(path, "utf8") });
}

/**
 * The paper's protocol, as `frontier bench` runs it. Then SCQP again on the same draws, in the page's own engine.
 * @param {Page} page
 * @param {string | undefined} path
 */
async function race(page, path) {
  page.on("console", (message) => console.log(message.text()));
  const scenario = { version: 1, example: "simulated" };
  const sizes = (process.env.SIZES ?? "50,100,200,400").split(",").map(Number);
  const plan = { applications: ["I", "II", "III", "IV"], sizes, draws: 20, seconds: Number(process.env.RIVAL_SECONDS ?? 10) };
  console.log((await ask(page, "race", { Scale: [scenario, plan] }, path)).Done.Ok);
  for (const application of plan.applications) {
    for (const size of sizes) {
      const { Timed: seconds } = await ask(page, "engine", { TimeScqp: [scenario, application, size, plan.draws] }, path);
      console.log(`In the page's engine, ${application} at N = ${size}: ${(1e6 * seconds).toFixed(1)} µs`);
    }
  }
}

/**
 * A first visit with an empty cache, through a line of 10 Mbit/s and 40 ms round trips, from a server that gzips.
 * @param {import("playwright-core").Browser} browser
 */
async function firstVisit(browser) {
  const server = await serveSlowly("dist", 10e6, 40);
  const times = [];
  for (let visit = 0; visit < 5; visit++) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(server.url, { waitUntil: "commit" });
    times.push(await (await page.waitForFunction(() => document.querySelector('[data-status="optimal"]') && performance.now())).jsonValue());
    await page.close();
  }
  server.close();
  const [bytes, requests] = [server.sent.bytes / times.length, server.sent.requests / times.length];
  const seconds = times.map((time) => Number(time) / 1e3).sort((a, b) => a - b);
  console.log(`First visit: ${(bytes / 1e3).toFixed(0)} KB gzipped in ${requests} requests; first answer at 10 Mbit/s in ${seconds[2].toFixed(2)} s (at worst ${seconds[4].toFixed(2)})`);
}

/**
 * Moves a slider 200 times, one step a frame, and times each from the input event until the answer is drawn.
 * @param {Page} page
 * @param {string} name
 * @param {string} [setting] what is special about this run
 */
async function slide(page, name, setting = "") {
  const times = await page.getByRole("slider", { name }).evaluate(async (element) => {
    const [slider, status] = [/** @type {HTMLInputElement} */ (element), /** @type {HTMLElement} */ (document.querySelector("[data-status]"))];
    const times = [];
    for (let notch = 40; notch < 240; notch++) {
      await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      const start = performance.now();
      slider.value = String(notch);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise((resolve) => {
        const observer = new MutationObserver(() => status.dataset.status !== "busy" && resolve(observer.disconnect()));
        observer.observe(status, { attributes: true });
      });
      // The drawing runs in the same task as the status changes. Reading a pixel waits for it to be rasterised.
      await new Promise((resolve) => setTimeout(resolve));
      document.querySelector("canvas")?.getContext("2d")?.getImageData(0, 0, 1, 1);
      times.push(performance.now() - start);
    }
    return times.sort((a, b) => a - b);
  });
  const start = performance.now();
  await drawn(page);
  const rest = `its frontier ${(performance.now() - start).toFixed(0)} ms after the last`;
  console.log(`Slider “${name}”${setting} to new picture: median ${times[100].toFixed(1)} ms, 95% within ${times[189].toFixed(1)} ms; ${rest}`);
}

/**
 * Plays the walk from its start, and counts the frames that the browser draws meanwhile.
 * @param {Page} page
 * @param {string} name
 */
async function playWalk(page, name) {
  await page.getByRole("button", { name: "Play" }).waitFor();
  const gaps = await page.getByRole("button", { name: "Play" }).evaluate(async (element) => {
    const button = /** @type {HTMLButtonElement} */ (element);
    button.click();
    const gaps = [];
    let last = await new Promise(requestAnimationFrame);
    while (button.getAttribute("aria-label") === "Pause") {
      const now = await new Promise(requestAnimationFrame);
      gaps.push(now - last);
      last = now;
    }
    return gaps;
  });
  const seconds = gaps.reduce((sum, gap) => sum + gap) / 1e3;
  const late = gaps.filter((gap) => gap > 25).length;
  console.log(`The walk, ${name}: ${(gaps.length / seconds).toFixed(1)} frames a second for ${seconds.toFixed(1)} s; ${late} of ${gaps.length} frames late`);
}

/**
 * The time from typing a limit of ten holdings until the table has a portfolio within it. The limit is then lifted.
 * @param {Page} page
 */
async function firstOfTen(page) {
  const field = page.getByRole("textbox", { name: "Holdings at most" });
  const [before, after, time] = await field.evaluate(async (element) => {
    const held = () => document.querySelectorAll("[data-asset]").length;
    const before = held();
    const start = performance.now();
    Object.assign(element, { value: "10" }).dispatchEvent(new Event("input", { bubbles: true }));
    while (held() === 0 || held() > 10) await new Promise((resolve) => setTimeout(resolve));
    return [before, held(), performance.now() - start];
  });
  console.log(`From ${before} holdings to a first portfolio of ${after}: ${time.toFixed(0)} ms`);
  await field.fill("");
}

/**
 * Types 200 starting amounts, one a frame, and times each from the input event until the new fan is rasterised.
 * @param {Page} page
 * @param {string} name
 */
async function redrawFan(page, name) {
  await page.waitForSelector(".outlook:not(.dimmed):not(:has(.measuring))");
  await page.getByTestId("outlook-chart").scrollIntoViewIfNeeded();
  const times = await page.getByRole("textbox", { name: "Start with" }).evaluate(async (field) => {
    const summary = /** @type {HTMLElement} */ (document.querySelector(".outlook h2"));
    const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas.outlook"));
    const times = [];
    for (let step = 1; step <= 200; step++) {
      await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      const start = performance.now();
      Object.assign(field, { value: String(100_000 + 100 * step) }).dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise((resolve) => {
        const observer = new MutationObserver(() => resolve(observer.disconnect()));
        observer.observe(summary, { subtree: true, childList: true, characterData: true });
      });
      await new Promise((resolve) => setTimeout(resolve));
      canvas.getContext("2d")?.getImageData(0, 0, 1, 1);
      times.push(performance.now() - start);
    }
    return times.sort((a, b) => a - b);
  });
  console.log(`The fan, ${name}: median ${times[100].toFixed(1)} ms, 95% within ${times[189].toFixed(1)} ms`);
}

/**
 * The outlook of the industries over 30 years, for the answer and a portfolio that is owned, with the means' error.
 * @param {Page} page
 */
async function outlook(page) {
  const plans = { "in closed form": {}, "with withdrawals": { contribution: -7000 }, "of blocks": { contribution: -7000, model: "blocks" } };
  for (const [name, plan] of Object.entries(plans)) {
    const scenario = { version: 1, example: "industries", weights: { current: { Health: 1 } }, outlook: { years: 30, goal: 500_000, cautious: true, ...plan } };
    await page.getByTestId("file-input").setInputFiles({ name: "outlook.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(scenario)) });
    await solved(page);
    await page.getByRole("button", { name: "What might happen?" }).click();
    await page.getByRole("button", { name: "Play" }).waitFor();
    await redrawFan(page, name);
  }
}

/**
 * With How sure open on the industries: the time from a change of the risk-free rate until all 200 resamples are drawn.
 * It includes the wait for the slider to rest.
 * @param {Page} page
 */
async function resample(page) {
  await page.getByRole("button", { name: "What might happen?" }).click();
  await page.getByRole("button", { name: "How sure", exact: true }).click();
  await page.getByText("200 histories were drawn").waitFor();
  const times = await page.getByRole("slider", { name: "Risk-free rate" }).evaluate(async (element) => {
    const isFinished = () => document.querySelector(".resampling")?.textContent?.includes("200 histories");
    const times = [];
    for (let notch = 40; notch < 51; notch++) {
      const start = performance.now();
      Object.assign(element, { value: String(notch) }).dispatchEvent(new Event("input", { bubbles: true }));
      for (const awaited of [false, true]) {
        while (isFinished() !== awaited) await new Promise((resolve) => setTimeout(resolve));
      }
      times.push(performance.now() - start);
    }
    return times.sort((a, b) => a - b);
  });
  console.log(`200 resamples of the industries: median ${times[5].toFixed(0)} ms, at worst ${times[10].toFixed(0)} ms`);
  await page.getByRole("button", { name: "What does it hold?" }).click();
  await page.getByRole("button", { name: "Reset", exact: true }).click();
}

/**
 * The size of all the wasm memories that a worker makes, reported as it replies.
 * @param {Page} page
 */
async function watchMemory(page) {
  const spy = `{
    const [instantiate, post] = [WebAssembly.instantiate, self.postMessage.bind(self)];
    let memory;
    WebAssembly.instantiate = async (...parts) => { const instance = await instantiate(...parts); memory = instance.exports.memory; return instance; };
    self.postMessage = (...parts) => { console.debug(self.name, memory.buffer.byteLength); post(...parts); };
  }`;
  await page.context().route("**/worker.js", async (route) => route.fulfill({ contentType: "text/javascript", body: spy + (await (await route.fetch()).text()) }));
  /** @type {Record<string, number>} */
  const peaks = {};
  page.on("console", (message) => {
    const [name, bytes] = message.text().split(" ");
    if (message.type() === "debug") peaks[name] = Math.max(peaks[name] ?? 0, Number(bytes) / 1e6);
  });
  return peaks;
}

/**
 * @param {Page} page
 * @param {string | undefined} path
 */
async function experience(page, path) {
  const [ours, theirs] = [(await ask(page, "engine", "TimeKernel")).Timed, Number((await ask(page, "race", "TimeProduct")).Done.Ok)];
  console.log(`Covariance of 2,500 × 500: ${(ours * 1e3).toFixed(1)} ms, nalgebra ${(theirs * 1e3).toFixed(1)} ms, ratio ${(theirs / ours).toFixed(2)}`);

  await resample(page);

  const folder = mkdtempSync(join(tmpdir(), "frontier-"));
  const made = (/** @type {number} */ assets) => {
    writeFileSync(join(folder, `${assets}.csv`), prices(assets, 2501));
    return join(folder, `${assets}.csv`);
  };
  const [panel, large] = [path ?? made(442), made(2000)];
  const tasks = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const tasks = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    return tasks;
  });
  await load(page, panel);
  await playWalk(page, "as on the first screen");
  await page.getByRole("button", { name: "Step forward" }).click();
  await page.getByTestId("gap-chart").waitFor();
  await drawn(page);
  await playWalk(page, "magnified, with its rounds and gaps");
  await page.getByRole("button", { name: "Close the solver’s details" }).click();
  await drawn(page);
  await slide(page, "Risk-free rate");
  await page.locator("summary", { hasText: "What may I hold?" }).click();
  await slide(page, "Cap on each weight");
  await page.locator("summary", { hasText: "Fewer holdings" }).click();
  await page.getByRole("button", { name: "Reset", exact: true }).click();
  // At a higher rate the best portfolio has fewer than ten holdings already.
  await page.getByRole("textbox", { name: "Risk-free rate" }).fill("0");
  await drawn(page);
  await firstOfTen(page);
  await page.getByRole("textbox", { name: "Cap on each weight" }).fill("20");
  await page.getByRole("combobox", { name: "Short selling" }).selectOption("Unlimited");
  await drawn(page);
  await slide(page, "Cap on each weight", ", with unlimited shorts,");
  await page.getByRole("button", { name: "Reset", exact: true }).click();
  console.log(`Main-thread tasks over 50 ms, loading and sliding: ${JSON.stringify(await tasks.jsonValue())}`);

  const peaks = await watchMemory(page);
  await page.reload();
  await solved(page);
  const start = performance.now();
  await load(page, large);
  const answered = performance.now();
  await drawn(page);
  const [first, whole] = [answered, performance.now()].map((time) => ((time - start) / 1e3).toFixed(1));
  const memories = Object.entries(peaks).map(([name, size]) => `${name} ${size.toFixed(0)} MB`);
  console.log(`2,000 assets × 2,500 days: solved in ${first} s, with its frontier in ${whole} s; wasm memory: ${memories.join(", ")}`);
  rmSync(folder, { recursive: true });
}

const [part, path] = process.argv.slice(2);
const [browser, server] = await Promise.all([launchChromium(), serve(0, "/")]);
try {
  if (part === "page") await firstVisit(browser);
  // The animation would take a core from the rivals.
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, reducedMotion: part === "race" ? "reduce" : "no-preference" });
  await page.goto(server.url);
  await solved(page);
  if (part === "outlook") await outlook(page);
  else await (part === "race" ? race(page, path) : experience(page, path));
} finally {
  await browser.close();
  server.close();
}
