//! Watching the window and its elements, for as long as the calling component lives.

use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

/// Runs its function when it is dropped.
struct OnDrop(Box<dyn Fn()>);

impl Drop for OnDrop {
    fn drop(&mut self) {
        (self.0)();
    }
}

/// Keeps a callback alive until the component goes, and then first has `stop` end its calls.
fn keep_until_cleanup<T: ?Sized + 'static>(callback: Closure<T>, stop: impl Fn() + 'static) {
    // A tuple's fields are dropped in order.
    StoredValue::new_local((OnDrop(Box::new(stop)), callback));
}

pub fn matches_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|media| media.matches())
}

pub fn watch_media(query: &'static str) -> ReadSignal<bool> {
    let (matches, set_matches) = signal(matches_media(query));
    if let Ok(Some(media)) = window().match_media(query) {
        let callback = Closure::<dyn Fn()>::new(move || set_matches.set(matches_media(query)));
        media.set_onchange(Some(callback.as_ref().unchecked_ref()));
        keep_until_cleanup(callback, move || media.set_onchange(None));
    }
    matches
}

/// Reports the element's size in CSS pixels, now and whenever it changes.
pub fn on_resize(element: &Element, report: impl Fn([f64; 2]) + 'static) {
    let observed = element.clone();
    let callback =
        Closure::<dyn Fn()>::new(move || report([observed.client_width(), observed.client_height()].map(f64::from)));
    if let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref()) {
        observer.observe(element);
        keep_until_cleanup(callback, move || observer.disconnect());
    }
}

/// Reports whether the element is in view, now and whenever that changes.
pub fn on_visibility(element: &Element, report: impl Fn(bool) + 'static) {
    let callback = Closure::<dyn Fn(Array)>::new(move |changes: Array| {
        let latest: IntersectionObserverEntry = changes.at(-1).unchecked_into();
        report(latest.is_intersecting());
    });
    if let Ok(observer) = IntersectionObserver::new(callback.as_ref().unchecked_ref()) {
        observer.observe(element);
        keep_until_cleanup(callback, move || observer.disconnect());
    }
}
