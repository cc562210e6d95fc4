// Waits for site/host.js to send a binary, starts it, and hands it the messages that came in the meantime.
(function () {
  "use strict";

  /** @type {MessageEvent[]} */
  const early = [];

  /** @param {{ module: WebAssembly.Module, glue: string | null }} binary */
  async function start({ module, glue }) {
    if (glue !== null) importScripts(glue);
    await wasm_bindgen({ module_or_path: module });
    for (const event of early) self.onmessage?.(event);
  }

  // A rejected promise would go unnoticed; an error reaches the page.
  self.onmessage = (event) => (Array.isArray(event.data) ? early.push(event) : start(event.data).catch((error) => self.reportError(error)));
})();
