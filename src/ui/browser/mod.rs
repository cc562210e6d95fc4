//! The browser's services.

mod address;
mod event_target;
pub mod file_store;
mod host;
pub mod liveness;
mod observe;
mod storage;
mod text_width;
mod worker;

pub use address::{page_address, replace_fragment};
pub use event_target::{is_typing, target_matches};
pub use host::{copy_text, download_canvas, download_text, report_crash, set_saved, show_licences};
pub use observe::{matches_media, on_resize, on_visibility, watch_media};
pub use storage::WebStorage;
pub use text_width::text_width;
pub use worker::{Worker, why_stopped};
