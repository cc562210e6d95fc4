//! What the teacher has written so far. It outlives the dialog, and the exercise outlives a reload.

use crate::ui::browser::WebStorage;
use crate::ui::state::DRAFT_KEY;
use frontier_scenario::{Asked, Exercise, Scenario};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct ExerciseDraft {
    /// While it has no parts, it asks about the settings that are in force.
    pub exercise: RwSignal<Exercise>,
    /// As it was, if the last change threw some of it away.
    pub before_removal: RwSignal<Option<Exercise>>,
    pub is_open: RwSignal<bool>,
    /// It names people, so it is never stored.
    pub class_list: RwSignal<String>,
}

impl Default for ExerciseDraft {
    fn default() -> Self {
        let stored = WebStorage::Local.read(DRAFT_KEY).and_then(|json| Scenario::parse(json.as_bytes()).ok());
        let exercise = stored.and_then(|scenario| scenario.view.exercise).unwrap_or_else(blank);
        Self {
            exercise: RwSignal::new(exercise),
            before_removal: RwSignal::default(),
            is_open: RwSignal::default(),
            class_list: RwSignal::default(),
        }
    }
}

impl ExerciseDraft {
    /// It is stored as a scenario, which has a version and limits on its texts.
    pub fn edit(self, change: impl FnOnce(&mut Exercise)) {
        self.before_removal.set(None);
        self.exercise.update(change);
        let mut scenario = Scenario::default();
        scenario.view.exercise = Some(self.exercise.get_untracked());
        WebStorage::Local.write(DRAFT_KEY, &scenario.to_json());
    }

    /// A change that can be taken back.
    pub fn remove(self, change: impl FnOnce(&mut Exercise)) {
        let before = self.exercise.get_untracked();
        self.edit(change);
        self.before_removal.set(Some(before));
    }

    pub fn clear(self) {
        self.remove(|exercise| *exercise = blank());
    }

    pub fn bring_back(self) {
        if let Some(before) = self.before_removal.get_untracked() {
            self.edit(|exercise| *exercise = before);
        }
    }
}

fn blank() -> Exercise {
    Exercise { find: vec![Asked::Return, Asked::Volatility], ..Exercise::default() }
}
