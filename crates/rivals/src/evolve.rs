//! Differential evolution and a genetic algorithm, from the `metaheuristics-nature` crate. Both are seeded.

use crate::recorder::{Outcome, Recorder};
use frontier_experiment::Method;
use metaheuristics_nature::{Bounded, De, ObjFunc, Rga, Solver};
use scqp::Problem;
use std::cell::{Cell, RefCell};

const POPULATION: usize = 60;
/// Any feasible portfolio beats any infeasible one, and of two infeasible ones the nearer wins.
const INFEASIBLE: f64 = 1e9;

struct Fitness<'a> {
    problem: &'a Problem,
    genes: Vec<[f64; 2]>,
    best: &'a Cell<f64>,
    recorder: &'a RefCell<Recorder>,
}

impl Fitness<'_> {
    /// The nearest weights within the bounds and the budget: the genes, all shifted by one amount and clipped.
    fn weights(&self, genes: &[f64]) -> Vec<f64> {
        let shifted = |shift: f64| {
            genes.iter().zip(&self.genes).map(move |(gene, [low, high])| (gene + shift).clamp(*low, *high))
        };
        let reach = self.genes.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
        let (mut low, mut high) = (-reach, reach);
        for _ in 0..52 {
            let middle = (low + high) / 2.0;
            *if shifted(middle).sum::<f64>() < 1.0 { &mut low } else { &mut high } = middle;
        }
        shifted(high).collect()
    }
}

impl Bounded for Fitness<'_> {
    fn bound(&self) -> &[[f64; 2]] {
        &self.genes
    }
}

impl ObjFunc for Fitness<'_> {
    type Ys = f64;

    fn fitness(&self, genes: &[f64]) -> f64 {
        let weights = self.weights(genes);
        let stats = self.problem.stats_of(&weights);
        let (violation, value) = (self.problem.violation(&weights, &stats), self.problem.slope(&stats).value);
        if violation > 1e-12 || !value.is_finite() {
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
    if !problem.weights().lower.iter().chain(&problem.weights().upper).all(|bound| bound.is_finite()) {
        return Err("It needs a floor and a cap on every weight.".into());
    }
    let (start, limit) = (recorder.start, recorder.limit);
    let (recorder, best) = (RefCell::new(recorder), Cell::new(f64::INFINITY));
    let genes = problem.weights().lower.iter().zip(&problem.weights().upper).map(|(&low, &high)| [low, high]).collect();
    let fitness = Fitness { problem, genes, best: &best, recorder: &recorder };
    let is_over = |generation: u64| generation >= 100_000 || start.elapsed().as_secs_f64() > limit;
    if method == Method::Genetic {
        let _ = Solver::build(Rga::default(), fitness)
            .seed(1)
            .pop_num(POPULATION)
            .task(|state| is_over(state.r#gen))
            .solve();
    } else {
        let _ = Solver::build(De::default(), fitness)
            .seed(1)
            .pop_num(POPULATION)
            .task(|state| is_over(state.r#gen))
            .solve();
    }
    recorder.into_inner().finish()
}
