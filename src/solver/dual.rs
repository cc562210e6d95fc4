//! Algorithm 1's inner loop: find the multipliers η at which the QP's solution meets the limits.
//!
//! It climbs the dual function h, whose gradient is the limits' excess g(ŵ). On a fixed free set ŵ(η) has a closed
//! form, which gives h's Hessian, so the steps are projected Newton steps, guarded by a search along each.

use super::qp::Qp;
use super::{Move, Stop, Trace};
use crate::problem::{Limit, Problem, Stat, Stats};
use nalgebra::{DMatrix, DVector};

/// How closely a binding limit is met, relative to its scale.
const TOLERANCE: f64 = 2e-12;
/// What passes instead when rounding stops further progress.
const ACCEPTABLE: f64 = 5e-10;
/// A cap on a variance that F ignores keeps this η, so that ties in the surrogate go to the least variance.
const LEAST_ETA: f64 = 1e-11;

pub struct Dual<'a> {
    problem: &'a Problem,
    /// Indices of the limits that are relaxed, not kept as rows.
    relaxed: Vec<usize>,
    /// Scaled, like the excess, to be about 1.
    eta: DVector<f64>,
    /// QPs allowed in one run. It is small while the return floors can still fall back to rows.
    patience: usize,
}

/// The dual function at one η.
struct Sample {
    eta: DVector<f64>,
    excess: DVector<f64>,
    value: f64,
    stats: Stats,
}

impl<'a> Dual<'a> {
    pub fn new(problem: &'a Problem, floors_as_rows: bool) -> Self {
        let is_cap = |k: &usize| problem.limits[*k].stat.is_variance();
        let relaxed: Vec<usize> = (0..problem.limits.len()).filter(|k| !floors_as_rows || is_cap(k)).collect();
        let patience = if relaxed.iter().all(is_cap) { 600 } else { 60 };
        Self { problem, eta: DVector::zeros(relaxed.len()), relaxed, patience }
    }

    fn limits(&self) -> impl Iterator<Item = Limit> + Clone {
        self.relaxed.iter().map(|&k| self.problem.limits[k])
    }

    fn per_limit(&self, value: impl Fn(Limit) -> f64) -> DVector<f64> {
        DVector::from_iterator(self.relaxed.len(), self.limits().map(value))
    }

    /// The η of one of the problem's limits, in the units of the normalised surrogate; none if it is a row.
    pub fn multiplier(&self, limit: usize) -> Option<f64> {
        let eta = self.eta[self.relaxed.iter().position(|&k| k == limit)?];
        Some(if eta > LEAST_ETA { eta / self.problem.limit_scale(self.problem.limits[limit]) } else { 0.0 })
    }

    /// The final η, less what only breaks ties.
    pub fn settled(&self) -> Stats {
        self.unscaled(&self.eta.map(|eta| if eta > LEAST_ETA { eta } else { 0.0 }))
    }

