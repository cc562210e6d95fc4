//! Whether the stored work froze or crashed the tab that had it. site/liveness.js keeps the marks that tell.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = frontierLiveness)]
extern "C" {
    /// Of the work that this tab is about to open.
    #[wasm_bindgen(js_name = wasInterrupted)]
    pub fn was_interrupted() -> bool;
    /// To be called once the tab's work is stored, and before it is drawn.
    pub fn begin();
    /// To be called whenever other work has been stored.
    pub fn mark();
    /// The mark goes shortly after the page has stopped being busy.
    #[wasm_bindgen(js_name = setBusy)]
    pub fn set_busy(is_busy: bool);
}
