// What leaves the page, as its reader gets it: a copied or saved table, a file in a spreadsheet, and a printed report.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { parse } from "node:path";
import { pathToFileURL } from "node:url";
import { scratch } from "./explorer.js";

export const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const HINTS = /Type in a market|Click |Tick any|Pin this|Export|Copy|Solver steps|still being worked out|only as far as|So far|Measuring/;

export const cells = (text, separator) => text.replace(/^\uFEFF/, "").trimEnd().split(/\r?\n/).map((line) => line.split(separator));
export const pastedText = (page) => page.evaluate(() => navigator.clipboard.readText());

export async function copied(page, name) {
  const button = page.getByRole("button", { name: `Copy: ${name}`, exact: true });
  await button.click();
  await button.locator("..").getByText("Copied").waitFor();
  return cells(await pastedText(page), "\t");
}

export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: `CSV: ${name}`, exact: true }).click()]);
  return readFileSync(await download.path(), "utf8");
}

/** The rows of a file as LibreOffice opens it, with each cell that is not empty as a number or a text. */
export function opened(page, path, ...options) {
  const profile = `-env:UserInstallation=${pathToFileURL(scratch("office"))}`;
  execFileSync("soffice", [profile, "--headless", ...options, "--convert-to", "fods", "--outdir", scratch("opened"), path], { stdio: "ignore" });
  const xml = readFileSync(scratch(`opened/${parse(path).name}.fods`), "utf8");
  return page.evaluate((xml) => {
    const read = (cell) => {
      const value = cell.hasAttribute("office:value") ? Number(cell.getAttribute("office:value")) : cell.textContent.trim();
      return value === "" ? [] : Array(Number(cell.getAttribute("table:number-columns-repeated") ?? 1)).fill(value);
    };
    const rows = new DOMParser().parseFromString(xml, "text/xml").getElementsByTagName("table:table-row");
    return [...rows].map((row) => [...row.children].flatMap(read));
  }, xml);
}

/**
 * Takes the print dialog's place. It gives the words, the controls in sight, and how many colours each chart has.
 * @param {import("playwright-core").Page} page
 * @param {() => Promise<unknown>} startPrinting
 */
export async function printed(page, startPrinting) {
  await page.evaluate(() => {
    window.sheet = new Promise((resolve) => {
      const colours = (canvas) => new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size;
      window.print = () => {
        window.dispatchEvent(new Event("beforeprint"));
        const styles = [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules]).filter((rule) => rule.media?.mediaText === "print");
        for (const rule of styles) rule.media.mediaText = "all";
        const shown = (selector) => [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
        const charts = Object.fromEntries(shown("canvas").map((canvas) => [canvas.classList[0], colours(canvas)]));
        const clipped = shown(".scroll, table").filter((box) => box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1);
        resolve({ text: document.body.innerText, charts, clipped: clipped.length, controls: shown("input, select, button:not(.term), summary").length });
        for (const rule of styles) rule.media.mediaText = "print";
        window.dispatchEvent(new Event("afterprint"));
      };
    });
  });
  await startPrinting();
  const sheet = await page.evaluate(() => window.sheet);
  assert.deepEqual([sheet.controls, sheet.clipped], [0, 0]);
  assert.doesNotMatch(sheet.text, HINTS);
  for (const [chart, colours] of Object.entries(sheet.charts)) assert.ok(colours > 20, chart);
  return sheet;
}

/** Presses Print as soon as the last view is ticked. */
export function printReport(page, views = []) {
  return printed(page, async () => {
    for (const name of views) await page.getByRole("checkbox", { name, exact: true }).check();
    await page.getByRole("button", { name: "Print", exact: true }).click();
  });
}

export async function openReport(explorer) {
  await explorer.press("Share");
  await explorer.press("Print a report");
}