    /// Minimises the surrogate with weights `lambda` over K. Leaves the solution in `qp`, and returns its statistics.
    pub fn solve(&mut self, qp: &mut Qp, lambda: &Stats, kind: Move, trace: &mut Trace) -> Result<Stats, Stop> {
        if self.relaxed.is_empty() {
            return Ok(trace.solve(qp, kind, lambda, &Stats::default())?);
        }
        let least =
            self.per_limit(|limit| if limit.stat.is_variance() && lambda[limit.stat] == 0.0 { LEAST_ETA } else { 0.0 });
        // A surrogate with no variance in it is a linear program, whose vertex says nothing of where η should be.
        let is_linear = self.problem.stats().all(|stat| !stat.is_variance() || lambda[stat] == 0.0);
        if is_linear && self.eta.max() == 0.0 {
            self.eta = self.per_limit(|limit| if limit.stat.is_variance() { 0.25 } else { 0.0 });
        }
        let deadline = trace.steps.len() + self.patience;
        let mut here = self.sample(qp, lambda, self.eta.sup(&least), kind, trace)?;
        let (mut radius, mut shrink, mut next_probe) = (0.5_f64, 0.25, 4.0 * here.eta.max().max(1.0));
        loop {
            let error = residual(&here, &least).amax();
            if error <= TOLERANCE || (trace.steps.len() >= deadline && error <= ACCEPTABLE) {
                break;
            } else if trace.steps.len() >= deadline {
                self.probe(qp, &here.eta, trace)?;
                return Err(Stop::NotConverged);
            }
            let lowest = if is_linear {
                least.zip_map(&here.eta, |least, eta| if least > 0.0 { least.max(shrink * eta) } else { 0.0 })
            } else {
                least.clone()
            };
            let reach = radius * here.eta.max().max(1.0);
            let target = newton_target(self.curvature(qp)?, &here, &lowest, error / reach);
            let is_held_back = (0..target.len()).any(|k| target[k] == lowest[k] && lowest[k] > least[k]);
            shrink = if is_held_back { shrink * shrink } else { 0.25 };
            if here.eta.max() > next_probe {
                self.probe(qp, &here.eta, trace)?;
                next_probe = 4.0 * here.eta.max();
            }
            let Some((next, step, is_steep)) = self.search(qp, lambda, &here, &target, deadline, trace)? else {
                // An η this small only breaks ties, and rounding blurs its effect: any η that meets the cap will do.
                let is_tie = |eta: f64| eta <= 20.0 * LEAST_ETA;
                let raised = here
                    .eta
                    .zip_map(&here.excess, |eta, excess| if is_tie(eta) && excess > -1e-4 { 1.01 * eta } else { eta });
                here = self.sample(qp, lambda, raised, Move::Inner, trace)?;
                let content = least.zip_map(&here.eta, |least, eta| if is_tie(eta) { eta } else { least });
                if residual(&here, &content).amax() <= ACCEPTABLE {
                    break;
                }
                self.probe(qp, &here.eta, trace)?;
                return Err(Stop::NotConverged);
            };
            radius = if is_steep { (4.0 * radius).min(16.0) } else { (radius * step.max(0.1)).max(1e-3) };
            let is_rounding =
                error <= ACCEPTABLE && (0.5 * error..=ACCEPTABLE).contains(&residual(&next, &least).amax());
            here = next;
            if is_rounding {
                break;
            }
        }
        self.eta = here.eta;
        Ok(here.stats)
    }

    fn unscaled(&self, eta: &DVector<f64>) -> Stats {
        Stats::of(self.limits().zip(eta).map(|(limit, eta)| (limit.stat, eta / self.problem.limit_scale(limit))))
    }

    fn sample(
        &self,
        qp: &mut Qp,
        lambda: &Stats,
        eta: DVector<f64>,
        kind: Move,
        trace: &mut Trace,
    ) -> Result<Sample, Stop> {
        let stats = trace.solve(qp, kind, lambda, &self.unscaled(&eta))?;
        let excess = self.per_limit(|limit| self.problem.excess(limit, &stats));
        let surrogate: f64 = self.problem.stats().map(|stat| stat.sign() * lambda[stat] * stats[stat]).sum();
        Ok(Sample { value: surrogate + eta.dot(&excess), eta, excess, stats })
    }

    /// If the η-weighted excess is positive even at its minimum over W, no portfolio meets the limits.
    fn probe(&self, qp: &mut Qp, eta: &DVector<f64>, trace: &mut Trace) -> Result<(), Stop> {
        let sample = self.sample(qp, &Stats::default(), eta / eta.sum().max(f64::MIN_POSITIVE), Move::Probe, trace)?;
        if sample.value > 10.0 * TOLERANCE { Err(Stop::Limits) } else { Ok(()) }
    }

    fn curvature(&self, qp: &mut Qp) -> Result<DMatrix<f64>, Stop> {
        let stats: Vec<Stat> = self.limits().map(|limit| limit.stat).collect();
        let scales = self.per_limit(|limit| self.problem.limit_scale(limit));
        Ok(qp.response(&stats)?.map_with_location(|i, j, entry| entry / (scales[i] * scales[j])))
    }

