//! A teacher's own course: some lessons and exercises, in their order.

use super::course::LESSONS;
use super::position::LessonPosition;
use super::ready::ReadyExercise;
use frontier_scenario::{CourseLink, Link, MAX_COURSE_ENTRIES, Scenario};
use frontier_text::clipped;

/// Of a question that stands for a title, and of an address that is quoted.
const MAX_TITLE_LENGTH: usize = 90;
const MAX_QUOTED_LENGTH: usize = 40;

#[derive(Clone, PartialEq)]
pub enum Subject {
    Lesson(usize),
    Exercise(Box<Scenario>),
    /// It cannot be opened.
    Unknown,
}

#[derive(Clone, PartialEq)]
pub struct Entry {
    pub fragment: String,
    pub subject: Subject,
    pub title: String,
    /// What it is about, or what is wrong with it.
    pub summary: String,
}

impl Entry {
    pub fn of_lesson(index: usize) -> Self {
        let lesson = &LESSONS[index];
        let fragment = format!("lesson/{}", lesson.slug);
        Self { fragment, subject: Subject::Lesson(index), title: lesson.title.into(), summary: lesson.summary.into() }
    }

    pub fn parse(fragment: &str) -> Self {
        if let Some(position) = LessonPosition::parse(fragment) {
            return Self::of_lesson(position.index);
        }
        let ready = ReadyExercise::at_fragment(fragment);
        let linked = || Some(Link::parse(fragment)?.map(|link| link.scenario));
        let scenario = match ready.map(ReadyExercise::scenario).or_else(linked) {
            Some(Ok(scenario)) => scenario,
            Some(Err(failure)) => return Self::unknown(fragment, &failure.message),
            None => return Self::unknown(fragment, "This release has no such lesson or exercise."),
        };
        let Some(exercise) = &scenario.view.exercise else {
            return Self::unknown(fragment, "This link is no exercise. Make one under “Set this as an exercise”.");
        };
        let title = match (ready, exercise.question.trim().lines().next()) {
            (Some(ready), _) => ready.title.into(),
            (None, _) if !exercise.title.trim().is_empty() => exercise.title.clone(),
            (None, Some(question)) => clipped(question, MAX_TITLE_LENGTH),
            (None, None) => scenario.describe(),
        };
        let subject = Subject::Exercise(Box::new(scenario));
        Self { fragment: fragment.into(), subject, title, summary: "An exercise.".into() }
    }

    fn unknown(fragment: &str, reason: &str) -> Self {
        let title = format!("“{}” cannot be opened", clipped(fragment, MAX_QUOTED_LENGTH));
        Self { fragment: fragment.into(), subject: Subject::Unknown, title, summary: reason.into() }
    }

    pub fn is_known(&self) -> bool {
        self.subject != Subject::Unknown
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Syllabus {
    pub title: String,
    pub entries: Vec<Entry>,
    /// Whether its link had lost its end.
    pub is_cut: bool,
}

impl Syllabus {
    /// None if the fragment is not a course's at all.
    pub fn parse(fragment: &str) -> Option<Self> {
        let CourseLink { title, entries, is_cut } = CourseLink::parse(fragment)?;
        Some(Self { title, entries: entries.iter().map(|entry| Entry::parse(entry)).collect(), is_cut })
    }

    pub fn to_fragment(&self) -> String {
        let entries = self.entries.iter().map(|entry| entry.fragment.clone()).collect();
        CourseLink { title: self.title.clone(), entries, is_cut: self.is_cut }.to_fragment()
    }

    pub fn heading(&self) -> String {
        if self.title.trim().is_empty() { "Your course".into() } else { self.title.clone() }
    }

    /// Takes the address of a lesson or an exercise, or that of a whole course in this one's place.
    pub fn add(&mut self, address: &str) -> Result<(), String> {
        let fragment = address.trim().rsplit('#').next().unwrap_or_default();
        if let Some(course) = Self::parse(fragment) {
            *self = course;
            return Ok(());
        }
        let entry = Entry::parse(fragment);
        if !entry.is_known() {
            return Err(entry.summary);
        }
        if self.entries.contains(&entry) {
            return Err("That is in the course already.".into());
        }
        if self.entries.len() >= MAX_COURSE_ENTRIES {
            return Err(format!("A course has at most {MAX_COURSE_ENTRIES} entries. Remove one."));
        }
        self.entries.push(entry);
        Ok(())
    }

    pub fn place_of_lesson(&self, index: usize) -> Option<usize> {
        self.entries.iter().position(|entry| entry.subject == Subject::Lesson(index))
    }

    /// Two exercises may ask the same of two markets, so one that is the same in everything goes first.
    pub fn place_of_exercise(&self, open: &Scenario) -> Option<usize> {
        let mut found = None;
        for (place, entry) in self.entries.iter().enumerate() {
            let Subject::Exercise(scenario) = &entry.subject else { continue };
            if **scenario == *open {
                return Some(place);
            }
            if scenario.view.exercise == open.view.exercise {
                found = found.or(Some(place));
            }
        }
        found
    }

    /// The next that can be opened.
    pub fn after(&self, place: usize) -> Option<&Entry> {
        self.entries.iter().skip(place + 1).find(|entry| entry.is_known())
    }

    pub fn before(&self, place: usize) -> Option<&Entry> {
        self.entries[..place].iter().rfind(|entry| entry.is_known())
    }

    /// "2 of 5 in Finance 101".
    pub fn describe_place(&self, place: usize) -> String {
        format!("{} of {} in {}", place + 1, self.entries.len(), self.heading())
    }
}
