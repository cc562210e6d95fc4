//! Where the page is: exploring, at the list of lessons, in a lesson or at the race. The URL's fragment says.

mod turning;

pub use turning::Stop;

use crate::lessons::{LESSONS, Lesson, LessonPosition, ReadyExercise, Syllabus};
use crate::ui::browser::{fragment, replace_fragment};
use crate::ui::embed::FigureLink;
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::scenario::with_files::ScenarioWithFiles;
use crate::ui::state::storage::followed_course::FollowedCourse;
use frontier_scenario::Link;
use leptos::prelude::*;
use std::time::Duration;

/// Browsers limit how often an address may change, so it follows a lesson's slider once that has rested this long.
const ADDRESS_DELAY: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Explore,
    Course,
    Lesson(LessonPosition),
    Race,
}

impl Mode {
    fn parse(fragment: &str) -> Self {
        if let Some(position) = LessonPosition::parse(fragment) {
            return Self::Lesson(position);
        }
        match fragment {
            "race" => Self::Race,
            "lessons" => Self::Course,
            _ => Self::Explore,
        }
    }

    /// Beyond either end of the course is its overview.
    pub fn at(position: Option<LessonPosition>) -> Self {
        position.map_or(Self::Course, Self::Lesson)
    }

    pub fn link(self) -> String {
        match self {
            Self::Lesson(position) => format!("#{}", position.fragment()),
            Self::Course => "#lessons".into(),
            Self::Race => "#race".into(),
            Self::Explore => "#explore".into(),
        }
    }

    fn lesson_position(self) -> Option<LessonPosition> {
        match self {
            Self::Lesson(position) => Some(position),
            Self::Explore | Self::Course | Self::Race => None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Route {
    mode: RwSignal<Mode>,
    /// It changes far less often than the mode.
    lesson_index: Memo<Option<usize>>,
    address_timer: StoredValue<Option<TimeoutHandle>>,
    store: ScenarioStore,
    pub course: FollowedCourse,
    /// The link in the address, if it has a history. The opener has that read.
    pub link_with_history: RwSignal<Option<Link>>,
}

impl Route {
    pub fn new(store: ScenarioStore) -> Self {
        let mode = RwSignal::new(Mode::Explore);
        let lesson_index = Memo::new(move |_| mode.get().lesson_position().map(|position| position.index));
        let route = Self {
            mode,
            lesson_index,
            address_timer: StoredValue::default(),
            store,
            course: FollowedCourse::new(),
            link_with_history: RwSignal::default(),
        };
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
        self.lesson_index.get().map(|index| &LESSONS[index])
    }

    /// Changes the mode, as a step that the browser's Back undoes.
    pub fn go_to(self, mode: Mode) {
        self.write_lesson_address();
        self.enter(mode);
        window().location().set_hash(&mode.link()).ok();
    }

    /// Does what a click on a link with this fragment would.
    pub fn go_to_link(self, fragment: &str) {
        self.write_lesson_address();
        window().location().set_hash(fragment).ok();
    }

    /// Changes how the lesson runs, without a new step in the browser's history.
    pub fn adjust_lesson(self, change: impl FnOnce(&mut LessonPosition)) {
        let Some(mut position) = self.mode.get_untracked().lesson_position() else { return };
        change(&mut position);
        position.setting = position.lesson().parameter.nearest(position.setting);
        self.enter(Mode::Lesson(position));

        let timer = set_timeout_with_handle(move || self.write_lesson_address(), ADDRESS_DELAY).ok();
        if let Some(earlier) = self.address_timer.get_value() {
            earlier.clear();
        }
        self.address_timer.set_value(timer);
    }

    pub fn leave_lesson(self) {
        if matches!(self.mode.get_untracked(), Mode::Lesson(_) | Mode::Course) {
            replace_fragment("");
            self.follow_fragment();
        }
    }

    /// Brings the address up to date with the lesson's setting, if a lesson is open.
    fn write_lesson_address(self) {
        let mode = self.mode.get_untracked();
        if mode.lesson_position().is_some() {
            replace_fragment(&mode.link());
        }
    }

    fn enter(self, mode: Mode) {
        let before = self.mode.get_untracked();
        if before == mode {
            return;
        }
        self.mode.set(mode);
        let Some(position) = mode.lesson_position() else {
            self.store.end_lesson();
            return;
        };
        let work = self.lesson_work(position);
        match before.lesson_position() {
            Some(before) if before.index == position.index && before.is_own == position.is_own => {
                if before.setting != position.setting {
                    self.store.set_without_undo(work);
                }
            }
            _ => self.store.begin_lesson(work),
        }
    }

    /// The lesson's scenario, on its own market or on the user's data.
    fn lesson_work(self, position: LessonPosition) -> ScenarioWithFiles {
        let lesson = position.lesson();
        if !position.is_own {
            return lesson.scenario(position.setting, None).into();
        }
        let own = self.store.own_work();
        ScenarioWithFiles { scenario: lesson.scenario(position.setting, Some(&own.scenario)), files: own.files }
    }

    /// Takes an embedded figure back to what its address says.
    pub fn reopen(self) {
        self.enter(Mode::Explore);
        self.follow_fragment();
    }

    /// To be called once a link's history is read. Returns false if the user has gone elsewhere meanwhile.
    pub fn finish_link(self) -> bool {
        let is_wanted = self.link_with_history.read_untracked().is_some();
        if is_wanted {
            replace_fragment("");
        }
        is_wanted
    }

    fn follow_fragment(self) {
        let fragment = fragment();
        self.link_with_history.set(None);
        if let Some(syllabus) = Syllabus::parse(&fragment) {
            self.course.follow(syllabus);
            self.enter(Mode::Course);
            return replace_fragment(&Mode::Course.link());
        }
        let Some(FigureLink { subject, .. }) = FigureLink::parse(&fragment) else {
            self.enter(Mode::parse(&fragment));
            return self.open_link(&fragment);
        };
        match LessonPosition::parse(&subject) {
            Some(position) => self.enter(Mode::Lesson(LessonPosition { is_own: false, ..position })),
            None if Link::parse(&subject).is_some() => self.open_link(&subject),
            None => self.store.refuse(Link::damaged()),
        }
    }

    /// Opens a scenario or a ready exercise, if the fragment is one's.
    fn open_link(self, fragment: &str) {
        let ready = ReadyExercise::at_fragment(fragment).map(ReadyExercise::scenario);
        let ready = ready.map(|scenario| Ok(Link { scenario: scenario?, history: None }));
        let Some(linked) = ready.or_else(|| Link::parse(fragment)) else { return };
        if let Ok(link @ Link { history: Some(_), .. }) = linked {
            return self.link_with_history.set(Some(link));
        }
        // From here on the scenario lives in storage; a reload must not bring the link's version back.
        replace_fragment("");
        match linked {
            Ok(link) => self.store.open_linked(link.scenario),
            Err(failure) => self.store.refuse(failure),
        }
    }
}
