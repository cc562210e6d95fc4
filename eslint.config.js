import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/", "fuzz/"] },
  js.configs.recommended,
  {
    files: ["site/*.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.browser, ...globals.worker, wasm_bindgen: "readonly" } },
  },
  // These run in Node, and hand some functions to the browser.
  { files: ["{scripts,tests,benches}/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
