//! The way to an answer, as frames of an animation.

use crate::geometry::plane::net_point_with_cash;
use frontier_scenario::Answer;
use scqp::{Holdings, Moments, Move, Stat, Stats, Trace, WeightSet};
use serde::{Deserialize, Serialize};

/// A weight that differs from the benchmark's by no more than this is the same.
const ROUNDING: f64 = 1e-9;

/// The starting vertex, the solution of one QP, or a portfolio that a search over holdings found.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Frame {
    /// None unless it is a QP's.
    pub kind: Option<Move>,
    /// For a search's: how many branches it had taken.
    pub branches: Option<usize>,
    /// One for each of [`crate::Outcome::stats`], scaled so that the first λ that is not 0 is 1.
    pub lambda: Vec<f64>,
    pub eta: Vec<f64>,
    pub step: f64,
    pub free: usize,
    pub rounds: usize,
    pub point: [f64; 2],
    pub covariance_with_previous: f64,
    /// One for each of [`crate::Outcome::columns`].
    pub weights: Vec<f64>,
}

impl Frame {
    /// As in the command's trace.
    pub fn move_name(&self) -> Option<String> {
        self.kind.map(|kind| format!("{kind:?}").to_lowercase())
    }

    /// How many of its weights are not 0.
    pub fn held(&self) -> usize {
        self.weights.iter().filter(|weight| **weight != 0.0).count()
    }

    /// Its weights, less the benchmark's if there is one.
    pub fn active_weights(&self, benchmark_weights: Option<&[f64]>) -> Vec<f64> {
        let Some(benchmark_weights) = benchmark_weights else { return self.weights.clone() };
        let differences = self.weights.iter().zip(benchmark_weights).map(|(weight, benchmark)| weight - benchmark);
        differences.map(|difference| if difference.abs() > ROUNDING { difference } else { 0.0 }).collect()
    }
}

/// A portfolio that was the best so far in a search over holdings.
struct Incumbent<'a> {
    holdings: &'a Holdings,
    branches: usize,
}

/// The QPs of a solve, and then what any search over holdings found.
pub struct SolverPath<'a> {
    trace: &'a Trace,
    incumbents: Vec<Incumbent<'a>>,
}

impl<'a> SolverPath<'a> {
    pub fn of(answer: &'a Answer) -> Self {
        let answer_trace = &answer.solution.trace;
        let Some(search) = &answer.search else { return Self { trace: answer_trace, incumbents: Vec::new() } };
        let mut incumbents = Vec::new();
        for improvement in &search.improvements {
            incumbents.push(Incumbent { holdings: &improvement.holdings, branches: improvement.branches });
        }
        // Of portfolios that tie, the answer may be another.
        if let (Some(last), Some(final_step)) = (incumbents.last_mut(), answer_trace.steps.last()) {
            last.holdings = &final_step.iterate;
        }
        Self { trace: &search.trace, incumbents }
    }

    /// One for each frame.
    pub fn portfolios(&self) -> impl Iterator<Item = &'a Holdings> {
        let iterates = self.trace.steps.iter().map(|step| &step.iterate);
        let incumbents = self.incumbents.iter().map(|incumbent| incumbent.holdings);
        std::iter::once(&self.trace.origin).chain(iterates).chain(incumbents)
    }

    /// The assets that any of its portfolios or the benchmark holds.
    pub fn held_assets(&self, assets: usize, benchmark: Option<&[f64]>) -> Vec<usize> {
        let mut is_held = match benchmark {
            Some(weights) => weights.iter().map(|&weight| weight != 0.0).collect(),
            None => vec![false; assets],
        };
        for &(asset, _) in self.portfolios().flat_map(Holdings::held) {
            is_held[asset] = true;
        }
        (0..assets).filter(|&asset| is_held[asset]).collect()
    }
}

/// What frames are measured under, and what they list.
pub struct FrameLayout<'a> {
    pub set: &'a WeightSet,
    pub moments: &'a Moments,
    /// The statistics whose λ and η are listed.
    pub stats: &'a [Stat],
    /// The assets whose weights are listed.
    pub assets: &'a [usize],
}

impl FrameLayout<'_> {
    pub fn frames(&self, path: &SolverPath) -> Vec<Frame> {
        let mut previous = &path.trace.origin;
        let mut frames = vec![self.portfolio_frame(previous, &Holdings::default())];
        for step in &path.trace.steps {
            let unit = self.first_positive(&step.lambda).or(self.first_positive(&step.eta)).unwrap_or(1.0);
            frames.push(Frame {
                kind: Some(step.kind),
                lambda: self.stats.iter().map(|&stat| step.lambda[stat] / unit).collect(),
                eta: self.stats.iter().map(|&stat| step.eta[stat] / unit).collect(),
                step: step.step,
                free: step.free,
                rounds: step.rounds,
                ..self.portfolio_frame(&step.iterate, previous)
            });
            previous = &step.iterate;
        }
        for &Incumbent { holdings, branches } in &path.incumbents {
            frames.push(Frame { branches: Some(branches), ..self.portfolio_frame(holdings, previous) });
            previous = holdings;
        }
        frames
    }

    /// The weights of the listed assets, and then cash if it is allowed.
    pub fn listed_weights(&self, weights: &[f64], cash: f64) -> Vec<f64> {
        let mut listed: Vec<f64> = self.assets.iter().map(|&asset| weights[asset]).collect();
        if self.set.cash.is_allowed() {
            listed.push(cash);
        }
        listed
    }

    /// What every kind of frame has.
    fn portfolio_frame(&self, holdings: &Holdings, previous: &Holdings) -> Frame {
        let weights = holdings.weights(self.moments.assets());
        let terms =
            previous.held().iter().map(|&(asset, weight)| weight * self.moments.covariance_with(asset, &weights));
        Frame {
            point: net_point_with_cash(self.set, self.moments, &weights, holdings.cash()),
            covariance_with_previous: terms.sum(),
            weights: self.listed_weights(&weights, holdings.cash()),
            ..Frame::default()
        }
    }

    fn first_positive(&self, multipliers: &Stats) -> Option<f64> {
        self.stats.iter().map(|&stat| multipliers[stat]).find(|&multiplier| multiplier > 0.0)
    }
}
