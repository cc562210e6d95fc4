//! Algorithm 1's inner loop: find the multipliers η at which the QP's solution meets the limits.
//!
//! It maximises the dual function h, whose gradient is the limits' excess g(ŵ). The paper steps along that gradient. On
//! a fixed free set ŵ(η) has a closed form, which gives h's Hessian, so here the steps are projected Newton steps.

use super::dual::Dual;
use super::line_search::line_search;
use super::newton::Newton;
use super::relaxation::Relaxation;
use crate::error::Error;
use crate::solver::surrogate::Surrogate;
use crate::solver::trace::Move;
use crate::stats::Stats;

/// Minimises the surrogate with weights `lambda` over K. Leaves ŵ in `surrogate`, and returns its statistics.
pub fn solve(
    relaxation: &mut Relaxation,
    surrogate: &mut Surrogate,
    lambda: &Stats,
    kind: Move,
) -> Result<Stats, Error> {
    // If K = W: ŵ = ŵ(λ, 0).
    if relaxation.is_empty() {
        return surrogate.solve(kind, lambda, &Stats::default());
    }
    let mut dual = Dual::new(relaxation, surrogate, lambda);
    let mut newton = Newton::default();
    // ŵ = ŵ(λ, η⁰), from the η that served the last λ.
    let mut here = dual.first_sample(kind)?;
    // Until convergence: each limit is met, and has a price only if it binds.
    while !dual.has_converged(&here)? {
        // ηˡ⁺¹ = [ηˡ + αˡ·direction]₊ and ŵ = ŵ(λ, ηˡ⁺¹), with α from a line search.
        let target = newton.target(&mut dual, &here)?;
        dual.check_divergence(&here)?;
        let Some(step) = line_search(&mut dual, &here, &target)? else {
            here = dual.accept_tie_breaking_eta(&here)?;
            break;
        };
        newton.update_radius(&step);
        let has_stalled = dual.has_stalled(&here, &step.to);
        here = step.to;
        if has_stalled {
            break;
        }
    }
    relaxation.eta = here.eta;
    Ok(here.stats)
}
