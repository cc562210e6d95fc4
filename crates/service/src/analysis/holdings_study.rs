//! What a limit on holdings does: the broken frontier that it leaves, and what each further holding is worth.
//!
//! Both take many searches, so they grow a slice of time at a go.

use crate::geometry::envelope::envelope;
use crate::geometry::plane::{CurveGeometry, Polyline};
use crate::identity::JobKey;
use frontier_scenario::{Kind, Market, Measure, Scenario};
use scqp::{Curve, Limit, Objective, Problem, Solution, Sparsity, Stat};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use web_time::{Duration, Instant};

/// The returns that are searched: a power of two, so that they can come coarse to fine.
const SEARCHED_RETURNS: u8 = 128;
/// The highest of them, as a share of the frontier's span: just short of its end, which rounding may put out of reach.
const HIGHEST_SHARE: f64 = 1.0 - 1e-9;
/// The most holdings that an optimum is sought for.
const MAX_HOLDINGS: usize = 30;
/// The two parts grow side by side: so many returns are searched for each number of holdings.
const RETURNS_PER_OPTIMUM: usize = 4;
/// An optimum within this share of the one with no limit has nothing more to gain.
const NO_GAIN: f64 = 1e-9;
const TIME_PER_RETURN: Duration = Duration::from_millis(30);
const SECONDS_PER_OPTIMUM: f64 = 0.1;
const SLICE: Duration = Duration::from_millis(60);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct HoldingsStudy {
    /// The stretches of the frontier. Each is exact for one choice of assets.
    pub pieces: Vec<Polyline>,
    /// Whether every search for them ended in a proof.
    pub is_proved: bool,
    /// By rising number of holdings.
    pub optima: Vec<LimitedOptimum>,
    /// What their figure is.
    pub figure_name: String,
    /// None if the figure is a ratio, or has no unit.
    pub figure_measure: Option<Measure>,
    pub is_growing: bool,
}

/// The best that the objective reaches with at most so many holdings.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct LimitedOptimum {
    pub max_holdings: usize,
    pub figure: f64,
    pub is_proved: bool,
}

#[derive(Default)]
pub struct HoldingsStudyJob {
    study: HoldingsStudy,
    /// What the frontier was last wanted for.
    frontier_key: Option<JobKey>,
    /// The lowest and the highest return that is searched.
    span: (f64, f64),
    searched_returns: u8,
    /// The frontier of each choice of assets that a search has found.
    choice_frontiers: Vec<Curve>,
    /// What the optima were last wanted for.
    optima_key: Option<JobKey>,
    /// The limit of the next optimum, until one is reached that does not bind.
    next_max_holdings: Option<usize>,
}

impl HoldingsStudyJob {
    /// The study so far, less whatever the scenario has outdated.
    pub fn so_far(&mut self, scenario: &Scenario, market: &Rc<Market>) -> HoldingsStudy {
        self.restart_if_outdated(scenario, market);
        self.to_study()
    }

    /// The study after one more slice of time.
    pub fn grow(&mut self, scenario: &Scenario, market: &Rc<Market>) -> HoldingsStudy {
        self.restart_if_outdated(scenario, market);
        let start = Instant::now();
        let known_choices = self.choice_frontiers.len();
        while start.elapsed() < SLICE && self.is_growing() {
            match self.next_max_holdings {
                Some(max_holdings) if self.is_optimum_due(max_holdings) => {
                    let may_gain_more = self.search_optimum(scenario, market, max_holdings);
                    let has_next = may_gain_more && max_holdings < MAX_HOLDINGS;
                    self.next_max_holdings = has_next.then_some(max_holdings + 1);
                }
                _ => self.search_next_return(scenario, market),
            }
        }
        if self.choice_frontiers.len() > known_choices {
            self.study.pieces = envelope(&self.choice_frontiers, self.span);
        }
        self.to_study()
    }

    fn to_study(&self) -> HoldingsStudy {
        HoldingsStudy { is_growing: self.is_growing(), ..self.study.clone() }
    }

    fn is_growing(&self) -> bool {
        self.searched_returns < SEARCHED_RETURNS || self.next_max_holdings.is_some()
    }

    fn is_optimum_due(&self, max_holdings: usize) -> bool {
        self.searched_returns == SEARCHED_RETURNS
            || usize::from(self.searched_returns) > RETURNS_PER_OPTIMUM * max_holdings
    }

