//! The store while an exercise is open. The exercise is then the work, and the user's own waits as what was cleared.

use super::store::ScenarioStore;
use super::with_files::ScenarioWithFiles;
use frontier_scenario::{Example, Scenario};
use leptos::prelude::*;

impl ScenarioStore {
    /// An exercise can be opened again from its link, so it never takes the place of the user's work in `cleared`.
    pub(super) fn is_in_exercise(self) -> bool {
        self.own_work().scenario.view.exercise.is_some()
    }

    /// Gives the explorer to a part of the exercise, as to a lesson.
    pub fn visit_part(self, scenario: Scenario, name: String) {
        let files = if scenario.example.is_some() { None } else { self.work().files };
        self.begin_lesson(ScenarioWithFiles { scenario, files });
        self.visited_part.set(Some(name));
    }

    /// Goes back to the exercise, if a part of it has the explorer.
    pub fn end_visit(self) {
        if self.visited_part.read_untracked().is_some() {
            self.end_lesson();
        }
    }

    pub fn leave_exercise(self) {
        if self.cleared_summary().is_some() {
            self.restore_cleared();
        } else {
            self.open(Scenario::of(Example::Industries));
        }
    }
}
