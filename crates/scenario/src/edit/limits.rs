//! Setting the limits on an estimate's return, volatility and tracking error.

use crate::format::{LimitSpec, Scenario, Side};

impl Scenario {
    pub fn set_limit(&mut self, estimate: usize, side: Side, value: Option<f64>) {
        self.edit_limits(estimate, |limit| *side.of(&mut limit.min_return, &mut limit.max_volatility) = value);
    }

    pub fn set_tracking_limit(&mut self, estimate: usize, value: Option<f64>) {
        self.edit_limits(estimate, |limit| limit.max_tracking_error = value);
    }

    /// Gathers an estimate's limits into one entry, and edits that.
    fn edit_limits(&mut self, estimate: usize, edit: impl FnOnce(&mut LimitSpec)) {
        let mut gathered = LimitSpec {
            estimate: None,
            min_return: self.limit(estimate, Side::Floor),
            max_volatility: self.limit(estimate, Side::Cap),
            max_tracking_error: self.tracking_limit(estimate),
        };
        edit(&mut gathered);
        self.limits.retain(|limit| !limit.applies_to(estimate));
        if gathered != LimitSpec::default() {
            self.limits.push(LimitSpec { estimate: Some(estimate + 1), ..gathered });
        }
    }
}
