//! An exercise as the student meets it, and the ways into it and back to it.

mod links;
mod part;
mod sheet;
mod state;

pub use links::{ExerciseLink, WayBackToExercise};
pub use sheet::ExerciseSheet;
pub use state::understand_name;
