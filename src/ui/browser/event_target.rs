//! What kind of element an event came from.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

pub fn target_matches(event: &Event, selector: &str) -> bool {
    let element = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    element.is_some_and(|element| element.matches(selector) == Ok(true))
}

/// Whether it came from a field, which has its own undo and paste.
pub fn is_typing(event: &Event) -> bool {
    target_matches(event, "input[type=text], input[type=date], textarea")
}
