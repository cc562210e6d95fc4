//! SCQP's verdicts, judged by an interior-point solver that shares none of its code.

use crate::conic::program::{Affine, Program, root};
use clarabel::solver::{DefaultSettings, IPSolver, SolverStatus};
use frontier_test_problems as random;
use scqp::{Error, Place, Solution};
use scqp::{Limit, Objective, Problem, Stat, Stats};
use std::collections::BTreeMap;

#[derive(PartialEq)]
enum Lack {
    Empty,
    Unbounded,
    NoVerdict,
}

/// Clarabel's minimum over K of −λₓ·x + λᵧ·y + Σ `on_volatility`·√y, as weights.
/// With an exact return and two rates K is not convex, so lending and borrowing are solved apart.
fn minimise(problem: &Problem, lambda: &Stats, on_volatility: &Stats) -> Result<Vec<f64>, Lack> {
    let regimes = problem.weights().cash.regimes();
    if regimes.len() == 1 || problem.limits().iter().all(|limit| !limit.is_exact) {
        return minimise_convex(problem, lambda, on_volatility);
    }
    let [lending, borrowing] = [0, 1].map(|k| {
        let mut set = problem.weights().clone();
        set.cash = regimes[k];
        minimise_convex(&problem.to_builder().weights(set).build().unwrap(), lambda, on_volatility)
    });
    let cost = |weights: &[f64]| cost(problem, lambda, on_volatility, &problem.stats_of(weights));
    match (lending, borrowing) {
        (Ok(a), Ok(b)) => Ok(if cost(&a) <= cost(&b) { a } else { b }),
        (Err(Lack::Empty), other) | (other, Err(Lack::Empty)) => other,
        (Err(lack), _) | (_, Err(lack)) => Err(lack),
    }
}

fn cost(problem: &Problem, lambda: &Stats, on_volatility: &Stats, at: &Stats) -> f64 {
    problem.stats().map(|s| s.sign() * lambda[s] * at[s] + on_volatility[s] * at[s].abs().sqrt()).sum()
}

/// Errors in sums of weights grow with their size. It is 1 for any portfolio with a gross exposure up to 3.
fn leverage(weights: &[f64]) -> f64 {
    (weights.iter().map(|weight| weight.abs()).sum::<f64>() / 3.0).max(1.0)
}

fn minimise_convex(problem: &Problem, lambda: &Stats, on_volatility: &Stats) -> Result<Vec<f64>, Lack> {
    let n = problem.assets();
    let mut program = Program::over(problem);
    let size =
        (lambda.dot(problem.scale()) + on_volatility.dot(&problem.scale().map(f64::sqrt))).max(f64::MIN_POSITIVE);
    program.weigh(problem, &lambda.map(|weight| weight / size));
    for y in problem.stats().filter(|&stat| on_volatility[stat] > 0.0) {
        let risk = program.variable(on_volatility[y] * problem.scale()[y].sqrt() / size);
        program.cap_risk(Affine::new([(risk, 1.0)], 0.0), &root(problem, y.estimate()));
    }
    let tight =
        DefaultSettings { tol_feas: 1e-10, tol_gap_abs: 1e-10, tol_gap_rel: 1e-10, ..DefaultSettings::default() };
    let mut solver = program.solver(tight).unwrap();
    solver.solve();
    let weights = solver.solution.x[..n].to_vec();
    match solver.solution.status {
        SolverStatus::PrimalInfeasible | SolverStatus::AlmostPrimalInfeasible => Err(Lack::Empty),
        SolverStatus::DualInfeasible | SolverStatus::AlmostDualInfeasible => Err(Lack::Unbounded),
        SolverStatus::Solved | SolverStatus::AlmostSolved if violation(problem, &weights) < 1e-7 => Ok(weights),
        _ => Err(Lack::NoVerdict),
    }
}

