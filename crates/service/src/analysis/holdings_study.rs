//! What a limit on holdings does: the broken frontier that it leaves, and what each further holding is worth.
//! Both take many searches, so they grow a slice of time at a go.

use crate::geometry::plane::{CurveGeometry, Polyline};
use crate::identity::Identity;
use frontier_scenario::{Kind, Market, Measure, Scenario};
use scqp::{Curve, Limit, Objective, Problem, Solution, Sparsity, Stat};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use web_time::{Duration, Instant};

/// The returns that are searched: a power of two, so that they can come coarse to fine.
const LEVELS: u8 = 128;
/// The returns at which the frontiers of the choices that were found are compared.
const DRAWN: u32 = 800;
const MOST_COUNTED: usize = 30;
const AT_A_LEVEL: Duration = Duration::from_millis(30);
const SECONDS_AT_A_COUNT: f64 = 0.1;
const SLICE: Duration = Duration::from_millis(60);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct HoldingsStudy {
    /// The stretches of the frontier. Each is exact for one choice of assets.
    pub pieces: Vec<Polyline>,
    /// Whether every search for them ended in a proof.
    pub is_proved: bool,
    /// A number of holdings, the best figure with at most so many, and whether that is proved.
    pub optima: Vec<LimitedOptimum>,
    /// What that figure is, and its measure if it is no ratio.
    pub figure_name: String,
    pub figure_measure: Option<Measure>,
    pub is_growing: bool,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct LimitedOptimum {
    pub max_holdings: usize,
    pub figure: f64,
    pub is_proved: bool,
}

#[derive(Default)]
pub struct HoldingsStudyJob {
    /// What the frontier and the worth were last wanted for.
    keys: [Option<(Identity<Market>, Scenario)>; 2],
    study: HoldingsStudy,
    span: (f64, f64),
    levels: u8,
    curves: Vec<Curve>,
    /// The next number of holdings, until one is reached that the limit does not bind at.
    count: Option<usize>,
}

impl HoldingsStudyJob {
    /// The study so far, less whatever the scenario has outdated.
    pub fn of(&mut self, scenario: &Scenario, market: &Rc<Market>) -> HoldingsStudy {
        let (mut any_count, mut any_aim) = (scenario.problem_settings(), scenario.problem_settings());
        any_count.weights.max_holdings = scenario.weights.is_sparse().then_some(0);
        (any_aim.objective, any_aim.limits, any_aim.view.estimate) =
            (Default::default(), Vec::new(), scenario.view.estimate);
        let keys = [any_aim, any_count].map(|key| Some((Identity::of(market), key)));
        let is_wanted = scenario.weights.is_sparse();
        if keys[0] != self.keys[0] {
            (self.levels, self.curves, self.study.pieces, self.study.is_proved) =
                (if is_wanted { 0 } else { LEVELS }, Vec::new(), Vec::new(), true);
        }
        if keys[1] != self.keys[1] {
            (self.count, self.study.optima) = (is_wanted.then_some(1), Vec::new());
        }
        self.keys = keys;
        HoldingsStudy { is_growing: self.levels < LEVELS || self.count.is_some(), ..self.study.clone() }
    }

    pub fn grow(&mut self, scenario: &Scenario, market: &Rc<Market>) -> HoldingsStudy {
        self.of(scenario, market);
        let (start, known) = (Instant::now(), self.curves.len());
        while start.elapsed() < SLICE && (self.levels < LEVELS || self.count.is_some()) {
            match self.count.filter(|&count| self.levels == LEVELS || usize::from(self.levels) > 4 * count) {
                Some(count) => {
                    self.count = self.try_count(scenario, market, count).filter(|&next| next <= MOST_COUNTED)
                }
                None => self.levels = self.try_level(scenario, market).map_or(LEVELS, |()| self.levels + 1),
            }
        }
        if self.curves.len() > known {
            self.study.pieces = envelope(&self.curves, self.span);
        }
        self.of(scenario, market)
    }

    /// None if no level can have a portfolio.
    fn try_level(&mut self, scenario: &Scenario, market: &Market) -> Option<()> {
        let (set, _) = frontier_scenario::weight_set(scenario, &market.assets).ok()?;
        let (moments, weights) = (market.moments(scenario.viewed()), &scenario.weights);
        let builder = Problem::builder(moments.clone()).weights(set);
        if self.levels == 0 {
            self.span = builder.clone().build().ok()?.frontier(0).ok()?.displayed_span(moments.mean.iter().copied());
        }
        // The ends first, then the middles of what is left.
        let share =
            if self.levels == 1 { 1.0 - 1e-9 } else { f64::from(self.levels.saturating_sub(1).reverse_bits()) / 256.0 };
        let floor = Limit::new(Stat::mean(0), self.span.0 + share * (self.span.1 - self.span.0));
        let problem = builder.limits((self.levels > 0).then_some(floor)).build().ok()?;
        let Ok(mut search) = problem.search(Sparsity::new(weights.max_holdings, weights.min_holding.unwrap_or(0.0)))
        else {
            return (self.levels > 0).then_some(());
        };
        search.advance(AT_A_LEVEL);
        self.study.is_proved &= search.is_over();
        let curve = search.best_choice().and_then(|choice| choice.frontier(0).ok());
        self.curves.extend(curve.filter(|curve| !self.curves.contains(curve)));
        Some(())
    }

    /// Returns the next count, if there is any more to gain.
    fn try_count(&mut self, scenario: &Scenario, market: &Market, count: usize) -> Option<usize> {
        let mut limited = scenario.clone();
        limited.weights.max_holdings = Some(count);
        let posed = frontier_scenario::pose(&limited, market).ok()?;
        let Ok(answer) = frontier_scenario::answer_within(&limited, &posed, SECONDS_AT_A_COUNT) else {
            return Some(count + 1);
        };
        let (solution, (name, measure, figure)) =
            (&answer.solution, figure(scenario, &posed.problem, &answer.solution));
        self.study.figure_name = name.into();
        self.study.figure_measure = measure;
        self.study.optima.push(LimitedOptimum { max_holdings: count, figure, is_proved: solution.is_global });
        let free = posed.problem.solve().ok()?.value;
        (solution.value > free + 1e-9 * free.abs() && count < market.assets.len()).then_some(count + 1)
    }
}

/// The objective, in the terms that it is best known by.
fn figure(scenario: &Scenario, problem: &Problem, solution: &Solution) -> (&'static str, Option<Measure>, f64) {
    let (value, used) = (solution.value, problem.stats().find(|&stat| problem.objective().uses(stat)));
    let alone = used.map_or(0.0, |stat| solution.stats[stat]);
    let ratio = -value / scenario.view.units.divisor(Measure::Volatility);
    match (scenario.objective.kind, problem.objective()) {
        (Kind::Sharpe, _) => ("Sharpe ratio", None, ratio),
        (Kind::InformationRatio, _) => ("Information ratio", None, ratio),
        (Kind::MinVariance | Kind::TargetReturn, _) => ("Volatility", Some(Measure::Volatility), alone.sqrt()),
        (Kind::MinTrackingError, _) => ("Tracking error", Some(Measure::Volatility), alone.sqrt()),
        (Kind::TargetVolatility, _) => ("Expected return", Some(Measure::Return), alone),
        (Kind::Markowitz, _) | (_, Objective::Robust { .. }) => {
            ("Return, less the penalty on risk", Some(Measure::Return), -value)
        }
        _ => ("The objective, which is minimised", None, value),
    }
}

/// The efficient stretches of some frontiers taken together.
fn envelope(curves: &[Curve], (low, high): (f64, f64)) -> Vec<Polyline> {
    let (mut pieces, mut last) = (Vec::<Polyline>::new(), None);
    for level in (0..=DRAWN).map(|k| low + (high - low) * f64::from(k) / f64::from(DRAWN)) {
        let reaching = curves.iter().enumerate().filter(|(_, curve)| curve.span().1 >= level - 1e-12 * level.abs());
        let spots = reaching.map(|(k, curve)| (k, curve.point_at(curve.at_mean(level))));
        // Where choices tie, as they do on the assets that they share, the piece goes on.
        let risk =
            |&(k, [volatility, _]): &(usize, [f64; 2])| volatility * if last == Some(k) { 1.0 - 1e-9 } else { 1.0 };
        let Some((k, point_at)) = spots.min_by(|a, b| risk(a).total_cmp(&risk(b))) else { break };
        match pieces.last_mut().filter(|_| last == Some(k)) {
            Some(piece) => piece.0.extend((piece.0.last() != Some(&point_at)).then_some(point_at)),
            None => pieces.push(Polyline(vec![point_at])),
        }
        last = Some(k);
    }
    pieces
}
