//! A tab's work as it is stored. docs/formats.md is its reference.

use crate::ui::state::scenario::cleared::ClearedWork;
use crate::ui::state::scenario::snapshot::Snapshot;
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    version: u32,
    pub draft: Snapshot,
    pub cleared: Option<ClearedWork>,
}

impl Record {
    pub fn new(draft: Snapshot, cleared: Option<ClearedWork>) -> Self {
        Self { version: VERSION, draft, cleared }
    }

    /// An error is the reason, as a sentence.
    pub fn parse(json: &str) -> Result<Self, String> {
        let record = serde_json::from_str(json)
            .ok()
            .filter(|record: &Self| record.version == VERSION && !record.draft.scenario.estimates.is_empty());
        record.ok_or_else(|| "It is damaged, or was saved by a newer release: open it there.".into())
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}
