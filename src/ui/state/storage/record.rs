//! A tab's work as it is stored. docs/formats.md is its reference.

use crate::ui::state::scenario::cleared::ClearedWork;
use crate::ui::state::scenario::with_files::ScenarioWithFiles;
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    version: u32,
    #[serde(rename = "draft")]
    pub work: ScenarioWithFiles,
    pub cleared: Option<ClearedWork>,
}

impl Record {
    pub fn new(work: ScenarioWithFiles, cleared: Option<ClearedWork>) -> Self {
        Self { version: VERSION, work, cleared }
    }

    /// An error is the reason, as a sentence.
    pub fn parse(json: &str) -> Result<Self, String> {
        match serde_json::from_str::<Self>(json) {
            Ok(record) if record.version == VERSION && !record.work.scenario.estimates.is_empty() => Ok(record),
            _ => Err("It is damaged, or was saved by a newer release: open it there.".into()),
        }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}
