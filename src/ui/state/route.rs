//! Where the page is: exploring, in a lesson or at the race. The URL's fragment says.

use super::work::Work;
use crate::lessons::{Control, LESSONS, Lesson};
use crate::scenario::from_fragment;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mode {
    Explore,
    Lesson(usize),
    Race,
}

impl Mode {
    fn of(fragment: &str) -> Self {
        let lesson = |slug: &str| LESSONS.iter().position(|lesson| lesson.slug == slug);
        match fragment.strip_prefix("lesson/").and_then(lesson) {
            Some(index) => Self::Lesson(index),
            None if fragment == "race" => Self::Race,
            None => Self::Explore,
        }
    }

    pub fn link(self) -> String {
        match (self, self.lesson()) {
            (_, Some(lesson)) => format!("#lesson/{}", lesson.slug),
            (Self::Race, _) => "#race".into(),
            _ => "#explore".into(),
        }
    }

    pub fn lesson(self) -> Option<&'static Lesson> {
        if let Self::Lesson(index) = self { LESSONS.get(index) } else { None }
    }

    /// Whether it is the lesson that tests portfolios on later rows.
    pub fn shows_holdout(self) -> bool {
        self.lesson().is_some_and(|lesson| lesson.control == Control::Split)
    }
}

#[derive(Clone, Copy)]
pub struct Route {
    mode: RwSignal<Mode>,
    work: Work,
}

impl Route {
    pub(super) fn new(work: Work) -> Self {
        let route = Self { mode: RwSignal::new(Mode::Explore), work };
        route.follow_fragment();
        window_event_listener(leptos::ev::hashchange, move |_| route.follow_fragment());
        route
    }

    pub fn mode(self) -> Mode {
        self.mode.get()
    }

    /// Past the last lesson is the explorer.
    pub fn go_to(self, mode: Mode) {
        window().location().set_hash(&mode.link()).ok();
    }

    /// The page's address without its fragment.
    pub fn address(self) -> String {
        window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
    }

    pub(super) fn leave_lesson(self) {
        if self.mode.get_untracked().lesson().is_some() {
            self.clear_fragment();
            self.follow_fragment();
        }
    }

    fn follow_fragment(self) {
        let hash = window().location().hash().unwrap_or_default();
        let fragment = hash.trim_start_matches('#');
        let mode = Mode::of(fragment);
        self.mode.set(mode);
        match mode.lesson() {
            Some(lesson) => self.work.lend((lesson.scenario)()),
            None => self.work.take_back(),
        }
        if let Some(linked) = from_fragment(fragment) {
            // From here on the scenario lives in storage; a reload must not bring the link's version back.
            self.clear_fragment();
            match linked {
                Ok(scenario) => self.work.open_linked(scenario),
                Err(failure) => self.work.refusal.set(Some(failure)),
            }
        }
    }

    fn clear_fragment(self) {
        window()
            .history()
            .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&self.address())))
            .ok();
    }
}
