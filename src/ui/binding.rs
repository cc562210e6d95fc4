//! The link between a control and its value.

use leptos::prelude::*;

/// A value that a control shows, and the way to change it.
pub struct Binding<T: Send + Sync + 'static> {
    pub value: Signal<T>,
    change: Callback<T>,
}

impl<T: Send + Sync> Clone for Binding<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Send + Sync> Copy for Binding<T> {}

impl<T: Send + Sync> Binding<T> {
    pub fn new(get: impl Fn() -> T + Send + Sync + 'static, set: impl Fn(T) + Send + Sync + 'static) -> Self {
        Self { value: Signal::derive(get), change: Callback::new(set) }
    }

    /// A field can fire a last event as it leaves the page, which then changes nothing.
    pub fn set(self, value: T) {
        self.change.try_run(value);
    }
}

impl<T: Clone + Send + Sync> From<RwSignal<T>> for Binding<T> {
    fn from(signal: RwSignal<T>) -> Self {
        Self::new(move || signal.get(), move |value| signal.set(value))
    }
}
