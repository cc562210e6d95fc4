//! What site/host.js provides: the services that are shorter in JavaScript, or differ in the single file.

use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

#[wasm_bindgen(js_namespace = frontierHost)]
extern "C" {
    /// Whether the page is a figure alone, which has no storage and leaves its address as it is.
    #[wasm_bindgen(js_name = isEmbedded)]
    pub fn is_embedded() -> bool;
    pub fn spawn(name: &str) -> web_sys::Worker;
    /// Gives "current", "outdated" or "offline".
    #[wasm_bindgen(js_name = releaseState)]
    pub async fn release_state() -> JsValue;
    #[wasm_bindgen(js_name = downloadText)]
    pub fn download_text(name: &str, media_type: &str, text: &str);
    /// The `parts` are an array of typed arrays.
    #[wasm_bindgen(js_name = downloadBytes)]
    pub fn download_bytes(name: &str, media_type: &str, parts: &JsValue);
    #[wasm_bindgen(js_name = downloadCanvas)]
    pub fn download_canvas(name: &str, canvas: &HtmlCanvasElement);
    #[wasm_bindgen(js_name = copyText, catch)]
    pub async fn copy_text(text: &str) -> Result<(), JsValue>;
    #[wasm_bindgen(js_name = showLicences)]
    pub fn show_licences();
    #[wasm_bindgen(js_name = reportCrash)]
    pub fn report_crash(detail: &str);
    /// For the notices that ask for a reload, which say whether the work would survive it.
    #[wasm_bindgen(js_name = setSaved)]
    pub fn set_saved(is_saved: bool);
}
