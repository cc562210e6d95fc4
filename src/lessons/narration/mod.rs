//! The solver's steps in words, their lines of Algorithm 1, and the time that each is given.

mod captions;
mod pace;
mod pseudocode;

pub use captions::{Caption, describe_ending, describe_multipliers, describe_step, hurried_caption};
pub use pace::{STEP_SECONDS, is_explained, step_durations};
pub use pseudocode::{CodeLine, PSEUDOCODE, running_line};
