//! Keeping and sharing the work: links, scenario files, exports and exercises.

mod course;
mod dialog;
mod embed;
mod exercise;
mod exports;
mod history;
mod link;
mod workbook;

pub use dialog::Share;