    /// With no limit on holdings, there is nothing to study, and both parts start out finished.
    fn restart_if_outdated(&mut self, scenario: &Scenario, market: &Rc<Market>) {
        let is_wanted = scenario.weights.is_sparse();
        let frontier_key = Some(frontier_key(scenario, market));
        if frontier_key != self.frontier_key {
            self.frontier_key = frontier_key;
            self.searched_returns = if is_wanted { 0 } else { SEARCHED_RETURNS };
            self.choice_frontiers.clear();
            self.study.pieces.clear();
            self.study.is_proved = true;
        }
        let optima_key = Some(optima_key(scenario, market));
        if optima_key != self.optima_key {
            self.optima_key = optima_key;
            self.next_max_holdings = is_wanted.then_some(1);
            self.study.optima.clear();
        }
    }

    fn search_next_return(&mut self, scenario: &Scenario, market: &Market) {
        let Some(problem) = self.next_return_problem(scenario, market) else {
            self.searched_returns = SEARCHED_RETURNS;
            return;
        };
        let sparsity = Sparsity::new(scenario.weights.max_holdings, scenario.weights.min_holding.unwrap_or(0.0));
        let Ok(mut search) = problem.search(sparsity) else {
            // The first search has no floor on the return. If it has no portfolio, no later one can.
            let is_first = self.searched_returns == 0;
            self.searched_returns = if is_first { SEARCHED_RETURNS } else { self.searched_returns + 1 };
            return;
        };
        search.advance(TIME_PER_RETURN);
        self.study.is_proved &= search.is_over();
        if let Some(choice) = search.best_choice()
            && let Ok(frontier) = choice.frontier(0)
            && !self.choice_frontiers.contains(&frontier)
        {
            self.choice_frontiers.push(frontier);
        }
        self.searched_returns += 1;
    }

    /// The least variance at the next return. The ends come first, then the middles of what is left.
    /// None if no return can have a portfolio.
    fn next_return_problem(&mut self, scenario: &Scenario, market: &Market) -> Option<Problem> {
        let (set, _) = frontier_scenario::weight_set(scenario, &market.assets).ok()?;
        let moments = market.moments(scenario.viewed());
        let builder = Problem::builder(moments.clone()).weights(set);
        let share = match self.searched_returns {
            0 => {
                let problem = builder.build().ok()?;
                self.span = problem.frontier(0).ok()?.displayed_span(moments.mean.iter().copied());
                return Some(problem);
            }
            1 => HIGHEST_SHARE,
            // Counting with the bits reversed gives 1/2, 1/4, 3/4, 1/8, …
            searched => f64::from((searched - 1).reverse_bits()) / 256.0,
        };
        let (low, high) = self.span;
        let floor = Limit::new(Stat::mean(0), low + share * (high - low));
        builder.limits([floor]).build().ok()
    }

    /// Returns whether more holdings may do better.
    fn search_optimum(&mut self, scenario: &Scenario, market: &Market, max_holdings: usize) -> bool {
        let mut limited = scenario.clone();
        limited.weights.max_holdings = Some(max_holdings);
        let Ok(posed) = frontier_scenario::pose(&limited, market) else { return false };
        let Ok(answer) = frontier_scenario::answer_within(&limited, &posed, SECONDS_PER_OPTIMUM) else { return true };
        let solution = answer.solution;

        let figure = ObjectiveFigure::of(scenario, &posed.problem, &solution);
        self.study.figure_name = figure.name.into();
        self.study.figure_measure = figure.measure;
        self.study.optima.push(LimitedOptimum { max_holdings, figure: figure.value, is_proved: solution.is_global });

        let Ok(unlimited) = posed.problem.solve() else { return false };
        let does_limit_bind = solution.value > unlimited.value + NO_GAIN * unlimited.value.abs();
        does_limit_bind && max_holdings < market.assets.len()
    }
}

/// The frontier is the same for every objective.
fn frontier_key(scenario: &Scenario, market: &Rc<Market>) -> JobKey {
    let mut settings = scenario.problem_settings();
    settings.objective = Default::default();
    settings.limits.clear();
    settings.view.estimate = scenario.view.estimate;
    JobKey::new(market, settings)
}

/// The optima are the same whichever number of holdings the user allows.
fn optima_key(scenario: &Scenario, market: &Rc<Market>) -> JobKey {
    let mut settings = scenario.problem_settings();
    settings.weights.max_holdings = scenario.weights.is_sparse().then_some(0);
    JobKey::new(market, settings)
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
