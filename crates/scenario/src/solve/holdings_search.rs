//! The search over holdings, in the scenario's terms.

use super::answer::{Answer, SearchSummary};
use crate::explain::search_errors;
use crate::explain::search_verdict::{SearchVerdict, gap_promise};
use crate::failure::{Failure, Section};
use crate::format::{Measure, Scenario, Units};
use crate::pose::formula::Formula;
use crate::pose::problem::Posed;
use frontier_text::count;
use scqp::{Error, Function, MAX_ESTIMATES, Objective, Problem, Search, Solution, Sparsity, Stat, Stats, WeightSet};
use web_time::{Duration, Instant};

/// In seconds.
const DEFAULT_TIME_LIMIT: f64 = 10.0;
/// A day.
const MAX_TIME_LIMIT: f64 = 86_400.0;
/// A least size beyond this is a mistake.
const LARGEST_MIN_HOLDING: f64 = 1e6;
/// The limit on holdings binds if it worsens the objective by more than this share.
const BINDING_TOLERANCE: f64 = 1e-9;

pub struct HoldingsSearch {
    search: Search,
    seconds_used: f64,
    time_limit: f64,
}

impl HoldingsSearch {
    pub fn start(scenario: &Scenario, posed: &Posed) -> Result<Self, Failure> {
        let start = Instant::now();
        let weights = &scenario.weights;
        let min_holding = weights.min_holding.unwrap_or(0.0);
        if weights.max_holdings == Some(0) || !(0.0..LARGEST_MIN_HOLDING).contains(&min_holding) {
            let message = "The limit on holdings must be at least 1, and their least size at least 0. Correct them.";
            return Err(Failure::invalid(Section::Weights, message));
        }
        let time_limit = weights.time_limit.unwrap_or(DEFAULT_TIME_LIMIT);
        if !(time_limit > 0.0 && time_limit <= MAX_TIME_LIMIT) {
            let message = "The search’s time limit must be above 0 seconds, and at most a day. Correct it.";
            return Err(Failure::invalid(Section::Weights, message));
        }
        let sparsity = Sparsity::new(weights.max_holdings, min_holding);
        let search = posed.problem.search(sparsity).map_err(|error| search_errors::at_start(scenario, posed, error))?;
        Ok(Self { search, seconds_used: start.elapsed().as_secs_f64(), time_limit })
    }

    /// Searches on for so many seconds, but not past the time limit.
    pub fn advance(&mut self, seconds: f64) {
        let start = Instant::now();
        let seconds_left = self.time_limit - self.seconds_used;
        self.search.advance(Duration::from_secs_f64(seconds.min(seconds_left).max(0.0)));
        self.seconds_used += start.elapsed().as_secs_f64();
    }

    /// The share of its time that it has used, unless it is over or out of time.
    pub fn progress(&self) -> Option<f64> {
        let share = self.seconds_used / self.time_limit;
        (share < 1.0 && !self.search.is_over()).then_some(share)
    }

    /// The problem with the best portfolio's assets and sides as its bounds.
    pub fn best_choice(&self) -> Option<Problem> {
        self.search.best_choice()
    }

    /// The best portfolio so far.
    pub fn answer(&self, scenario: &Scenario, posed: &Posed) -> Result<Answer, Failure> {
        let start = Instant::now();
        if self.search.improvements().is_empty() && !self.search.is_over() {
            return Err(search_errors::none_found_yet(&scenario.weights));
        }
        let mut solution = self.search.solution().map_err(|error| search_errors::at_end(scenario, posed, error))?;
        clear_branching_multipliers(&mut solution, posed.problem.weights());
        let mut answer = Answer::of(scenario, posed, solution, self.seconds_used + start.elapsed().as_secs_f64());

        let relaxation = self.search.relaxation();
        if answer.solution.value > relaxation.value + BINDING_TOLERANCE * relaxation.value.abs() {
            answer.binding.insert(0, describe_binding_limit(relaxation, scenario.view.units));
        }
        let verdict = self.verdict();
        let gap = gap_with_constant(self.search.gap(), answer.solution.value, dropped_constant(scenario, posed));
        if let Some(caveat) = verdict.caveat() {
            answer.notes.push(match gap_promise(gap) {
                Some(promise) => format!("{caveat} {promise}"),
                None => caveat.into(),
            });
        }
        answer.search = Some(SearchSummary {
            verdict,
            gap,
            branches: self.search.branches(),
            trace: relaxation.trace.clone(),
            improvements: self.search.improvements().to_vec(),
        });
        Ok(answer)
    }

    fn verdict(&self) -> SearchVerdict {
        if self.search.gap() == 0.0 {
            SearchVerdict::Proved
        } else if !self.search.is_over() {
            SearchVerdict::Unfinished
        } else if self.search.obstacle() == Some(Error::Local) {
            SearchVerdict::LocalOptima
        } else {
            SearchVerdict::Unsolved
        }
    }
}

/// The solver gets a linear formula without its constant term.
fn dropped_constant(scenario: &Scenario, posed: &Posed) -> f64 {
    let (Some(text), Objective::Linear(_)) = (&scenario.objective.formula, posed.problem.objective()) else {
        return 0.0;
    };
    Formula::parse(text, MAX_ESTIMATES).map_or(0.0, |formula| formula.slope(&Stats::default()).value)
}

/// A share of `value`, as a share of that plus a `constant`.
fn gap_with_constant(gap: f64, value: f64, constant: f64) -> f64 {
    if gap == 0.0 || gap.is_infinite() { gap } else { gap * (value / (value + constant)).abs() }
}

/// The bounds that stand for the choice of assets are none of the user's, so their multipliers go to 0.
fn clear_branching_multipliers(solution: &mut Solution, set: &WeightSet) {
    for (i, multiplier) in solution.multipliers.bounds.iter_mut().enumerate() {
        let users_bound = if *multiplier > 0.0 { set.upper[i] } else { set.lower[i] };
        if solution.weights[i] != users_bound {
            *multiplier *= 0.0;
        }
    }
}

/// What the answer would be without the limit on holdings.
fn describe_binding_limit(relaxation: &Solution, units: Units) -> String {
    let holdings = relaxation.weights.iter().filter(|&&weight| weight != 0.0).count();
    format!(
        "The limit on holdings binds: without it, {} would give a return of {} at a volatility of {}.",
        count(holdings, "holding"),
        units.fixed(Measure::Return, relaxation.stats[Stat::mean(0)], 2),
        units.fixed(Measure::Volatility, relaxation.stats[Stat::variance(0)].sqrt(), 2)
    )
}
