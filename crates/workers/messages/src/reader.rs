//! What the page asks of the reader's worker, and what comes back.

use frontier_data::statement::{KnownAssets, ListKind};
use frontier_scenario::{Failure, Fix, Scenario};
use serde::{Deserialize, Serialize};

/// The files' bytes come as the attachment, in the order of their names.
#[derive(Serialize, Deserialize)]
pub struct Request {
    pub names: Vec<String>,
    pub scenario: Scenario,
    pub purpose: Purpose,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Purpose {
    /// Data that gives no market is refused, so that the data already in the page stays. Unless the scenario came
    /// with the files, the worker may choose which of their assets and rows to start with. The assets of the
    /// data in the page help to tell a statement from a market.
    NewFiles { may_choose: bool, assets: KnownAssets },
    /// The files are one list of assets.
    List(ListKind, KnownAssets),
    /// The scenario's own files are read again: after a reload, an undo or an override.
    Reread,
    /// A sheet is wanted as it stands: this one, or else the one that matters.
    SheetView(Option<usize>),
    /// The history is wanted for a link: its packed bytes, and what they hold in words.
    Link,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Progress(f64),
    /// The dataset, sheet view or list comes as the attachment. With it comes what the worker chose for the scenario.
    Read(Option<Fix>),
    /// These of the new files are statements, and so none was read as data.
    Statements(Vec<usize>),
    Failed(Failure),
}
