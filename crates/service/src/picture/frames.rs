//! The way to an answer, as frames of an animation.

use crate::geometry::plane::point_of;
use frontier_scenario::Answer;
use scqp::{Holdings, Moments, Move, Stat, Stats, Trace, WeightSet};
use serde::{Deserialize, Serialize};

/// The starting vertex, the solution of one QP, or a portfolio that a search over holdings found.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Frame {
    /// None unless it is a QP's.
    pub kind: Option<Move>,
    /// For a search's: how many branches it had taken.
    pub branches: Option<usize>,
    /// One for each of [`super::Outcome::stats`], scaled so that the first λ that is not 0 is 1.
    pub lambda: Vec<f64>,
    pub eta: Vec<f64>,
    pub step: f64,
    pub free: usize,
    pub rounds: usize,
    pub point: [f64; 2],
    /// Its covariance with the frame before.
    pub covariance_with_previous: f64,
    /// One for each of [`super::Outcome::columns`].
    pub weights: Vec<f64>,
}

impl Frame {
    /// As in the command's trace.
    pub fn move_name(&self) -> Option<String> {
        self.kind.map(|kind| format!("{kind:?}").to_lowercase())
    }

    pub fn held(&self) -> usize {
        self.weights.iter().filter(|weight| **weight != 0.0).count()
    }

    /// Its weights, less a baseline's if there is one.
    pub fn active_weights(&self, benchmark_weights: Option<&[f64]>) -> Vec<f64> {
        let active = |(weight, own): (&f64, &f64)| Some(weight - own).filter(|gap| gap.abs() > 1e-9).unwrap_or(0.0);
        benchmark_weights.map_or_else(
            || self.weights.clone(),
            |benchmark_weights| self.weights.iter().zip(benchmark_weights).map(active).collect(),
        )
    }
}

/// The QPs of a solve, and then what any search over holdings found.
pub struct Path<'a> {
    trace: &'a Trace,
    found: Vec<(&'a Holdings, usize)>,
}

impl<'a> Path<'a> {
    pub fn of(answer: &'a Answer) -> Self {
        let own = &answer.solution.trace;
        let Some(search) = &answer.search else { return Self { trace: own, found: Vec::new() } };
        let mut found: Vec<_> = search.improvements.iter().map(|found| (&found.holdings, found.branches)).collect();
        // Of portfolios that tie, the answer may be another.
        found.last_mut().into_iter().zip(own.steps.last()).for_each(|(last, step)| last.0 = &step.iterate);
        Self { trace: &search.trace, found }
    }

    /// One for each frame.
    pub fn portfolios(&self) -> impl Iterator<Item = &'a Holdings> {
        let steps = self.trace.steps.iter().map(|step| &step.iterate);
        std::iter::once(&self.trace.origin).chain(steps).chain(self.found.iter().map(|(holdings, _)| *holdings))
    }
}

pub fn frames(
    path: &Path,
    set: &WeightSet,
    moments: &Moments,
    stats: &[Stat],
    benchmark: Option<&[f64]>,
) -> (Vec<usize>, Vec<Frame>) {
    let mut is_held: Vec<bool> = (0..moments.assets()).map(|i| benchmark.is_some_and(|b| b[i] != 0.0)).collect();
    path.portfolios().flat_map(Holdings::held).for_each(|&(i, _)| is_held[i] = true);
    let columns: Vec<usize> = (0..moments.assets()).filter(|&i| is_held[i]).collect();
    let portfolio = |holdings: &Holdings, before: &Holdings| {
        let (weights, cash) = (holdings.weights(moments.assets()), holdings.cash());
        Frame {
            point: point_of(set, moments, &weights, cash),
            covariance_with_previous: before
                .held()
                .iter()
                .map(|&(i, weight)| weight * moments.covariance_with(i, &weights))
                .sum(),
            weights: columns.iter().map(|&i| weights[i]).chain(set.cash.is_allowed().then_some(cash)).collect(),
            ..Frame::default()
        }
    };
    let steps = path.trace.steps.iter().zip(path.portfolios()).map(|(step, before)| {
        let weights = stats.iter().map(|&stat| step.lambda[stat]).chain(stats.iter().map(|&stat| step.eta[stat]));
        let unit = weights.into_iter().find(|weight| *weight > 0.0).unwrap_or(1.0);
        let scaled = |weights: &Stats| stats.iter().map(|&stat| weights[stat] / unit).collect();
        Frame {
            kind: Some(step.kind),
            lambda: scaled(&step.lambda),
            eta: scaled(&step.eta),
            step: step.step,
            free: step.free,
            rounds: step.rounds,
            ..portfolio(&step.iterate, before)
        }
    });
    let found = path.found.iter().zip(path.portfolios().skip(path.trace.steps.len()));
    let found =
        found.map(|(&(holdings, branches), before)| Frame { branches: Some(branches), ..portfolio(holdings, before) });
    let frames =
        std::iter::once(portfolio(&path.trace.origin, &Holdings::default())).chain(steps).chain(found).collect();
    (columns, frames)
}
