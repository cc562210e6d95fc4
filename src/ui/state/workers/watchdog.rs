//! Checking on a request until it is answered. A worker that the browser ended says nothing, and raises no error.

use leptos::prelude::set_timeout;
use std::time::Duration;

const CHECK_INTERVAL: Duration = Duration::from_millis(1500);

pub enum RequestState {
    /// It has been answered, or its worker has been replaced.
    Over,
    Running,
    /// The worker has not acknowledged it, or has spent too long on an answer that is no longer wanted.
    Stalled,
}

/// Calls `on_stalled` if the request is stalled at two checks in a row.
pub fn watch(state: impl Fn() -> RequestState + 'static, on_stalled: impl FnOnce() + 'static) {
    schedule_check(state, on_stalled, false);
}

fn schedule_check(state: impl Fn() -> RequestState + 'static, on_stalled: impl FnOnce() + 'static, was_stalled: bool) {
    let check = move || match state() {
        RequestState::Over => {}
        RequestState::Running => schedule_check(state, on_stalled, false),
        RequestState::Stalled if was_stalled => on_stalled(),
        // A second look lets a reply that was waiting behind this timer arrive first.
        RequestState::Stalled => schedule_check(state, on_stalled, true),
    };
    set_timeout(check, CHECK_INTERVAL);
}
