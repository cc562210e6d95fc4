//! Which lessons are done, and where the student last was. All tabs share it.

use super::kept_answers::KeptAnswers;
use crate::lessons::{Entry, LESSONS, Lesson, Progress, Subject};
use crate::ui::browser::WebStorage;
use crate::ui::state::display::route::Route;
use leptos::prelude::*;

pub const PROGRESS_KEY: &str = "frontier-explorer/course";

#[derive(Clone, Copy)]
pub struct CourseProgress {
    pub progress: RwSignal<Progress>,
}

impl CourseProgress {
    pub fn new(route: Route) -> Self {
        let course = Self { progress: RwSignal::new(stored().unwrap_or_default()) };
        Effect::new(move |_| {
            if let Some(position) = route.lesson_position() {
                course.change(|progress| progress.visit(position));
            }
        });
        course
    }

    pub fn is_done(self, entry: &Entry) -> bool {
        match &entry.subject {
            Subject::Lesson(index) => self.progress.read_untracked().is_done(&LESSONS[*index]),
            Subject::Exercise(scenario) => expect_context::<KeptAnswers>().is_done(scenario),
            Subject::Unknown => false,
        }
    }

    pub fn mark_done(self, lesson: &Lesson) {
        self.change(|progress| progress.mark_done(lesson));
    }

    /// It starts from what is stored, to which another tab may have added.
    fn change(self, change: impl FnOnce(&mut Progress)) {
        let mut progress = stored().unwrap_or_else(|| self.progress.get_untracked());
        change(&mut progress);
        WebStorage::Local.write(PROGRESS_KEY, &progress.to_json());
        self.progress.set(progress);
    }
}

fn stored() -> Option<Progress> {
    Progress::parse(&WebStorage::Local.read(PROGRESS_KEY)?)
}
