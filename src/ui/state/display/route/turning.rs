//! The way through the lessons: in the teacher's order if their course has the open one, and otherwise in the usual.

use super::{Mode, Route};
use crate::lessons::{Entry, LESSONS, LessonPosition, Subject};
use crate::ui::state::scenario::undo::Direction;
use leptos::prelude::*;

/// Where a turn of the page leads.
pub enum Stop {
    Page(LessonPosition),
    /// With its fragment.
    Exercise(String),
}

impl Stop {
    pub fn at_start_of(entry: &Entry) -> Option<Self> {
        match entry.subject {
            Subject::Lesson(index) => LessonPosition::start_of(index).map(Self::Page),
            Subject::Exercise(_) => Some(Self::Exercise(entry.fragment.clone())),
            Subject::Unknown => None,
        }
    }

    fn at_end_of(entry: &Entry) -> Option<Self> {
        Some(match Self::at_start_of(entry)? {
            Self::Page(start) => Self::Page(LessonPosition { page: start.lesson().page_count() - 1, ..start }),
            exercise @ Self::Exercise(_) => exercise,
        })
    }
}

impl Route {
    /// Of the open lesson or exercise, in the teacher's course.
    fn place_in_course(self) -> Option<usize> {
        let syllabus = self.course.syllabus.read();
        match self.lesson_position() {
            Some(position) => syllabus.as_ref()?.place_of_lesson(position.index),
            None => syllabus.as_ref()?.place_of_exercise(&self.store.scenario.read()),
        }
    }

    /// None unless a lesson is open, or an exercise of the teacher's course.
    pub fn describe_place(self) -> Option<String> {
        match self.place_in_course() {
            Some(place) => Some(self.course.syllabus.read().as_ref()?.describe_place(place)),
            None => Some(format!("Lesson {} of {}", self.lesson_position()?.index + 1, LESSONS.len())),
        }
    }

    /// None beyond either end of the course.
    pub fn neighbour(self, direction: Direction) -> Option<Stop> {
        let position = self.lesson_position();
        let page = position.and_then(|position| match direction {
            Direction::Forward => position.next(),
            Direction::Back => position.previous(),
        });
        let is_same_lesson = page.zip(position).is_some_and(|(page, position)| page.index == position.index);
        let Some(place) = self.place_in_course().filter(|_| !is_same_lesson) else { return page.map(Stop::Page) };
        let syllabus = self.course.syllabus.read();
        match direction {
            Direction::Forward => Stop::at_start_of(syllabus.as_ref()?.after(place)?),
            Direction::Back => Stop::at_end_of(syllabus.as_ref()?.before(place)?),
        }
    }

    /// Beyond either end of the course is its overview.
    pub fn turn(self, direction: Direction) {
        match untrack(|| self.neighbour(direction)) {
            Some(Stop::Page(position)) => self.go_to(Mode::Lesson(position)),
            Some(Stop::Exercise(fragment)) => self.go_to_link(&fragment),
            None => self.go_to(Mode::Course),
        }
    }

    /// Where Learn leads, after the `last` page that was open. A teacher's course that lacks it shows its list.
    pub fn way_back_to(self, last: Option<LessonPosition>) -> Mode {
        match &*self.course.syllabus.read() {
            Some(syllabus) => Mode::at(last.filter(|last| syllabus.place_of_lesson(last.index).is_some())),
            None => Mode::at(last.or(LessonPosition::start_of(0))),
        }
    }
}
