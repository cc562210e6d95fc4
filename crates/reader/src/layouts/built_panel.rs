//! A panel, and how it came about.

use frontier_data::{DateOrder, Mark, Note, Panel};

pub struct BuiltPanel {
    pub panel: Panel,
    /// The order that the dates were read in, if their spelling left it open.
    pub date_order: Option<DateOrder>,
    pub notes: Vec<Note>,
    /// Of the rows that were left out.
    pub marks: Vec<Mark>,
}
