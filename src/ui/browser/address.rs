//! The page's address.

use super::host::is_embedded;
use leptos::prelude::window;
use wasm_bindgen::JsValue;

/// Without its fragment.
pub fn page_address() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().to_owned()
}

/// Without its `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').to_owned()
}

/// Makes no step in the browser's history, and fires no `hashchange`. The fragment is empty, or starts with `#`.
pub fn replace_fragment(fragment: &str) {
    if is_embedded() {
        return;
    }
    let address = page_address() + fragment;
    if let Ok(history) = window().history() {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&address)).ok();
    }
}
