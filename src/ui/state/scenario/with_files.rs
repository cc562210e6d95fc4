//! A scenario with the files that it stands on.

use frontier_scenario::Scenario;
use frontier_text::list;
use serde::{Deserialize, Serialize};

/// How many file names the name of the data lists.
const NAMED_FILES: usize = 2;

/// Names one set of files. Their own names will not do: two downloads often share one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FileSetId(pub String);

impl FileSetId {
    pub fn generate() -> Self {
        let milliseconds = js_sys::Date::now() as u64;
        let random = (js_sys::Math::random() * 1e15) as u64;
        Self(format!("{milliseconds:x}-{random:x}"))
    }
}

/// The “work” of the page's messages: what undo goes back to, and what a tab keeps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ScenarioWithFiles {
    pub scenario: Scenario,
    pub files: Option<FileSetId>,
}

impl From<Scenario> for ScenarioWithFiles {
    fn from(scenario: Scenario) -> Self {
        Self { scenario, files: None }
    }
}

/// What the data is called.
pub fn data_name(scenario: &Scenario) -> String {
    match scenario.example {
        Some(example) => example.label().into(),
        None if scenario.files.is_empty() => "Shared market".into(),
        None => list(&scenario.files, NAMED_FILES),
    }
}

/// Files may be dropped in any order.
pub fn are_same_names(a: &[String], b: &[String]) -> bool {
    a.len() == b.len() && a.iter().all(|name| b.contains(name))
}
