// Nothing locks the page: long names, oversized links, work that froze a tab, and long work.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { explore } from "./explorer.js";

const WORK_KEY = "frontier-explorer/work";
const offerToOpen = (page) => page.getByRole("button", { name: "Open it anyway" });

function linkTo(scenario) {
  const json = Buffer.from(JSON.stringify({ version: 1, ...scenario }));
  const hash = json.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193) >>> 0, 0x811c9dc5);
  return `#s1.${hash.toString(16).padStart(8, "0")}.${json.toString("base64url")}`;
}

function typedMarket(names) {
  const added = names.map((name, k) => ({ name, mean: 0.05 + 0.02 * k, volatility: 0.1 + 0.05 * k }));
  return { example: "blank", added, estimates: [{}], objective: { kind: "min-variance" }, weights: { bounds: { [names[2]]: [0.5, 0.5] } } };
}

const LONG_NAMES = ["1", "2", "3"].map((ending) => "W".repeat(48_000) + ending);
const SHORTENED = `${"W".repeat(199)}…`;

async function assertShortened(explorer) {
  const weights = await explorer.weights();
  assert.deepEqual(Object.keys(weights).sort(), [SHORTENED, `${SHORTENED} (2)`, `${SHORTENED} (3)`]);
  assert.equal(weights[`${SHORTENED} (3)`], 0.5);
  await explorer.sees("are shortened");
}

explore("a link with three 48,000-character names opens, and so does the next tab", async (explorer) => {
  await explorer.visit(linkTo(typedMarket(LONG_NAMES)));
  await assertShortened(explorer);
  await assertShortened(await explorer.newTab());
});

explore("such names open from an earlier release's storage too", async (explorer, page) => {
  const record = { version: 1, draft: { scenario: { version: 1, ...typedMarket(LONG_NAMES) }, files: null }, cleared: null };
  await page.evaluate(([key, json]) => localStorage.setItem(key, json), [WORK_KEY, JSON.stringify(record)]);
  await assertShortened(await explorer.newTab());
});

explore("a name that is pasted is shortened too", async (explorer) => {
  await explorer.unfold("What may I hold?");
  await explorer.paste("Paste assets with their groups", `Health\t${LONG_NAMES[0]}`);
  await explorer.press("Use these groups");
  assert.equal(await explorer.field("Group name").inputValue(), SHORTENED);
});

explore("a link with hundreds of pins waits to be asked for, and a long list is shown in parts", async (explorer, page) => {
  const example = await explorer.weights();
  const pins = Array.from({ length: 101 }, (_, k) => ({ name: `Pin ${k}`, return: 0.05, volatility: 0.1, weights: { Bonds: 1 } }));
  await explorer.visit(linkTo({ example: "textbook", view: { pins } }), "invalid");
  await explorer.sees("has 101 pins");
  assert.deepEqual(await explorer.weights(), example);
  await explorer.press("Open it anyway");
  assert.ok("Bonds" in (await explorer.weights()));

  const bounds = Object.fromEntries(Array.from({ length: 20_000 }, (_, k) => [`X${k}`, [0, 1]]));
  await explorer.visit(linkTo({ example: "textbook", weights: { bounds } }), "invalid");
  await explorer.press("Show more (19,800 left)", "invalid");
  assert.equal(await page.locator(".asset-row").count(), 400);
});

const CURSED = linkTo(typedMarket(["Cursed", "B", "C"]));

/** Opens a tab that freezes when it draws the cursed work, as a fault in the drawing would. */
async function freezeTab(explorer) {
  const page = await explorer.page.context().newPage();
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      if (text.includes("Cursed")) {
        console.log("frozen");
        for (;;);
      }
      fillText.call(this, text, ...rest);
    };
  });
  await Promise.all([page.waitForEvent("console", (message) => message.text() === "frozen"), page.goto(explorer.url + CURSED, { waitUntil: "commit" })]);
  return page;
}

explore("work that froze a tab is not opened in the next, and is kept until it is asked for", async (explorer) => {
  const example = await explorer.weights();
  const frozen = await freezeTab(explorer);
  const next = await explorer.newTab();
  assert.deepEqual(await next.weights(), example);
  await frozen.close();
  await next.choose("Objective", "Kelly");
  await next.reload();
  const later = await explorer.newTab();
  const [download] = await Promise.all([later.page.waitForEvent("download"), later.press("Save it as a file")]);
  assert.equal(JSON.parse(readFileSync(await download.path())).added[0].name, "Cursed");
  await later.press("Open it anyway");
  assert.ok("Cursed" in (await later.weights()));
  await later.reload();
  assert.ok("Cursed" in (await later.weights()));
  assert.equal(await offerToOpen(later.page).count(), 0);
});

