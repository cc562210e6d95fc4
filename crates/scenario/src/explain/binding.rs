//! The constraints that bind at an answer, and what it means to ease each. What that is worth takes another solve.

use super::names::{limit_name, row_name, stat_name};
use super::outcomes::loss_limit_name;
use crate::constraint::Constraint;
use crate::format::{CashSpec, LinearRow, Measure, Scenario, Side};
use crate::pose::problem::Posed;
use frontier_text::{capitalised, list, short_percent};
use scqp::Solution;

/// A multiplier or a slack below this is rounding.
pub const NEGLIGIBLE: f64 = 1e-9;
const POINT: f64 = 0.01;
/// Each easing takes a solve, so only this many rows get one: those with the largest multipliers.
const MAX_EASED_ROWS: usize = 8;
/// More names than this are counted, and more bounds of their own than this share a sentence.
const MAX_NAMED: usize = 3;

pub struct BindingConstraint {
    /// "The cap of 30% on “Tech” binds".
    pub subject: String,
    pub easing: Option<Easing>,
}

pub struct Easing {
    /// "easing it by 1 point".
    pub words: String,
    change: Change,
}

enum Change {
    Set(Vec<(Constraint, f64)>),
    /// A point may be borrowed at the lending rate.
    Borrow,
    /// A point may be lent at the borrowing rate.
    Lend,
    AllowSelling,
}

impl Easing {
    fn of_one(words: impl Into<String>, constraint: Constraint, value: f64) -> Self {
        Self { words: words.into(), change: Change::Set(vec![(constraint, value)]) }
    }

    pub fn applied_to(&self, scenario: &Scenario, assets: &[String]) -> Scenario {
        let mut eased = scenario.clone();
        let cash = scenario.cash.unwrap_or_default();
        match &self.change {
            Change::Set(values) => {
                for (constraint, value) in values {
                    eased.set_constraint(constraint, Some(*value));
                }
            }
            Change::AllowSelling => eased.weights.no_selling = false,
            Change::Borrow => eased.cash = Some(CashSpec { borrow: cash.lend, max_borrow: Some(POINT), ..cash }),
            Change::Lend => {
                eased.cash = Some(CashSpec { lend: cash.borrow, ..cash });
                // No setting limits lending, but a floor on the sum of the weights does.
                let coefficients = assets.iter().map(|name| (name.clone(), 1.0)).collect();
                let min = Some(scenario.weights.budget.unwrap_or(1.0) - POINT);
                eased.weights.rows.push(LinearRow { coefficients, min, ..LinearRow::default() });
            }
        }
        eased
    }
}

/// The limits, the rows, the caps, the floors, and cash.
pub fn find(scenario: &Scenario, assets: &[String], posed: &Posed, solution: &Solution) -> Vec<BindingConstraint> {
    let finder = Finder { scenario, assets, posed, solution };
    let mut found = Vec::new();
    for index in 0..posed.problem.limits().len() {
        found.extend(finder.limit(index));
    }
    found.extend(finder.rows());
    found.extend(finder.bounds(Side::Cap));
    found.extend(finder.bounds(Side::Floor));
    found.extend(finder.cash());
    found
}

struct Finder<'a> {
    scenario: &'a Scenario,
    assets: &'a [String],
    posed: &'a Posed,
    solution: &'a Solution,
}

/// An asset whose weight is held at a bound.
struct Bounded<'a> {
    name: &'a str,
    bound: f64,
}

