//! One choice of assets, solved, with the derivatives that tell what a swap would do.

use super::relaxation::may_have_run_away;
use super::sparsity::{Choice, SparseProblem};
use crate::problem::{Problem, Row};
use crate::solver::WarmStart;
use crate::stats::Stats;

/// Costs and curvatures are those of the surrogate, which is F scaled to size 1, with its constraints priced in.
#[derive(Clone)]
pub struct Candidate {
    /// The assets that it holds, and their sides.
    pub support: Vec<Choice>,
    /// The weights, the cash and the fee.
    pub positions: Vec<f64>,
    pub stats: Stats,
    /// F.
    pub value: f64,
    /// For each asset, the cost of a unit sold and of a unit bought.
    pub slopes: Vec<[f64; 2]>,
    /// The weight on each estimate's covariance.
    pub covariance_weights: Vec<f64>,
    /// The positions that can move a little either way.
    pub free: Vec<usize>,
    /// The gradient of each row that binds, with entries of size 1 at most.
    pub normals: Vec<Vec<f64>>,
}

impl Candidate {
    /// The solve sets out from F's λ at `near`. None if there is no optimum.
    pub fn solve(sparse: &SparseProblem, choices: &[Choice], near: Stats) -> Option<Self> {
        let problem = sparse.restricted(choices).ok()?;
        let rows = WarmStart::rows(&problem);
        let run = WarmStart::new(&problem, &rows, near).ok()?;
        let value = problem.slope(&run.stats).value;
        if !value.is_finite() || may_have_run_away(&problem, &run) {
            return None;
        }
        let positions = run.qp.weights().to_vec();
        let slopes: Vec<[f64; 2]> = (0..problem.assets()).map(|asset| run.qp.one_sided_slopes(asset)).collect();

        let mut binding_rows = Vec::new();
        for (row, multiplier) in rows.iter().zip(run.qp.row_multipliers()) {
            if multiplier != 0.0 || row.min == row.max {
                binding_rows.push(row);
            }
        }
        let normals = binding_rows.iter().map(|row| row_normal(row, &positions, &slopes)).collect();

        Some(Self {
            support: sparse.sparsity.support(&positions[..problem.assets()]),
            stats: run.stats,
            value,
            slopes,
            covariance_weights: (0..problem.estimates.len()).map(|e| run.qp.covariance_weight(e)).collect(),
            free: free_positions(&problem, &binding_rows, &positions),
            normals,
            positions,
        })
    }
}

/// Those that are on no bound, and on no kink of a binding row.
fn free_positions(problem: &Problem, binding_rows: &[&Row], positions: &[f64]) -> Vec<usize> {
    let polytope = &problem.polytope;
    let is_inside = |&i: &usize| polytope.lower[i] < positions[i] && positions[i] < polytope.upper[i];
    let is_smooth = |&i: &usize| {
        let mut centres = binding_rows.iter().filter_map(|row| row.kinks());
        centres.all(|centre| centre.get(i) != Some(&positions[i]))
    };
    (0..positions.len()).filter(is_inside).filter(is_smooth).collect()
}

/// At a kink, a holding takes the side towards 0, and any other asset the side that is cheaper.
fn row_normal(row: &Row, positions: &[f64], slopes: &[[f64; 2]]) -> Vec<f64> {
    let entry = |(i, &position): (usize, &f64)| {
        let is_selling_cheaper = slopes.get(i).is_some_and(|[down, up]| down < up);
        let falls = position > 0.0 || (position == 0.0 && is_selling_cheaper);
        row.slope(i, position, if falls { -1.0 } else { 1.0 })
    };
    positions.iter().enumerate().map(entry).collect()
}
