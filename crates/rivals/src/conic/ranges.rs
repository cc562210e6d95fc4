//! The least and greatest value of each weight in K, by one conic program for each.

use super::program::Program;
use clarabel::solver::{DefaultSettings, IPSolver, SolverStatus};
use scqp::Problem;

/// An end is None if Clarabel fails on it. As for SCQP, one that the portfolio `inside` shows to be a bound takes no
/// solve, and the program is set up once.
pub fn weight_ranges(problem: &Problem, inside: &[f64]) -> Vec<[Option<f64>; 2]> {
    let program = Program::over(problem);
    let set = problem.weights();
    // Presolving would forbid a change of costs.
    let mut solver = program.solver(DefaultSettings { presolve_enable: false, ..DefaultSettings::default() });
    let mut end = |asset: usize, side: f64, bound: f64| {
        if inside[asset] == bound {
            return Some(bound);
        }
        let solver = solver.as_mut()?;
        let mut cost = vec![0.0; program.cost.len()];
        cost[asset] = -side;
        solver.update_q(&cost).ok()?;
        solver.solve();
        match solver.solution.status {
            SolverStatus::Solved | SolverStatus::AlmostSolved => Some(solver.solution.x[asset]),
            SolverStatus::DualInfeasible => Some(side * f64::INFINITY),
            _ => None,
        }
    };
    (0..problem.assets()).map(|asset| [end(asset, -1.0, set.lower[asset]), end(asset, 1.0, set.upper[asset])]).collect()
}
