//! The course, and exercises. A lesson's text is a template: `{name}` is computed from the live chart, and `[term]` is
//! a word with an explanation at hand.

mod course;
pub mod exercise;
mod facts;
mod glossary;
mod lesson;
mod math;
pub mod narration;
mod place;
mod question;
mod template;
#[cfg(test)]
mod tests;

pub use course::LESSONS;
pub use facts::Facts;
pub use glossary::GLOSSARY;
pub use lesson::{Dial, Figure, Lesson, Page, Scale};
pub use math::mathml;
pub use place::Place;
pub use question::{Key, Question};
pub use template::{Piece, pieces};
