//! What only the page does with a scenario.

use crate::format::cash::CashSpec;
use crate::format::estimates::{Estimate, MarketView};
use crate::format::objectives::{Kind, ObjectiveSpec};
use crate::format::scenario::{Scenario, View};
use crate::format::side::Side;
use crate::format::units::{Measure, Units};
use crate::market::examples::Example;
use frontier_estimate::MeanMethod;
use frontier_text::{list, short_percent};
use std::collections::BTreeMap;

/// The floor that limited short selling starts with.
const SHORT_FLOOR: f64 = -0.3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shorts {
    None,
    Unlimited,
    Limited,
}

impl Scenario {
    /// Changes the objective, and keeps the estimate that it uses and the capital market line where they are.
    pub fn set_objective(&mut self, objective: ObjectiveSpec) {
        let before = self.risk_free();
        self.view.risk_free = Some(before).filter(|_| objective.risk_free.is_none());
        if let Some(rate) = objective.risk_free {
            self.follow_rate(before, rate);
        }
        let estimate = self.objective.estimate.filter(|_| objective.kind != Kind::Formula);
        let exact = objective.exact || (self.objective.exact && objective.kind == Kind::TargetReturn);
        self.objective = ObjectiveSpec { estimate, exact, ..objective };
    }

    /// What it asks of a market, without the data and the view.
    pub fn problem_settings(&self) -> Self {
        let Self { added, estimates, repair, objective, limits, weights, cash, benchmark, .. } = self.clone();
        let view = View { units: self.view.units, ..View::default() };
        Self { added, estimates, repair, objective, limits, weights, cash, benchmark, view, ..Self::default() }
    }

    /// Its assets and their figures, under the opening objective and with no limits.
    pub fn market_alone(&self) -> Self {
        let Self { example, files, data, added, estimates, repair, benchmark, market, .. } = self.clone();
        let objective = Kind::Sharpe.with(self.risk_free());
        Self { example, files, data, added, estimates, repair, benchmark, market, objective, ..Self::default() }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// The index of the estimate that the chart shows.
    pub fn viewed(&self) -> usize {
        self.view.estimate.unwrap_or(1).clamp(1, self.estimates.len().max(1)) - 1
    }

    /// Types over an asset's figures in the viewed estimate. An added asset has its own, which all estimates share.
    pub fn set_asset(&mut self, name: &str, mean: Option<f64>, volatility: Option<f64>) {
        let viewed = self.viewed();
        if let Some(asset) = self.added.iter_mut().find(|asset| asset.name == name) {
            (asset.mean, asset.volatility) = (mean.or(asset.mean), volatility.or(asset.volatility));
        } else {
            self.estimates[viewed].means.extend(mean.map(|mean| (name.into(), mean)));
            self.estimates[viewed].volatilities.extend(volatility.map(|volatility| (name.into(), volatility)));
        }
    }

    /// Renames an added asset, wherever it is named.
    pub fn rename_asset(&mut self, old: &str, new: &str) {
        fn rekey<T>(map: &mut BTreeMap<String, T>, old: &str, new: &str) {
            let moved = map.remove(old);
            map.extend(moved.map(|value| (new.into(), value)));
        }
        let mut names: Vec<&mut String> = self.added.iter_mut().map(|asset| &mut asset.name).collect();
        names.extend(self.weights.groups.iter_mut().flat_map(|group| &mut group.assets));
        rekey(&mut self.weights.bounds, old, new);
        rekey(&mut self.weights.current, old, new);
        rekey(&mut self.weights.costs, old, new);
        rekey(&mut self.benchmark, old, new);
        self.weights.rows.iter_mut().for_each(|row| rekey(&mut row.coefficients, old, new));
        for Estimate { means, volatilities, correlations, covariances, views, .. } in &mut self.estimates {
            views.iter_mut().for_each(|view| rekey(&mut view.assets, old, new));
            rekey(means, old, new);
            rekey(volatilities, old, new);
            names.extend(correlations.iter_mut().chain(covariances).flat_map(|(a, b, _)| [a, b]));
        }
        names.into_iter().filter(|name| *name == old).for_each(|name| *name = new.into());
    }

    pub fn shorts(&self) -> Shorts {
        match self.weights.shared(Side::Floor) {
            f64::NEG_INFINITY => Shorts::Unlimited,
            ..0.0 => Shorts::Limited,
            _ => Shorts::None,
        }
    }

    /// The default cap of 100% goes wherever a weight could exceed it, so that nothing binds unasked.
    pub fn set_shorts(&mut self, shorts: Shorts) {
        let can_lever = self.cash.is_some_and(|cash| cash.borrow.is_some()) || self.weights.budget > Some(1.0);
        (self.weights.unbounded, self.weights.min) = match shorts {
            Shorts::None => (can_lever, can_lever.then_some(0.0)),
            Shorts::Unlimited => (true, None),
            Shorts::Limited => (true, Some(SHORT_FLOOR)),
        };
    }

    /// Keeps the default cap in step with borrowing and the budget, in a scenario that is long only.
    pub fn sync_default_cap(&mut self) {
        if self.weights.shared(Side::Floor) == 0.0 {
            self.set_shorts(Shorts::None);
        }
    }

    /// A lending rate is the risk-free rate, so that follows it.
    pub fn set_cash(&mut self, cash: CashSpec) {
        let (before, rate) = (self.cash.take().unwrap_or_default(), self.risk_free());
        match cash.lend.filter(|_| cash.lend != before.lend) {
            Some(lend) => self.set_risk_free(lend),
            None if rate == 0.0 => before.lend.into_iter().for_each(|lend| self.set_risk_free(lend)),
            None => {}
        }
        self.cash = Some(cash).filter(|cash| cash.lend.or(cash.borrow).is_some());
        self.sync_default_cap();
    }

    /// Removes an estimate with its limits, and renumbers what refers to the later ones.
    pub fn remove_estimate(&mut self, index: usize) {
        self.estimates.remove(index);
        self.limits.retain(|limit| limit.estimate.unwrap_or(1) != index + 1);
        let references = self
            .limits
            .iter_mut()
            .map(|limit| &mut limit.estimate)
            .chain([&mut self.objective.estimate, &mut self.view.estimate]);
        for number in references {
            *number =
                number.filter(|&number| number != index + 1).map(|number| number - usize::from(number > index + 1));
        }
    }
}

impl MarketView {
    /// The one asset that it is about, or the two that it compares. None if it is of a mix.
    pub fn subjects(&self) -> Option<(String, Option<String>)> {
        let with = |share: f64| self.assets.iter().find(|(_, own)| **own == share).map(|(name, _)| name.clone());
        let (winner, loser) = (with(1.0)?, with(-1.0));
        (self.assets.len() == 1 + usize::from(loser.is_some())).then_some((winner, loser))
    }

