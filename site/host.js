// Starts the page, and gives it the services that src/ui/browser.rs declares.
// In the single file, each binary is in an element of the document in place of a file beside it.
(function () {
  "use strict";

  const DATABASE = "frontier-explorer";
  const STORAGE_KEY = "frontier-explorer/scenario";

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
   * Runs one request against the store of kept files.
   * @param {IDBTransactionMode} mode
   * @param {(store: IDBObjectStore) => IDBRequest} ask
   * @returns {Promise<unknown>}
   */
  function withStore(mode, ask) {
    return new Promise((resolve, reject) => {
      const opening = indexedDB.open(DATABASE, 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore("files");
      opening.onerror = () => reject(opening.error);
      opening.onsuccess = () => {
        const transaction = opening.result.transaction("files", mode);
        const request = ask(transaction.objectStore("files"));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = () => reject(transaction.error);
        opening.result.close();
      };
    });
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
   * A binary of the site, or of the single file, where it is gzipped and in base 64.
   * @param {string} binary
   * @returns {Promise<WebAssembly.Module>}
   */
  async function compile(binary) {
    const text = embedded(`${binary}.wasm`);
    if (text === null) {
      const response = await fetch(`${binary}_bg.wasm`);
      if (!response.ok) throw new Error(`${response.url} gave ${response.status}`);
      return WebAssembly.compile(await response.arrayBuffer());
    }
    const packed = atob(text);
    const bytes = new Uint8Array(packed.length).map((_, index) => packed.charCodeAt(index));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  }

  /** @type {Map<string, Promise<WebAssembly.Module>>} */
  const modules = new Map();

  /**
   * Each binary is fetched once, when it is first needed; a failure is tried again the next time.
   * @param {string} binary
   */
  function moduleOf(binary) {
    const module = modules.get(binary) ?? compile(binary);
    modules.set(binary, module);
    module.catch(() => modules.delete(binary));
    return module;
  }

  window.frontierHost = {
    spawn(name) {
      const binary = name === "engine" ? "page" : name;
      const glue = embedded(`${binary}.js`);
      const url = glue === null ? "worker.js" : URL.createObjectURL(new Blob([glue, "\n", embedded("worker.js") ?? ""]));
      const worker = new Worker(url, { name });
      moduleOf(binary).then(
        (module) => worker.postMessage({ module, glue: glue === null ? `${binary}.js` : null }),
        () => worker.dispatchEvent(new Event("error")),
      );
      return worker;
    },
    // Storage can be full or forbidden. The page then asks for the files again after a reload.
    keepFiles: (files) => void withStore("readwrite", (store) => store.put(files, "last")).catch(() => {}),
    keptFiles: () => withStore("readonly", (store) => store.get("last")).then((files) => files ?? [], () => []),
    async forget() {
      await withStore("readwrite", (store) => store.clear()).catch(() => {});
      try {
        localStorage.removeItem(STORAGE_KEY);
      } finally {
        history.replaceState(null, "", location.href.split("#")[0]);
        location.reload();
      }
    },
    downloadText: (name, type, text) => download(name, new Blob([text], { type })),
    downloadCanvas: (name, canvas) => canvas.toBlob((blob) => download(name, blob)),
    copyText: async (text) => navigator.clipboard.writeText(text).then(() => true),
    watchView: (element, tell) => new IntersectionObserver((changes) => changes.forEach((change) => tell(change.isIntersecting))).observe(element),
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
    if (embedded("page.wasm") === null && location.protocol === "file:") {
      return tell("This page needs a web server. To run without one, open frontier.html in the same folder.");
    }
    await wasm_bindgen({ module_or_path: await moduleOf("page") });
    document.getElementById("notice")?.remove();
  }

  start().catch((error) => tell(`Frontier Explorer could not start (${error}). Check the connection, and reload.`));
})();
