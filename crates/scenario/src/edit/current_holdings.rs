//! What the user owns now: `weights.current`, which the page also takes as amounts of money.

use crate::format::scenario::Scenario;
use frontier_text::short_percent;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// Percentages that were rounded may miss the budget by this much.
const ROUNDED: f64 = 1e-4;

/// Scales figures to add up to 1, if they add up to more than 0.
pub fn normalise(figures: &mut BTreeMap<String, f64>) {
    let total: f64 = figures.values().sum();
    figures.values_mut().filter(|_| total > 0.0).for_each(|figure| *figure /= total);
}

impl Scenario {
    /// A weight for each asset, if anything is owned.
    pub fn owned(&self, assets: &[String]) -> Option<Vec<f64>> {
        let current = &self.weights.current;
        (!current.is_empty()).then(|| assets.iter().map(|name| *current.get(name).unwrap_or(&0.0)).collect())
    }

    /// What the holdings leave of the budget.
    pub fn uninvested(&self) -> f64 {
        self.weights.budget.unwrap_or(1.0) - self.weights.current.values().sum::<f64>()
    }

    /// A warning, if the holdings miss the budget and nothing says that the rest is cash.
    pub fn holdings_warning(&self) -> Option<String> {
        let (rest, budget) = (self.uninvested(), self.weights.budget.unwrap_or(1.0));
        let rate = self.cash.and_then(|cash| if rest > 0.0 { cash.lend } else { cash.borrow });
        let is_explained =
            rest.abs() < ROUNDED || (rate.is_some() && rest > -2.0) || (self.view.idle_cash && rest > 0.0);
        (!self.weights.current.is_empty() && !is_explained).then(|| {
            format!("Your holdings add up to {}, not {}.", short_percent(budget - rest), short_percent(budget))
        })
    }

    /// The scenario with these as its current holdings, where they matter. No weights stand for a first purchase.
    pub fn trading_from(&self, assets: &[String], held: &[f64]) -> Cow<'_, Self> {
        let mut scenario = Cow::Borrowed(self);
        match (self.weights.has_costs() || self.weights.max_turnover.is_some(), held.is_empty()) {
            (false, _) => {}
            (true, true) => scenario.to_mut().weights = self.weights.for_first_purchase(),
            (true, false) => {
                scenario.to_mut().weights.current = assets.iter().cloned().zip(held.iter().copied()).collect()
            }
        }
        scenario
    }

    /// Takes amounts of money as the holdings.
    pub fn own_amounts(&mut self, amounts: BTreeMap<String, f64>, cash: f64) {
        let wealth = Some(amounts.values().sum::<f64>() + cash).filter(|&wealth| wealth > 0.0);
        let unit = wealth.or(self.view.wealth).unwrap_or(1.0);
        self.weights.current = amounts.into_iter().map(|(name, amount)| (name, amount / unit)).collect();
        (self.view.wealth, self.view.idle_cash) = (Some(unit), cash > 0.0);
    }

    /// Changes the amounts of money and the cash. What is not changed keeps its amount, not its share.
    pub fn edit_amounts(&mut self, change: impl FnOnce(&mut BTreeMap<String, f64>, &mut f64)) {
        let wealth = self.view.wealth.unwrap_or(1.0);
        let mut amounts = self.weights.current.iter().map(|(name, weight)| (name.clone(), weight * wealth)).collect();
        let mut cash = if self.view.idle_cash { self.uninvested() * wealth } else { 0.0 };
        change(&mut amounts, &mut cash);
        self.own_amounts(amounts, cash);
    }
}
