//! The course, and exercises. A lesson's text is a template: `{name}` is computed from the live chart, and `[term]` is
//! a word with an explanation at hand.

mod course;
pub mod exercise;
mod glossary;
mod lesson;
mod live_values;
mod math;
pub mod narration;
mod position;
mod question;
mod template;
#[cfg(test)]
mod tests;

pub use course::LESSONS;
pub use glossary::GLOSSARY;
pub use lesson::{Figure, Lesson, Page, Parameter, ParameterUnit};
pub use live_values::LiveValues;
pub use math::mathml;
pub use position::LessonPosition;
pub use question::{AnswerKey, Question};
pub use template::{Span, spans};
