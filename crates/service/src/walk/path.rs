//! The portfolios that a solve passes through.

use frontier_scenario::Answer;
use scqp::{Holdings, Trace};

/// Where the solver stands.
#[derive(Clone)]
pub struct Iterate {
    pub weights: Vec<f64>,
    pub cash: f64,
    /// The paper's γ, if it has just moved only part of the way to a QP's solution.
    pub partial_step: Option<f64>,
}

impl Iterate {
    pub fn at(holdings: &Holdings, assets: usize) -> Self {
        Self { weights: holdings.weights(assets), cash: holdings.cash(), partial_step: None }
    }

    fn towards(&self, target: &Self, gamma: f64) -> Self {
        let mix = |from: f64, to: f64| from + gamma * (to - from);
        Self {
            weights: self.weights.iter().zip(&target.weights).map(|(&from, &to)| mix(from, to)).collect(),
            cash: mix(self.cash, target.cash),
            partial_step: Some(gamma),
        }
    }
}

/// A portfolio that was the best so far in a search over holdings.
pub struct Incumbent<'a> {
    pub holdings: &'a Holdings,
    pub branches: usize,
}

/// The QPs of a run, and then what any search over holdings found.
pub struct SolverPath<'a> {
    pub trace: &'a Trace,
    /// Whether the run's result is its last QP's solution, whatever step was taken from there.
    pub ends_at_last_qp: bool,
    pub incumbents: Vec<Incumbent<'a>>,
}

impl<'a> SolverPath<'a> {
    pub fn of(answer: &'a Answer) -> Self {
        let answer_trace = &answer.solution.trace;
        let Some(search) = &answer.search else {
            return Self { trace: answer_trace, ends_at_last_qp: true, incumbents: Vec::new() };
        };
        let mut incumbents = Vec::new();
        for improvement in &search.improvements {
            incumbents.push(Incumbent { holdings: &improvement.holdings, branches: improvement.branches });
        }
        // Of portfolios that tie, the answer may be another.
        if let (Some(last), Some(final_step)) = (incumbents.last_mut(), answer_trace.steps.last()) {
            last.holdings = &final_step.iterate;
        }
        Self { trace: &search.trace, ends_at_last_qp: true, incumbents }
    }

    /// One for each frame: the start, each QP's solution, and each incumbent.
    pub fn portfolios(&self) -> impl Iterator<Item = &'a Holdings> {
        let solutions = self.trace.steps.iter().map(|step| &step.iterate);
        let incumbents = self.incumbents.iter().map(|incumbent| incumbent.holdings);
        std::iter::once(&self.trace.origin).chain(solutions).chain(incumbents)
    }

    /// The start, and then one for each QP. While the inner loop goes on, that is the QP's solution. When it ends, it is
    /// the paper's next w, which lies between the last w and that solution.
    pub fn iterates(&self, assets: usize) -> Vec<Iterate> {
        let steps = &self.trace.steps;
        let mut w = Iterate::at(&self.trace.origin, assets);
        let mut iterates = vec![w.clone()];
        for (k, step) in steps.iter().enumerate() {
            let solution = Iterate::at(&step.iterate, assets);
            let next = steps.get(k + 1);
            let is_in_inner_loop = next.is_some_and(|next| next.kind.is_inner());
            let is_result = next.is_none() && self.ends_at_last_qp;
            if is_in_inner_loop || is_result {
                iterates.push(solution);
                continue;
            }
            w = if step.step < 1.0 { w.towards(&solution, step.step) } else { solution };
            iterates.push(w.clone());
        }
        iterates
    }

    /// The assets that any of its portfolios holds, or any of some others.
    pub fn held_assets(&self, assets: usize, others: &[&[f64]]) -> Vec<usize> {
        let mut is_held: Vec<bool> =
            (0..assets).map(|asset| others.iter().any(|weights| weights[asset] != 0.0)).collect();
        for &(asset, _) in self.portfolios().flat_map(Holdings::held) {
            is_held[asset] = true;
        }
        (0..assets).filter(|&asset| is_held[asset]).collect()
    }
}
