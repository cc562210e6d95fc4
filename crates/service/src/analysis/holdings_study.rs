//! What a limit on holdings does: the broken frontier that it leaves, and what each further holding is worth.
//!
//! Both take many searches, so they grow a slice of time at a go.

use super::limited_optima::{LimitedOptima, LimitedOptimum};
use crate::geometry::envelope::envelope;
use crate::geometry::plane::{CurveGeometry, Polyline};
use crate::identity::JobKey;
use frontier_scenario::{Market, Measure, Scenario};
use scqp::{Curve, Error, Limit, Problem, Solution, Sparsity, Stat};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use web_time::{Duration, Instant};

/// The returns that are searched: a power of two, so that they can come coarse to fine.
const SEARCHED_RETURNS: u8 = 128;
/// The highest of them, as a share of the frontier's span: just short of its end, which rounding may put out of reach.
const HIGHEST_SHARE: f64 = 1.0 - 1e-9;
/// The two parts grow side by side: so many returns are searched for each number of holdings.
const RETURNS_PER_OPTIMUM: usize = 4;
const TIME_PER_RETURN: Duration = Duration::from_millis(30);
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

#[derive(Default)]
pub struct HoldingsStudyJob {
    pieces: Vec<Polyline>,
    is_proved: bool,
    /// What the frontier was last wanted for.
    frontier_key: Option<JobKey>,
    /// The lowest and the highest return that is searched.
    span: Option<(f64, f64)>,
    searched_returns: u8,
    /// The frontier of each choice of assets that a search has found.
    choice_frontiers: Vec<Curve>,
    /// How many of those the pieces were made from.
    drawn_choices: usize,
    /// What the optima were last wanted for.
    optima_key: Option<JobKey>,
    optima: LimitedOptima,
}

impl HoldingsStudyJob {
    /// The study so far, less whatever the scenario has outdated.
    pub fn so_far(&mut self, scenario: &Scenario, market: &Rc<Market>) -> HoldingsStudy {
        self.restart_if_outdated(scenario, market);
        self.to_study()
    }

    /// Takes in the user's own answer and its `choice` of assets, so that the study never disagrees with it.
    pub fn take_answer(
        &mut self,
        scenario: &Scenario,
        market: &Rc<Market>,
        problem: &Problem,
        solution: Option<&Solution>,
        choice: Option<Problem>,
    ) {
        self.restart_if_outdated(scenario, market);
        self.optima.show(scenario, problem, solution);
        if let Some(choice) = choice {
            self.add_choice(&choice, scenario.viewed());
        }
    }

    /// The study after one more slice of time.
    pub fn grow(&mut self, scenario: &Scenario, market: &Rc<Market>) -> HoldingsStudy {
        self.restart_if_outdated(scenario, market);
        let start = Instant::now();
        while start.elapsed() < SLICE && self.is_searching() {
            match self.optima.next_max_holdings {
                Some(max_holdings) if self.is_optimum_due(max_holdings) => self.optima.search_next(scenario, market),
                _ => self.search_next_return(scenario, market),
            }
        }
        if self.choice_frontiers.len() > self.drawn_choices {
            self.drawn_choices = self.choice_frontiers.len();
            self.pieces = self.span.map(|span| envelope(&self.choice_frontiers, span)).unwrap_or_default();
        }
        self.to_study()
    }

    fn to_study(&self) -> HoldingsStudy {
        HoldingsStudy {
            pieces: self.pieces.clone(),
            is_proved: self.is_proved,
            optima: self.optima.list(),
            figure_name: self.optima.figure_name.into(),
            figure_measure: self.optima.figure_measure,
            is_growing: self.is_searching() || self.choice_frontiers.len() > self.drawn_choices,
        }
    }

    fn is_searching(&self) -> bool {
        self.searched_returns < SEARCHED_RETURNS || self.optima.next_max_holdings.is_some()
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
            self.drawn_choices = 0;
            self.span = None;
            self.pieces.clear();
            self.is_proved = true;
        }
        let optima_key = Some(optima_key(scenario, market));
        if optima_key != self.optima_key {
            self.optima_key = optima_key;
            self.optima = if is_wanted { LimitedOptima::start() } else { LimitedOptima::default() };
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
        self.is_proved &= search.gap() == 0.0 || matches!(search.solution(), Err(Error::EmptySet(_)));
        if let Some(choice) = search.best_choice() {
            self.add_choice(&choice, 0);
        }
        self.searched_returns += 1;
    }

    fn add_choice(&mut self, choice: &Problem, estimate: usize) {
        if let Ok(frontier) = choice.frontier(estimate)
            && !self.choice_frontiers.contains(&frontier)
        {
            self.choice_frontiers.push(frontier);
        }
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
                self.span = Some(problem.frontier(0).ok()?.displayed_span(moments.mean.iter().copied()));
                return Some(problem);
            }
            1 => HIGHEST_SHARE,
            // Counting with the bits reversed gives 1/2, 1/4, 3/4, 1/8, …
            searched => f64::from((searched - 1).reverse_bits()) / 256.0,
        };
        let (low, high) = self.span?;
        let floor = Limit::new(Stat::mean(0), low + share * (high - low));
        builder.limits([floor]).build().ok()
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
