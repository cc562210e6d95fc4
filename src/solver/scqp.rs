//! Algorithm 1's outer loop: linearise F into the weights λ, solve the surrogate, step, and repeat.

use super::dual::Dual;
use super::finish::finish;
use super::qp::{EmptySet, Qp};
use super::{Move, Settings, Solution, Stop, Trace};
use crate::problem::{Objective, Problem, Row, Slope, Stat, Stats, Terms};

const MAX_ITERATIONS: usize = 300;
/// The loop stops when the λ that gave ŵ is F's own λ at ŵ, to this relative precision.
const AGREEMENT: f64 = 1e-11;
/// λ is not extrapolated until this many plain steps have shown where it is heading.
const PLAIN_STEPS: usize = 2;

/// The end of the frontier that a run sets out from.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    HighReturn,
    LowRisk,
}

/// The paper's wᵏ.
struct Iterate {
    weights: Vec<f64>,
    stats: Stats,
    slope: Slope,
}

pub fn run(
    problem: &Problem,
    settings: Settings,
    start: Start,
    floors_as_rows: bool,
    trace: &mut Trace,
) -> Result<Solution, Stop> {
    let mut rows = problem.set.rows.clone();
    if floors_as_rows {
        rows.extend(problem.limits.iter().filter(|limit| !limit.stat.is_variance()).map(|limit| {
            let scale = problem.scale[limit.stat];
            let means = problem.estimates[limit.stat.estimate()].mean.iter().map(|mean| mean / scale).collect();
            Row { terms: Terms::Linear(means), min: limit.bound / scale, max: f64::INFINITY }
        }));
    }
    let mut qp = Qp::new(problem, &rows, &preference(problem, start), settings).map_err(|empty| match empty {
        EmptySet::Row { row, .. } if row >= problem.set.rows.len() => Stop::Limits,
        EmptySet::Unknown => Stop::NotConverged,
        empty => Stop::EmptySet(empty),
    })?;
    trace.origin = qp.held().to_vec();
    let mut dual = Dual::new(problem, floors_as_rows);
    let lambda = if let Objective::Linear(lambda) = &problem.objective {
        let lambda = normalised(problem, lambda);
        dual.solve(&mut qp, &lambda, Move::Start, trace)?;
        lambda
    } else {
        let (lambda, first) = first_iterate(problem, start, &mut qp, &mut dual, trace)?;
        iterate(problem, settings, (lambda, first), &mut qp, &mut dual, trace)?
    };
    finish(problem, &lambda, &mut qp, &dual, trace)
}

/// Which assets the first vertex holds: those with the best mean, or the least risk.
fn preference(problem: &Problem, start: Start) -> Vec<f64> {
    let used = || problem.stats().filter(|&stat| problem.objective.uses(stat));
    let stat =
        used().find(|stat| stat.is_variance() == (start == Start::LowRisk)).or(used().next()).unwrap_or(Stat::mean(0));
    let moments = &problem.estimates[stat.estimate()];
    (0..moments.len()).map(|i| if stat.is_variance() { -moments.covariance[(i, i)] } else { moments.mean[i] }).collect()
}

/// λ scaled so that the surrogate is of size 1. Only its direction matters.
fn normalised(problem: &Problem, lambda: &Stats) -> Stats {
    let size = lambda.dot(&problem.scale);
    lambda.map(|weight| if size > 0.0 { weight / size } else { 0.0 })
}

