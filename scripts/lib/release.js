// Turns Trunk's output into a release: node scripts/lib/release.js FOLDER
// All that the page loads goes into one folder named by its hash, so that the files of two releases never mix.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { licences } from "./licences.js";
import { STYLE_SHEET, singleFile } from "./single-file.js";

const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; connect-src 'self'; style-src 'self'; font-src 'self'; img-src data:; base-uri 'none'; form-action 'none'";

const site = process.argv[2];
const names = readdirSync(site).filter((name) => name !== "index.html").sort();
const files = new Map(names.map((name) => [name, readFileSync(join(site, name))]));
let page = readFileSync(join(site, "index.html"), "utf8").replace(/<meta charset[^>]*>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`);

// The style sheets become one, since each request before the binaries' costs a first visit time.
const sheets = [...page.matchAll(STYLE_SHEET)];
files.set("style.css", Buffer.concat(sheets.flatMap((sheet) => files.get(sheet[1]) ?? [])));
for (const [index, [tag, name]] of sheets.entries()) {
  files.delete(name);
  page = page.replace(tag, index === 0 ? '<link rel="stylesheet" href="style.css" />' : "");
}

const hash = createHash("sha256");
for (const [name, contents] of files) hash.update(name).update(contents);
const folder = `release-${hash.digest("hex").slice(0, 12)}`;
mkdirSync(join(site, folder));
for (const name of names) rmSync(join(site, name));
for (const [name, contents] of files) writeFileSync(join(site, folder, name), contents);

// Named here, the page's binary comes down without waiting for the script that asks for it.
const preload = `<link rel="preload" as="fetch" crossorigin href="${folder}/page_bg.wasm" />`;
const index = page
  .replace(/(src|href)="(?:\.\/)?([\w-]+\.(?:js|css))"/g, `$1="${folder}/$2"`)
  .replace("</head>", `${preload}\n</head>`);

const notices = licences();
writeFileSync(join(site, "index.html"), index);
writeFileSync(join(site, "licences.txt"), `\uFEFF${notices}`);
writeFileSync(join(site, "frontier.html"), singleFile(page, files, notices));
