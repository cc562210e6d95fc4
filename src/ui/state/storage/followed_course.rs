//! The teacher's course that the student follows, if any. A tab keeps its own, and a new tab takes the latest.

use crate::lessons::Syllabus;
use crate::ui::browser::WebStorage;
use leptos::prelude::*;

pub const SYLLABUS_KEY: &str = "frontier-explorer/syllabus";

#[derive(Clone, Copy)]
pub struct FollowedCourse {
    pub syllabus: RwSignal<Option<Syllabus>>,
}

impl FollowedCourse {
    pub fn new() -> Self {
        let stored = WebStorage::Session.read(SYLLABUS_KEY).or_else(|| WebStorage::Local.read(SYLLABUS_KEY));
        Self { syllabus: RwSignal::new(stored.as_deref().and_then(Syllabus::parse)) }
    }

    pub fn follow(self, syllabus: Syllabus) {
        let fragment = syllabus.to_fragment();
        WebStorage::Session.write(SYLLABUS_KEY, &fragment);
        WebStorage::Local.write(SYLLABUS_KEY, &fragment);
        self.syllabus.set(Some(syllabus));
    }

    pub fn leave(self) {
        WebStorage::Session.remove(SYLLABUS_KEY);
        WebStorage::Local.remove(SYLLABUS_KEY);
        self.syllabus.set(None);
    }
}