impl Finder<'_> {
    fn limit(&self, index: usize) -> Option<BindingConstraint> {
        let multiplier = self.solution.multipliers.limits[index];
        if multiplier == 0.0 {
            return None;
        }
        if let Some(loss) = self.scenario.objective.loss.filter(|_| self.posed.target == Some(index)) {
            let subject = format!("{} binds", capitalised(&loss_limit_name(loss)));
            let easing = Easing::of_one("easing it by 1 point", Constraint::Target, loss + POINT);
            return Some(BindingConstraint { subject, easing: Some(easing) });
        }
        let stat = self.posed.problem.limits()[index].stat;
        let measure = Measure::of(stat);
        let units = self.scenario.view.units;
        // A point a month would be 12 a year.
        let shown_step = if units.monthly { POINT / 10.0 } else { POINT };
        let step = shown_step * units.divisor(measure);
        let amount = units.points(measure, step);
        let (words, change) = match measure {
            Measure::Volatility => (format!("{amount} more {}", stat_name(self.posed, stat)), step),
            Measure::Return if multiplier > 0.0 => (format!("easing it by {amount}"), -step),
            Measure::Return => (format!("it is on the lower branch, where {amount} more return"), step),
        };
        let constraint = self.posed.limit_constraint(index);
        let eased = constraint.value(self.scenario)? + change;
        let subject = format!("{} binds", capitalised(&limit_name(self.scenario, self.posed, index)));
        Some(BindingConstraint { subject, easing: Some(Easing::of_one(words, constraint, eased)) })
    }

    fn rows(&self) -> Vec<BindingConstraint> {
        let multipliers = &self.solution.multipliers.rows;
        let binding: Vec<usize> = (0..multipliers.len()).filter(|&row| multipliers[row].abs() > NEGLIGIBLE).collect();
        let mut eased = binding.clone();
        eased.sort_by(|&a, &b| multipliers[b].abs().total_cmp(&multipliers[a].abs()));
        eased.truncate(MAX_EASED_ROWS);
        binding.into_iter().map(|row| self.row(row, eased.contains(&row))).collect()
    }

    fn row(&self, index: usize, is_eased: bool) -> BindingConstraint {
        let side = if self.solution.multipliers.rows[index] > 0.0 { Side::Cap } else { Side::Floor };
        let subject = format!("{} binds", capitalised(&row_name(self.scenario, self.posed, index, Some(side))));
        let row = &self.posed.problem.weights().rows[index];
        let constraint = self.posed.row_sources[index].constraint(side);
        let words = match constraint {
            Constraint::Row { .. } => "easing it by 0.01",
            _ => "easing it by 1 point",
        };
        let eased = side.of(row.min, row.max) + side.outwards() * POINT;
        BindingConstraint { subject, easing: is_eased.then(|| Easing::of_one(words, constraint, eased)) }
    }

    fn bounds(&self, side: Side) -> Vec<BindingConstraint> {
        let set = self.posed.problem.weights();
        let weights = &self.scenario.weights;
        let mut sharing = Vec::new();
        let mut kept_out = Vec::new();
        let mut own = Vec::new();
        let mut unsold = Vec::new();
        for (i, name) in self.assets.iter().enumerate() {
            let bound = side.of(set.lower[i], set.upper[i]);
            // The floor of 0 that long only means is left out: the assets not held show it.
            let is_long_only_floor = side == Side::Floor && bound == 0.0 && weights.shared(side) == 0.0;
            let binds = side.outwards() * self.solution.multipliers.bounds[i] > NEGLIGIBLE;
            if binds && side == Side::Floor && weights.no_selling && bound > weights.bound(name, side) {
                unsold.push(Bounded { name, bound });
                continue;
            }
            if is_long_only_floor || !binds {
                continue;
            }
            let bounded = Bounded { name, bound };
            if weights.own(name, side).is_none() {
                sharing.push(bounded);
            } else if side == Side::Cap && bound == 0.0 {
                kept_out.push(bounded);
            } else {
                own.push(bounded);
            }
        }
        let mut found = Vec::from_iter(self.shared_bound(side, &sharing));
        if !unsold.is_empty() {
            let subject = format!("The ban on selling binds on {}", names(&unsold));
            let easing = Easing { words: "lifting it".into(), change: Change::AllowSelling };
            found.push(BindingConstraint { subject, easing: Some(easing) });
        }
        for assets in [own, kept_out] {
            let in_each_sentence = if assets.len() > MAX_NAMED { assets.len() } else { 1 };
            found.extend(assets.chunks(in_each_sentence).map(|assets| own_bounds(side, assets)));
        }
        found
    }

    fn shared_bound(&self, side: Side, assets: &[Bounded]) -> Option<BindingConstraint> {
        let bound = assets.first()?.bound;
        let is_default_cap = side == Side::Cap && self.scenario.weights.max.is_none();
        let noun = if is_default_cap { "default cap" } else { side.of("floor", "cap") };
        let easing = ease_bound(Constraint::SharedBound(side), side, bound);
        Some(BindingConstraint { subject: bound_subject(noun, side, bound, assets), easing: Some(easing) })
    }

    fn cash(&self) -> Option<BindingConstraint> {
        let multiplier = self.solution.multipliers.cash;
        if multiplier.abs() <= NEGLIGIBLE {
            return None;
        }
        let cash = self.posed.problem.weights().cash;
        let (subject, easing) = if multiplier > 0.0 {
            let words = "lending up to 1% at the borrowing rate".into();
            ("The ban on lending binds".into(), Easing { words, change: Change::Lend })
        } else if cash.borrow.is_some()
            && let Some(most) = cash.max_borrow
        {
            let easing = Easing::of_one("easing it by 1 point", Constraint::Borrowing, most + POINT);
            (format!("The limit of {} on borrowing binds", short_percent(most)), easing)
        } else {
            let words = "borrowing up to 1% at the lending rate".into();
            ("The ban on borrowing binds".into(), Easing { words, change: Change::Borrow })
        };
        Some(BindingConstraint { subject, easing: Some(easing) })
    }
}

/// One sentence for these assets, each of which has a bound of its own.
fn own_bounds(side: Side, assets: &[Bounded]) -> BindingConstraint {
    let noun = side.of("floor", "cap");
    let constraint = |asset: &Bounded| Constraint::OwnBound { asset: asset.name.into(), side };
    let first = &assets[0];
    let subject = if assets.iter().all(|asset| asset.bound == first.bound) {
        bound_subject(noun, side, first.bound, assets)
    } else {
        format!("Their own {noun}s bind on {}", names(assets))
    };
    let easing = if assets.len() == 1 {
        ease_bound(constraint(first), side, first.bound)
    } else {
        let values = assets.iter().map(|asset| (constraint(asset), asset.bound + side.outwards() * POINT)).collect();
        Easing { words: "easing each by 1 point".into(), change: Change::Set(values) }
    };
    BindingConstraint { subject, easing: Some(easing) }
}

fn bound_subject(noun: &str, side: Side, bound: f64, assets: &[Bounded]) -> String {
    if side == Side::Cap && bound == 0.0 {
        return format!("The cap of 0% keeps {} out", names(assets));
    }
    format!("The {noun} of {} binds on {}", short_percent(bound), names(assets))
}

fn ease_bound(constraint: Constraint, side: Side, bound: f64) -> Easing {
    let would_allow_shorts = side == Side::Floor && 0.0 < bound && bound < POINT;
    if would_allow_shorts {
        return Easing::of_one("easing it to 0%", constraint, 0.0);
    }
    Easing::of_one("easing it by 1 point", constraint, bound + side.outwards() * POINT)
}

fn names(assets: &[Bounded]) -> String {
    list(assets.iter().map(|asset| asset.name), MAX_NAMED)
}
