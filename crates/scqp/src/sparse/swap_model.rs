//! What every swap of one holding would cost, from the quadratic model of F around a solved choice of assets.
//!
//! A move Δ that keeps the binding rows costs gᵀΔ + ΔᵀQΔ, where g holds the reduced costs and Q is the weighted
//! covariance. A large multiple of aaᵀ is added to Q for the normal a of each such row, so that moves keep it.
//! The free positions are then eliminated, as in a stepwise regression, since they follow any move at the least cost.
//! With M the inverse of their block of Q, and S its Schur complement, buying t of asset j costs gⱼt + Sⱼⱼt², and:
//!
//! - lowers a free holding i by uᵢt, where u = M·Qⱼ. To sell what is left of it costs (wᵢ − uᵢt)²/Mᵢᵢ.
//! - to sell a holding i that is on a bound costs −gᵢwᵢ + Sᵢᵢwᵢ² − 2Sᵢⱼwᵢt.
//!
//! Each is a parabola in t. It is exact for a linear F, so long as the same bounds and rows bind. A cap on a variance
//! is only priced in, which makes the model hopeful: to hold it to its tangent as well would hide the best swaps.

use super::candidate::Candidate;
use super::sparsity::{Choice, SparseProblem, count_held};
use crate::linalg::{axpy, column};
use crate::problem::Problem;

/// The multiple of aaᵀ, beside a Q of size 1. It leaves ten digits for the rest.
const PENALTY: f64 = 1e6;
/// The least curvature of any move, beside the same Q: above the rounding of that penalty.
const RIDGE: f64 = 1e-8;
/// How many entering assets are proposed for each holding that may leave.
const ENTRIES_PER_EXIT: usize = 4;

/// One holding goes, or one asset comes, or both.
pub struct Swap {
    pub leaving: Option<usize>,
    pub entering: Option<(usize, Choice)>,
    /// The F that the model expects.
    pub value: f64,
    /// Whether another asset is expected to do better in the same holding's place.
    pub is_runner_up: bool,
}

/// One way for an asset to come in: at a weight t between two bounds, for `slope`·t + `curvature`·t².
struct Entry {
    asset: usize,
    choice: Choice,
    low: f64,
    high: f64,
    slope: f64,
    curvature: f64,
}

/// To sell a holding costs `alone` + `linear`·ct + `quadratic`·(ct)², with c the entering asset's entry of its column.
struct Exit<'a> {
    column: &'a [f64],
    alone: f64,
    linear: f64,
    quadratic: f64,
}

pub struct SwapModel<'a> {
    sparse: &'a SparseProblem,
    around: &'a Candidate,
    /// The positions that are free or held.
    pivots: Vec<usize>,
    /// One for each of those. A free one's has −Mᵢᵢ at i and uᵢ at each j; any other's is that of S.
    columns: Vec<Vec<f64>>,
    /// Of S.
    diagonal: Vec<f64>,
    ridge: f64,
}

impl<'a> SwapModel<'a> {
    pub fn new(sparse: &'a SparseProblem, around: &'a Candidate) -> Self {
        let problem = &sparse.problem;
        let mut pivots = around.free.clone();
        let held = (0..problem.assets()).filter(|&asset| around.support[asset].is_held());
        pivots.extend(held.filter(|asset| !around.free.contains(asset)));

        let mut diagonal = vec![0.0; around.positions.len()];
        let mut columns = vec![diagonal.clone(); pivots.len()];
        add_covariances(problem, around, &pivots, &mut columns, &mut diagonal);
        let size = pivots.iter().map(|&pivot| diagonal[pivot]).fold(1.0, f64::max);
        for normal in &around.normals {
            for (column, &pivot) in columns.iter_mut().zip(&pivots) {
                axpy(column, PENALTY * size * normal[pivot], normal);
            }
            for (entry, coefficient) in diagonal.iter_mut().zip(normal) {
                *entry += PENALTY * size * coefficient * coefficient;
            }
        }
        let mut model = Self { sparse, around, pivots, columns, diagonal, ridge: RIDGE * size };
        for slot in 0..around.free.len() {
            model.eliminate(slot);
        }
        model
    }

