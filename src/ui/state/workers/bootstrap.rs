//! The bootstrap's frontiers, which the engine adds to whenever it has nothing else to do.

use crate::ui::state::scenario::work::Work;
use frontier_service::Polyline;
use leptos::prelude::*;

#[derive(Clone, Copy, Default)]
pub struct Fan {
    pub outlines: RwSignal<Vec<Polyline>>,
    pub is_growing: RwSignal<bool>,
}

impl Fan {
    pub const SIZE: usize = 200;

    /// A fan belongs to the scenario that it was drawn for.
    pub fn new(work: Work) -> Self {
        let fan = Self::default();
        Effect::new(move |_| {
            work.revision();
            if fan.is_growing.get_untracked() || !fan.outlines.read_untracked().is_empty() {
                fan.is_growing.set(false);
                fan.outlines.set(Vec::new());
            }
        });
        fan
    }

    pub fn start(self) {
        self.outlines.set(Vec::new());
        self.is_growing.set(true);
    }

    pub fn add(self, outline: Polyline) {
        if self.is_growing.get_untracked() {
            self.outlines.write().push(outline);
            if self.outlines.read_untracked().len() >= Self::SIZE {
                self.is_growing.set(false);
            }
        }
    }
}
