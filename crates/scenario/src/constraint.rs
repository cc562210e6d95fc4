//! The settings of a scenario that hold a portfolio back, each of which is one number.

use crate::format::{Kind, Measure, Scenario, Side};
use frontier_text::{short_percent, significant};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Constraint {
    /// The objective's target for return or volatility.
    Target,
    /// An estimate's return floor or volatility cap.
    Limit {
        estimate: usize,
        side: Side,
    },
    /// An estimate's limit on tracking error.
    Tracking {
        estimate: usize,
    },
    /// One end of a group's range.
    Group {
        index: usize,
        side: Side,
    },
    /// One end of a linear limit.
    Row {
        index: usize,
        side: Side,
    },
    Gross,
    Turnover,
    Borrowing,
    /// The floor or the cap of every asset that has none of its own.
    SharedBound(Side),
    OwnBound {
        asset: String,
        side: Side,
    },
    MaxHoldings,
    MinHolding,
}

impl Constraint {
    /// None if the scenario has no such constraint.
    pub fn value(&self, scenario: &Scenario) -> Option<f64> {
        let weights = &scenario.weights;
        match *self {
            Self::Target => scenario.objective.target_value(),
            Self::Limit { estimate, side } => scenario.limit(estimate, side),
            Self::Tracking { estimate } => scenario.tracking_limit(estimate),
            Self::Group { index, side } => weights.groups.get(index).and_then(|group| side.of(group.min, group.max)),
            Self::Row { index, side } => weights.rows.get(index).and_then(|row| side.of(row.min, row.max)),
            Self::Gross => weights.max_gross,
            Self::Turnover => weights.max_turnover,
            Self::Borrowing => scenario.cash?.max_borrow,
            Self::SharedBound(side) => Some(weights.shared(side)).filter(|bound| bound.is_finite()),
            Self::OwnBound { ref asset, side } => weights.own(asset, side),
            Self::MaxHoldings => weights.max_holdings.map(|most| most as f64),
            Self::MinHolding => weights.min_holding,
        }
    }

    /// An exact return counts as a floor.
    pub(crate) fn side(&self, scenario: &Scenario) -> Side {
        match *self {
            Self::Target if scenario.objective.kind == Kind::TargetVolatility => Side::Cap,
            Self::Target | Self::MinHolding => Side::Floor,
            Self::Limit { side, .. }
            | Self::Group { side, .. }
            | Self::Row { side, .. }
            | Self::SharedBound(side)
            | Self::OwnBound { side, .. } => side,
            Self::Tracking { .. } | Self::Gross | Self::Turnover | Self::Borrowing | Self::MaxHoldings => Side::Cap,
        }
    }

    /// None unless it is shown in the scenario's units of return and volatility.
    pub(crate) fn measure(&self, scenario: &Scenario) -> Option<Measure> {
        match self {
            Self::Target | Self::Limit { .. } | Self::Tracking { .. } => {
                Some(self.side(scenario).of(Measure::Return, Measure::Volatility))
            }
            _ => None,
        }
    }

    /// One of its values, as it is written.
    pub(crate) fn write(&self, scenario: &Scenario, value: f64) -> String {
        match (self, self.measure(scenario)) {
            (_, Some(measure)) => scenario.view.units.short(measure, value),
            (Self::Row { .. } | Self::MaxHoldings, _) => significant(value, 4),
            _ => short_percent(value),
        }
    }
}
