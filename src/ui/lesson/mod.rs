//! The course: its overview, and a lesson in the place of the explorer. Also an exercise, in the place of the whole page.

mod exercise;
mod figure;
mod overview;
mod panel;
mod prose;
mod quiz;
mod state;
mod task;

pub use exercise::ExerciseSheet;
pub use overview::CourseOverview;
pub use panel::LessonView;
