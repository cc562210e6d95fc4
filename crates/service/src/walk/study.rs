//! The walk as an experiment: from any start, with our steps and with the paper's.

use super::path::SolverPath;
use crate::geometry::plane::CurveGeometry;
use scqp::{Ending, Problem, Stat, Stats, StepRule, Trace, Walk};
use serde::{Deserialize, Serialize};

/// The paper's steps are cut off after this many QPs, or fewer where the answer holds so many assets that each is slow.
const MAX_PRINTED_QPS: usize = 200;
const MAX_DENSE_PRINTED_QPS: usize = 40;
const DENSE_HOLDINGS: usize = 200;
/// An optimum's F is no measure for the gap if it is below this share of its typical terms.
const LEAST_OPTIMUM: f64 = 1e-3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Steps {
    #[default]
    Ours,
    /// The paper's, as printed.
    Printed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct WalkPlan {
    /// Those that the frames show.
    pub steps: Steps,
    /// As a share of the frontier's displayed returns. None leaves the start to the solver.
    pub start: Option<f64>,
}

/// How one rule's run went.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RunSummary {
    /// At the start, and after each QP: F's distance from the optimum as a share of it, or if that is more, the share by
    /// which a limit is broken. It is infinite where F has no value.
    pub gaps: Vec<f64>,
    pub ending: Ending,
}

impl RunSummary {
    pub fn qps(&self) -> usize {
        self.gaps.len() - 1
    }

    pub fn last_gap(&self) -> f64 {
        self.gaps[self.qps()]
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WalkStudy {
    /// Those that the frames show.
    pub steps: Steps,
    /// Whether the run can be started anywhere on the frontier that is drawn.
    pub can_move_start: bool,
    pub ours: RunSummary,
    pub printed: RunSummary,
}

impl WalkStudy {
    pub fn shown_run(&self) -> &RunSummary {
        match self.steps {
            Steps::Ours => &self.ours,
            Steps::Printed => &self.printed,
        }
    }

    /// Runs both rules, and gives the plan's run too. `solved` is the trace that led to the optimum.
    pub(crate) fn of(problem: &Problem, estimate: usize, solved: &Trace, plan: WalkPlan) -> Option<(Self, Walk)> {
        let optimum = &solved.steps.last()?.iterate;
        let max_qps = if optimum.held().len() > DENSE_HOLDINGS { MAX_DENSE_PRINTED_QPS } else { MAX_PRINTED_QPS };
        let optimum = problem.stats_of(&optimum.weights(problem.assets()));

        let is_in_use = problem.involves(Stat::mean(estimate)) || problem.involves(Stat::variance(estimate));
        let can_move_start = is_in_use && !problem.limits().iter().any(|limit| limit.is_exact);
        let start = plan.start.filter(|_| can_move_start).and_then(|share| start_lambda(problem, estimate, share));
        let ours = problem.walk(start.as_ref(), StepRule::Guarded).or_else(|_| problem.walk(None, StepRule::Guarded));
        let ours = ours.ok()?;
        let printed = problem.walk(start.as_ref(), StepRule::Printed(max_qps)).ok()?;

        let study = Self {
            steps: plan.steps,
            can_move_start,
            ours: summary(problem, &optimum, &ours, Steps::Ours),
            printed: summary(problem, &optimum, &printed, Steps::Printed),
        };
        Some((study, if plan.steps == Steps::Ours { ours } else { printed }))
    }
}

pub(crate) fn path_of(walk: &Walk, steps: Steps) -> SolverPath<'_> {
    SolverPath { trace: &walk.trace, ends_at_last_qp: steps == Steps::Ours, incumbents: Vec::new() }
}

/// The λ whose QP has its solution this far up the frontier.
fn start_lambda(problem: &Problem, estimate: usize, share: f64) -> Option<Stats> {
    let frontier = problem.frontier(estimate).ok()?;
    let (low, high) = frontier.displayed_span(problem.estimates()[estimate].mean.iter().copied());
    let tradeoff = frontier.tradeoff(frontier.at_mean(low + share * (high - low)));
    Some(Stats::of([(Stat::mean(estimate), tradeoff), (Stat::variance(estimate), 1.0)]))
}

fn summary(problem: &Problem, optimum: &Stats, walk: &Walk, steps: Steps) -> RunSummary {
    let best = problem.slope(optimum);
    let size = best.value.abs().max(LEAST_OPTIMUM * best.lambda.dot(problem.scale()));
    let mut gaps = Vec::new();
    for iterate in path_of(walk, steps).iterates(problem.assets()) {
        let stats = problem.stats_of(&iterate.weights);
        let distance = (problem.slope(&stats).value - best.value).abs() / size;
        let breaches = problem.limits().iter().map(|&limit| problem.excess(limit, &stats));
        gaps.push(if distance.is_nan() { f64::INFINITY } else { breaches.fold(distance, f64::max) });
    }
    RunSummary { gaps, ending: walk.ending }
}
