//! The course: its overview, and a lesson in the place of the explorer. Also an exercise, in the place of the whole page.

mod exercise;
mod figure;
mod overview;
mod own_course;
mod panel;
mod prose;
mod quiz;
mod state;
mod task;

pub use exercise::{ExerciseSheet, WayBackToExercise, understand_name};
pub use figure::LessonFigure;
pub use overview::CourseOverview;
pub use own_course::CourseBar;
pub use panel::{LessonView, ParameterSlider as LessonSlider};
pub use state::LessonState;
