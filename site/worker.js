// Starts the binary that this worker is named after, and hands it the messages that came in the meantime.
(function () {
  "use strict";

  /** @type {MessageEvent[]} */
  const early = [];
  self.onmessage = (event) => early.push(event);

  async function start() {
    const binary = self.embeddedBinary;
    if (binary === undefined) importScripts(`${self.name}.js`);
    await wasm_bindgen({ module_or_path: binary === undefined ? `${self.name}_bg.wasm` : await unpack(binary) });
    for (const event of early) self.onmessage?.(event);
  }

  // A rejected promise would go unnoticed; an error reaches the page.
  start().catch((error) => self.reportError(error));
})();
