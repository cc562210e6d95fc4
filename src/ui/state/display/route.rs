//! Where the page is: exploring, in a lesson or at the race. The URL's fragment says.

use crate::lessons::{Figure, Lesson, LessonPosition};
use crate::ui::state::scenario::snapshot::Snapshot;
use crate::ui::state::scenario::store::ScenarioStore;
use frontier_scenario::from_fragment;
use leptos::prelude::*;
use std::time::Duration;
use wasm_bindgen::JsValue;

/// Browsers limit how often an address may change, so it follows a lesson's dial once that has rested this long.
const REST: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Explore,
    Lesson(LessonPosition),
    Race,
}

impl Mode {
    fn of(fragment: &str) -> Self {
        LessonPosition::parse(fragment)
            .map_or(if fragment == "race" { Self::Race } else { Self::Explore }, Self::Lesson)
    }

    /// Beyond either end of the course is the explorer.
    pub fn at(place: Option<LessonPosition>) -> Self {
        place.map_or(Self::Explore, Self::Lesson)
    }

    pub fn link(self) -> String {
        match self {
            Self::Lesson(place) => format!("#{}", place.fragment()),
            Self::Race => "#race".into(),
            Self::Explore => "#explore".into(),
        }
    }

    fn lesson_position(self) -> Option<LessonPosition> {
        if let Self::Lesson(place) = self { Some(place) } else { None }
    }
}

#[derive(Clone, Copy)]
pub struct Route {
    mode: RwSignal<Mode>,
    /// The number of the lesson, and its figure. They change far less often than the place.
    lesson: Memo<Option<(usize, Figure)>>,
    timer: StoredValue<Option<TimeoutHandle>>,
    store: ScenarioStore,
}

impl Route {
    pub fn new(store: ScenarioStore) -> Self {
        let mode = RwSignal::new(Mode::Explore);
        let lesson = Memo::new(move |_| mode.get().lesson_position().map(|place| (place.index, place.lesson().figure)));
        let route = Self { mode, lesson, timer: StoredValue::default(), store };
        route.follow_fragment();
        window_event_listener(leptos::ev::hashchange, move |_| route.follow_fragment());
        route
    }

    pub fn mode(self) -> Mode {
        self.mode.get()
    }

    pub fn lesson_position(self) -> Option<LessonPosition> {
        self.mode.get().lesson_position()
    }

    pub fn lesson(self) -> Option<&'static Lesson> {
        LessonPosition::start_of(self.lesson.get()?.0).map(LessonPosition::lesson)
    }

    pub fn figure(self) -> Option<Figure> {
        self.lesson.get().map(|(_, figure)| figure)
    }

    /// Whether the solver's steps are shown.
    pub fn shows_solver_steps(self) -> bool {
        self.figure().is_none_or(|figure| figure == Figure::Walk)
    }

    /// A step that Back undoes.
    pub fn go_to(self, mode: Mode) {
        if self.mode.get_untracked().lesson_position().is_some() {
            self.replace_fragment(&self.mode.get_untracked().link());
        }
        self.enter(mode);
        window().location().set_hash(&mode.link()).ok();
    }

    /// Changes how the lesson runs, in the same step.
    pub fn adjust(self, change: impl FnOnce(&mut LessonPosition)) {
        let Some(mut place) = self.mode.get_untracked().lesson_position() else { return };
        change(&mut place);
        self.enter(Mode::Lesson(LessonPosition { setting: place.lesson().parameter.nearest(place.setting), ..place }));
        let write = move || {
            self.lesson_position().into_iter().for_each(|place| self.replace_fragment(&Mode::Lesson(place).link()))
        };
        let timer = set_timeout_with_handle(move || untrack(write), REST).ok();
        std::mem::replace(&mut *self.timer.write_value(), timer).iter().for_each(TimeoutHandle::clear);
    }

    /// The page's address without its fragment.
    pub fn address(self) -> String {
        window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
    }

    pub fn leave_lesson(self) {
        if self.mode.get_untracked().lesson_position().is_some() {
            self.replace_fragment("");
            self.follow_fragment();
        }
    }

    fn enter(self, mode: Mode) {
        let before = self.mode.get_untracked();
        if before == mode {
            return;
        }
        self.mode.set(mode);
        let Some(place) = mode.lesson_position() else { return self.store.take_back() };
        let own = place.is_own.then(|| self.store.own_draft());
        let scenario = place.lesson().scenario(place.setting, own.as_ref().map(|own| &own.scenario));
        let draft = Snapshot { scenario, files: own.and_then(|own| own.files) };
        match before.lesson_position().filter(|before| (before.index, before.is_own) == (place.index, place.is_own)) {
            None => self.store.lend(draft),
            Some(before) if before.setting != place.setting => self.store.show(draft),
            Some(_) => {}
        }
    }

    fn follow_fragment(self) {
        let hash = window().location().hash().unwrap_or_default();
        let fragment = hash.trim_start_matches('#');
        self.enter(Mode::of(fragment));
        if let Some(linked) = from_fragment(fragment) {
            // From here on the scenario lives in storage; a reload must not bring the link's version back.
            self.replace_fragment("");
            match linked {
                Ok(scenario) => self.store.open_linked(scenario),
                Err(failure) => self.store.refusal.set(Some(failure)),
            }
        }
    }

    fn replace_fragment(self, fragment: &str) {
        let address = self.address() + fragment;
        window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address))).ok();
    }
}