    /// Moves towards `target` until h has risen (Armijo's rule) and its slope has eased (Wolfe's).
    /// Returns the new point, the step, and whether h was still rising steeply at the full step.
    fn search(
        &self,
        qp: &mut Qp,
        lambda: &Stats,
        from: &Sample,
        target: &DVector<f64>,
        deadline: usize,
        trace: &mut Trace,
    ) -> Result<Option<(Sample, f64, bool)>, Stop> {
        let direction = target - &from.eta;
        let rise = from.excess.dot(&direction);
        if rise <= 0.0 || rise.is_nan() {
            return Ok(None);
        }
        let rounding = 1e-13 * (1.0 + from.value.abs() + from.eta.sum());
        let (mut low, mut high, mut step) = ((0.0, rise), (1.0, 0.0), 1.0);
        while trace.steps.len() < deadline && high.0 - low.0 > 1e-13 * high.0 {
            let eta = if step == 1.0 { target.clone() } else { &from.eta + &direction * step };
            trace.note_step(step);
            let trial = self.sample(qp, lambda, eta, Move::Inner, trace)?;
            let slope = trial.excess.dot(&direction);
            let has_risen = slope >= 0.0 || trial.value >= from.value + 1e-4 * step * rise - rounding;
            if has_risen && (slope.abs() <= 0.8 * rise || (step == 1.0 && slope > 0.0)) {
                return Ok(Some((trial, step, slope > 0.3 * rise)));
            }
            // False position, with the end that stays put counting half as much each time.
            if slope > 0.0 {
                (low, high.1) = ((step, slope), high.1 / 2.0);
            } else {
                (high, low.1) = ((step, slope), if step < 1.0 { low.1 / 2.0 } else { low.1 });
            }
            step = low.0 + (high.0 - low.0) * (low.1 / (low.1 - high.1)).clamp(0.1, 0.9);
        }
        Ok(None)
    }
}

/// The dual's projected gradient: a limit with slack is content once its η is at its least.
fn residual(at: &Sample, least: &DVector<f64>) -> DVector<f64> {
    at.excess.zip_zip_map(&at.eta, least, |excess, eta, least| if eta <= least { excess.max(0.0) } else { excess })
}

/// Maximises h's quadratic model over η ≥ `lowest`, by principal pivoting. `damping` bounds the step where h is flat.
fn newton_target(mut curvature: DMatrix<f64>, at: &Sample, lowest: &DVector<f64>, damping: f64) -> DVector<f64> {
    let size = lowest.len();
    for k in 0..size {
        let own = curvature[(k, k)];
        // Damping a direction that has curvature of its own would only slow Newton's method down.
        curvature[(k, k)] += (1e-13 * own + damping - if size == 1 { own } else { 0.0 }).max(0.0);
    }
    let mut is_pinned: Vec<bool> = (0..size).map(|k| at.eta[k] <= lowest[k] && at.excess[k] <= 0.0).collect();
    let mut step = DVector::zeros(size);
    for _ in 0..20 * size {
        let pinned = DVector::from_fn(size, |k, _| if is_pinned[k] { lowest[k] - at.eta[k] } else { 0.0 });
        let pull = &at.excess - &curvature * &pinned;
        let system = curvature
            .map_with_location(|i, j, entry| if is_pinned[i] || is_pinned[j] { f64::from(i == j) } else { entry });
        let Some(factor) = system.cholesky() else { break };
        step = factor.solve(&DVector::from_fn(size, |k, _| if is_pinned[k] { pinned[k] } else { pull[k] }));
        let left = &at.excess - &curvature * &step;
        match (0..size).find(|&k| if is_pinned[k] { left[k] > 0.0 } else { at.eta[k] + step[k] < lowest[k] }) {
            Some(k) => is_pinned[k] = !is_pinned[k],
            None => break,
        }
    }
    DVector::from_fn(size, |k, _| if is_pinned[k] { lowest[k] } else { (at.eta[k] + step[k]).max(lowest[k]) })
}
