// Writes dist/frontier.html: the whole site in one file, which runs from file:// with no network.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

/** @param {string} path */
const text = (path) => readFileSync(path, "utf8");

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

/** @param {string} path */
const packed = (path) => gzipSync(readFileSync(path), { level: 9 }).toString("base64");

const site = text("dist/index.html");
const stylesheet = /<link rel="stylesheet" href="([^"]+)"[^>]*>/g;
const style = [...site.matchAll(stylesheet)].map((link) => text(`dist/${link[1]}`)).join("\n");
const script = [text("dist/page.js"), text("site/host.js")].join("\n");
const parts = [
  embed("page.wasm", packed("dist/page_bg.wasm")),
  ...["worker.js", "page.js"].map((name) => embed(name, text(`dist/${name}`))),
  ...["reader", "race"].flatMap((name) => [
    embed(`${name}.js`, text(`dist/${name}.js`)),
    embed(`${name}.wasm`, packed(`dist/${name}_bg.wasm`)),
  ]),
];
const policy = `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; worker-src blob:; style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'`;

writeFileSync(
  "dist/frontier.html",
  site
    .replace(/default-src [^"]+/, () => policy)
    .replace(stylesheet, "")
    .replace(/<script src="[^"]+"><\/script>/g, "")
    .replace("</head>", () => `<style>${style}</style></head>`)
    .replace("</body>", () => `${parts.join("\n")}\n<script>${script}</script></body>`),
);
