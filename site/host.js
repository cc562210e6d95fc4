// Starts the page, and gives it the services that src/ui/browser/host.rs declares.
// In the single file, each binary is in an element of the document in place of a file beside it.
(function () {
  "use strict";

  /** The folder of this release's files. A tab never asks for another's. */
  const RELEASE = /** @type {HTMLScriptElement} */ (document.currentScript).src.replace(/[^/]*$/, "");
  const IS_SINGLE_FILE = RELEASE === "";
  const OUT_OF_DATE = "This tab is out of date: a newer release has replaced it. Your work is saved: reload to go on.";

  /** @param {string} name */
  function embedded(name) {
    return document.getElementById(name)?.textContent ?? null;
  }

  /** @param {string} message */
  function tell(message) {
    const notice = document.getElementById("notice") ?? document.createElement("p");
    notice.id = "notice";
    notice.setAttribute("role", "alert");
    notice.textContent = message;
    document.body.prepend(notice);
  }

  /** @returns {string | null} What this browser lacks. */
  function missingFeature() {
    // The smallest module with a vector type: one function type that returns a v128.
    const simd = new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b]);
    if (typeof WebAssembly !== "object") return "WebAssembly (some strict security modes turn it off)";
    if (!WebAssembly.validate(simd)) return "WebAssembly SIMD";
    if (typeof Worker !== "function") return "web workers";
    if (!("popover" in HTMLElement.prototype)) return "popovers";
    return null;
  }

  /**
   * @param {string} name
   * @param {Blob | null} blob
   */
  function download(name, blob) {
    if (!blob) return;
    const link = document.createElement("a");
    link.href = URL.createObjectURL(blob);
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  /**
   * @param {string} address
   * @param {RequestInit} [options]
   */
  async function get(address, options) {
    const response = await fetch(address, options);
    if (!response.ok) throw new Error(`${response.url} gave ${response.status}`);
    return response;
  }

  /**
   * A binary of the site, or of the single file, where it is gzipped and in base 64.
   * @param {string} binary
   * @returns {Promise<WebAssembly.Module>}
   */
  async function compile(binary) {
    const text = embedded(`${binary}.wasm`);
    if (text === null) {
      // Compiling as it arrives needs the right type, which not every server gives.
      const { body } = await get(`${RELEASE}${binary}_bg.wasm`);
      return WebAssembly.compileStreaming(new Response(body, { headers: { "Content-Type": "application/wasm" } }));
    }
    const packed = atob(text);
    const bytes = new Uint8Array(packed.length).map((_, index) => packed.charCodeAt(index));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  }

  /** @type {Map<string, Promise<WebAssembly.Module>>} */
  const modules = new Map();

  let hasDownloadFailed = false;

  /**
   * Each binary is fetched once, when it is first needed; a failure is tried again the next time.
   * @param {string} binary
   */
  function moduleOf(binary) {
    const module = modules.get(binary) ?? compile(binary);
    modules.set(binary, module);
    module.then(() => (hasDownloadFailed = false), () => (hasDownloadFailed = modules.delete(binary) || hasDownloadFailed));
    return module;
  }

  /** Asks the server whether this tab's release is still the one that it serves, and tells the user if not. */
  async function releaseState() {
    if (IS_SINGLE_FILE) return "current";
    const page = await get(location.pathname, { cache: "no-store" }).then((response) => response.text()).catch(() => null);
    const served = page && /src="([^"]*)host\.js"/.exec(page);
    if (!served) return "offline";
    if (new URL(served[1] || ".", location.href).href === RELEASE) return hasDownloadFailed ? "offline" : "current";
    tell(OUT_OF_DATE);
    return "outdated";
  }

  async function showLicences() {
    const [dialog, text] = [document.createElement("dialog"), document.createElement("pre")];
    const missing = "The notices could not be downloaded. They are in licences.txt, beside this page.";
    text.textContent = embedded("licences.txt") ?? (await get("licences.txt").then((response) => response.text(), () => missing));
    const close = Object.assign(document.createElement("button"), { textContent: "Close", onclick: () => dialog.close() });
    Object.assign(dialog, { className: "licences", ariaLabel: "Licences", onclose: () => dialog.remove() }).append(close, text);
    document.body.appendChild(dialog).showModal();
  }

  window.frontierHost = {
    spawn(binary) {
      const glue = embedded(`${binary}.js`);
      const url = glue === null ? `${RELEASE}worker.js` : URL.createObjectURL(new Blob([glue, "\n", embedded("worker.js") ?? ""]));
      const worker = new Worker(url, { name: binary });
      moduleOf(binary).then(
        (module) => worker.postMessage({ module, glue: glue === null ? `${binary}.js` : null }),
        () => worker.dispatchEvent(new Event("error")),
      );
      return worker;
    },
    releaseState,
    showLicences,
    downloadText: (name, type, text) => download(name, new Blob([text], { type })),
    downloadCanvas: (name, canvas) => canvas.toBlob((blob) => download(name, blob)),
    copyText: async (text) => navigator.clipboard.writeText(text),
    reportCrash(detail) {
      console.error(detail);
      tell("Something went wrong in the page. Your work is saved: reload to go on.");
    },
  };

  async function start() {
    const missing = missingFeature();
    if (missing) {
      return tell(`This browser cannot run Frontier Explorer: it lacks ${missing}. Use a current Chrome, Edge, Firefox or Safari.`);
    }
    if (!IS_SINGLE_FILE && location.protocol === "file:") {
      return tell("This page needs a web server. To run without one, open frontier.html in the same folder.");
    }
    // The engine comes down beside the page. If that fails, it is tried again when the page asks for it.
    moduleOf("engine");
    // Charts measure their text, so the font comes first. If it cannot be had, they measure the fallback.
    const [module] = await Promise.all([moduleOf("page"), document.fonts.load("1em Inter").catch(() => {})]);
    await wasm_bindgen({ module_or_path: module });
    document.getElementById("notice")?.remove();
  }

  start().catch(async (error) => {
    if ((await releaseState()) !== "outdated") tell(`Frontier Explorer could not start (${error}). Check the connection, and reload.`);
  });
})();
