//! Watching the window and its elements, for as long as the calling component lives.

use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

/// Does something as the calling component goes.
struct Farewell(Box<dyn Fn()>);

impl Drop for Farewell {
    fn drop(&mut self) {
        (self.0)();
    }
}

/// Keeps a callback alive until the component goes, and then first has `stop` end its calls.
fn hold<T: ?Sized + 'static>(callback: Closure<T>, stop: impl Fn() + 'static) {
    StoredValue::new_local((Farewell(Box::new(stop)), callback));
}

pub fn matches_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|media| media.matches())
}

pub fn watch_media(query: &'static str) -> ReadSignal<bool> {
    let (matches, set_matches) = signal(matches_media(query));
    if let Ok(Some(media)) = window().match_media(query) {
        let callback = Closure::<dyn Fn()>::new(move || set_matches.set(matches_media(query)));
        media.set_onchange(Some(callback.as_ref().unchecked_ref()));
        hold(callback, move || media.set_onchange(None));
    }
    matches
}

/// Tells the element's size in CSS pixels, now and whenever it changes.
pub fn on_resize(element: &Element, tell: impl Fn([f64; 2]) + 'static) {
    let measured = element.clone();
    let callback =
        Closure::<dyn Fn()>::new(move || tell([measured.client_width(), measured.client_height()].map(f64::from)));
    if let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref()) {
        observer.observe(element);
        hold(callback, move || observer.disconnect());
    }
}

/// Tells whether the element is in view, now and whenever that changes.
pub fn on_visibility(element: &Element, tell: impl Fn(bool) + 'static) {
    let callback = Closure::<dyn Fn(Array)>::new(move |changes: Array| {
        tell(changes.at(-1).unchecked_into::<IntersectionObserverEntry>().is_intersecting());
    });
    if let Ok(observer) = IntersectionObserver::new(callback.as_ref().unchecked_ref()) {
        observer.observe(element);
        hold(callback, move || observer.disconnect());
    }
}
