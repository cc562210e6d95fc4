//! Where the page is, and how it shows the answer.

pub mod focus;
pub mod look;
pub mod playback;
pub mod route;
