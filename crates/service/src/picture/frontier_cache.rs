//! Frontiers kept for reuse: while one asset is dragged, those that it is compared with stay the same.

use crate::identity::Identity;
use frontier_scenario::EstimatedMoments;
use scqp::{Cash, Curve, Problem, WeightSet};
use std::rc::Rc;
use std::sync::Arc;

/// So many are kept beside the newest.
const OLDER_ENTRIES: usize = 12;

struct Entry {
    estimated: Identity<EstimatedMoments>,
    set: Arc<WeightSet>,
    frontier: Option<Curve>,
}

#[derive(Default)]
pub struct FrontierCache {
    /// The most recently used first.
    entries: Vec<Entry>,
}

impl FrontierCache {
    /// None if no weights are allowed.
    pub fn frontier(&mut self, estimated: &Rc<EstimatedMoments>, set: &Arc<WeightSet>) -> Option<Curve> {
        self.entries.retain(|entry| entry.estimated.is_alive());
        let identity = Identity::of(estimated);
        let position = self.entries.iter().position(|entry| entry.estimated == identity && entry.set == *set);
        let entry = match position {
            Some(position) => self.entries.remove(position),
            None => {
                let frontier = frontier_problem(estimated, set).and_then(|problem| problem.frontier(0).ok());
                Entry { estimated: identity, set: set.clone(), frontier }
            }
        };
        let frontier = entry.frontier.clone();
        self.entries.truncate(OLDER_ENTRIES);
        self.entries.insert(0, entry);
        frontier
    }
}

/// One estimate and the allowed weights, without the user's objective and limits.
pub fn frontier_problem(estimated: &EstimatedMoments, set: &Arc<WeightSet>) -> Option<Problem> {
    Problem::builder(estimated.moments().clone()).weights(set.clone()).build().ok()
}

pub fn without_cash(set: &WeightSet) -> Arc<WeightSet> {
    let mut set = set.clone();
    set.cash = Cash::default();
    Arc::new(set)
}
