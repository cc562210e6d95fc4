//! Which constraints to loosen so that some portfolio is allowed, and how far.
//!
//! All are lifted, and then put back in turn for as long as a portfolio remains. Each that could not be put back is
//! then tightened by bisection.

use super::trials::{Paused, Trials};
use super::witness::Witness;
use crate::constraint::Constraint;
use crate::format::{Scenario, Side};
use frontier_text::round_to;
use std::rc::Rc;

/// An offer that changes more than this could not say so on a button.
pub const MAX_CHANGES: usize = 8;
/// A level this share of a step past a round value is that value, but for rounding.
const STEP_ROUNDING: f64 = 1e-6;

/// A constraint with a value at which a portfolio has been found.
#[derive(Clone, PartialEq)]
pub struct Loosened {
    pub constraint: Constraint,
    pub value: f64,
}

impl Loosened {
    /// The value, moved on by this share of the way that it has come from the scenario's.
    pub fn with_margin(&self, scenario: &Scenario, share: f64) -> f64 {
        let Some(asked) = self.constraint.value(scenario).filter(|_| share > 0.0) else { return self.value };
        let mut further = self.value + share * (self.value - asked);
        if self.constraint == Constraint::MinHolding {
            further = further.max(0.0);
        }
        if let Some(loosest) = lifted_bound(scenario, &self.constraint) {
            further = self.constraint.side(scenario).of(further.max(loosest), further.min(loosest));
        }
        let steps = Steps::between(scenario, &self.constraint, asked, further);
        steps.value(steps.first_beyond(further))
    }
}

/// The scenario's constraints that can be loosened, from the one that a user would least want changed.
pub fn constraints(scenario: &Scenario) -> Vec<Constraint> {
    let weights = &scenario.weights;
    let mut all = Vec::new();
    for asset in weights.bounds.keys() {
        all.extend(Side::BOTH.map(|side| Constraint::OwnBound { asset: asset.clone(), side }));
    }
    all.extend([Constraint::MaxHoldings, Constraint::MinHolding, Constraint::Borrowing, Constraint::Gross]);
    all.extend(Side::BOTH.map(Constraint::SharedBound));
    for side in Side::BOTH {
        all.extend((0..weights.groups.len()).map(|index| Constraint::Group { index, side }));
        all.extend((0..weights.rows.len()).map(|index| Constraint::Row { index, side }));
    }
    all.push(Constraint::Turnover);
    for estimate in 0..scenario.estimates.len() {
        all.push(Constraint::Tracking { estimate });
        all.extend(Side::BOTH.map(|side| Constraint::Limit { estimate, side }));
    }
    all.push(Constraint::Target);
    all.retain(|constraint| can_be_loosened(scenario, constraint));
    all
}

fn can_be_loosened(scenario: &Scenario, constraint: &Constraint) -> bool {
    let Some(value) = constraint.value(scenario) else { return false };
    let outwards = constraint.side(scenario).outwards();
    lifted_bound(scenario, constraint).is_none_or(|loosest| outwards * (loosest - value) > 0.0)
}

/// A bound on a weight is lifted only so far, since short selling is not offered to someone who has not allowed it.
/// None for any other constraint, which is lifted altogether.
fn lifted_bound(scenario: &Scenario, constraint: &Constraint) -> Option<f64> {
    match constraint {
        Constraint::SharedBound(side) | Constraint::OwnBound { side, .. } => {
            Some(side.of(0.0, scenario.weights.budget.unwrap_or(1.0).max(1.0)))
        }
        _ => None,
    }
}

/// The constraints that come later in `order` are the first to give way. Empty if nothing is found.
pub fn loosen(trials: &mut Trials, asked: &Scenario, order: &[Constraint]) -> Result<Vec<Loosened>, Paused> {
    let mut lifted = asked.clone();
    for constraint in order {
        lifted.set_constraint(constraint, lifted_bound(asked, constraint));
    }
    let Some(witness) = trials.witness(&lifted)? else { return Ok(Vec::new()) };
    let mut loosening = Loosening { trials, asked, allowed: lifted, witness };
    let in_the_way = loosening.put_back(order)?;
    let mut loosened = Vec::new();
    if in_the_way.len() <= MAX_CHANGES {
        // The first to be tightened changes least, so this goes by what users want kept, whatever gave way first.
        for constraint in constraints(asked).into_iter().filter(|constraint| in_the_way.contains(constraint)) {
            loosened.extend(loosening.tighten(constraint)?);
        }
    }
    Ok(loosened)
}

