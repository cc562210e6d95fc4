//! Differential evolution and a genetic algorithm, from the `metaheuristics-nature` crate. Both are seeded.

use crate::recorder::{Outcome, Recorder};
use frontier_experiment::Method;
use metaheuristics_nature::{Bounded, De, ObjFunc, Rga, Solver};
use scqp::Problem;
use std::cell::{Cell, RefCell};

const POPULATION: usize = 60;
const SEED: u64 = 1;
const MOST_GENERATIONS: u64 = 100_000;
/// Any feasible portfolio beats any infeasible one, and of two infeasible ones the nearer wins.
const INFEASIBLE: f64 = 1e9;
const FEASIBILITY_TOLERANCE: f64 = 1e-12;
/// One for each bit of a float's fraction.
const BISECTIONS: usize = 52;

struct Fitness<'a> {
    problem: &'a Problem,
    /// Each weight's floor and cap.
    bounds: Vec<[f64; 2]>,
    best: &'a Cell<f64>,
    recorder: &'a RefCell<Recorder>,
}

impl Fitness<'_> {
    /// The nearest weights within the bounds and the budget: the genes, all shifted by one amount and clipped.
    fn weights(&self, genes: &[f64]) -> Vec<f64> {
        let shifted = |shift: f64| {
            genes.iter().zip(&self.bounds).map(move |(gene, [floor, cap])| (gene + shift).clamp(*floor, *cap))
        };
        let widest = self.bounds.iter().map(|[floor, cap]| cap - floor).fold(0.0, f64::max);
        let mut low = -widest;
        let mut high = widest;
        for _ in 0..BISECTIONS {
            let middle = (low + high) / 2.0;
            if shifted(middle).sum::<f64>() < 1.0 {
                low = middle;
            } else {
                high = middle;
            }
        }
        shifted(high).collect()
    }
}

impl Bounded for Fitness<'_> {
    fn bound(&self) -> &[[f64; 2]] {
        &self.bounds
    }
}

impl ObjFunc for Fitness<'_> {
    type Ys = f64;

    fn fitness(&self, genes: &[f64]) -> f64 {
        let weights = self.weights(genes);
        let stats = self.problem.stats_of(&weights);
        let violation = self.problem.violation(&weights, &stats);
        let value = self.problem.slope(&stats).value;
        if violation > FEASIBILITY_TOLERANCE || !value.is_finite() {
            return INFEASIBLE * (1.0 + violation);
        }
        if value < self.best.get() {
            self.best.set(value);
            self.recorder.borrow_mut().record(&weights);
        }
        value
    }
}

pub fn run(problem: &Problem, method: Method, recorder: Recorder) -> Outcome {
    let set = problem.weights();
    if !set.lower.iter().chain(&set.upper).all(|bound| bound.is_finite()) {
        return Err("It needs a floor and a cap on every weight.".into());
    }
    let Recorder { start, limit, .. } = recorder;
    let is_over = |generation: u64| generation >= MOST_GENERATIONS || start.elapsed().as_secs_f64() > limit;
    let recorder = RefCell::new(recorder);
    let best = Cell::new(f64::INFINITY);
    let bounds = set.lower.iter().zip(&set.upper).map(|(&floor, &cap)| [floor, cap]).collect();
    let fitness = Fitness { problem, bounds, best: &best, recorder: &recorder };
    // The fitness records each improvement, so the solver's own result is not needed.
    if method == Method::Genetic {
        let _ = Solver::build(Rga::default(), fitness)
            .seed(SEED)
            .pop_num(POPULATION)
            .task(|state| is_over(state.r#gen))
            .solve();
    } else {
        let _ = Solver::build(De::default(), fitness)
            .seed(SEED)
            .pop_num(POPULATION)
            .task(|state| is_over(state.r#gen))
            .solve();
    }
    recorder.into_inner().finish()
}
