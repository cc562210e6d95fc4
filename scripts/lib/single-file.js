// The whole site in one file, which runs from file:// with no network.
import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";

const WORKERS = ["engine", "reader", "race", "workbook"];
export const STYLE_SHEET = /<link rel="stylesheet" href="(?:\.\/)?([^"]+)"[^>]*>/g;
const SCRIPT = /<script src="([^"]+)"><\/script>/g;

/** @param {string} source */
const hash = (source) => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;

/**
 * Text for site/host.js to find by name. The browser does not run it.
 * @param {string} name
 * @param {string} contents
 */
function embed(name, contents) {
  if (/<\/script|<!--/i.test(contents)) throw new Error(`${name} cannot be embedded in HTML`);
  return `<script type="text/plain" id="${name}">${contents}</script>`;
}

/**
 * @param {string} page
 * @param {Map<string, Buffer>} files those that the page loads, by name
 * @param {string} notices
 */
export function singleFile(page, files, notices) {
  const bytes = (/** @type {string} */ name) => {
    const contents = files.get(name);
    if (!contents) throw new Error(`the site has no ${name}`);
    return contents;
  };
  const joined = (/** @type {RegExp} */ tag) => [...page.matchAll(tag)].map((found) => String(bytes(found[1]))).join("\n");
  const style = joined(STYLE_SHEET).replace("inter.woff2", `data:font/woff2;base64,${bytes("inter.woff2").toString("base64")}`);
  const script = joined(SCRIPT);
  const parts = [
    embed("licences.txt", notices),
    embed("worker.js", String(bytes("worker.js"))),
    ...WORKERS.map((name) => embed(`${name}.js`, String(bytes(`${name}.js`)))),
    ...["page", ...WORKERS].map((name) => embed(`${name}.wasm`, gzipSync(bytes(`${name}_bg.wasm`), { level: 9 }).toString("base64"))),
  ];
  const policy = `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; worker-src blob:; style-src ${hash(style)}; font-src data:; img-src data:; base-uri 'none'; form-action 'none'`;
  return page
    .replace(/default-src [^"]+/, () => policy)
    .replace(STYLE_SHEET, "")
    .replace(SCRIPT, "")
    .replace("</head>", () => `<style>${style}</style></head>`)
    .replace("</body>", () => `${parts.join("\n")}\n<script>${script}</script></body>`);
}
