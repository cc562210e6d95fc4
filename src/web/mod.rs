//! The three workers, and the messages between them and the page.

pub mod engine;
pub mod message;
pub mod parcel;
pub mod race;
pub mod reader;
