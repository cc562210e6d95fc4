#![doc = include_str!("../README.md")]

mod envelope;
pub mod race;
pub mod reader;
pub mod transfer;

pub use envelope::{buffers, pack, reply, reply_with, serve, unpack};
