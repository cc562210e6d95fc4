//! What easing each binding constraint is worth, found by solving the eased problem. A multiplier would give only the
//! slope at the answer, and a point further on that can be out by a factor of 2.

use super::answer::Answer;
use super::run_solver::answer_within;
use crate::explain::binding::{self, BindingConstraint};
use crate::explain::gain::Gain;
use crate::format::{Scenario, Side};
use crate::market::moments::Market;
use crate::pose::problem::{Posed, pose};
use scqp::Solution;
use serde::{Deserialize, Serialize};
use web_time::Instant;

/// No solve is started that is likely to take the total past this many seconds.
const TOTAL_SECONDS: f64 = 3.0;
/// The seconds in which a search over holdings must prove its answer.
const SEARCH_SECONDS: f64 = 0.25;
const SAME_HOLDINGS: &str = "with the same holdings, ";

/// What is said of a constraint that binds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BindingLine {
    pub text: String,
    /// About the longest that the text can be once it has its figure, so that a page can keep room for that.
    pub widest: String,
}

impl BindingLine {
    fn plain(text: String) -> Self {
        Self { widest: text.clone(), text }
    }
}

/// Adds a figure to one line after another, for as long as it is [advanced](Self::advance).
pub struct Easings {
    scenario: Scenario,
    posed: Posed,
    solution: Solution,
    lines: Vec<BindingLine>,
    /// The constraints that still lack a figure, each with the index of its line. The last is next.
    waiting: Vec<(usize, BindingConstraint)>,
    /// Whether the holdings are limited, and proving the best choice of them is quick.
    can_search: bool,
    solves: usize,
    seconds_used: f64,
    /// What the next solve is likely to take.
    seconds_each: f64,
}

impl Easings {
    /// Solves nothing yet.
    pub fn new(scenario: &Scenario, market: &Market, posed: &Posed, answer: &Answer) -> Self {
        let is_sparse = scenario.weights.is_sparse();
        let widest_gain = Gain::WIDEST.describe(scenario, posed);
        let condition = if is_sparse { SAME_HOLDINGS } else { "" };
        let mut lines: Vec<BindingLine> = answer.binding.iter().cloned().map(BindingLine::plain).collect();
        let mut waiting = Vec::new();
        for constraint in binding::find(scenario, &market.assets, posed, &answer.solution) {
            let mut line = BindingLine::plain(format!("{}.", constraint.subject));
            if let Some(easing) = &constraint.easing {
                line.widest = format!("{}: {condition}{} {widest_gain}.", constraint.subject, easing.words);
                waiting.push((lines.len(), constraint));
            }
            lines.push(line);
        }
        waiting.reverse();
        Self {
            scenario: scenario.clone(),
            posed: posed.clone(),
            solution: answer.solution.clone(),
            lines,
            waiting,
            can_search: is_sparse && answer.solution.is_global && answer.seconds < SEARCH_SECONDS,
            solves: 0,
            seconds_used: 0.0,
            seconds_each: if is_sparse { 0.0 } else { answer.seconds },
        }
    }

    pub fn lines(&self) -> &[BindingLine] {
        &self.lines
    }

    pub fn has_started(&self) -> bool {
        self.solves > 0
    }

    pub fn is_over(&self) -> bool {
        self.waiting.is_empty() || self.seconds_used + self.seconds_each > TOTAL_SECONDS
    }

    /// Solves eased problems for about so many seconds, and at least one. `market` is the answer's.
    pub fn advance(&mut self, market: &Market, seconds: f64) {
        let stop_at = self.seconds_used + seconds;
        while !self.is_over()
            && self.seconds_used <= stop_at
            && let Some((line, constraint)) = self.waiting.pop()
        {
            let start = Instant::now();
            if let Some(text) = self.sentence_with_figure(market, &constraint) {
                self.lines[line].text = text;
            }
            self.solves += 1;
            self.seconds_each = start.elapsed().as_secs_f64();
            self.seconds_used += self.seconds_each;
        }
    }

    /// None if the eased problem has no answer.
    fn sentence_with_figure(&mut self, market: &Market, constraint: &BindingConstraint) -> Option<String> {
        let easing = constraint.easing.as_ref()?;
        let mut eased = easing.applied_to(&self.scenario, &market.assets);
        let mut condition = "";
        let mut solution = None;
        if self.can_search {
            solution = solve(&eased, market).filter(|solution| solution.is_global);
            self.can_search = solution.is_some();
        }
        // Two searches that prove nothing differ by their luck as much as by the easing.
        if solution.is_none() && eased.weights.is_sparse() {
            keep_holdings(&mut eased, &market.assets, &self.solution.weights);
            condition = SAME_HOLDINGS;
        }
        let solution = solution.or_else(|| solve(&eased, market))?;
        let gain = Gain::between(&self.scenario, &self.posed, &self.solution, &solution)?;
        let gain = gain.describe(&self.scenario, &self.posed);
        Some(format!("{}: {condition}{} {gain}.", constraint.subject, easing.words))
    }
}

fn solve(scenario: &Scenario, market: &Market) -> Option<Solution> {
    let posed = pose(scenario, market).ok()?;
    if !scenario.weights.is_sparse() {
        return posed.problem.solve().ok();
    }
    Some(answer_within(scenario, &posed, SEARCH_SECONDS).ok()?.solution)
}

/// Replaces the limit on holdings by bounds that keep to the assets which are held, each on its side of the least size.
fn keep_holdings(scenario: &mut Scenario, assets: &[String], held: &[f64]) {
    let weights = &mut scenario.weights;
    weights.max_holdings = None;
    let least = weights.min_holding.take().unwrap_or(0.0);
    for (name, &weight) in assets.iter().zip(held) {
        let [mut floor, mut cap] = Side::BOTH.map(|side| weights.bound(name, side));
        if weight == 0.0 {
            floor = 0.0;
            cap = 0.0;
        } else if least > 0.0 && weight > 0.0 {
            floor = floor.max(least);
        } else if least > 0.0 {
            cap = cap.min(-least);
        }
        weights.bounds.insert(name.clone(), [Some(floor), Some(cap)]);
    }
}
