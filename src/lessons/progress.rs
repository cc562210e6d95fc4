//! How far a student has come, as it is stored. docs/formats.md is its reference.

use super::lesson::Lesson;
use super::position::LessonPosition;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    version: u32,
    /// The slugs of the lessons whose question has been answered.
    done: BTreeSet<String>,
    /// The address of the last page that was open.
    last: Option<String>,
}

impl Default for Progress {
    fn default() -> Self {
        Self { version: VERSION, done: BTreeSet::new(), last: None }
    }
}

impl Progress {
    /// None if it is damaged, or of another version.
    pub fn parse(json: &str) -> Option<Self> {
        serde_json::from_str::<Self>(json).ok().filter(|progress| progress.version == VERSION)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn is_done(&self, lesson: &Lesson) -> bool {
        self.done.contains(lesson.slug)
    }

    pub fn mark_done(&mut self, lesson: &Lesson) {
        self.done.insert(lesson.slug.into());
    }

    pub fn last_position(&self) -> Option<LessonPosition> {
        LessonPosition::parse(self.last.as_ref()?)
    }

    pub fn visit(&mut self, position: LessonPosition) {
        self.last = Some(position.fragment());
    }
}
