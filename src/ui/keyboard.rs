//! The keys that work anywhere on the page: undo and redo, and a presenter's clicker.

use super::browser::{is_typing, target_matches};
use super::state::{Appearance, Direction, Playback, Route, ScenarioStore};
use leptos::ev;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

pub fn listen_for_undo_keys() {
    let store = expect_context::<ScenarioStore>();
    window_event_listener(ev::keydown, move |event| {
        if let Some(direction) = undo_direction(&event) {
            event.prevent_default();
            store.undo_or_redo(direction);
        }
    });
}

/// The modifier is asked first: the events that autofill sends have no key at all.
fn undo_direction(event: &KeyboardEvent) -> Option<Direction> {
    if !(event.ctrl_key() || event.meta_key()) || is_typing(event) {
        return None;
    }
    match event.key().to_ascii_lowercase().as_str() {
        "z" if !event.shift_key() => Some(Direction::Back),
        "z" | "y" => Some(Direction::Forward),
        _ => None,
    }
}

/// In the presenter view, a clicker's keys turn a lesson's pages, or go through the solver's steps. Esc leaves.
pub fn listen_for_clicker_keys() {
    let appearance = expect_context::<Appearance>();
    let route = expect_context::<Route>();
    let playback = expect_context::<Playback>();
    window_event_listener(ev::keydown, move |event| {
        if !appearance.is_presenting.get() || event.default_prevented() || has_modifier(&event) || is_page_covered() {
            return;
        }
        if event.key() == "Escape" {
            appearance.is_presenting.set(false);
            return;
        }
        let Some(direction) = clicker_direction(&event) else { return };
        event.prevent_default();
        if route.lesson().is_none() {
            playback.step(direction);
        } else if route.neighbour(direction).is_some() {
            route.turn(direction);
        }
    });
}

fn clicker_direction(event: &KeyboardEvent) -> Option<Direction> {
    let has_own_arrows = target_matches(event, "input, select, textarea");
    match event.key().as_str() {
        "PageDown" => Some(Direction::Forward),
        "PageUp" => Some(Direction::Back),
        "ArrowRight" if !has_own_arrows => Some(Direction::Forward),
        "ArrowLeft" if !has_own_arrows => Some(Direction::Back),
        _ => None,
    }
}

fn has_modifier(event: &KeyboardEvent) -> bool {
    event.ctrl_key() || event.meta_key() || event.alt_key() || event.shift_key()
}

fn is_page_covered() -> bool {
    document().query_selector("dialog[open], :popover-open").is_ok_and(|found| found.is_some())
}
