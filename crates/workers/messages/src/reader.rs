//! What the page asks of the reader's worker, and what comes back.

use frontier_scenario::{Failure, Fix, Scenario};
use serde::{Deserialize, Serialize};

/// The files' bytes come as the attachment, in the order of their names.
#[derive(Serialize, Deserialize)]
pub struct Request {
    pub names: Vec<String>,
    pub scenario: Scenario,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Purpose {
    /// Data that gives no market is refused, so that the data already in the page stays. Unless the scenario came
    /// with the files, the worker may choose which of their assets and rows to start with.
    NewFiles { may_choose: bool },
    /// The scenario's own files are read again: after a reload, an undo or an override.
    Reread,
    /// A sheet is wanted as it stands: this one, or else the one that matters.
    SheetView(Option<usize>),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Progress(f64),
    /// The dataset or the sheet view comes as the attachment. With it comes what the worker chose for the scenario.
    Read(Option<Fix>),
    Failed(Failure),
}
