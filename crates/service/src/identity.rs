//! Keys that tell whether kept work is still of the same market, without comparing its numbers.

use frontier_scenario::{Market, Scenario};
use std::rc::{Rc, Weak};

/// Equal only to another of the very same value. It does not keep the value alive.
pub struct Identity<T>(Weak<T>);

impl<T> Identity<T> {
    pub fn of(value: &Rc<T>) -> Self {
        Self(Rc::downgrade(value))
    }

    pub fn is_alive(&self) -> bool {
        self.0.strong_count() > 0
    }
}

impl<T> PartialEq for Identity<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

/// What a job that spans many requests was started for. It starts again when its key changes.
#[derive(PartialEq)]
pub struct JobKey {
    market: Identity<Market>,
    /// Only those that the job depends on.
    settings: Scenario,
}

impl JobKey {
    pub fn new(market: &Rc<Market>, settings: Scenario) -> Self {
        Self { market: Identity::of(market), settings }
    }
}
