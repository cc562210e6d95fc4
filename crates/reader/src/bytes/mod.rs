//! The first stage: from a file's bytes to documents, each a text or a workbook.

mod container;
mod encoding;

pub use container::{Body, Document, File, WorkbookFormat, unpack};
pub use encoding::{decode, decode_xml};
