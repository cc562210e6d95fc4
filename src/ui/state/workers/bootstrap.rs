//! The bootstrap's frontiers, which the engine adds to whenever it has nothing else to do.

use crate::ui::state::scenario::store::ScenarioStore;
use frontier_service::Polyline;
use leptos::prelude::*;

#[derive(Clone, Copy, Default)]
pub struct BootstrapFrontiers {
    pub frontiers: RwSignal<Vec<Polyline>>,
    pub is_running: RwSignal<bool>,
}

impl BootstrapFrontiers {
    /// How many frontiers a whole run draws.
    pub const SIZE: usize = 200;

    /// The frontiers belong to the scenario that they were drawn for.
    pub fn new(store: ScenarioStore) -> Self {
        let bootstrap = Self::default();
        Effect::new(move |_| {
            store.revision();
            if bootstrap.is_running.get_untracked() || !bootstrap.frontiers.read_untracked().is_empty() {
                bootstrap.is_running.set(false);
                bootstrap.frontiers.set(Vec::new());
            }
        });
        bootstrap
    }

    pub fn start(self) {
        self.frontiers.set(Vec::new());
        self.is_running.set(true);
    }

    pub fn add(self, frontier: Polyline) {
        if !self.is_running.get_untracked() {
            return;
        }
        self.frontiers.write().push(frontier);
        if self.frontiers.read_untracked().len() >= Self::SIZE {
            self.is_running.set(false);
        }
    }
}