    /// The sweep operator, on the column in one slot.
    fn eliminate(&mut self, slot: usize) {
        let position = self.pivots[slot];
        let mut own = std::mem::take(&mut self.columns[slot]);
        let inverse = 1.0 / own[position].max(self.ridge);
        for other in self.columns.iter_mut().filter(|other| !other.is_empty()) {
            let factor = other[position] * inverse;
            axpy(other, -factor, &own);
            other[position] = factor;
        }
        for (entry, diagonal) in own.iter_mut().zip(&mut self.diagonal) {
            *diagonal -= *entry * *entry * inverse;
            *entry *= inverse;
        }
        own[position] = -inverse;
        self.columns[slot] = own;
    }

    /// The best swaps for each holding, and the best additions if there is room, cheapest first. An asset that `is_tabu`
    /// takes part only in a swap that is expected to bring F below `record`.
    pub fn best_swaps(&self, is_tabu: impl Fn(usize) -> bool, record: f64) -> Vec<Swap> {
        let problem = &self.sparse.problem;
        // The surrogate is F divided by this.
        let unit = problem.slope(&self.around.stats).lambda.dot(&problem.scale);
        let value_at = |cost: f64| self.around.value + unit * cost;
        let (tabu_entries, entries): (Vec<Entry>, Vec<Entry>) =
            self.entries().into_iter().partition(|entry| is_tabu(entry.asset));

        let mut swaps = Vec::new();
        let mut consider = |leaving: Option<usize>, exit: &Exit| {
            let is_leaving_tabu = leaving.is_some_and(&is_tabu);
            // To add an asset that does not help would change nothing.
            let needed = if leaving.is_some() { f64::INFINITY } else { self.around.value };
            for (entries, is_tabu) in [(&entries, is_leaving_tabu), (&tabu_entries, true)] {
                let needed = if is_tabu { record } else { needed };
                for (rank, (entry, cost)) in cheapest(entries, exit).into_iter().enumerate() {
                    let value = value_at(exit.alone + cost);
                    if value < needed {
                        let entering = Some((entry.asset, entry.choice));
                        swaps.push(Swap { leaving, entering, value, is_runner_up: rank > 0 });
                    }
                }
            }
            let may_gain_alone = leaving.is_some() && self.sparse.sparsity.min_holding > 0.0;
            if may_gain_alone && (!is_leaving_tabu || value_at(exit.alone) < record) {
                swaps.push(Swap { leaving, entering: None, value: value_at(exit.alone), is_runner_up: false });
            }
        };
        for (slot, &asset) in self.pivots.iter().enumerate() {
            if asset < problem.assets() && self.around.support[asset].is_held() && self.sparse.is_optional(asset) {
                consider(Some(asset), &self.exit(slot));
            }
        }
        if count_held(&self.around.support) < self.sparse.max_holdings {
            consider(None, &Exit { column: &self.diagonal, alone: 0.0, linear: 0.0, quadratic: 0.0 });
        }
        swaps.sort_by(|a, b| a.value.total_cmp(&b.value));
        swaps
    }

    fn entries(&self) -> Vec<Entry> {
        let sparsity = self.sparse.sparsity;
        let set = self.sparse.problem.weights();
        let mut entries = Vec::with_capacity(self.around.support.len());
        for (asset, &[slope_down, slope_up]) in self.around.slopes.iter().enumerate() {
            if self.around.support[asset].is_held() || !self.sparse.is_optional(asset) {
                continue;
            }
            let curvature = self.diagonal[asset].max(self.ridge);
            for choice in sparsity.ways_to_hold(set, asset, 1.0) {
                let bounds = sparsity.bounds(set, asset, choice);
                let mut add = |low, high, slope| entries.push(Entry { asset, choice, low, high, slope, curvature });
                if slope_up == -slope_down {
                    add(bounds.low, bounds.high, slope_up);
                    continue;
                }
                if bounds.high > 0.0 {
                    add(bounds.low.max(0.0), bounds.high, slope_up);
                }
                if bounds.low < 0.0 {
                    add(bounds.low, bounds.high.min(0.0), -slope_down);
                }
            }
        }
        entries
    }

    fn exit(&self, slot: usize) -> Exit<'_> {
        let asset = self.pivots[slot];
        let column = &self.columns[slot];
        let weight = self.around.positions[asset];
        let is_free = slot < self.around.free.len();
        if is_free {
            let stiffness = -1.0 / column[asset];
            let alone = stiffness * weight * weight;
            return Exit { column, alone, linear: -2.0 * stiffness * weight, quadratic: stiffness };
        }
        let [slope_down, slope_up] = self.around.slopes[asset];
        let slope = if weight > 0.0 { slope_down } else { slope_up };
        Exit {
            column,
            alone: slope * weight.abs() + column[asset] * weight * weight,
            linear: -2.0 * weight,
            quadratic: 0.0,
        }
    }
}

