//! Local and session storage, which a browser may forbid, and an embedded figure never opens.

use super::host::is_embedded;
use leptos::prelude::window;
use web_sys::Storage;

#[derive(Clone, Copy)]
pub enum WebStorage {
    /// This tab's.
    Session,
    /// Shared by all tabs.
    Local,
}

impl WebStorage {
    fn open(self) -> Option<Storage> {
        if is_embedded() {
            return None;
        }
        match self {
            Self::Session => window().session_storage().ok()?,
            Self::Local => window().local_storage().ok()?,
        }
    }

    pub fn read(self, key: &str) -> Option<String> {
        self.open()?.get_item(key).ok()?
    }

    /// Returns whether it was stored.
    pub fn write(self, key: &str, text: &str) -> bool {
        self.open().is_some_and(|storage| storage.set_item(key, text).is_ok())
    }

    pub fn remove(self, key: &str) {
        if let Some(storage) = self.open() {
            storage.remove_item(key).ok();
        }
    }
}