struct Loosening<'a, 'b> {
    trials: &'a mut Trials<'b>,
    asked: &'a Scenario,
    /// The tightest scenario so far that allows a portfolio.
    allowed: Scenario,
    /// That portfolio.
    witness: Rc<Witness>,
}

impl Loosening<'_, '_> {
    /// Puts back as many as it can, by halves, and returns the rest.
    fn put_back(&mut self, constraints: &[Constraint]) -> Result<Vec<Constraint>, Paused> {
        let mut tighter = self.allowed.clone();
        for constraint in constraints {
            self.set(&mut tighter, constraint, constraint.value(self.asked));
        }
        if self.accept_if_allowed(tighter)? {
            return Ok(Vec::new());
        }
        if constraints.len() <= 1 {
            return Ok(constraints.to_vec());
        }
        let (first, second) = constraints.split_at(constraints.len() / 2);
        let mut in_the_way = self.put_back(first)?;
        in_the_way.extend(self.put_back(second)?);
        Ok(in_the_way)
    }

    /// None if the witness turns out to meet the constraint as it was asked.
    fn tighten(&mut self, constraint: Constraint) -> Result<Option<Loosened>, Paused> {
        let Some(asked) = constraint.value(self.asked) else { return Ok(None) };
        let level = self.witness.level(self.asked, &constraint);
        let is_exact = constraint == Constraint::Target && self.asked.objective.exact;
        let is_met = !is_exact && constraint.side(self.asked).outwards() * (level - asked) <= 0.0;
        if is_met {
            self.allowed = self.with(&constraint, asked);
            return Ok(None);
        }
        let steps = Steps::between(self.asked, &constraint, asked, level);
        let mut works = steps.first_beyond(level);
        let mut fails = steps.last_within(asked);
        self.allowed = self.with(&constraint, steps.value(works));
        while works - fails > 1 {
            let middle = fails + (works - fails) / 2;
            if self.accept_if_allowed(self.with(&constraint, steps.value(middle)))? {
                works = middle;
            } else {
                fails = middle;
            }
        }
        Ok(Some(Loosened { constraint, value: steps.value(works) }))
    }

    fn with(&self, constraint: &Constraint, value: f64) -> Scenario {
        let mut changed = self.allowed.clone();
        self.set(&mut changed, constraint, Some(value));
        changed
    }

    fn set(&self, scenario: &mut Scenario, constraint: &Constraint, value: Option<f64>) {
        // Lifting a target took its objective away too.
        if *constraint == Constraint::Target {
            scenario.objective = self.asked.objective.clone();
        }
        scenario.set_constraint(constraint, value);
    }

    fn accept_if_allowed(&mut self, scenario: Scenario) -> Result<bool, Paused> {
        let Some(witness) = self.trials.witness(&scenario)? else { return Ok(false) };
        self.allowed = scenario;
        self.witness = witness;
        Ok(true)
    }
}

/// The values that can be offered, numbered in the direction of loosening: whole holdings, or else four digits as they
/// are shown.
struct Steps {
    /// As it is shown. It is negative if loosening lowers the value.
    size: f64,
    /// A value over the same value as it is shown.
    divisor: f64,
}

impl Steps {
    fn between(scenario: &Scenario, constraint: &Constraint, from: f64, to: f64) -> Self {
        let divisor = constraint.measure(scenario).map_or(1.0, |measure| scenario.view.units.divisor(measure));
        let largest = (from.abs().max(to.abs()) / divisor).max(f64::EPSILON);
        let size = match constraint {
            Constraint::MaxHoldings => 1.0,
            _ => 10.0_f64.powi(largest.log10().floor() as i32 - 3),
        };
        Self { size: size.copysign(to - from), divisor }
    }

    fn first_beyond(&self, value: f64) -> i64 {
        (value / self.divisor / self.size - STEP_ROUNDING).ceil() as i64
    }

    fn last_within(&self, value: f64) -> i64 {
        (value / self.divisor / self.size + STEP_ROUNDING).floor() as i64
    }

    fn value(&self, step: i64) -> f64 {
        // Adding 0 turns −0 into 0.
        round_to(step as f64 * self.size, self.size.abs()) * self.divisor + 0.0
    }
}
