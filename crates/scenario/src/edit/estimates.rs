//! Editing the estimates: their models, their views, and the figures typed for pairs of assets.

use crate::format::{Estimate, MarketView, Scenario};
use frontier_estimate::MeanMethod;

/// What is typed of two assets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PairStatistic {
    Correlation,
    Covariance,
}

impl Scenario {
    /// Removes an estimate with its limits, and renumbers what refers to the later ones.
    pub fn remove_estimate(&mut self, index: usize) {
        self.estimates.remove(index);
        self.limits.retain(|limit| !limit.applies_to(index));
        let removed = index + 1;
        for limit in &mut self.limits {
            renumber(&mut limit.estimate, removed);
        }
        renumber(&mut self.objective.estimate, removed);
        renumber(&mut self.view.estimate, removed);
    }
}

/// Corrects a reference to an estimate, once the one numbered `removed` has gone. Both count from 1.
fn renumber(reference: &mut Option<usize>, removed: usize) {
    match *reference {
        Some(number) if number == removed => *reference = None,
        Some(number) if number > removed => *reference = Some(number - 1),
        _ => {}
    }
}

impl Estimate {
    /// A model starts from the scenario's risk-free rate, and takes its own settings with it when it goes.
    pub fn set_mean(&mut self, method: MeanMethod, risk_free: f64) {
        self.mean = method;
        self.risk_free = if method.is_model() { self.risk_free.or(Some(risk_free)) } else { None };
        if method != MeanMethod::BlackLitterman {
            self.views.clear();
            self.aversion = None;
            self.tau = None;
            self.widen = false;
        }
    }

    /// When the last view goes, the means are the data's again.
    pub fn remove_view(&mut self, index: usize) {
        self.views.remove(index);
        if self.views.is_empty() {
            self.set_mean(MeanMethod::Sample, 0.0);
        }
    }

    /// What was typed of two assets. A covariance overrides a correlation.
    pub fn pair(&self, a: &str, b: &str) -> Option<(PairStatistic, f64)> {
        if let Some(covariance) = last_figure(&self.covariances, a, b) {
            return Some((PairStatistic::Covariance, covariance));
        }
        let correlation = last_figure(&self.correlations, a, b)?;
        Some((PairStatistic::Correlation, correlation))
    }

    /// Replaces whatever was typed of two assets.
    pub fn set_pair(&mut self, a: &str, b: &str, statistic: PairStatistic, value: Option<f64>) {
        self.correlations.retain(|entry| !is_pair(entry, a, b));
        self.covariances.retain(|entry| !is_pair(entry, a, b));
        let Some(value) = value else { return };
        let entry = (a.into(), b.into(), value);
        match statistic {
            PairStatistic::Correlation => self.correlations.push(entry),
            PairStatistic::Covariance => self.covariances.push(entry),
        }
    }
}

/// Two assets' names and their figure, as the format stores them.
type PairEntry = (String, String, f64);

fn is_pair((first, second, _): &PairEntry, a: &str, b: &str) -> bool {
    (first == a && second == b) || (first == b && second == a)
}

fn last_figure(entries: &[PairEntry], a: &str, b: &str) -> Option<f64> {
    let (_, _, figure) = entries.iter().rfind(|entry| is_pair(entry, a, b))?;
    Some(*figure)
}

impl MarketView {
    /// The one asset that it is about, or the two that it compares. None if it is of a mix.
    pub fn subjects(&self) -> Option<(String, Option<String>)> {
        let winner = self.asset_with_share(1.0)?;
        let loser = self.asset_with_share(-1.0);
        let subjects = if loser.is_some() { 2 } else { 1 };
        (self.assets.len() == subjects).then_some((winner, loser))
    }

    pub fn set_subjects(&mut self, winner: String, loser: Option<String>) {
        self.assets.clear();
        if let Some(loser) = loser {
            self.assets.insert(loser, -1.0);
        }
        self.assets.insert(winner, 1.0);
    }

    fn asset_with_share(&self, wanted: f64) -> Option<String> {
        let (name, _) = self.assets.iter().find(|&(_, &share)| share == wanted)?;
        Some(name.clone())
    }
}
