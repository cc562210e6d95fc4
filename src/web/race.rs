//! The worker that holds the rivals. It is fetched only when a race is asked for, and ended to cancel one.

use super::message::{reply, serve};
use super::parcel;
use crate::rivals::experiment::{self, Measurement, Plan};
use crate::rivals::race::{Lane, lane};
use crate::rivals::{Method, kernel, report};
use crate::scenario::{self as pipeline, Failure, Scenario, Section, Session};
use serde::{Deserialize, Serialize};

/// Loaded data comes as the attachment.
#[derive(Serialize, Deserialize)]
pub enum Request {
    Race(Scenario),
    Scale(Scenario, Plan),
    /// For the benchmarks: the seconds that nalgebra's product takes.
    TimeProduct,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Lane(Method, Result<Lane, String>),
    /// With its line of `frontier bench`.
    Measured(Measurement, String),
    /// With a closing text, or why nothing ran.
    Done(Result<String, String>),
}

pub fn start() {
    serve(|request: Request, attachment| {
        let mut session = Session::default();
        session.load(parcel::unwrap(&attachment));
        let closing = match request {
            Request::Race(scenario) => race(&mut session, &scenario),
            Request::Scale(scenario, plan) => scale(&mut session, &scenario, &plan),
            Request::TimeProduct => Ok(kernel::nalgebras().to_string()),
        };
        reply(&Reply::Done(closing.map_err(|failure| failure.message)));
    });
}

fn race(session: &mut Session, scenario: &Scenario) -> Result<String, Failure> {
    let posed = pipeline::pose(scenario, &*session.market(scenario)?)?;
    if scenario.weights.is_sparse() {
        return Err(Failure::invalid(
            Section::Weights,
            "The rivals cannot limit the holdings. Remove that limit, to race them.",
        ));
    }
    let optimum = pipeline::answer(scenario, &posed)?.solution.value;
    for method in Method::ALL {
        let limit = if method.is_metaheuristic() { 1.0 } else { 10.0 };
        reply(&Reply::Lane(method, lane(method, &posed.problem, optimum, scenario.viewed(), limit, true)));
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
