//! The form of a message, `[value, attachment]`, and a worker's side of the exchange.
//!
//! The value goes through serde-wasm-bindgen, and the attachment is bulk data in typed arrays. Never a `Blob`: in
//! WebKit, a worker of a page on file:// cannot read one.

use js_sys::{Array, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

pub fn pack(value: &impl Serialize, attachment: &JsValue) -> Array {
    let value = serde_wasm_bindgen::to_value(value).unwrap_or_default();
    Array::of2(&value, attachment)
}

pub fn unpack<T: DeserializeOwned>(message: &JsValue) -> Option<(T, JsValue)> {
    let parts: &Array = message.dyn_ref()?;
    let value = serde_wasm_bindgen::from_value(parts.get(0)).ok()?;
    let attachment = parts.get(1);
    Some((value, attachment))
}

/// The memory of some typed arrays, for a message that hands it over in place of copying it.
pub fn buffers(arrays: &Array) -> Array {
    arrays.iter().map(|array| array.unchecked_into::<Uint8Array>().buffer()).collect()
}

fn worker_scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

pub fn reply(value: &impl Serialize) {
    reply_with(value, &Array::new());
}

/// Hands over some typed arrays too.
pub fn reply_with(value: &impl Serialize, arrays: &Array) {
    worker_scope().post_message_with_transfer(&pack(value, arrays), &buffers(arrays)).unwrap_throw();
}

/// Handles each message in turn. A failure throws, which the page sees as the worker's death.
pub fn serve<T: DeserializeOwned + 'static>(mut handle: impl FnMut(T, JsValue) + 'static) {
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let (request, attachment) = unpack(&event.data()).unwrap_throw();
        handle(request, attachment);
    });
    worker_scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}