    pub fn set_subjects(&mut self, winner: String, loser: Option<String>) {
        self.assets = loser.map(|name| (name, -1.0)).into_iter().chain([(winner, 1.0)]).collect();
    }

    pub fn sentence(&self, units: Units) -> String {
        let side = |sign: f64| {
            let name = |(name, share): (&String, &f64)| {
                if share.abs() == 1.0 { name.clone() } else { format!("{} {name}", short_percent(share.abs())) }
            };
            list(self.assets.iter().filter(|(_, share)| sign * **share > 0.0).map(name), 4)
        };
        let (winner, loser, write) = (side(1.0), side(-1.0), |mean: f64| units.short(Measure::Return, mean));
        let claim = match (winner.is_empty(), loser.is_empty()) {
            (_, true) => format!("{winner} will return {}", write(self.mean)),
            (true, false) => format!("{loser} will return {}", write(-self.mean)),
            _ if self.mean < 0.0 => format!("{winner} will trail {loser} by {}", write(-self.mean)),
            _ => format!("{winner} will beat {loser} by {}", write(self.mean)),
        };
        format!("{claim}, and I am {} sure.", short_percent(self.confidence()))
    }
}

/// What is typed of two assets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PairStatistic {
    Correlation,
    Covariance,
}

impl Estimate {
    /// A model starts from the scenario's risk-free rate, and takes its own settings with it when it goes.
    pub fn set_mean(&mut self, method: MeanMethod, risk_free: f64) {
        (self.mean, self.risk_free) = (method, self.risk_free.or(Some(risk_free)).filter(|_| method.is_model()));
        if method != MeanMethod::BlackLitterman {
            (self.views, self.aversion, self.tau, self.widen) = Default::default();
        }
    }

    pub fn pair(&self, a: &str, b: &str) -> Option<(PairStatistic, f64)> {
        let find = |pairs: &[(String, String, f64)]| pairs.iter().rfind(|pair| is_pair(pair, a, b)).map(|pair| pair.2);
        let covariance = find(&self.covariances).map(|value| (PairStatistic::Covariance, value));
        covariance.or(find(&self.correlations).map(|value| (PairStatistic::Correlation, value)))
    }

    pub fn set_pair(&mut self, a: &str, b: &str, pairing: PairStatistic, value: Option<f64>) {
        self.correlations.retain(|pair| !is_pair(pair, a, b));
        self.covariances.retain(|pair| !is_pair(pair, a, b));
        let pairs = if pairing == PairStatistic::Covariance { &mut self.covariances } else { &mut self.correlations };
        pairs.extend(value.map(|value| (a.into(), b.into(), value)));
    }
}

fn is_pair((x, y, _): &(String, String, f64), a: &str, b: &str) -> bool {
    (x == a && y == b) || (x == b && y == a)
}

impl Example {
    pub const ALL: [Self; 5] = [Self::Industries, Self::AssetClasses, Self::Textbook, Self::Simulated, Self::Blank];

    pub fn credit(self) -> &'static str {
        match self {
            Self::Industries => "From Kenneth French’s data library, by way of the linearmodels package.",
            Self::AssetClasses => "Illustrative round figures and market weights, made up for teaching.",
            Self::Textbook => "Round figures, made up for teaching.",
            Self::Simulated => "Simulated from a seeded factor model: not real data.",
            Self::Blank => "",
        }
    }
}
