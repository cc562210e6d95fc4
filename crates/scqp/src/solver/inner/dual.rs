//! The dual function h(η) for one λ: its value, gradient and Hessian, and the tests of how far its ascent has got.

use super::relaxation::Relaxation;
use crate::error::Error;
use crate::problem::{Limit, Problem, nonzero};
use crate::solver::surrogate::Surrogate;
use crate::solver::trace::Move;
use crate::stats::{Stat, Stats};
use crate::tolerance;
use nalgebra::{DMatrix, DVector};

/// QPs allowed in one ascent.
const MAX_QPS: usize = 600;
/// The same while the return floors can still fall back to being rows.
const MAX_QPS_WITH_FLOORS: usize = 60;
/// A surrogate with no variance in it is a linear program, whose vertex says nothing of where η should be. Its caps
/// start from this η instead, which lands in the middle of a typical frontier.
const FIRST_ETA: f64 = 0.25;
/// Each time that η has grown by this factor, the limits are suspected of being impossible.
const PROBE_GROWTH: f64 = 4.0;
/// An η that only breaks ties is raised by this factor, to get clear of its cap.
const TIE_MARGIN: f64 = 1.01;
/// How often the QP is solved again, where only its rounding misses a limit.
const MAX_SOLVES_AT_ONE_ETA: usize = 100;

/// The dual function at one η.
pub struct Sample {
    pub eta: DVector<f64>,
    /// The gradient: the paper's g(ŵ).
    pub excess: DVector<f64>,
    pub value: f64,
    pub stats: Stats,
    /// The error that passes here, once rounding stops progress.
    acceptable_error: f64,
}

pub struct Dual<'a, 'b> {
    problem: &'a Problem,
    relaxation: &'a Relaxation<'a>,
    pub surrogate: &'a mut Surrogate<'b>,
    lambda: Stats,
    /// The bound on η that is 0 in the paper.
    pub min_eta: DVector<f64>,
    /// The number of QPs at which the ascent is given up.
    qp_limit: usize,
    /// The η at which the limits are next probed for infeasibility.
    next_probe: f64,
}

impl<'a, 'b> Dual<'a, 'b> {
    pub fn new(relaxation: &'a Relaxation<'a>, surrogate: &'a mut Surrogate<'b>, lambda: &Stats) -> Self {
        let is_cap = |limit: &Limit| limit.stat.is_variance();
        let breaks_ties = |limit: Limit| is_cap(&limit) && lambda[limit.stat] == 0.0;
        let max_qps = if relaxation.limits.iter().all(is_cap) { MAX_QPS } else { MAX_QPS_WITH_FLOORS };
        Self {
            problem: relaxation.problem,
            relaxation,
            lambda: *lambda,
            min_eta: relaxation.per_limit(|limit| if breaks_ties(limit) { tolerance::LEAST_ETA } else { 0.0 }),
            qp_limit: surrogate.qps_solved() + max_qps,
            next_probe: f64::INFINITY,
            surrogate,
        }
    }

    /// Whether λ puts no weight on any variance.
    fn is_linear(&self) -> bool {
        self.problem.stats().all(|stat| !stat.is_variance() || self.lambda[stat] == 0.0)
    }

    /// Whether η may be all that keeps the QP's solution from a vertex, or from infinity.
    pub fn may_be_flat(&self) -> bool {
        self.is_linear() || (self.min_eta.max() > 0.0 && self.problem.may_be_unbounded())
    }

    pub fn is_out_of_qps(&self) -> bool {
        self.surrogate.qps_solved() >= self.qp_limit
    }

    pub fn first_sample(&mut self, kind: Move) -> Result<Sample, Error> {
        let eta = if self.relaxation.eta.max() == 0.0 && self.may_be_flat() {
            self.min_eta.map(|least| if least > 0.0 { FIRST_ETA } else { 0.0 })
        } else {
            self.relaxation.eta.sup(&self.min_eta)
        };
        self.next_probe = PROBE_GROWTH * eta.max().max(1.0);
        self.sample_with(self.lambda, eta, kind)
    }

    pub fn sample(&mut self, eta: DVector<f64>) -> Result<Sample, Error> {
        self.sample_with(self.lambda, eta, Move::Inner)
    }

