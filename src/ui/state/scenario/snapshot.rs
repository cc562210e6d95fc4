//! A scenario with the files that it stands on.

use frontier_scenario::Scenario;
use frontier_text::list;
use serde::{Deserialize, Serialize};

/// Names one set of files. Their own names will not do: two downloads often share one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SetId(pub String);

impl SetId {
    pub fn fresh() -> Self {
        Self(format!("{:x}-{:x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e15) as u64))
    }
}

/// What undo goes back to, and what a tab keeps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub scenario: Scenario,
    pub files: Option<SetId>,
}

impl From<Scenario> for Snapshot {
    fn from(scenario: Scenario) -> Self {
        Self { scenario, files: None }
    }
}

/// What the data is called.
pub fn data_name(scenario: &Scenario) -> String {
    match scenario.example {
        Some(example) => example.label().into(),
        None if scenario.files.is_empty() => "Shared market".into(),
        None => list(&scenario.files, 2),
    }
}

/// Files may be dropped in any order.
pub fn are_same_names(a: &[String], b: &[String]) -> bool {
    a.len() == b.len() && a.iter().all(|name| b.contains(name))
}
