//! The solves that a search for offers makes. Their results are kept in order, so a search that was paused is simply
//! run again, and comes at once to where it stopped.

use super::witness::Witness;
use crate::constraint::Constraint;
use crate::failure::{Failure, Section, Status};
use crate::format::{Kind, Scenario, Side};
use crate::market::session::Session;
use crate::pose::problem::{Posed, pose};
use crate::solve::holdings_search::HoldingsSearch;
use crate::solve::run_solver::answer_within;
use scqp::Solution;
use std::rc::Rc;
use web_time::Instant;

/// After this many seconds in all, no more portfolios are looked for. What has been found is still solved.
const LOOKING_SECONDS: f64 = 3.0;
/// And after this many, nothing is.
const TOTAL_SECONDS: f64 = 6.0;
/// What a search over holdings gets to find any portfolio, and between looks at whether it has.
const WITNESS_SECONDS: f64 = 0.1;
const WITNESS_SLICE_SECONDS: f64 = 0.001;
/// What it gets to answer a scenario.
const ANSWER_SECONDS: f64 = 0.25;

/// The time for this slice of the search is up.
pub struct Paused;

#[derive(Default)]
pub struct TrialLog {
    failures: Vec<Option<Failure>>,
    witnesses: Vec<Option<Rc<Witness>>>,
    seconds_used: f64,
}

pub struct Trials<'a> {
    session: &'a mut Session,
    log: &'a mut TrialLog,
    failures_read: usize,
    witnesses_read: usize,
    /// In the log's seconds.
    pause_at: f64,
}

impl<'a> Trials<'a> {
    /// They pause once new solves have taken so many seconds.
    pub fn new(session: &'a mut Session, log: &'a mut TrialLog, seconds: f64) -> Self {
        let pause_at = log.seconds_used + seconds;
        Self { session, log, failures_read: 0, witnesses_read: 0, pause_at }
    }

    /// None if the scenario has an answer.
    pub fn failure_of(&mut self, scenario: &Scenario) -> Result<Option<Failure>, Paused> {
        if self.failures_read == self.log.failures.len() {
            let failure = if self.log.seconds_used < TOTAL_SECONDS {
                self.timed(|session| solve(session, scenario).err())?
            } else {
                Some(Failure::new(Status::NotConverged, Section::Objective, "There was no time to solve this."))
            };
            self.log.failures.push(failure);
        }
        self.failures_read += 1;
        Ok(self.log.failures[self.failures_read - 1].clone())
    }

    /// A portfolio that meets the scenario's constraints, if one is found.
    pub fn witness(&mut self, scenario: &Scenario) -> Result<Option<Rc<Witness>>, Paused> {
        if self.witnesses_read == self.log.witnesses.len() {
            let has_time = self.log.seconds_used < LOOKING_SECONDS;
            let witness = if has_time { self.timed(|session| find_witness(session, scenario))? } else { None };
            self.log.witnesses.push(witness.map(Rc::new));
        }
        self.witnesses_read += 1;
        Ok(self.log.witnesses[self.witnesses_read - 1].clone())
    }

    fn timed<T>(&mut self, work: impl FnOnce(&mut Session) -> T) -> Result<T, Paused> {
        if self.log.seconds_used > self.pause_at {
            return Err(Paused);
        }
        let start = Instant::now();
        let result = work(self.session);
        self.log.seconds_used += start.elapsed().as_secs_f64();
        Ok(result)
    }
}

fn solve(session: &mut Session, scenario: &Scenario) -> Result<(), Failure> {
    let posed = pose(scenario, &*session.market(scenario)?)?;
    answer_within(scenario, &posed, ANSWER_SECONDS)?;
    Ok(())
}

fn find_witness(session: &mut Session, scenario: &Scenario) -> Option<Witness> {
    let scenario = with_least_variance(scenario);
    let market = session.market(&scenario).ok()?;
    let posed = pose(&scenario, &market).ok()?;
    let solution = if scenario.weights.is_sparse() {
        first_choice_of_holdings(&scenario, &posed)?
    } else {
        posed.problem.solve().ok()?
    };
    Some(Witness::of(&scenario, &market.assets, &posed, &solution))
}

/// The same constraints under an objective that has an optimum wherever any portfolio is allowed.
fn with_least_variance(scenario: &Scenario) -> Scenario {
    let mut calm = scenario.clone();
    if let Some(target) = scenario.objective.volatility {
        let estimate = scenario.objective_estimate();
        let cap = scenario.limit(estimate, Side::Cap).map_or(target, |cap| cap.min(target));
        calm.set_limit(estimate, Side::Cap, Some(cap));
    }
    if scenario.objective.kind != Kind::TargetReturn {
        calm.set_constraint(&Constraint::Target, None);
    }
    calm
}

fn first_choice_of_holdings(scenario: &Scenario, posed: &Posed) -> Option<Solution> {
    let start = Instant::now();
    let mut search = HoldingsSearch::start(scenario, posed).ok()?;
    loop {
        search.advance(WITNESS_SLICE_SECONDS);
        if let Ok(answer) = search.answer(scenario, posed) {
            return Some(answer.solution);
        }
        if search.progress().is_none() || start.elapsed().as_secs_f64() > WITNESS_SECONDS {
            return None;
        }
    }
}
