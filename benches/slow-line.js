// A static server at the end of a slow line. The browser's own throttling would leave out its workers' requests.
import { readFileSync, readdirSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { once } from "node:events";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".wasm": "application/wasm" };
const PACKET = 16_384;

/**
 * Serves a folder, gzipped. All responses share the line.
 * @param {string} folder
 * @param {number} bitsPerSecond
 * @param {number} roundTrip in milliseconds
 */
export async function serveSlowly(folder, bitsPerSecond, roundTrip) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => statSync(join(folder, path)).isFile());
  const files = new Map(paths.map((path) => [path, gzipSync(readFileSync(join(folder, path)))]));
  const sent = { bytes: 0, requests: 0 };
  let freeAt = 0;
  const server = createServer(async (request, response) => {
    const path = request.url?.slice(1) || "index.html";
    const body = files.get(path);
    if (!body) return void response.writeHead(404).end();
    [sent.bytes, sent.requests] = [sent.bytes + body.length, sent.requests + 1];
    await sleep(roundTrip);
    response.writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream", "Content-Encoding": "gzip", "Cache-Control": "max-age=600" });
    for (let at = 0; at < body.length; at += PACKET) {
      const packet = body.subarray(at, at + PACKET);
      freeAt = Math.max(freeAt, performance.now()) + (8000 * packet.length) / bitsPerSecond;
      await sleep(freeAt - performance.now());
      response.write(packet);
    }
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}/`, sent, close: () => server.close().closeAllConnections() };
}