fn violation(problem: &Problem, weights: &[f64]) -> f64 {
    problem.violation(weights, &problem.stats_of(weights)) / leverage(weights)
}

/// A stationary point minimises F's linearisation in (x, √y) over K. For a pseudoconvex F that makes it the optimum.
fn judge_optimal(problem: &Problem, solution: &Solution) -> &'static str {
    if violation(problem, &solution.weights) > 1e-8 {
        return "WRONG: optimal but infeasible";
    }
    let stats = problem.stats_of(&solution.weights);
    let (mut lambda, mut on_volatility) = (problem.slope(&stats).lambda, Stats::default());
    if !matches!(*problem.objective(), Objective::Linear(_)) {
        for stat in problem.stats().filter(|stat| stat.is_variance()) {
            // Where large positions cancel, the variance is known only to the rounding of their terms.
            let moments = &problem.estimates()[stat.estimate()];
            let gross: f64 = solution.weights.iter().enumerate().map(|(i, w)| w.abs() * moments.volatility(i)).sum();
            let variance = (stats[stat] + 1e-15 * gross * gross).max(1e-12 * problem.scale()[stat]);
            on_volatility[stat] = 2.0 * std::mem::take(&mut lambda[stat]) * variance.sqrt();
        }
    }
    let cost = |at: &Stats| cost(problem, &lambda, &on_volatility, at);
    let size = lambda.dot(problem.scale()) + on_volatility.dot(&problem.scale().map(f64::sqrt));
    match minimise(problem, &lambda, &on_volatility) {
        Ok(theirs)
            if cost(&stats)
                > cost(&problem.stats_of(&theirs))
                    + 2e-6 * size * leverage(&theirs).max(leverage(&solution.weights)) =>
        {
            "WRONG: not optimal"
        }
        Ok(_) => "optimal",
        Err(_) => "optimal, and feasible, but Clarabel gave no answer",
    }
}

/// K must not be empty. Clarabel must find no optimum where F is convex, and no tangency where it is a ratio.
fn judge_unbounded(problem: &Problem, stop: &Error) -> &'static str {
    let (none, one) = (Stats::default(), |stat: Stat| Stats::of([(stat, 1.0)]));
    let is_ordinary = |weights: &Vec<f64>| leverage(weights) < 1e3;
    let used = problem.stats().find(|&stat| problem.objective().uses(stat)).unwrap().estimate();
    let (x, y) = (Stat::mean(used), Stat::variance(used));
    let found = match *problem.objective() {
        _ if minimise(problem, &none, &none) == Err(Lack::Empty) => return "WRONG: unbounded but infeasible",
        Objective::Linear(lambda) if lambda[x] > 0.0 => minimise(problem, &lambda, &none),
        Objective::Robust { alpha, .. } => minimise(problem, &one(x), &Stats::of([(y, alpha)])),
        Objective::Custom(_) => return "unbounded, not contradicted",
        _ if *stop == Error::Arbitrage => {
            minimise(problem, &Stats::of([x, y].map(|stat| (stat, 1.0 / problem.scale()[stat]))), &none)
        }
        _ => {
            let along = |k: i32| {
                let lambda = Stats::of([(x, 1.0 / problem.scale()[x]), (y, 0.1_f64.powi(k) / problem.scale()[y])]);
                Some(problem.slope(&problem.stats_of(&minimise(problem, &lambda, &none).ok()?)).value)
            };
            let is_best_near = along(0).zip(along(4)).is_some_and(|(near, far)| near < far - 1e-6 * far.abs());
            return if is_best_near { "WRONG: unbounded" } else { "unbounded, not contradicted" };
        }
    };
    match found {
        Ok(weights) if is_ordinary(&weights) => "WRONG: unbounded",
        Err(Lack::Unbounded) => "unbounded",
        _ => "unbounded, not contradicted",
    }
}

