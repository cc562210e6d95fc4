//! The page's side of an exercise: students' names, what they have typed, and the parts that a teacher starts from.
//! The engine rounds, varies and solves it.

mod authoring;
mod names;
mod replies;

pub use authoring::{offered_figures, usual_parts};
pub use names::{MAX_CLASS, class_list, describe_class, understood_name};
pub use replies::{Attempt, Attempts, MAX_REPLY_LENGTH, Reply};
