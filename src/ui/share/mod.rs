//! Keeping and sharing the work: links, scenario files, exports and exercises.

mod dialog;
mod exercise;
mod exports;
mod link;

pub use dialog::Share;
