//! Setting what the user owns now: `weights.current`, which the page also takes as amounts of money.

use crate::format::Scenario;
use std::borrow::Cow;
use std::collections::BTreeMap;

impl Scenario {
    /// The scenario with these as its current holdings, where they matter. No weights stand for a first purchase.
    pub fn trading_from(&self, assets: &[String], held: &[f64]) -> Cow<'_, Self> {
        let holdings_matter =
            self.weights.has_costs() || self.weights.max_turnover.is_some() || self.weights.no_selling;
        if !holdings_matter {
            return Cow::Borrowed(self);
        }
        let mut scenario = self.clone();
        if held.is_empty() {
            scenario.weights = self.weights.for_first_purchase();
        } else {
            scenario.weights.current = assets.iter().cloned().zip(held.iter().copied()).collect();
        }
        Cow::Owned(scenario)
    }

    /// Takes amounts of money as the holdings.
    pub fn set_amounts(&mut self, amounts: BTreeMap<String, f64>, cash: f64) {
        let total = amounts.values().sum::<f64>() + cash;
        let wealth = if total > 0.0 { total } else { self.view.wealth.unwrap_or(1.0) };
        self.weights.current = amounts.into_iter().map(|(name, amount)| (name, amount / wealth)).collect();
        self.view.wealth = Some(wealth);
        self.view.in_percent = false;
        self.view.idle_cash = cash > 0.0;
    }

    /// With all that came with them: their worth, their cash, and a statement's prices and numbers of shares.
    pub fn clear_holdings(&mut self) {
        self.weights.current.clear();
        self.view.wealth = None;
        self.view.in_percent = false;
        self.view.idle_cash = false;
        self.view.prices.clear();
        self.view.quantities.clear();
        self.view.left_out.clear();
        self.view.currencies.clear();
    }

    /// Changes the amounts of money and the cash. What is not changed keeps its amount, not its share.
    pub fn edit_amounts(&mut self, edit: impl FnOnce(&mut BTreeMap<String, f64>, &mut f64)) {
        let wealth = self.view.wealth.unwrap_or(1.0);
        let mut amounts = self.weights.current.iter().map(|(name, weight)| (name.clone(), weight * wealth)).collect();
        let mut cash = if self.view.idle_cash { self.uninvested() * wealth } else { 0.0 };
        edit(&mut amounts, &mut cash);
        self.set_amounts(amounts, cash);
    }
}
