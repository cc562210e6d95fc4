import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { resolve } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { findProgram } from "../../scripts/lib/chromium.js";
import { serve } from "../../scripts/lib/server.js";

// Playwright drives only its own build of WebKit. The stock one speaks WebDriver, of which these tests need a few calls.
let display, driver, server, address;

async function call(method, path, body) {
  const { value } = await (await fetch(address + path, { method, body: body && JSON.stringify(body) })).json();
  if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`);
  return value;
}

async function until(what, ask) {
  for (const start = Date.now(); Date.now() - start < 60_000; await sleep(50)) if (await ask()) return;
  assert.fail(`no ${what}`);
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

before(async () => {
  server = await serve(0, "/");
  display = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1440x900x24"], { stdio: ["ignore", "pipe", "ignore"] });
  const [[number], port] = [await once(display.stdout, "data"), await freePort()];
  driver = spawn(findProgram("WEBKIT_DRIVER", ["WebKitWebDriver"]), [`--port=${port}`], { env: { ...process.env, DISPLAY: `:${parseInt(number)}` }, stdio: "ignore" });
  address = `http://127.0.0.1:${port}`;
  await until("driver", () => call("GET", "/status").catch(() => false));
});
after(() => {
  driver?.kill();
  display?.kill();
  server.close();
});

for (const [name, url] of [["site", () => server.url], ["single file", () => pathToFileURL("dist/frontier.html").href]]) {
  test(`WebKit runs the ${name}: it draws, reads a workbook and a paste, races, and reloads`, async (t) => {
    const session = `/session/${(await call("POST", "/session", { capabilities: {} })).sessionId}`;
    t.after(() => call("DELETE", session));
    const run = (script, ...args) => call("POST", `${session}/execute/sync`, { script: `return (${script})(...arguments)`, args });
    const shows = (selector) => until(selector, () => run((selector) => document.querySelector(selector) !== null, selector));
    await call("POST", `${session}/url`, { url: url() });
    await shows('[data-asset="Health"]');
    await until("picture", () => run(() => {
      const canvas = document.querySelector('[data-testid="frontier-chart"]');
      return new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size > 50;
    }));

    const [input] = Object.values(await call("POST", `${session}/element`, { using: "css selector", value: '[data-testid="file-input"]' }));
    await call("POST", `${session}/element/${input}/value`, { text: resolve("crates/reader/fixtures/book.xlsx") });
    await shows('[data-asset="Alpha"]');

    await run(() => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "Month\tUp\tDown\nJan-21\t1.5%\t-0.5%\nFeb-21\t-1%\t2%\nMar-21\t2%\t1%\n");
      document.body.dispatchEvent(new ClipboardEvent("paste", { bubbles: true, clipboardData }));
    });
    await shows('[data-asset="Up"]');
    // The store works in turn, so this ends after the paste is kept.
    await run(() => window.frontierFiles.recall(""));
    await call("POST", `${session}/refresh`, {});
    await shows('[data-asset="Up"]');

    await run(() => void (location.hash = "race"));
    await shows(".race button.primary");
    await run(() => document.querySelector(".race button.primary").click());
    await shows('[aria-label="Race results"] tbody tr');
  });
}
