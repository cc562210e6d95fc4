//! The worker that holds the rivals. It is fetched only when a race is asked for, and ended to cancel one.

use frontier_experiment::{Method, Plan, kernel, report};
use frontier_messages::race::{Reply, Request};
use frontier_messages::{reply, serve, transfer};
use frontier_rivals::{experiment, time_method};
use frontier_scenario::{Failure, Scenario, Section, Session};

/// The most seconds that a method gets in a race. A metaheuristic uses all that it gets.
const SECONDS: f64 = 10.0;
const METAHEURISTIC_SECONDS: f64 = 1.0;

fn main() {
    serve(|request: Request, attachment| {
        let mut session = Session::default();
        session.load(transfer::decode_dataset(&attachment));
        let outcome = match request {
            Request::Race(scenario) => race(&mut session, &scenario),
            Request::Scale(scenario, plan) => scale(&mut session, &scenario, &plan),
            Request::TimeProduct => Ok(kernel::time_nalgebra_product().to_string()),
        };
        reply(&Reply::Done(outcome.map_err(|failure| failure.message)));
    });
}

fn race(session: &mut Session, scenario: &Scenario) -> Result<String, Failure> {
    let market = session.market(scenario)?;
    let posed = frontier_scenario::pose(scenario, &market)?;
    if scenario.weights.is_sparse() {
        return Err(Failure::invalid(
            Section::Weights,
            "The rivals cannot limit the holdings. Remove that limit, to race them.",
        ));
    }
    let optimum = frontier_scenario::answer(scenario, &posed)?.solution.value;
    for method in Method::ALL {
        let limit = if method.is_metaheuristic() { METAHEURISTIC_SECONDS } else { SECONDS };
        let result = time_method(method, &posed.problem, optimum, scenario.viewed(), limit, true);
        reply(&Reply::RaceResult(method, result));
    }
    Ok(String::new())
}

fn scale(session: &mut Session, scenario: &Scenario, plan: &Plan) -> Result<String, Failure> {
    let mut measurements = Vec::new();
    if let Some(history) = session.history(scenario)? {
        experiment::run(history.returns(), history.periods_per_year, plan, &mut |measurement| {
            reply(&Reply::Measured(measurement.clone(), report::line(&measurement)));
            measurements.push(measurement);
        });
    }
    Ok(report::exponents(&measurements))
}
