//! The element that an event came from.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlDialogElement};

pub fn target_matches(event: &Event, selector: &str) -> bool {
    let element = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    element.is_some_and(|element| element.matches(selector) == Ok(true))
}

/// Whether it came from a field, which has its own undo and paste.
pub fn is_typing(event: &Event) -> bool {
    target_matches(event, "input[type=text], input[type=date], textarea")
}

/// Closes the dialog that it came from, if it came from one.
pub fn close_dialog_of(event: &Event) {
    let element = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    if let Some(dialog) = element.and_then(|element| element.closest("dialog").ok()?) {
        dialog.unchecked_into::<HtmlDialogElement>().close();
    }
}
