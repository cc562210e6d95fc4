//! The exercises that come with the course. Each is a scenario file beside this one, at the address `#exercise/SLUG`.

use frontier_scenario::{Failure, Scenario};

pub struct ReadyExercise {
    /// That of its lesson.
    pub slug: &'static str,
    pub title: &'static str,
    json: &'static str,
}

macro_rules! ready {
    ($slug:literal, $title:literal) => {
        ReadyExercise { slug: $slug, title: $title, json: include_str!(concat!($slug, ".json")) }
    };
}

/// In the order of the lessons.
pub static READY_EXERCISES: &[ReadyExercise] = &[ready!("tangency", "The tangency portfolio")];

impl ReadyExercise {
    pub fn of_lesson(slug: &str) -> Option<&'static Self> {
        READY_EXERCISES.iter().find(|exercise| exercise.slug == slug)
    }

    pub fn at_fragment(fragment: &str) -> Option<&'static Self> {
        Self::of_lesson(fragment.strip_prefix("exercise/")?)
    }

    pub fn link(&self) -> String {
        format!("#exercise/{}", self.slug)
    }

    pub fn scenario(&self) -> Result<Scenario, Failure> {
        Scenario::parse(self.json.as_bytes())
    }
}
