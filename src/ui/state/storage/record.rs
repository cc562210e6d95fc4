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
    /// Work that froze or crashed a tab, until the user opens it or lets it go.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub set_aside: Vec<ScenarioWithFiles>,
}

impl Record {
    pub fn new(work: ScenarioWithFiles, cleared: Option<ClearedWork>) -> Self {
        Self { version: VERSION, work, cleared, set_aside: Vec::new() }
    }

    /// Puts `harmless` in the place of the work, which is kept aside.
    pub fn set_work_aside(&mut self, harmless: ScenarioWithFiles) {
        if self.work == harmless {
            return;
        }
        let work = std::mem::replace(&mut self.work, harmless);
        if !self.set_aside.contains(&work) {
            self.set_aside.push(work);
        }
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
