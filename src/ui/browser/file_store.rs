//! Sets of files in IndexedDB, each under an id. site/file-store.js does the work. Storage can be full or forbidden.

use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::File;

#[wasm_bindgen(js_namespace = frontierFiles)]
extern "C" {
    #[wasm_bindgen(js_name = keep, catch)]
    async fn keep_array(id: &str, files: Array) -> Result<(), JsValue>;
    #[wasm_bindgen(js_name = recall, catch)]
    async fn recall_array(id: &str) -> Result<JsValue, JsValue>;
    /// Gives an id to the one set that the first release kept.
    #[wasm_bindgen(js_name = adoptLast)]
    pub fn adopt_last(id: &str);
    #[wasm_bindgen(catch)]
    pub async fn forget() -> Result<(), JsValue>;
}

/// Stores a set unless it is there already, and notes that it is in use. Returns whether it is kept.
pub async fn keep(id: &str, files: &[File]) -> bool {
    keep_array(id, files.iter().collect()).await.is_ok()
}

/// Empty if there is no such set.
pub async fn recall(id: &str) -> Vec<File> {
    let Ok(files) = recall_array(id).await else { return Vec::new() };
    Array::from(&files).iter().map(File::from).collect()
}
