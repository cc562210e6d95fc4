//! The browser's services. site/host.js provides those that are shorter in JavaScript, or differ in the single file.

use crate::web;
use js_sys::{Array, Promise};
use leptos::prelude::window;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{Event, HtmlCanvasElement, MessageEvent};

#[wasm_bindgen(js_namespace = frontierHost)]
extern "C" {
    fn spawn(name: &str) -> web_sys::Worker;
    #[wasm_bindgen(js_name = keepFiles)]
    pub fn keep_files(files: &Array);
    /// Resolves to an array, empty if nothing is kept.
    #[wasm_bindgen(js_name = keptFiles)]
    pub fn kept_files() -> Promise;
    /// Clears all storage and starts the page afresh.
    pub fn forget();
    #[wasm_bindgen(js_name = downloadText)]
    pub fn download_text(name: &str, media_type: &str, text: &str);
    #[wasm_bindgen(js_name = downloadCanvas)]
    pub fn download_canvas(name: &str, canvas: &HtmlCanvasElement);
    /// Resolves to whether it worked.
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str) -> Promise;
    /// Calls `tell` with whether the element is in view, whenever that changes.
    #[wasm_bindgen(js_name = watchView)]
    pub fn watch_view(element: &HtmlCanvasElement, tell: &JsValue);
    #[wasm_bindgen(js_name = reportCrash)]
    pub fn report_crash(detail: &str);
}

pub fn matches_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|media| media.matches())
}

/// Listens for as long as the target lives.
pub fn listen<E: JsCast>(target: &web_sys::EventTarget, name: &str, handle: impl Fn(E) + 'static) {
    add_listener(target, name, Box::new(move |event| handle(event.unchecked_into())));
}

fn add_listener(target: &web_sys::EventTarget, name: &str, handle: Box<dyn Fn(Event)>) {
    let _ = target.add_event_listener_with_callback(name, Closure::wrap(handle).into_js_value().unchecked_ref());
}

/// A worker, which ends when this is dropped.
pub struct Worker(web_sys::Worker);

impl Worker {
    /// `on_death` is called if it throws, or cannot be started.
    pub fn start<R: DeserializeOwned + 'static>(
        name: &str,
        on_reply: impl Fn(R, JsValue) + 'static,
        on_death: impl Fn() + 'static,
    ) -> Self {
        let worker = spawn(name);
        let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
            web::unpack(&event.data()).into_iter().for_each(|(reply, attachment)| on_reply(reply, attachment));
        });
        let on_error = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            event.prevent_default();
            on_death();
        });
        worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
        worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
        Self(worker)
    }

    pub fn send(&self, request: &impl Serialize, attachment: &JsValue) {
        let _ = self.0.post_message(&web::pack(request, attachment));
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.0.set_onmessage(None);
        self.0.set_onerror(None);
        self.0.terminate();
    }
}
