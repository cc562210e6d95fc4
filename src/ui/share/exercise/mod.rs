//! An exercise as the teacher writes it, and the key for a class.

mod draft;
mod editor;
mod key;
mod parts;

pub use draft::ExerciseDraft;
pub use editor::ExerciseEditor;
