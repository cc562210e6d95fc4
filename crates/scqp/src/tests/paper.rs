//! The paper's own claims.

use super::market;
use crate::Moments;
use crate::qp::Qp;
use crate::{Objective, Problem, Settings, Solution, Stat, Stats};
use nalgebra::{DMatrix, DVector};

fn problem(seed: u64, assets: usize, objective: Objective) -> Problem {
    Problem::builder(market(seed, assets)).objective(objective).build().unwrap()
}

/// Runs a classical method, given as the weights that it puts on x and y, beside SCQP with full steps.
fn assert_same_iterates(objective: Objective, subproblem: impl Fn(f64, f64) -> (f64, f64)) {
    let x = Stat::mean(0);
    let y = Stat::variance(0);
    for seed in 0..5 {
        let problem = problem(seed, 20, objective.clone());
        let trace = problem.solve_with(Settings { adaptive_steps: false, ..Settings::default() }).unwrap().trace;
        assert!(trace.steps.len() > 3);
        let mut classical = vec![0.0; 20];
        classical[problem.estimates[0].mean.argmax().0] = 1.0;
        for step in &trace.steps {
            let at = problem.stats_of(&classical);
            let (on_x, on_y) = subproblem(at[x], at[y]);
            let qp = problem.with_goal(Objective::Linear(Stats::of([(x, on_x), (y, on_y)])), Vec::new());
            classical = qp.solve().unwrap().weights;
            assert_eq!(step.iterate.held().len(), classical.iter().filter(|w| **w != 0.0).count());
            assert!(step.iterate.held().iter().all(|&(i, weight)| (classical[i] - weight).abs() < 1e-11));
        }
    }
}

#[test]
fn the_quadratic_transform_is_a_special_case() {
    let objective = Objective::Ratio { estimate: 0, risk_free: 0.02, beta: 0.5 };
    assert_same_iterates(objective, |x, y| (2.0 * (x - 0.02) / y, ((x - 0.02) / y).powi(2)));
}

#[test]
fn dinkelbach_is_a_special_case() {
    assert_same_iterates(Objective::Ratio { estimate: 0, risk_free: 0.02, beta: 1.0 }, |x, y| (1.0, (x - 0.02) / y));
}

#[test]
fn mm_for_the_robust_portfolio_is_a_special_case() {
    assert_same_iterates(Objective::Robust { estimate: 0, alpha: 1.5 }, |_, y| (1.0, 1.5 / (2.0 * y.sqrt())));
}

#[test]
fn each_round_of_algorithm_2_lowers_the_objective() {
    for seed in 0..20 {
        let problem = problem(seed, 60, Objective::best(Stat::variance(0)));
        let mut qp =
            Qp::new(&problem, &problem.polytope.rows, problem.estimates[0].mean.as_slice(), Settings::default())
                .unwrap();
        let rounds = qp.solve(&Stats::of([(Stat::mean(0), 1.0), (Stat::variance(0), 30.0)])).unwrap();
        assert!(rounds >= 3 && qp.objective_by_round.len() == rounds);
        assert!(qp.objective_by_round.windows(2).all(|pair| pair[1] < pair[0]), "{:?}", qp.objective_by_round);
    }
}

#[test]
fn blocks_free_few_more_than_a_sparse_answer_holds() {
    // One common factor and noise of seven sizes: the first hundred that enter all stay, and most others never should.
    let n = 700;
    let covariance = DMatrix::from_fn(n, n, |i, j| {
        let beta = |k: usize| 1.0 + 0.04 * ((k * k) as f64).sin();
        beta(i) * beta(j) + f64::from(i == j) * (1.0 + 0.25 * (i % 7) as f64).powi(2)
    });
    let problem = Problem::builder(Moments { mean: DVector::zeros(n), covariance }).build().unwrap();
    let mut qp = Qp::new(&problem, &problem.polytope.rows, &vec![0.0; n], Settings::default()).unwrap();
    qp.solve(&Stats::of([(Stat::variance(0), 1.0)])).unwrap();
    let held = qp.weights().iter().filter(|weight| **weight != 0.0).count();
    assert!(
        (50..n / 3).contains(&held) && (1..=2 * held).contains(&qp.most_free),
        "{held} held, {} free",
        qp.most_free
    );
}

#[test]
fn warm_starts_and_working_sets_change_the_work_and_not_the_answer() {
    let problem = problem(3, 60, Objective::Robust { estimate: 0, alpha: 3.0 });
    let solve = |warm_start, working_set| {
        problem.solve_with(Settings { warm_start, working_set, ..Settings::default() }).unwrap()
    };
    let rounds = |solution: &Solution| solution.trace.steps.iter().map(|step| step.rounds).sum::<usize>();
    let usual = solve(true, true);
    let cold = solve(false, true);
    let without_working_set = solve(true, false);
    assert!((usual.value - cold.value).abs() < 1e-13);
    assert!((usual.value - without_working_set.value).abs() < 1e-13);
    assert!(rounds(&usual) < rounds(&cold));
}
