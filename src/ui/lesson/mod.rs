//! A lesson, in the place of the controls; and an exercise, in the place of the whole explorer.

mod exercise;
mod panel;
mod prose;
mod quiz;

pub use exercise::ExerciseSheet;
pub use panel::LessonPanel;
