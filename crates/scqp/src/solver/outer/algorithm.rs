//! Algorithm 1's outer loop: linearise F into the weights λ, solve the surrogate, step towards its solution, repeat.

use super::convergence::Convergence;
use super::iterate::SurrogateOptimum;
use super::secant::Secant;
use super::start::{Start, first_iterate};
use crate::error::Error;
use crate::problem::{Objective, Problem, Settings};
use crate::solver::inner::{self, Relaxation};
use crate::solver::surrogate::Surrogate;
use crate::solver::trace::Move;
use crate::stats::Stats;

const MAX_ITERATIONS: usize = 900;

/// Where the loop ended.
pub struct Finish {
    /// The λ of the last QP.
    pub lambda: Stats,
    /// Set if no step from w towards the last ŵ helped.
    pub retreat: Option<Retreat>,
}

/// The way back to a w that is stationary. Where F's λ leaves ties, the ŵ that follows it can be far off, and worse.
pub struct Retreat {
    /// The λ whose ŵ it was.
    pub source: Stats,
    /// F's own λ there.
    pub lambda: Stats,
}

/// Leaves the answer in `surrogate`.
pub fn minimise(
    problem: &Problem,
    settings: Settings,
    start: Start,
    relaxation: &mut Relaxation,
    surrogate: &mut Surrogate,
) -> Result<Finish, Error> {
    if let Objective::Linear(lambda) = &problem.objective {
        // F is its own surrogate, so one iteration is all.
        let lambda = problem.normalised(lambda);
        inner::solve(relaxation, surrogate, &lambda, Move::Start)?;
        return Ok(Finish { lambda, retreat: None });
    }
    // Input: w⁰ in K.
    let (mut w, mut optimum) = first_iterate(problem, start, relaxation, surrogate)?;
    let mut convergence = Convergence::default();
    let mut secant = Secant::new(settings);
    for _ in 0..MAX_ITERATIONS {
        w.check_bounded(problem)?;
        // Until convergence: the λ that gave ŵ is F's own λ at ŵ.
        if convergence.is_reached(problem, &optimum) {
            break;
        }
        // λᵏ = (−∇ₓF, ∇ᵧF) at wᵏ, or an extrapolation (a leap) to where such λ are heading.
        let (kind, lambda) = match secant.next_lambda(problem, &optimum) {
            Some(lambda) => (Move::Leap, problem.normalised(&lambda)),
            None => (Move::Outer, problem.normalised(&w.slope.lambda)),
        };
        // ŵᵏ = ŵ(λᵏ, η), with η from the inner loop.
        optimum = SurrogateOptimum::new(problem, lambda, inner::solve(relaxation, surrogate, &lambda, kind)?);
        // wᵏ⁺¹ = wᵏ + γᵏ(ŵᵏ − wᵏ).
        let Some(gamma) = w.step_towards(problem, settings, kind, &optimum, &surrogate.qp)? else {
            let retreat = w.source.map(|source| Retreat { source, lambda: problem.normalised(&w.slope.lambda) });
            return Ok(Finish { lambda: optimum.lambda, retreat });
        };
        surrogate.record_step(gamma);
        secant.record_step(gamma);
    }
    Ok(Finish { lambda: optimum.lambda, retreat: None })
}
