// A static server for dist/, on this machine only. Run directly, it serves on the given port until stopped.
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

/**
 * @param {number} port 0 for any free one
 * @param {string} base the path to serve under, with a slash at each end
 * @param {string} folder the site, if it is not dist/
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export function serve(port, base, folder = DIST) {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(base)) return void response.writeHead(404).end();
    request.url = request.url.slice(base.length - 1);
    files(request, response);
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${base}`, close: () => server.close().closeAllConnections() });
    });
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  serve(Number(process.argv[2]), "/").then(
    ({ url }) => console.log(`Frontier Explorer is at ${url} (Ctrl-C stops it)`),
    (error) => {
      console.error(`error: ${error.message}. Give another port, as in: scripts/serve 8081`);
      process.exitCode = 1;
    },
  );
}
