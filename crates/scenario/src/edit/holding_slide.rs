//! Moving one holding while the others make room.

use crate::format::Scenario;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Weights that differ by less are the same.
const ROUNDING: f64 = 1e-12;

/// One holding on its way from where it was. The other long positions and the cash make room in proportion, while short
/// positions and a loan stay as they are.
///
/// Each step is worked out from the start, so the proportions outlast a visit to 100%. All steps lie on one straight
/// line of weights.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HoldingSlide {
    pub asset: String,
    /// The holdings before it began. They need not add up.
    pub start: BTreeMap<String, f64>,
    /// The weight at which the others have no more room to make.
    pub most: f64,
    /// What the other long positions and the cash came to at the start.
    others: f64,
    weight: f64,
    /// The lowest and the highest weight at which the holdings have added up. None if they never have.
    visited: Option<[f64; 2]>,
}

impl HoldingSlide {
    pub fn new(scenario: &Scenario, asset: &str) -> Self {
        let start = scenario.weights.current.clone();
        let weight = start.get(asset).copied().unwrap_or(0.0);
        let most = scenario.room_for(asset);
        let adds_up = scenario.adds_up(&start);
        let long = start.iter().filter(|(name, _)| *name != asset).map(|(_, weight)| weight.max(0.0));
        Self {
            asset: asset.into(),
            most,
            others: if adds_up { most - weight } else { long.sum() },
            weight,
            visited: adds_up.then_some([weight; 2]),
            start,
        }
    }

    pub fn start_weight(&self) -> f64 {
        self.start.get(&self.asset).copied().unwrap_or(0.0)
    }

    /// Takes the holding to a weight, or as far as there is room. What no other holding can take becomes cash.
    pub fn move_to(&mut self, scenario: &mut Scenario, weight: f64) {
        self.weight = weight.min(self.most);
        let [lowest, highest] = self.visited.unwrap_or([self.weight; 2]);
        self.visited = Some([lowest.min(self.weight), highest.max(self.weight)]);
        scenario.weights.current = self.at(self.weight);
        if scenario.holdings_warning().is_some() {
            scenario.view.idle_cash = true;
        }
    }

    /// Gives the holding a weight, and leaves the others as they were at the start.
    pub fn set_alone(&self, scenario: &mut Scenario, weight: f64) {
        scenario.weights.current.clone_from(&self.start);
        scenario.weights.current.insert(self.asset.clone(), weight);
    }

    fn at(&self, weight: f64) -> BTreeMap<String, f64> {
        let room = self.most - weight;
        let long_count = self.start.iter().filter(|&(name, &other)| *name != self.asset && other >= 0.0).count();
        let mut holdings = self.start.clone();
        for other in holdings.values_mut().filter(|other| **other >= 0.0) {
            // Holdings that are all 0 have no proportions, and share alike.
            *other = if self.others > ROUNDING { *other * (room / self.others) } else { room / long_count as f64 };
        }
        holdings.insert(self.asset.clone(), weight);
        holdings
    }

    /// Whether the holdings are still as it left them.
    pub fn is_current(&self, scenario: &Scenario) -> bool {
        let current = &scenario.weights.current;
        let left = self.at(self.weight);
        (scenario.room_for(&self.asset) - self.most).abs() < ROUNDING
            && left.keys().eq(current.keys())
            && left.values().zip(current.values()).all(|(a, b)| (a - b).abs() < ROUNDING)
    }

    /// The holdings at the two ends of the way that it has been.
    pub fn ends(&self) -> Option<[BTreeMap<String, f64>; 2]> {
        Some(self.visited?.map(|weight| self.at(weight)))
    }
}

impl Scenario {
    /// The most that one holding can be: the budget, and what the other short positions and a loan bring in.
    pub fn room_for(&self, asset: &str) -> f64 {
        let others = self.weights.current.iter().filter(|(name, _)| *name != asset);
        let short: f64 = others.map(|(_, weight)| weight.min(0.0)).sum();
        let can_borrow = self.cash.is_some_and(|cash| cash.borrow.is_some());
        let has_loan = can_borrow && self.uninvested() < -ROUNDING && self.holdings_warning().is_none();
        let loan = if has_loan { self.uninvested() } else { 0.0 };
        self.weights.budget.unwrap_or(1.0) - short - loan
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::CashSpec;

    fn owning(weights: &[f64]) -> Scenario {
        let mut scenario = Scenario::default();
        scenario.weights.current = ["A", "B", "C"].map(String::from).into_iter().zip(weights.iter().copied()).collect();
        scenario
    }

    /// Slides A through some weights.
    fn assert_slides(mut scenario: Scenario, way: &[f64], expected: &[f64]) {
        let mut slide = HoldingSlide::new(&scenario, "A");
        for &weight in way {
            slide.move_to(&mut scenario, weight);
            assert!(slide.is_current(&scenario) && scenario.holdings_warning().is_none(), "{scenario:?}");
        }
        let found: Vec<f64> = scenario.weights.current.into_values().collect();
        assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-15), "{found:?}");
    }

    #[test]
    fn the_others_make_room_in_proportion_even_after_100_percent() {
        assert_slides(owning(&[0.0, 0.6, 0.4]), &[0.1], &[0.1, 0.54, 0.36]);
        assert_slides(owning(&[0.0, 0.6, 0.4]), &[1.0, 3.0, 0.1], &[0.1, 0.54, 0.36]);
        assert_slides(owning(&[0.1, 0.6, 0.4]), &[0.1], &[0.1, 0.54, 0.36]);
        assert_slides(owning(&[1.0, 0.0, 0.0]), &[0.5], &[0.5, 0.25, 0.25]);
        assert_slides(owning(&[1.0]), &[0.7], &[0.7]);
    }

    #[test]
    fn cash_makes_room_but_short_positions_and_a_loan_stay() {
        let mut with_cash = owning(&[0.0, 0.6, 0.2]);
        with_cash.view.idle_cash = true;
        assert_slides(with_cash, &[1.0, 0.5], &[0.5, 0.3, 0.1]);
        assert_slides(owning(&[1.0, 0.3, -0.3]), &[9.0, 0.8], &[0.8, 0.5, -0.3]);
        assert_slides(owning(&[0.0, 0.6, 0.4]), &[-0.5], &[-0.5, 0.9, 0.6]);
        let mut with_loan = owning(&[0.5, 0.5, 0.5]);
        with_loan.set_cash(CashSpec { lend: None, borrow: Some(0.05), max_borrow: None });
        assert_slides(with_loan, &[1.5, 1.0], &[1.0, 0.25, 0.25]);
    }

    #[test]
    fn sliding_back_restores_a_statement_exactly() {
        let mut scenario = Scenario::default();
        scenario.set_amounts((1..=200).map(|k| (format!("S{k}"), 137.0 * f64::from(k))).collect(), 999.0);
        let before = scenario.clone();
        let mut slide = HoldingSlide::new(&scenario, "S7");
        slide.move_to(&mut scenario, 1.0);
        assert_eq!((scenario.weights.current["S8"], scenario.view.wealth), (0.0, before.view.wealth));
        slide.move_to(&mut scenario, slide.start_weight());
        assert_eq!(scenario, before);
    }
}
