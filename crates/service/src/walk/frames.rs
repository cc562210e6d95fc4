//! The way to an answer, as frames of an animation.

use super::path::{Incumbent, Iterate, SolverPath};
use super::reason::StepReason;
use super::rounds::{AssetState, RoundFollower};
use crate::geometry::plane::net_point_with_cash;
use scqp::{Holdings, Move, Problem, Stat, Stats};
use serde::{Deserialize, Serialize};

/// Unless the walk is being studied, only so many of its first steps have their reasons, and its last.
const FIRST_STEPS_EXPLAINED: usize = 3;

/// Where the solver stands once it has gone part of the way to a QP's solution.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PartialStep {
    pub gamma: f64,
    pub point: [f64; 2],
    pub weights: Vec<f64>,
}

/// The start, the solution of one QP, or a portfolio that a search over holdings found.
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
    /// One for each of [`crate::Outcome::columns`].
    pub weights: Vec<f64>,
    /// None if the solver goes all the way to this portfolio.
    pub partial_step: Option<PartialStep>,
    /// Of this frame's iterate and the one before.
    pub covariance_with_previous: f64,
    pub reason: Option<StepReason>,
    /// While the walk is being studied: for each round, the state of every asset of the market.
    pub asset_states: Vec<Vec<AssetState>>,
}

impl Frame {
    /// As in the command's trace.
    pub fn move_name(&self) -> Option<String> {
        self.kind.map(|kind| format!("{kind:?}").to_lowercase())
    }

    pub fn is_inner(&self) -> bool {
        self.kind.is_some_and(Move::is_inner)
    }

    /// Where the solver stands after this frame.
    pub fn iterate_point(&self) -> [f64; 2] {
        self.partial_step.as_ref().map_or(self.point, |step| step.point)
    }

    pub fn iterate_weights(&self) -> &[f64] {
        self.partial_step.as_ref().map_or(&self.weights, |step| &step.weights)
    }

    /// How many of its weights are not 0.
    pub fn held(&self) -> usize {
        self.weights.iter().filter(|weight| **weight != 0.0).count()
    }
}

/// What frames are measured under, and what they list.
pub struct FrameLayout<'a> {
    pub problem: &'a Problem,
    /// The one that is viewed.
    pub estimate: usize,
    /// The statistics whose λ and η are listed.
    pub stats: &'a [Stat],
    /// The assets whose weights are listed.
    pub assets: &'a [usize],
    pub explains_every_step: bool,
}

impl FrameLayout<'_> {
    pub fn frames(&self, path: &SolverPath) -> Vec<Frame> {
        let assets = self.problem.assets();
        let steps = &path.trace.steps;
        let iterates = path.iterates(assets);
        let mut follower = RoundFollower::new(&path.trace.origin, assets);
        let mut frames = vec![self.portfolio_frame(&iterates[0], &Iterate::at(&Holdings::default(), assets))];
        for (k, step) in steps.iter().enumerate() {
            let unit = self.first_positive(&step.lambda).or(self.first_positive(&step.eta)).unwrap_or(1.0);
            let mut frame = Frame {
                kind: Some(step.kind),
                lambda: self.stats.iter().map(|&stat| step.lambda[stat] / unit).collect(),
                eta: self.stats.iter().map(|&stat| step.eta[stat] / unit).collect(),
                step: step.step,
                free: step.free,
                rounds: step.rounds,
                asset_states: step.round_records.iter().map(|round| follower.states_after(round)).collect(),
                ..self.portfolio_frame(&iterates[k + 1], &iterates[k])
            };
            if let Some(gamma) = iterates[k + 1].partial_step {
                let solution = Iterate::at(&step.iterate, assets);
                frame.partial_step = Some(PartialStep { gamma, point: frame.point, weights: frame.weights });
                frame.point = self.point(&solution);
                frame.weights = self.listed_weights(&solution.weights, solution.cash);
            }
            if self.explains_every_step || k < FIRST_STEPS_EXPLAINED || k + 1 == steps.len() {
                let from = &iterates[k].weights;
                frame.reason = Some(StepReason::of(self.problem, self.estimate, from, steps[..k].last(), step));
            }
            frames.push(frame);
        }
        let mut previous = iterates[steps.len()].clone();
        for &Incumbent { holdings, branches } in &path.incumbents {
            let incumbent = Iterate::at(holdings, assets);
            frames.push(Frame { branches: Some(branches), ..self.portfolio_frame(&incumbent, &previous) });
            previous = incumbent;
        }
        frames
    }

    /// The weights of the listed assets, and then cash if it is allowed.
    pub fn listed_weights(&self, weights: &[f64], cash: f64) -> Vec<f64> {
        let mut listed: Vec<f64> = self.assets.iter().map(|&asset| weights[asset]).collect();
        if self.problem.weights().cash.is_allowed() {
            listed.push(cash);
        }
        listed
    }

    fn point(&self, iterate: &Iterate) -> [f64; 2] {
        let moments = &self.problem.estimates()[self.estimate];
        net_point_with_cash(self.problem.weights(), moments, &iterate.weights, iterate.cash)
    }

    /// What every kind of frame has.
    fn portfolio_frame(&self, iterate: &Iterate, previous: &Iterate) -> Frame {
        let moments = &self.problem.estimates()[self.estimate];
        let held_before = previous.weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
        let terms = held_before.map(|(asset, weight)| weight * moments.covariance_with(asset, &iterate.weights));
        Frame {
            point: self.point(iterate),
            covariance_with_previous: terms.sum(),
            weights: self.listed_weights(&iterate.weights, iterate.cash),
            ..Frame::default()
        }
    }

    fn first_positive(&self, multipliers: &Stats) -> Option<f64> {
        self.stats.iter().map(|&stat| multipliers[stat]).find(|&multiplier| multiplier > 0.0)
    }
}
