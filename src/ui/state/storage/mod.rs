//! What survives a reload.

pub mod autosave;
pub mod course_progress;
pub mod file_sets;
pub mod followed_course;
pub mod kept_answers;
pub mod record;
