//! The search over holdings, in the scenario's terms.

use super::answer::{Answer, SearchSummary};
use crate::explain::errors;
use crate::failure::{Failure, Section, Status};
use crate::fix::Fix;
use crate::format::scenario::Scenario;
use crate::format::side::Side;
use crate::format::units::Measure;
use crate::pose::problem::Posed;
use frontier_text::{count, short_percent, significant};
use scqp::{EmptySet, Error, Search, Sparsity, Stat};
use web_time::{Duration, Instant};

const TIME_LIMIT: f64 = 10.0;
/// A day.
const LONGEST: f64 = 86_400.0;

pub struct HoldingsSearch {
    search: Search,
    seconds: f64,
    time_limit: f64,
}

impl HoldingsSearch {
    pub fn start(scenario: &Scenario, posed: &Posed) -> Result<Self, Failure> {
        let (weights, start) = (&scenario.weights, Instant::now());
        let (least, time_limit) = (weights.min_holding.unwrap_or(0.0), weights.time_limit.unwrap_or(TIME_LIMIT));
        if weights.max_holdings == Some(0) || !(0.0..1e6).contains(&least) {
            let message = "The limit on holdings must be at least 1, and their least size at least 0. Correct them.";
            return Err(Failure::invalid(Section::Weights, message));
        } else if !(time_limit > 0.0 && time_limit <= LONGEST) {
            return Err(Failure::invalid(
                Section::Weights,
                "The search’s time limit must be above 0 seconds, and at most a day. Correct it.",
            ));
        }
        let search = posed
            .problem
            .search(Sparsity::new(weights.max_holdings, least))
            .map_err(|error| stop(scenario, posed, error))?;
        Ok(Self { search, seconds: start.elapsed().as_secs_f64(), time_limit })
    }

    /// Searches on for so many seconds, but not past the time limit.
    pub fn advance(&mut self, seconds: f64) {
        let start = Instant::now();
        self.search.advance(Duration::from_secs_f64(seconds.min(self.time_limit - self.seconds).max(0.0)));
        self.seconds += start.elapsed().as_secs_f64();
    }

    /// The share of its time that it has used, unless it is over or out of time.
    pub fn progress(&self) -> Option<f64> {
        Some(self.seconds / self.time_limit).filter(|&share| share < 1.0 && !self.search.is_over())
    }

    pub fn answer(&self, scenario: &Scenario, posed: &Posed) -> Result<Answer, Failure> {
        let (search, start) = (&self.search, Instant::now());
        let mut solution = search.solution().map_err(|error| stop(scenario, posed, error))?;
        // The bounds that stand for the choice of assets are none of the user's.
        let set = posed.problem.weights();
        for (i, price) in solution.multipliers.bounds.iter_mut().enumerate() {
            let end = if *price > 0.0 { set.upper[i] } else { set.lower[i] };
            *price *= f64::from(solution.weights[i] == end);
        }
        let mut answer = Answer::of(scenario, posed, solution, self.seconds + start.elapsed().as_secs_f64());
        let (free, gap, units) = (search.relaxation(), search.gap(), scenario.view.units);
        if answer.solution.value > free.value + 1e-9 * free.value.abs() {
            answer.binding.insert(
                0,
                format!(
                    "The limit on holdings binds: without it, {} would give a return of {} at a volatility of {}.",
                    count(free.weights.iter().filter(|weight| **weight != 0.0).count(), "holding"),
                    units.fixed(Measure::Return, free.stats[Stat::mean(0)], 2),
                    units.fixed(Measure::Volatility, free.stats[Stat::variance(0)].sqrt(), 2)
                ),
            );
        }
        answer.notes.extend((gap > 0.0).then(|| {
            format!(
                "This is the best found so far. No other choice of holdings improves the objective by more than {}%.",
                significant(100.0 * gap, 2)
            )
        }));
        let search = SearchSummary {
            gap,
            branches: search.branches(),
            trace: free.trace.clone(),
            improvements: search.improvements().to_vec(),
        };
        Ok(Answer { search: Some(search), ..answer })
    }
}

fn stop(scenario: &Scenario, posed: &Posed, error: Error) -> Failure {
    let (set, weights) = (posed.problem.weights(), &scenario.weights);
    let infeasible = |message: String| Failure::new(Status::Infeasible, Section::Weights, message);
    let (least, budget) = (short_percent(weights.min_holding.unwrap_or(0.0)), short_percent(set.budget));
    let largest = set.upper.iter().copied().fold(0.0, f64::max);
    match error {
        Error::EmptySet(EmptySet::HoldingsCaps { holdings, reach, .. }) => {
            let (these, cap) = (count(holdings, "holding"), short_percent(largest));
            let sum = format!(
                "{these} of at most {cap} {} up to {}, not {budget}",
                if holdings == 1 { "adds" } else { "add" },
                short_percent(reach)
            );
            let enough = (set.budget / weights.shared(Side::Cap) - 1e-9).ceil() as usize;
            match weights.max_holdings == Some(holdings) {
                _ if weights.min_holding > Some(largest.min(set.budget)) => infeasible(format!(
                    "Holdings of at least {least} do not fit a cap of {cap} and a budget of {budget}. Lower their least size."
                )),
                true if enough > holdings => infeasible(format!("{sum}. Allow more holdings, or raise the cap."))
                    .offering(format!("Allow {}", count(enough, "holding")), Fix::MaxHoldings(enough)),
                true => infeasible(format!("{sum}. Allow more holdings, or raise their caps.")),
                false => infeasible(format!(
                    "There is no room for more holdings of at least {least}, and {sum}. Lower their least size, or raise the cap."
                )),
            }
        }
        Error::EmptySet(EmptySet::Holdings) => {
            let forced = set.lower.iter().zip(&set.upper).filter(|(floor, cap)| **floor > 0.0 || **cap < 0.0).count();
            infeasible(match weights.max_holdings.filter(|&most| most < forced) {
                Some(most) => format!("The bounds force {}, but at most {most} may be held. Lower the floors, or allow more holdings.", count(forced, "holding")),
                None => "No choice of holdings meets the other constraints and gives the objective a value. Allow more holdings, or smaller ones.".into(),
            })
        }
        Error::Local => Failure::invalid(
            Section::Weights,
            "A limit on holdings needs an objective whose best portfolio can be proved, and this one may have several optima. Use one estimate and bounded weights, or another objective.",
        ),
        Error::NotConverged => Failure::new(
            Status::NotConverged,
            Section::Weights,
            "The search has found no portfolio within the limit on holdings yet. Give it more time, or allow more holdings.",
        ),
        error @ (Error::Runaway | Error::Arbitrage | Error::RisklessGain(_)) => {
            let failure = errors::stop(scenario, posed, error);
            Failure {
                message: format!(
                    "The search starts from the problem without its limit on holdings, which has no answer. {}",
                    failure.message
                ),
                ..failure
            }
        }
        error => errors::stop(scenario, posed, error),
    }
}
