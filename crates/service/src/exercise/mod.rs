//! Exercises: the figures that a student is given, and the answers that follow from those very figures.

mod answers;
mod given;
mod key;
mod problem;
mod review;
mod rounding;
mod sheet;
mod variant;
mod wording;

pub use answers::{Expected, FigureUnit};
pub use given::GivenTable;
pub use key::{KeyRows, Student};
pub use sheet::{Figure, Sheet, SheetPart};
pub use variant::stable_hash;

use frontier_scenario::{Scenario, Session};
use problem::Prepared;
use serde::{Deserialize, Serialize};

/// A student's name is the one that was understood, with its case and spaces evened out.
#[derive(Clone, Serialize, Deserialize)]
pub enum ExerciseRequest {
    Sheet(String),
    /// What the teacher should know before sharing it.
    Review,
    /// The key, for as many of these as fit in a slice of time.
    Key(Vec<Student>),
}

#[derive(Serialize, Deserialize)]
pub enum ExerciseReply {
    Sheet(Sheet),
    Review(Vec<String>),
    Key(KeyRows),
}

/// An error is the reason, in sentences.
pub(crate) fn reply(
    session: &mut Session,
    scenario: &Scenario,
    request: &ExerciseRequest,
) -> Result<ExerciseReply, String> {
    let prepared = Prepared::of(session, scenario)?;
    Ok(match request {
        ExerciseRequest::Sheet(student) => ExerciseReply::Sheet(Sheet::of(&prepared.for_student(student)?)),
        ExerciseRequest::Review => ExerciseReply::Review(review::warnings(&prepared)?),
        ExerciseRequest::Key(students) => ExerciseReply::Key(KeyRows::of(&prepared, students)?),
    })
}