/// Finds a point of K at which Assumption 1 holds, by trying F's own λ and then ever more cautious ones.
fn first_iterate(
    problem: &Problem,
    start: Start,
    qp: &mut Qp,
    dual: &mut Dual,
    trace: &mut Trace,
) -> Result<(Stats, Iterate), Stop> {
    let blend = |on_return: f64, on_risk: f64| {
        let used = problem.stats().filter(|&stat| problem.objective.uses(stat));
        Stats::of(used.map(|stat| (stat, if stat.is_variance() { on_risk } else { on_return } / problem.scale[stat])))
    };
    let at_vertex = problem.slope(&qp.stats());
    let own = (start == Start::HighReturn && at_vertex.is_usable()).then_some(at_vertex.lambda);
    let mut ladder = [(1.0, 0.0), (1.0, 0.25), (1.0, 1.0), (1.0, 4.0), (1.0, 32.0), (0.0, 1.0)];
    if start == Start::LowRisk {
        ladder.reverse();
    }
    let mut failure = None;
    for lambda in own.into_iter().chain(ladder.map(|(on_return, on_risk)| blend(on_return, on_risk))) {
        let lambda = normalised(problem, &lambda);
        if lambda == Stats::default() {
            continue;
        }
        let stats = dual.solve(qp, &lambda, Move::Start, trace)?;
        let slope = problem.slope(&stats);
        if slope.is_usable() {
            return Ok((lambda, Iterate { weights: qp.weights().to_vec(), stats, slope }));
        }
        let is_top = problem.stats().all(|stat| !stat.is_variance() || lambda[stat] == 0.0);
        if is_top && matches!(problem.objective, Objective::Ratio { .. }) {
            return Err(unusable(&stats, &slope));
        }
        if !matches!(failure, Some(Stop::WrongSign(..))) {
            failure = Some(unusable(&stats, &slope));
        }
    }
    Err(failure.unwrap_or(Stop::NotConverged))
}

fn unusable(stats: &Stats, slope: &Slope) -> Stop {
    match slope.wrong_sign() {
        Some(stat) if slope.value.is_finite() => Stop::WrongSign(stat, Box::new(*stats)),
        _ => Stop::OutsideDomain(Box::new(*stats)),
    }
}

/// Runs the outer loop until λ agrees with itself. Leaves the answer in `qp`, and returns its λ.
fn iterate(
    problem: &Problem,
    settings: Settings,
    first: (Stats, Iterate),
    qp: &mut Qp,
    dual: &mut Dual,
    trace: &mut Trace,
) -> Result<Stats, Stop> {
    let (mut lambda, mut current) = first;
    let mut secant = Secant::default();
    let (mut proposal, mut took_it) = (current.slope, true);
    let (mut best_gap, mut idle) = (f64::INFINITY, 0);
    for k in 0..MAX_ITERATIONS {
        check_bounded(problem, &current.stats)?;
        let mut leap = None;
        if proposal.is_usable() {
            let wanted = normalised(problem, &proposal.lambda);
            let gap = disagreement(problem, &lambda, &wanted);
            // Rounding can keep λ from ever agreeing; the certificate then judges what was reached.
            idle = if gap < 0.9 * best_gap || gap > 1e-7 { 0 } else { idle + 1 };
            best_gap = best_gap.min(gap);
            if gap <= AGREEMENT || idle > 4 {
                return Ok(lambda);
            }
            leap = secant.extrapolate(problem, &lambda, &wanted).filter(|_| took_it && k >= PLAIN_STEPS);
        }
        let kind = if leap.is_some() && settings.adaptive_steps { Move::Leap } else { Move::Outer };
        lambda = normalised(problem, &leap.filter(|_| kind == Move::Leap).unwrap_or(current.slope.lambda));
        let stats = dual.solve(qp, &lambda, kind, trace)?;
        proposal = problem.slope(&stats);

        let segment = Segment { from: current.stats, to: stats, cross: qp.cross_stats(&current.weights) };
        let is_better = proposal.is_usable() && proposal.value <= current.slope.value + rounding(problem, &current);
        let gamma = match kind {
            _ if is_better || (!settings.adaptive_steps && proposal.is_usable()) => 1.0,
            Move::Leap => 0.0,
            _ => match segment.search(problem, current.slope.value) {
                Some(gamma) => gamma,
                None if proposal.is_usable() => break,
                None => return Err(unusable(&stats, &proposal)),
            },
        };
        trace.note_step(gamma);
        took_it = gamma > 0.0;
        if took_it {
            current.weights.iter_mut().zip(qp.weights()).for_each(|(w, target)| *w += gamma * (target - *w));
            current.stats = segment.at(problem, gamma);
            current.slope = problem.slope(&current.stats);
        } else {
            secant.stretch = 1.0;
        }
    }
    Ok(lambda)
}