    fn sample_with(&mut self, lambda: Stats, eta: DVector<f64>, kind: Move) -> Result<Sample, Error> {
        let stats = self.surrogate.solve(kind, &lambda, &self.relaxation.unscaled(&eta))?;
        let excess = self.relaxation.per_limit(|limit| self.problem.excess(limit, &stats));
        let cost: f64 = self.problem.stats().map(|stat| stat.sign() * lambda[stat] * stats[stat]).sum();
        let rounding = self
            .relaxation
            .per_limit(|limit| self.problem.excess_rounding(limit, nonzero(self.surrogate.qp.weights())))
            .max();
        Ok(Sample {
            value: cost + eta.dot(&excess),
            eta,
            excess,
            stats,
            acceptable_error: tolerance::LIMIT_ACCEPTABLE + rounding / 2.0,
        })
    }

    /// The negated Hessian, at the last sample.
    pub fn curvature(&mut self) -> Result<DMatrix<f64>, Error> {
        let stats: Vec<Stat> = self.relaxation.limits.iter().map(|limit| limit.stat).collect();
        let scales = self.relaxation.per_limit(|limit| self.problem.limit_scale(limit));
        let unscaled = self.surrogate.qp.dual_curvature(&stats)?;
        Ok(unscaled.map_with_location(|i, j, entry| entry / (scales[i] * scales[j])))
    }

    /// The size of the projected gradient.
    pub fn error(&self, at: &Sample) -> f64 {
        projected_gradient(at, &self.min_eta)
    }

    pub fn has_converged(&mut self, at: &Sample) -> Result<bool, Error> {
        let error = self.error(at);
        if !self.is_out_of_qps() {
            return Ok(error <= tolerance::LIMIT);
        }
        if error <= at.acceptable_error { Ok(true) } else { Err(self.failure(at)) }
    }

    /// Whether a step between two acceptable points failed even to halve the error.
    pub fn has_stalled(&self, from: &Sample, to: &Sample) -> bool {
        let before = self.error(from);
        before <= from.acceptable_error && (before / 2.0..=to.acceptable_error).contains(&self.error(to))
    }

    /// If K is empty, η grows without bound. So as it grows, the limits are probed for infeasibility.
    pub fn check_divergence(&mut self, at: &Sample) -> Result<(), Error> {
        if at.eta.max() > self.next_probe {
            self.probe(at)?;
            self.next_probe = PROBE_GROWTH * at.eta.max();
        }
        Ok(())
    }

    /// Ends an ascent that can find no step. Where an η is so small that it only breaks ties, rounding blurs its
    /// effect, and any η that meets the cap will do.
    pub fn accept_tie_breaking_eta(&mut self, at: &Sample) -> Result<Sample, Error> {
        let is_tie = |eta: f64| eta <= tolerance::TIE_ETA;
        let raise = |eta: f64, excess: f64| {
            if is_tie(eta) && excess > -tolerance::NEARLY_BINDING { TIE_MARGIN * eta } else { eta }
        };
        let eta = at.eta.zip_map(&at.excess, raise);
        let lower_bounds = self.min_eta.zip_map(&eta, |least, eta| if is_tie(eta) { eta } else { least });
        // Next to a riskless portfolio H is all but singular, and each solve at one η rounds differently.
        let mut solves = 0;
        loop {
            let raised = self.sample(eta.clone())?;
            let error = projected_gradient(&raised, &lower_bounds);
            if error <= raised.acceptable_error {
                return Ok(raised);
            }
            solves += 1;
            if solves == MAX_SOLVES_AT_ONE_ETA || error > tolerance::LIMIT_NOISE {
                return Err(self.failure(&raised));
            }
        }
    }

    /// Why the ascent failed.
    fn failure(&mut self, at: &Sample) -> Error {
        match self.probe(at) {
            Ok(()) => Error::NotConverged,
            Err(error) => error,
        }
    }

    /// If the η-weighted excess is positive even at its minimum over W, no portfolio meets the limits.
    fn probe(&mut self, at: &Sample) -> Result<(), Error> {
        let shares = &at.eta / at.eta.sum().max(f64::MIN_POSITIVE);
        match self.sample_with(Stats::default(), shares, Move::Probe) {
            Ok(minimum) if minimum.value > tolerance::INFEASIBILITY_PROOF => Err(Error::Limits),
            Err(Error::NotConverged) => Err(Error::NotConverged),
            _ => Ok(()),
        }
    }
}

/// The largest excess, where a limit with slack counts for nothing once its η is at its `least`.
fn projected_gradient(at: &Sample, least: &DVector<f64>) -> f64 {
    let projected = |excess: f64, eta: f64, least: f64| if eta <= least { excess.max(0.0) } else { excess };
    at.excess.zip_zip_map(&at.eta, least, projected).amax()
}
