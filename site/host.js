// Starts the page, and gives it the services that src/ui/browser/host.rs declares.
// In the single file, each binary is in an element of the document in place of a file beside it.
(function () {
  "use strict";

  /** The folder of this release's files. A tab never asks for another's. */
  const RELEASE = /** @type {HTMLScriptElement} */ (document.currentScript).src.replace(/[^/]*$/, "");
  const IS_SINGLE_FILE = RELEASE === "";
  /** How a figure's address starts, as in src/ui/embed/address.rs. */
  const FIGURE = "#s2.figure.";
  const IS_EMBEDDED = location.hash.startsWith(FIGURE);
  const OUT_OF_DATE = "This tab is out of date: a newer release has replaced it.";
  const SAVED = "Your work is saved: reload to go on.";
  const UNSAVED = "This browser could not store your latest work, so a reload will lose it.";
  const LICENCES_MISSING = "The notices could not be downloaded. They are in licences.txt, beside this page.";
  /** The browser has this many milliseconds to start a download. */
  const DOWNLOAD_URL_LIFETIME = 60_000;

  /** @param {string} name */
  function embeddedText(name) {
    return document.getElementById(name)?.textContent ?? null;
  }

  /** @param {string} message */
  function showNotice(message) {
    const notice = document.getElementById("notice") ?? document.createElement("p");
    notice.id = "notice";
    notice.setAttribute("role", "alert");
    notice.textContent = message;
    document.body.prepend(notice);
  }

  let isWorkSaved = true;

  /** @param {string} reason */
  function askToReload(reason) {
    if (IS_EMBEDDED) showNotice(`${reason} Reload the page.`);
    else showNotice(`${reason} ${isWorkSaved ? SAVED : UNSAVED}`);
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
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_URL_LIFETIME);
  }

  /**
   * @param {string} address
   * @param {RequestInit} [options]
   */
  async function fetchOk(address, options) {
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
    const text = embeddedText(`${binary}.wasm`);
    if (text === null) {
      // Compiling as it arrives needs the right type, which not every server gives.
      const { body } = await fetchOk(`${RELEASE}${binary}_bg.wasm`);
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
  function loadModule(binary) {
    const module = modules.get(binary) ?? compile(binary);
    modules.set(binary, module);
    module.then(
      () => {
        hasDownloadFailed = false;
      },
      () => {
        const wasCached = modules.delete(binary);
        if (wasCached) hasDownloadFailed = true;
      },
    );
    return module;
  }

  /** @returns {Promise<string | null>} The folder of the release that the server has now, if it can be reached. */
  async function servedRelease() {
    let page;
    try {
      const response = await fetchOk(location.pathname, { cache: "no-store" });
      page = await response.text();
    } catch {
      return null;
    }
    const match = /src="([^"]*)host\.js"/.exec(page);
    if (!match) return null;
    return new URL(match[1] || ".", location.href).href;
  }

  /** Asks the server whether this tab's release is still the one that it serves, and tells the user if not. */
  async function releaseState() {
    if (IS_SINGLE_FILE) return "current";
    const served = await servedRelease();
    if (served === null) return "offline";
    if (served !== RELEASE) {
      askToReload(OUT_OF_DATE);
      return "outdated";
    }
    return hasDownloadFailed ? "offline" : "current";
  }

  function fetchLicences() {
    return fetchOk("licences.txt").then(
      (response) => response.text(),
      () => LICENCES_MISSING,
    );
  }

  async function showLicences() {
    const text = document.createElement("pre");
    text.textContent = embeddedText("licences.txt") ?? (await fetchLicences());

    const dialog = document.createElement("dialog");
    dialog.className = "licences";
    dialog.ariaLabel = "Licences";
    dialog.onclose = () => dialog.remove();

    const closeButton = document.createElement("button");
    closeButton.textContent = "Close";
    closeButton.onclick = () => dialog.close();

    dialog.append(closeButton, text);
    document.body.append(dialog);
    dialog.showModal();
  }

  /**
   * Starts a worker, and sends it its binary once that is compiled. The glue is wasm-bindgen's script for the binary:
   * the single file joins it to the worker's own script, and otherwise the worker is told where to import it from.
   * @param {string} binary
   */
  function spawn(binary) {
    const embeddedGlue = embeddedText(`${binary}.js`);
    let url = `${RELEASE}worker.js`;
    if (embeddedGlue !== null) {
      url = URL.createObjectURL(new Blob([embeddedGlue, "\n", embeddedText("worker.js") ?? ""]));
    }
    const glue = embeddedGlue === null ? `${binary}.js` : null;
    const worker = new Worker(url, { name: binary });
    loadModule(binary).then(
      (module) => worker.postMessage({ module, glue }),
      () => worker.dispatchEvent(new Event("error")),
    );
    return worker;
  }

  // A page is a figure, or is not, for its whole life: a figure never has the visitor's work in hand.
  addEventListener("hashchange", (event) => {
    if (!IS_EMBEDDED && !location.hash.startsWith(FIGURE)) return;
    event.stopImmediatePropagation();
    location.reload();
  });

  window.frontierHost = {
    isEmbedded: () => IS_EMBEDDED,
    spawn,
    releaseState,
    showLicences,
    downloadText: (name, type, text) => download(name, new Blob([text], { type })),
    downloadBytes: (name, type, parts) => download(name, new Blob(parts, { type })),
    downloadCanvas: (name, canvas) => canvas.toBlob((blob) => download(name, blob)),
    copyText: async (text) => navigator.clipboard.writeText(text),
    reportCrash(detail) {
      console.error(detail);
      window.frontierLiveness.markCrash();
      askToReload("Something went wrong in the page.");
    },
    setSaved(isSaved) {
      isWorkSaved = isSaved;
    },
  };

  async function start() {
    const missing = missingFeature();
    if (missing) {
      showNotice(`This browser cannot run Frontier Explorer: it lacks ${missing}. Use a current Chrome, Edge, Firefox or Safari.`);
      return;
    }
    if (!IS_SINGLE_FILE && location.protocol === "file:") {
      showNotice("This page needs a web server. To run without one, open frontier.html in the same folder.");
      return;
    }
    if (!IS_SINGLE_FILE && window.origin === "null") {
      // A frame without allow-same-origin may not fetch the binaries or start their workers. The single file has them in it.
      showNotice("This frame’s sandbox lacks allow-same-origin, so the larger frontier.html is loaded.");
      location.replace(`frontier.html${location.hash}`);
      return;
    }
    // Charts measure their text, so the font comes first. If it cannot be had, they measure the fallback.
    const font = document.fonts.load("1em Inter").catch(() => {});
    const [module] = await Promise.all([loadModule("page"), font, IS_EMBEDDED || window.frontierLiveness.check()]);
    // The engine comes down second, so that the page starts meanwhile. If that fails, the page asks for it again.
    loadModule("engine");
    await wasm_bindgen({ module_or_path: module });
    document.getElementById("notice")?.remove();
  }

  start().catch(async (error) => {
    const state = await releaseState();
    // An outdated tab has been told so already.
    if (state === "outdated") return;
    showNotice(`Frontier Explorer could not start (${error}). Check the connection, and reload.`);
  });
})();