fn judge(problem: &Problem) -> &'static str {
    let none = Stats::default();
    let stop = match problem.solve() {
        Ok(solution) => return judge_optimal(problem, &solution),
        Err(stop) => stop,
    };
    match (&stop, problem.objective()) {
        (Error::Limits, _) if problem.conflict().is_none() => "infeasible, with no nearest value",
        (Error::Limits | Error::EmptySet(_), _) => match minimise(problem, &none, &none) {
            Ok(_) => "WRONG: infeasible",
            Err(Lack::Empty) => "infeasible",
            Err(_) => "infeasible, but Clarabel gave no answer",
        },
        (Error::OutsideDomain(_), &Objective::Ratio { estimate, risk_free, .. }) => {
            let x = Stat::mean(estimate);
            match minimise(problem, &Stats::of([(x, 1.0)]), &none) {
                Ok(top) if problem.stats_of(&top)[x] > risk_free + 1e-6 * problem.scale()[x] => "WRONG: undefined",
                _ => "undefined",
            }
        }
        (Error::OutsideDomain(_), &Objective::Power { estimate, periods, .. }) => {
            let x = Stat::mean(estimate);
            match minimise(problem, &Stats::of([(x, 1.0)]), &none) {
                Ok(top) if problem.stats_of(&top)[x] > 1e-6 - periods => "WRONG: undefined",
                _ => "undefined",
            }
        }
        (Error::RisklessGain(_), &Objective::Ratio { estimate, risk_free, .. }) => {
            let (x, y) = (Stat::mean(estimate), Stat::variance(estimate));
            let limits = problem.limits().iter().copied().chain([Limit::new(x, risk_free)]);
            let above = problem.to_builder().limits(limits).build().unwrap();
            match minimise(&above, &none, &Stats::of([(y, 1.0)])) {
                Ok(calm) if problem.stats_of(&calm)[y] > 1e-10 * problem.scale()[y] => "WRONG: undefined",
                _ => "undefined",
            }
        }
        (Error::Runaway | Error::Arbitrage, _) => judge_unbounded(problem, &stop),
        (Error::NotConverged, _) => "not converged",
        _ => "WRONG: undefined",
    }
}

fn tally(problems: u64, problem: impl Fn(u64) -> Problem) -> BTreeMap<&'static str, Vec<u64>> {
    let mut verdicts: BTreeMap<_, Vec<u64>> = BTreeMap::new();
    (0..problems).for_each(|seed| verdicts.entry(judge(&problem(seed))).or_default().push(seed));
    for (verdict, seeds) in &verdicts {
        println!("{:>7} {verdict}, first at seeds {:?}", seeds.len(), &seeds[..seeds.len().min(12)]);
    }
    verdicts
}

fn survey(problems: u64, problem: impl Fn(u64) -> Problem) -> BTreeMap<&'static str, Vec<u64>> {
    let verdicts = tally(problems, problem);
    assert!(!verdicts.keys().any(|verdict| verdict.starts_with("WRONG")));
    verdicts
}

#[track_caller]
fn converging(problems: u64, problem: impl Fn(u64) -> Problem) -> BTreeMap<&'static str, Vec<u64>> {
    let verdicts = survey(problems, problem);
    assert!(verdicts.get("not converged").map_or(0, Vec::len) as u64 * 10_000 < problems);
    verdicts
}

#[test]
fn objectives_crossed_with_constraints() {
    let verdicts = converging(3000, random::problem);
    assert!(verdicts["optimal"].len() > 1500 && verdicts["infeasible"].len() > 300 && verdicts["undefined"].len() > 20);
}

#[test]
#[ignore = "takes minutes; docs/performance.md has its counts"]
fn a_hundred_thousand_problems() {
    converging(100_000, random::problem);
}

#[test]
fn textbook_constraints() {
    let verdicts = survey(3000, random::textbook_problem);
    // Its optimum is all but riskless under one singular estimate, and a cap under another only breaks its ties.
    assert_eq!(verdicts["not converged"], [713]);
    assert!(verdicts["optimal"].len() > 1500 && verdicts["infeasible"].len() > 200 && verdicts["unbounded"].len() > 30);
}

