//! The rivals against SCQP, on the paper's applications.

use crate::dispatch::run;
use crate::gradient::objective_value;
use crate::recorder::Iterate;
use crate::{experiment, race};
use frontier_data::{Content, Returns};
use frontier_experiment::{Application, COMMON_GAP, Method, Plan, draw, exponent};
use scqp::Problem;

fn market() -> Vec<f64> {
    let Content::History(panel) = frontier_scenario::simulated_market(40, 400).content else { unreachable!() };
    panel.cells
}

/// Solvable draws of an application, each with its optimal value.
fn problems(application: Application) -> Vec<(Problem, f64)> {
    let cells = market();
    let mut solved = Vec::new();
    for seed in 0..12 {
        let values = draw(Returns { assets: 40, values: &cells }, 15, seed);
        let problem = application.pose(Returns { assets: 15, values: &values }, 252.0).unwrap();
        if let Ok(solution) = problem.solve() {
            solved.push((problem, solution.value));
        }
    }
    assert!(solved.len() >= 3);
    solved
}

#[test]
fn every_convergent_rival_agrees_with_scqp() {
    for application in Application::ALL {
        let mut compared = 0;
        for (problem, optimum) in problems(application) {
            for method in
                application.methods().into_iter().chain([Method::Barrier]).filter(|method| !method.is_metaheuristic())
            {
                match race::time_method(method, &problem, optimum, 0, f64::INFINITY, true) {
                    Ok(result) => {
                        assert!(result.gap < 1e-5, "{method:?} on {application:?}: {:e}", result.gap)
                    }
                    Err(why) => assert!(
                        why.contains("undefined") || why.contains("is defined"),
                        "{method:?} on {application:?}: {why}"
                    ),
                }
                compared += 1;
            }
        }
        assert!(compared >= 18);
    }
}

#[test]
fn a_rival_that_does_not_apply_says_why() {
    let (kelly, _) = &problems(Application::II)[0];
    assert!(run(Method::InteriorPoint, kelly, 1.0, false).err().unwrap().contains("convex"));
    assert!(run(Method::Dinkelbach, kelly, 1.0, false).err().unwrap().contains("Sharpe"));
}

#[test]
fn mm_never_rises() {
    for (problem, _) in problems(Application::II) {
        let iterates = run(Method::Mm, &problem, f64::INFINITY, true).unwrap().iterates;
        let values: Vec<f64> = iterates.iter().map(|iterate| objective_value(&problem, &iterate.weights)).collect();
        assert!(values.len() > 1 && values.windows(2).all(|pair| pair[1] <= pair[0]), "{values:?}");
    }
}

#[test]
fn the_metaheuristics_and_the_barrier_stay_feasible() {
    for (application, method) in
        Application::ALL.into_iter().flat_map(|a| [Method::Evolution, Method::Genetic, Method::Barrier].map(|m| (a, m)))
    {
        let runs = problems(application)
            .into_iter()
            .filter_map(|(problem, optimum)| Some((run(method, &problem, 0.03, true).ok()?, problem, optimum)));
        let mut seen = 0;
        for (run, problem, optimum) in runs.take(2) {
            for Iterate { weights, .. } in &run.iterates {
                let stats = problem.stats_of(weights);
                assert!(
                    problem.violation(weights, &stats) < 1e-8 && problem.slope(&stats).value > optimum - 1e-7,
                    "{method:?} on {application:?}"
                );
                seen += 1;
            }
        }
        assert!(seen > 0, "{method:?} on {application:?}");
    }
}

#[test]
fn the_fit_recovers_a_power_law() {
    let cells = market();
    let mut measurements = Vec::new();
    let plan = Plan { applications: vec![Application::I], sizes: vec![5, 10, 999], draws: 1, seconds: 0.02 };
    experiment::run(Returns { assets: 40, values: &cells }, 252.0, &plan, &mut |measurement| {
        measurements.push(measurement)
    });
    assert_eq!(measurements.len(), 2 * Application::I.methods().len());
    for measurement in &mut measurements {
        measurement.seconds = 3.0 * (measurement.assets as f64).powf(1.7);
    }
    assert!((exponent(&measurements, Application::I, Method::Scqp).unwrap() - 1.7).abs() < 1e-12);
}

#[test]
fn clarabel_solves_the_sharpe_ratio_as_one_program_and_is_timed_to_the_common_gap() {
    for (problem, _) in problems(Application::IV) {
        let plain = problem.to_builder().limits([]).build().unwrap();
        let Ok(solution) = plain.solve() else { continue };
        let result = race::time_method(Method::InteriorPoint, &plain, solution.value, 0, f64::INFINITY, true).unwrap();
        let first = result.path.iter().find(|point| point.gap <= COMMON_GAP).unwrap();
        assert!(result.path[0].gap > COMMON_GAP && result.reached == Some(first.seconds));
    }
}
