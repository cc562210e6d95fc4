//! The browser's services.

mod address;
mod event_target;
pub mod file_store;
mod host;
pub mod liveness;
mod observe;
mod storage;
pub mod tables;
mod text_width;
mod worker;

pub use address::{fragment, page_address, replace_fragment};
pub use event_target::{close_dialog_of, is_typing, target_matches};
pub use host::{
    copy_text, download_bytes, download_canvas, download_text, is_embedded, report_crash, set_saved, show_licences,
};
pub use observe::{matches_media, on_resize, on_visibility, watch_media};
pub use storage::WebStorage;
pub use text_width::text_width;
pub use worker::{Worker, why_stopped};
