//! Where the page is, and how it shows the answer.

pub mod appearance;
pub mod compared;
pub mod playback;
pub mod report_form;
pub mod route;
pub mod tab;
pub mod topic;
pub mod view_state;
pub mod walk_study;
