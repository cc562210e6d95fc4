//! What each further holding is worth: the objective's best for each limit on their number.

use frontier_scenario::{Kind, Market, Measure, Scenario};
use scqp::{Objective, Problem, Solution};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The most holdings that an optimum is sought for.
const MAX_HOLDINGS: usize = 30;
/// An optimum within this share of the one with no limit has nothing more to gain.
const NO_GAIN: f64 = 1e-9;
const SECONDS_PER_OPTIMUM: f64 = 0.1;

/// The best that the objective reaches with at most so many holdings.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct LimitedOptimum {
    pub max_holdings: usize,
    pub figure: f64,
    pub is_proved: bool,
}

#[derive(Clone, Copy)]
struct Found {
    optimum: LimitedOptimum,
    /// F.
    value: f64,
}

#[derive(Default)]
pub struct LimitedOptima {
    pub figure_name: &'static str,
    pub figure_measure: Option<Measure>,
    /// The limit of the next search, until one is reached that does not bind.
    pub next_max_holdings: Option<usize>,
    /// The limit of the last.
    last_max_holdings: usize,
    /// For each limit, the best that a short search or one of the user's has found.
    found: BTreeMap<usize, Found>,
    /// The answer that the page shows.
    shown: Option<Found>,
}

impl LimitedOptima {
    pub fn start() -> Self {
        Self { next_max_holdings: Some(1), ..Self::default() }
    }

    /// By rising number of holdings. The user's own limit has just the answer that is shown, so that the two agree.
    pub fn list(&self) -> Vec<LimitedOptimum> {
        let mut optima = Vec::new();
        let mut best_with_fewer: Option<Found> = None;
        for (&max_holdings, &found) in self.found.range(..=self.last_max_holdings) {
            let best = match (self.shown, best_with_fewer) {
                (Some(shown), _) if shown.optimum.max_holdings == max_holdings => shown,
                // A short search may miss what one with a tighter limit found.
                (_, Some(fewer)) if !found.optimum.is_proved && fewer.value < found.value => {
                    Found { optimum: LimitedOptimum { max_holdings, is_proved: false, ..fewer.optimum }, ..fewer }
                }
                _ => found,
            };
            optima.push(best.optimum);
            best_with_fewer = Some(best);
        }
        optima
    }

    /// Takes in the user's own answer, or that there is none.
    pub fn show(&mut self, scenario: &Scenario, problem: &Problem, solution: Option<&Solution>) {
        self.shown = None;
        if let (Some(max_holdings), Some(solution)) = (scenario.weights.max_holdings, solution) {
            self.shown = Some(self.record(scenario, problem, solution, max_holdings));
        }
    }

    pub fn search_next(&mut self, scenario: &Scenario, market: &Market) {
        let Some(max_holdings) = self.next_max_holdings else { return };
        let has_next = self.search(scenario, market, max_holdings) && max_holdings < MAX_HOLDINGS;
        self.last_max_holdings = max_holdings;
        self.next_max_holdings = has_next.then_some(max_holdings + 1);
    }

    /// Returns whether more holdings may do better.
    fn search(&mut self, scenario: &Scenario, market: &Market, max_holdings: usize) -> bool {
        let mut limited = scenario.clone();
        limited.weights.max_holdings = Some(max_holdings);
        let Ok(posed) = frontier_scenario::pose(&limited, market) else { return false };
        let Ok(answer) = frontier_scenario::answer_within(&limited, &posed, SECONDS_PER_OPTIMUM) else { return true };
        self.record(scenario, &posed.problem, &answer.solution, max_holdings);

        let Ok(unlimited) = posed.problem.solve() else { return false };
        let does_limit_bind = answer.solution.value > unlimited.value + NO_GAIN * unlimited.value.abs();
        does_limit_bind && max_holdings < market.assets.len()
    }

    fn record(&mut self, scenario: &Scenario, problem: &Problem, solution: &Solution, max_holdings: usize) -> Found {
        let figure = ObjectiveFigure::of(scenario, problem, solution);
        self.figure_name = figure.name;
        self.figure_measure = figure.measure;
        let optimum = LimitedOptimum { max_holdings, figure: figure.value, is_proved: solution.is_global };
        let found = Found { optimum, value: solution.value };
        let known = self.found.entry(max_holdings).or_insert(found);
        if !known.optimum.is_proved && (optimum.is_proved || found.value < known.value) {
            *known = found;
        }
        found
    }
}

/// The objective, in the terms that it is best known by.
struct ObjectiveFigure {
    name: &'static str,
    measure: Option<Measure>,
    value: f64,
}

impl ObjectiveFigure {
    fn of(scenario: &Scenario, problem: &Problem, solution: &Solution) -> Self {
        let first_stat = problem.stats().find(|&stat| problem.objective().uses(stat));
        // For the objectives that use one statistic alone.
        let stat = first_stat.map_or(0.0, |stat| solution.stats[stat]);
        let ratio = -solution.value / scenario.view.units.divisor(Measure::Volatility);
        let figure = |name, measure, value| Self { name, measure, value };
        match (scenario.objective.kind, problem.objective()) {
            (Kind::Sharpe, _) => figure("Sharpe ratio", None, ratio),
            (Kind::InformationRatio, _) => figure("Information ratio", None, ratio),
            (Kind::MinVariance | Kind::TargetReturn, _) => figure("Volatility", Some(Measure::Volatility), stat.sqrt()),
            (Kind::MinTrackingError, _) => figure("Tracking error", Some(Measure::Volatility), stat.sqrt()),
            (Kind::TargetVolatility, _) => figure("Expected return", Some(Measure::Return), stat),
            (Kind::Markowitz, _) | (_, Objective::Robust { .. }) => {
                figure("Return, less the penalty on risk", Some(Measure::Return), -solution.value)
            }
            _ => figure("The objective, which is minimised", None, solution.value),
        }
    }
}
