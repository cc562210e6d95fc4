// Waits for site/host.js to send a binary, starts it, and hands it the messages that came in the meantime.
(function () {
  "use strict";

  /** @type {MessageEvent[]} */
  const earlyMessages = [];

  /** @param {{ module: WebAssembly.Module, glue: string | null }} binary */
  async function start({ module, glue }) {
    if (glue !== null) importScripts(glue);
    await wasm_bindgen({ module_or_path: module });
    for (const event of earlyMessages) self.onmessage?.(event);
  }

  self.onmessage = (event) => {
    // The page's requests are arrays, and the binary is not.
    if (Array.isArray(event.data)) {
      earlyMessages.push(event);
      return;
    }
    // A rejected promise would go unnoticed; an error reaches the page.
    start(event.data).catch((error) => self.reportError(error));
  };
})();