/// Adds Q's `columns` at the `pivots`, and its `diagonal`. Cash and the fee have no risk.
fn add_covariances(
    problem: &Problem,
    around: &Candidate,
    pivots: &[usize],
    columns: &mut [Vec<f64>],
    diagonal: &mut [f64],
) {
    for (moments, &weight) in problem.estimates.iter().zip(&around.covariance_weights) {
        if weight == 0.0 {
            continue;
        }
        for (sum, &pivot) in columns.iter_mut().zip(pivots) {
            if pivot < problem.assets() {
                axpy(sum, weight, column(&moments.covariance, pivot));
            }
        }
        for (asset, sum) in diagonal[..problem.assets()].iter_mut().enumerate() {
            *sum += weight * moments.covariance[(asset, asset)];
        }
    }
}

/// The entries that go best with an exit, cheapest first, each with what it adds to the cost of that alone.
fn cheapest<'a>(entries: &'a [Entry], exit: &Exit) -> Vec<(&'a Entry, f64)> {
    let mut best: Vec<(&Entry, f64)> = Vec::with_capacity(ENTRIES_PER_EXIT + 1);
    let mut cost_to_beat = f64::INFINITY;
    for entry in entries {
        let coupling = exit.column[entry.asset];
        let slope = entry.slope + exit.linear * coupling;
        let curvature = entry.curvature + exit.quadratic * coupling * coupling;
        // The parabola's lowest point rules out most, without a division.
        if slope * slope <= -4.0 * curvature * cost_to_beat {
            continue;
        }
        let weight = (-0.5 * slope / curvature).clamp(entry.low, entry.high);
        let cost = weight * (slope + curvature * weight);
        if cost < cost_to_beat {
            best.insert(best.partition_point(|&(_, other)| other <= cost), (entry, cost));
            best.truncate(ENTRIES_PER_EXIT);
            cost_to_beat = best.get(ENTRIES_PER_EXIT - 1).map_or(f64::INFINITY, |&(_, last)| last);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Limit, Moments, WeightSet};
    use crate::sparse::Sparsity;
    use crate::stats::{Stat, Stats};
    use nalgebra::{DMatrix, DVector};

    #[test]
    fn expects_what_a_solve_finds_while_the_same_constraints_bind() {
        let assets = 12;
        let factors = DMatrix::from_fn(assets, 30, |i, j| ((i * 31 + j * j * 7 + i * j) as f64).sin());
        let mean = DVector::from_fn(assets, |i, _| 0.02 + 0.01 * i as f64);
        let market = Moments { mean, covariance: &factors * factors.transpose() / 300.0 };
        let builder = Problem::builder(market).weights(WeightSet::unbounded(assets));
        // With no weight free, with all free, and with a second row.
        for builder in [
            builder.clone().weights(WeightSet::between(assets, 0.0, 0.25)),
            builder.clone(),
            builder.limits([Limit::exact_mean(0, 0.07)]),
        ] {
            let sparse = SparseProblem::new(&builder.build().unwrap(), Sparsity::new(Some(4), 0.0)).unwrap();
            let choices: Vec<Choice> =
                (0..assets).map(|asset| if asset % 3 == 0 { Choice::Held } else { Choice::Excluded }).collect();
            let around = Candidate::solve(&sparse, &choices, Stats::of([(Stat::variance(0), 1.0)])).unwrap();
            let swaps = SwapModel::new(&sparse, &around).best_swaps(|_| false, 0.0);
            assert_eq!(swaps.len(), 4 * ENTRIES_PER_EXIT);
            let value_of = |leaving: usize, entering: usize| {
                let mut swapped = choices.clone();
                swapped[leaving] = Choice::Excluded;
                swapped[entering] = Choice::Held;
                Candidate::solve(&sparse, &swapped, around.stats).unwrap().value
            };
            for swap in &swaps {
                let value = value_of(swap.leaving.unwrap(), swap.entering.unwrap().0);
                assert!((swap.value / value - 1.0).abs() < 1e-4, "{} for {value}", swap.value);
            }
            for leaving in (0..assets).step_by(3) {
                for entering in (0..assets).filter(|asset| asset % 3 != 0) {
                    assert!(value_of(leaving, entering) > swaps[0].value * (1.0 - 1e-4));
                }
            }
        }
    }
}
