//! What site/tables.js provides. Its JSON is that of a `FigureTable`.

use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::{DataTransfer, HtmlElement};

#[wasm_bindgen(js_namespace = frontierTables)]
extern "C" {
    /// Copies or saves the table over a button, as the button says.
    #[wasm_bindgen(js_name = giveShown)]
    pub fn give_shown(button: &HtmlElement);
    /// The same for the table whose JSON the function is then called with.
    #[wasm_bindgen(js_name = giveLater)]
    pub fn give_later(button: &HtmlElement) -> Function;
    #[wasm_bindgen(js_name = fillClipboard)]
    pub fn fill_clipboard(clipboard: &DataTransfer, json: &str);
}
