//! The course, and exercises. A lesson's text is a template: `{name}` is computed from the live chart, `[term]` is a word
//! with an explanation at hand, and `[words|mark]` points at a mark of the figure.

mod course;
pub mod exercise;
mod figure;
mod glossary;
mod lesson;
mod live_values;
mod marks;
mod math;
pub mod narration;
mod position;
mod progress;
mod question;
mod ready;
mod syllabus;
mod template;
#[cfg(test)]
mod tests;

pub use course::{LESSONS, PARTS};
pub use glossary::GLOSSARY;
pub use lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
pub use live_values::LiveValues;
pub use marks::{Grip, Marks};
pub use math::mathml;
pub use position::LessonPosition;
pub use progress::Progress;
pub use question::{AnswerKey, Question};
pub use ready::{READY_EXERCISES, ReadyExercise};
pub use syllabus::{Entry, Subject, Syllabus};
pub use template::{Span, spans};
