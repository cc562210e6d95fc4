//! What students have typed into exercises. All tabs share it.

use crate::lessons::exercise::{Attempt, Attempts};
use crate::ui::browser::WebStorage;
use frontier_scenario::Scenario;
use frontier_service::stable_hash;
use leptos::prelude::*;

pub const ANSWERS_KEY: &str = "frontier-explorer/answers";
/// Where the teacher's draft of an exercise is kept.
pub const DRAFT_KEY: &str = "frontier-explorer/exercise";

#[derive(Clone, Copy, Default)]
pub struct KeptAnswers {
    /// As this tab last wrote them, for when storage is blocked or full.
    unstored: RwSignal<Option<Attempts>>,
    /// The place of the first figure of the part that was opened in the explorer, for the way back to it.
    pub left_at: StoredValue<Option<usize>>,
}

impl KeptAnswers {
    pub fn all(self) -> Attempts {
        let stored = || Attempts::parse(&WebStorage::Local.read(ANSWERS_KEY)?);
        self.unstored.get_untracked().or_else(stored).unwrap_or_default()
    }

    pub fn keep(self, attempt: Attempt) {
        let mut attempts = self.all();
        attempts.keep(attempt);
        let is_stored = WebStorage::Local.write(ANSWERS_KEY, &attempts.to_json());
        self.unstored.set((!is_stored).then_some(attempts));
    }

    /// What the attempts at a scenario's exercise are kept under.
    pub fn id_of(scenario: &Scenario) -> String {
        format!("{:016x}", stable_hash(&scenario.to_json()))
    }

    /// Whether the last attempt at it has tried every figure.
    pub fn is_done(self, scenario: &Scenario) -> bool {
        let figures: usize = scenario.exercise_parts().iter().map(|part| part.find.len()).sum();
        let tried = |attempt: &Attempt| attempt.replies.iter().filter(|reply| reply.tried).count();
        self.all().find(&Self::id_of(scenario), None).is_some_and(|attempt| tried(attempt) >= figures)
    }

    pub fn has_failed(self) -> bool {
        self.unstored.read().is_some()
    }
}
