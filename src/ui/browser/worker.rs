//! The page's end of a worker.

use super::host;
use frontier_messages::{buffers, pack, unpack};
use js_sys::Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent};

/// It ends when this is dropped.
pub struct Worker {
    handle: web_sys::Worker,
    _on_message: Closure<dyn Fn(MessageEvent)>,
    _on_error: Closure<dyn Fn(Event)>,
}

impl Worker {
    /// `on_crash` is called if it throws, cannot be started, or sends a reply that cannot be decoded.
    pub fn start<R: DeserializeOwned>(
        name: &str,
        on_reply: impl Fn(R, JsValue) + 'static,
        on_crash: impl Fn() + 'static,
    ) -> Self {
        let handle = host::spawn(name);
        let on_crash = Rc::new(on_crash);
        let on_bad_reply = on_crash.clone();
        let on_message = Closure::new(move |event: MessageEvent| match unpack(&event.data()) {
            Some((reply, attachment)) => on_reply(reply, attachment),
            None => on_bad_reply(),
        });
        let on_error = Closure::new(move |event: Event| {
            event.prevent_default();
            on_crash();
        });
        handle.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        handle.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        handle.set_onmessageerror(Some(on_error.as_ref().unchecked_ref()));
        Self { handle, _on_message: on_message, _on_error: on_error }
    }

    /// The attachment is copied. A message that cannot be sent, for want of memory, counts as a crash.
    pub fn send(&self, request: &impl Serialize, attachment: &JsValue) {
        self.post(&pack(request, attachment), &Array::new());
    }

    /// The typed arrays are handed over, and are empty afterwards.
    pub fn hand_over(&self, request: &impl Serialize, arrays: &Array) {
        self.post(&pack(request, arrays), &buffers(arrays));
    }

    fn post(&self, message: &Array, transfer: &Array) {
        if self.handle.post_message_with_transfer(message, transfer).is_err() {
            // The error is raised later, since the sender may still be holding the state that `on_crash` changes.
            let handle = self.handle.clone();
            leptos::task::spawn_local(async move {
                if let Ok(event) = Event::new("error") {
                    handle.dispatch_event(&event).ok();
                }
            });
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.handle.set_onmessage(None);
        self.handle.set_onerror(None);
        self.handle.set_onmessageerror(None);
        self.handle.terminate();
    }
}

/// What to tell the user when a worker has crashed. `crash_message` is for when its program was there to be had.
pub async fn why_stopped(crash_message: &'static str) -> &'static str {
    match host::release_state().await.as_string().as_deref() {
        Some("outdated") => {
            "This tab is out of date: a newer release has replaced it. Reload the page, then try again."
        }
        Some("offline") => "A part of the page could not be downloaded. Check the connection, then try again.",
        _ => crash_message,
    }
}
