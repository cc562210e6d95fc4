//! Where the page is (exploring, a lesson, the race), the URL's fragment, and what survives a reload.

use super::{App, files};
use crate::lessons::{LESSONS, Lesson};
use crate::scenario::{Failure, Scenario, from_fragment};
use crate::ui::browser;
use leptos::prelude::*;
use std::cell::RefCell;
use wasm_bindgen::JsValue;

/// Holds the scenario as JSON, in the versioned format of a scenario file.
const STORAGE_KEY: &str = "frontier-explorer/scenario";

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Explore,
    Lesson(usize),
    Race,
}

impl Mode {
    pub fn lesson(self) -> Option<&'static Lesson> {
        if let Self::Lesson(index) = self { LESSONS.get(index) } else { None }
    }
}

// The user's own work, put aside while a lesson has the chart.
thread_local!(static ASIDE: RefCell<Option<(Scenario, super::history::History)>> = RefCell::default());

pub fn start(app: App) {
    let storage = window().local_storage().ok().flatten();
    let stored = storage.as_ref().and_then(|storage| storage.get_item(STORAGE_KEY).ok().flatten());
    match stored.map(|json| Scenario::parse(json.as_bytes())) {
        Some(Ok(scenario)) => app.scenario.set(scenario),
        Some(Err(failure)) => app.refusal.set(Some(Failure {
            message: format!("Your saved work was not restored. {}", failure.message),
            ..failure
        })),
        None => {}
    }
    files::recall(app);
    // Nothing is written until something changes, so a visit alone leaves no trace and overwrites nothing.
    let saved = RefCell::new(app.scenario.get_untracked());
    follow_fragment(app);
    browser::listen(&window(), "hashchange", move |_: web_sys::Event| follow_fragment(app));
    Effect::new(move |_| {
        let scenario = app.scenario.read();
        if ASIDE.with_borrow(Option::is_none) && *saved.borrow() != *scenario {
            saved.replace(scenario.clone());
            files::keep(&scenario);
            let _ = storage.as_ref().map(|storage| storage.set_item(STORAGE_KEY, &scenario.to_json()));
        }
    });
}

fn follow_fragment(app: App) {
    let hash = window().location().hash().unwrap_or_default();
    let fragment = hash.trim_start_matches('#');
    if let Some(index) =
        fragment.strip_prefix("lesson/").and_then(|slug| LESSONS.iter().position(|lesson| lesson.slug == slug))
    {
        let history = app.history.try_update(std::mem::take).unwrap_or_default();
        ASIDE.with_borrow_mut(|aside| _ = aside.get_or_insert((app.scenario.get_untracked(), history)));
        app.mode.set(Mode::Lesson(index));
        app.playback.replay_next();
        app.refusal.set(None);
        return app.show((LESSONS[index].scenario)());
    }
    restore(app);
    app.mode.set(if fragment == "race" { Mode::Race } else { Mode::Explore });
    if let Some(linked) = from_fragment(fragment) {
        // From here on the scenario lives in storage; a reload must not bring the link's version back.
        clear_fragment();
        match linked {
            Ok(scenario) => app.open(&scenario),
            Err(failure) => app.refusal.set(Some(failure)),
        }
    }
}

fn restore(app: App) {
    if let Some((scenario, history)) = ASIDE.take() {
        app.history.set(history);
        app.show(scenario);
    }
}

pub fn leave_lesson(app: App) {
    if app.mode.get_untracked().lesson().is_some() {
        clear_fragment();
        follow_fragment(app);
    }
}

/// The page's address without its fragment.
pub fn address() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}

fn clear_fragment() {
    let _ = window().history().map(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address())));
}