explore("work that crashed the page is saved as the notice says, and a reload does not reopen it unasked", async (explorer, page) => {
  const example = await explorer.weights();
  await explorer.visit(CURSED);
  await page.evaluate(() => window.frontierHost.reportCrash("a test's crash"));
  await explorer.sees("Your work is saved");
  await explorer.reload();
  assert.deepEqual(await explorer.weights(), example);
  await explorer.press("Open it anyway");
  assert.ok("Cursed" in (await explorer.weights()));
}, { expected: /a test's crash/ });

explore("work that could not be stored is not said to be saved", async (explorer, page) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await explorer.choose("Objective", "Kelly");
  await page.evaluate(() => window.frontierHost.reportCrash("a test's crash"));
  assert.match(await page.locator("#notice").innerText(), /could not store your latest work/);
}, { expected: /a test's crash/ });

async function engineOf(page) {
  const named = await Promise.all(page.workers().map(async (worker) => [await worker.evaluate(() => self.name).catch(() => ""), worker]));
  return named.findLast(([name]) => name === "engine")[1];
}

/** Has the engine take up the next request of this kind and never finish it, as in a huge market. */
async function stallEngine(page, request = "Solve") {
  const engine = await engineOf(page);
  await engine.evaluate((request) => {
    const serve = self.onmessage;
    self.onmessage = (event) => {
      if (!event.data[0][request]) return serve(event);
      self.postMessage(["Started", []]);
      for (;;);
    };
  }, request);
  return engine;
}

async function startLongSolve(explorer) {
  const engine = await stallEngine(explorer.page);
  await explorer.page.getByRole("combobox", { name: "Objective", exact: true }).selectOption({ label: "Minimum variance" });
  await explorer.sees("Still working");
  return engine;
}

explore("a busy tab, a reload and a closed tab set nothing aside", async (explorer, page) => {
  const assertOpensWork = async (tab) => {
    assert.equal(await offerToOpen(tab.page).count(), 0);
    assert.equal(await tab.page.getByRole("combobox", { name: "Objective", exact: true }).inputValue(), "Minimum variance");
  };
  await startLongSolve(explorer);
  const second = await explorer.newTab();
  await assertOpensWork(second);
  await explorer.reload();
  await assertOpensWork(explorer);
  await second.choose("Objective", "Kelly");
  await startLongSolve(second);
  await second.page.close();
  await assertOpensWork(await explorer.newTab());
  assert.equal(await offerToOpen(page).count(), 0);
});

explore("Cancel ends a long solve, nothing starts it again, and it can be solved or undone", async (explorer, page) => {
  const before = await explorer.weights();
  const engine = await startLongSolve(explorer);
  await Promise.all([engine.waitForEvent("close"), explorer.press("Cancel", "not-converged")]);
  assert.equal(await page.getByTestId("status").innerText(), "Cancelled");
  for (const view of ["Working", "Compare", "Backtest"]) await explorer.show(view, "not-converged");
  assert.equal(page.workers().length, 0);
  await explorer.press("Solve them");
  assert.notDeepEqual(await explorer.weights(), before);

  await explorer.press("Undo");
  await Promise.all([(await startLongSolve(explorer)).waitForEvent("close"), explorer.press("Cancel", "not-converged")]);
  await explorer.press("Undo the change");
  assert.deepEqual(await explorer.weights(), before);
});

explore("Cancel ends the worker in a long slice of the backtest, and the answer stands", async (explorer, page) => {
  await explorer.show("Backtest");
  const engine = await stallEngine(page, "Backtest");
  await explorer.press("Run the backtest");
  await Promise.all([engine.waitForEvent("close"), explorer.press("Cancel")]);
  await page.getByRole("button", { name: "Run the backtest" }).waitFor();
  assert.equal(await page.getByRole("progressbar").count(), 0);
});

explore("Cancel ends the worker in a long slice of the resampling, which can then go on", async (explorer, page) => {
  await explorer.show("How sure");
  await explorer.sees("200 histories were drawn");
  const engine = await stallEngine(page, "Resample");
  await explorer.choose("Objective", "Minimum variance");
  await Promise.all([engine.waitForEvent("close"), explorer.press("Cancel")]);
  assert.equal(await page.getByRole("progressbar").count(), 0);
  await explorer.press("Go on resampling");
  await explorer.sees("200 histories were drawn");
});

explore("a reply that cannot be decoded has the worker replaced", async (explorer, page) => {
  const before = await explorer.weights();
  await (await engineOf(page)).evaluate(() => {
    self.onmessage = () => {
      self.postMessage(["Started", []]);
      self.postMessage([{ Solved: new Uint8Array([255]) }, []]);
    };
  });
  await explorer.choose("Objective", "Minimum variance");
  assert.notDeepEqual(await explorer.weights(), before);
});