#[test]
#[ignore = "takes minutes; docs/performance.md has its counts"]
fn thirty_thousand_textbook_problems() {
    converging(30_000, random::textbook_problem);
}

#[test]
fn a_cap_under_a_singular_estimate_is_no_arbitrage_under_another() {
    assert_eq!(
        [judge(&random::textbook_problem(24_359)), judge(&random::investor_problem(29_498))],
        ["undefined", "optimal"]
    );
}

#[test]
fn costs_and_tracking_error() {
    let verdicts = converging(3000, random::investor_problem);
    assert!(verdicts["optimal"].len() > 1500 && verdicts["infeasible"].len() > 200);
}

#[test]
#[ignore = "takes minutes; docs/performance.md has its counts"]
fn thirty_thousand_investors_problems() {
    let verdicts = tally(30_000, random::investor_problem);
    let wrong: Vec<_> = verdicts.into_iter().filter(|(verdict, _)| verdict.starts_with("WRONG")).collect();
    // It is riskless with positions of ±10, and return weighs 4·10⁻⁷ of variance. F is 7·10⁻¹⁰ above its least.
    assert_eq!(wrong, [("WRONG: not optimal", vec![11_848])]);
}

#[test]
fn fewer_rows_than_assets() {
    assert!(converging(60, |seed| random::large_problem(seed, &[40, 60]))["optimal"].len() > 25);
}

#[test]
#[ignore = "takes minutes; docs/performance.md has its counts"]
fn up_to_five_hundred_assets() {
    let verdicts = survey(90, |seed| random::large_problem(seed, &[100, 200, 500]));
    // It has three singular estimates of 500 assets, and bounds of ±1000.
    assert_eq!(verdicts["not converged"], [23]);
}

#[test]
fn the_frontier_is_exact_between_its_corners() {
    let (x, y) = (Stat::mean(0), Stat::variance(0));
    let mut checked = 0;
    for seed in 0..2200 {
        let posed = if seed < 1500 { random::problem(seed) } else { random::with_costs(seed, &random::problem(seed)) };
        let problem = posed.to_builder().objective(Objective::best(y)).limits(Vec::new()).build().unwrap();
        let curve = match problem.frontier(0) {
            Err(Error::EmptySet(_)) => continue,
            curve => curve.unwrap_or_else(|stop| panic!("seed {seed}: {stop:?}")),
        };
        assert!(curve.corners().windows(2).all(|pair| pair[1].mean > pair[0].mean), "seed {seed}");
        if let Ok(top) = minimise(&problem, &Stats::of([(x, 1.0)]), &Stats::default()) {
            assert!((problem.stats_of(&top)[x] - curve.span().1).abs() < 1e-6 * problem.scale()[x], "seed {seed}");
        }
        for corner in (0..curve.corners().len()).step_by(3) {
            let place = Place { corner, share: if corner + 1 < curve.corners().len() { 0.4 } else { 0.0 } };
            let ((mean, variance), weights) = (curve.point(place), curve.weights(place));
            assert!(violation(&problem, &weights) < 1e-10, "seed {seed}");
            assert!((problem.stats_of(&weights)[y] - variance).abs() < 1e-10 * problem.scale()[y], "seed {seed}");
            let floored =
                problem.to_builder().objective(Objective::best(y)).limits(vec![Limit::new(x, mean)]).build().unwrap();
            if let (true, Ok(theirs)) =
                (place.share > 0.0, minimise(&floored, &Stats::of([(y, 1.0)]), &Stats::default()))
            {
                assert!(
                    (problem.stats_of(&theirs)[y] - variance).abs() < 1e-5 * (variance + problem.scale()[y]),
                    "seed {seed}"
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 500);
}
