//! The three workers, and the messages between them and the page.
//!
//! A message is `[value, attachment]`: the value goes through serde-wasm-bindgen, and the attachment is whatever the
//! browser can pass by reference.

pub mod engine;
mod parcel;
pub mod race;
pub mod reader;

use js_sys::Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

pub fn pack(value: &impl Serialize, attachment: &JsValue) -> Array {
    Array::of2(&serde_wasm_bindgen::to_value(value).unwrap_or_default(), attachment)
}

pub fn unpack<T: DeserializeOwned>(message: &JsValue) -> Option<(T, JsValue)> {
    let parts: &Array = message.dyn_ref()?;
    Some((serde_wasm_bindgen::from_value(parts.get(0)).ok()?, parts.get(1)))
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn reply(value: &impl Serialize, attachment: &JsValue) {
    scope().post_message(&pack(value, attachment)).unwrap_throw();
}

/// Handles each message in turn. A failure throws, which the page sees as the worker's death.
fn serve<T: DeserializeOwned + 'static>(mut handle: impl FnMut(T, JsValue) + 'static) {
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let (request, attachment) = unpack(&event.data()).unwrap_throw();
        handle(request, attachment);
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

/// The page wrote this JSON from a scenario, so it always parses.
fn scenario(json: &str) -> crate::scenario::Scenario {
    serde_json::from_str(json).unwrap_throw()
}