/// The change in F that rounding, and the inner loop's tolerance, can cause.
fn rounding(problem: &Problem, at: &Iterate) -> f64 {
    let precision = if problem.limits.is_empty() { 1e-13 } else { 1e-10 };
    let error = |stat: Stat| match stat.is_variance() {
        true => precision * at.stats[stat].abs() + 1e-15 * problem.scale[stat],
        false => precision * problem.scale[stat],
    };
    1e-14 * at.slope.value.abs() + problem.stats().map(|stat| at.slope.lambda[stat] * error(stat)).sum::<f64>()
}

/// Stops at a riskless portfolio if F has no finite value there.
fn check_bounded(problem: &Problem, stats: &Stats) -> Result<(), Stop> {
    let mut limit = *stats;
    problem.stats().filter(|&stat| problem.is_riskless(stat, stats)).for_each(|stat| limit[stat] = 0.0);
    if !problem.stats().any(|stat| problem.is_riskless(stat, stats))
        || problem.objective.slope(&limit).value.is_finite()
    {
        return Ok(());
    }
    Err(Stop::Unbounded(Box::new(limit)))
}

/// The largest relative difference between two normalised λ, over the terms that are not lost in rounding.
fn disagreement(problem: &Problem, a: &Stats, b: &Stats) -> f64 {
    let gap = |stat: Stat| (a[stat] - b[stat]).abs() / (a[stat].max(b[stat]) + 1e-7 / problem.scale[stat]);
    problem.stats().map(gap).fold(0.0, f64::max)
}

/// The statistics along w + γ(ŵ − w): means are linear in γ and variances quadratic, so F costs next to nothing.
struct Segment {
    from: Stats,
    to: Stats,
    cross: Stats,
}

impl Segment {
    fn at(&self, problem: &Problem, gamma: f64) -> Stats {
        let rest = 1.0 - gamma;
        Stats::of(problem.stats().map(|stat| match stat.is_variance() {
            true => (
                stat,
                rest * rest * self.from[stat] + 2.0 * gamma * rest * self.cross[stat] + gamma * gamma * self.to[stat],
            ),
            false => (stat, rest * self.from[stat] + gamma * self.to[stat]),
        }))
    }

    /// Halves γ until F is below `start`, and on while that helps.
    fn search(&self, problem: &Problem, start: f64) -> Option<f64> {
        let mut best = (start, None);
        for gamma in (1..40).map(|halvings| 0.5_f64.powi(halvings)) {
            let slope = problem.slope(&self.at(problem, gamma));
            if slope.is_usable() && slope.value < best.0 {
                best = (slope.value, Some(gamma));
            } else if best.1.is_some() {
                break;
            }
        }
        best.1
    }
}

/// The outer loop is a fixed-point iteration on λ, and converges only linearly. A secant step on log λ makes that
/// superlinear.
#[derive(Default)]
struct Secant {
    /// The last log λ, and how far it was from the log λ that it led to.
    previous: Option<(Stats, Stats)>,
    stretch: f64,
}

impl Secant {
    fn extrapolate(&mut self, problem: &Problem, used: &Stats, wanted: &Stats) -> Option<Stats> {
        let active = || problem.stats().filter(|&stat| wanted[stat] > 0.0);
        if problem.stats().any(|stat| (used[stat] > 0.0) != (wanted[stat] > 0.0)) {
            self.previous = None;
            return None;
        }
        let centred_log = |lambda: &Stats| {
            let logs = Stats::of(active().map(|stat| (stat, lambda[stat].ln())));
            let mean = active().map(|stat| logs[stat]).sum::<f64>() / active().count() as f64;
            Stats::of(active().map(|stat| (stat, logs[stat] - mean)))
        };
        let minus = |a: &Stats, b: &Stats| a.zip(b, |a, b| a - b);
        let position = centred_log(used);
        let residual = minus(&centred_log(wanted), &position);
        let (last_position, last_residual) = self.previous.replace((position, residual))?;
        let (moved, changed) = (minus(&position, &last_position), minus(&residual, &last_residual));
        let estimate = -moved.dot(&changed) / changed.dot(&changed);
        // While the residual is not shrinking, the fixed point is far off: double the stride.
        let stretch = if estimate > 0.0 { estimate } else { f64::INFINITY };
        self.stretch = stretch.min(4.0 * self.stretch.max(1.0)).min((1.0 / residual.max_abs()).max(1.0));
        Some(Stats::of(active().map(|stat| (stat, (position[stat] + self.stretch * residual[stat]).exp()))))
    }
}
