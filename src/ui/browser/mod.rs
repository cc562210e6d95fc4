//! The browser's services.

pub mod file_store;
mod host;
mod observe;
mod ruler;
mod worker;

pub use host::{copy_text, download_canvas, download_text, report_crash, show_licences};
pub use observe::{matches_media, on_resize, on_visibility, watch_media};
pub use ruler::text_width;
pub use worker::{Worker, why_stopped};
