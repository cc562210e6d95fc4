//! From the teacher's scenario to one that holds only figures that can be shown, and its solution.

use super::answers::{PartAnswers, solve_part};
use super::rounding::MAX_EXTRA_DECIMALS;
use super::variant::variant;
use frontier_scenario::{Added, Estimate, Example, Market, Part, Scenario, Session};
use std::rc::Rc;

/// With more assets, the correlations are too many to list.
pub const MAX_GIVEN_ASSETS: usize = 20;
/// The share of its tolerance by which rounding the given figures may move an answer from the teacher's.
const ROUNDING_SHARE: f64 = 0.25;

/// A market, and what is asked of it.
#[derive(Clone)]
pub struct Problem {
    pub scenario: Scenario,
    pub parts: Vec<Part>,
}

#[derive(Clone)]
pub struct Solved {
    pub problem: Problem,
    pub market: Rc<Market>,
    /// One for each part.
    pub answers: Vec<PartAnswers>,
    /// Why the answers do not follow from what is shown, if they do not.
    pub shortfall: Option<String>,
}

/// An exercise, ready for any student.
pub struct Prepared {
    /// On the teacher's figures, rounded.
    pub common: Solved,
    pub is_varied: bool,
}

impl Prepared {
    pub fn of(session: &mut Session, scenario: &Scenario) -> Result<Self, String> {
        let market = session.market(scenario).map_err(|failure| failure.message)?;
        let is_varied = scenario.view.exercise.as_ref().is_some_and(|exercise| exercise.varied);
        let parts = scenario.exercise_parts();
        let mut scenario = scenario.clone();
        scenario.view.exercise = None;
        let exact = Problem { scenario, parts }.solve_on(market)?;
        let common = match what_cannot_be_shown(&exact) {
            Some(reason) => Solved { shortfall: Some(reason), ..exact },
            None => rounded(exact),
        };
        if let Some(reason) = common.shortfall.as_ref().filter(|_| is_varied) {
            return Err(format!("Students cannot have numbers of their own. {reason}"));
        }
        Ok(Self { common, is_varied })
    }

    pub fn for_student(&self, student: &str) -> Result<Solved, String> {
        if !self.is_varied {
            return Ok(self.common.clone());
        }
        variant(&self.common, student).ok_or_else(|| {
            format!("No numbers near the teacher’s give “{student}” a possible market with an answer to every part.")
        })
    }
}

impl Problem {
    /// For a market that is typed in, on which loaded data must have no bearing.
    pub fn solve(self) -> Result<Solved, String> {
        let market = Session::default().market(&self.scenario).map_err(|failure| failure.message)?;
        self.solve_on(market)
    }

    fn solve_on(self, market: Rc<Market>) -> Result<Solved, String> {
        let mut answers = Vec::new();
        for (index, part) in self.parts.iter().enumerate() {
            let scenario = self.scenario.with_part(part);
            // Alphas give means only with the part's own risk-free rate.
            let has_alphas = scenario.index_model.as_ref().is_some_and(|model| model.alphas.is_some());
            let own_market = if has_alphas { Session::default().market(&scenario).ok() } else { None };
            let solved = solve_part(&scenario, own_market.as_ref().unwrap_or(&market), part);
            answers.push(solved.map_err(|reason| format!("{} has no answer. {reason}", self.part_name(index)))?);
        }
        Ok(Solved { problem: self, market, answers, shortfall: None })
    }

    /// To begin a sentence.
    pub fn part_name(&self, index: usize) -> String {
        if self.parts.len() == 1 { "This exercise".into() } else { format!("Part {}", index + 1) }
    }
}

fn what_cannot_be_shown(exact: &Solved) -> Option<String> {
    let Problem { scenario, parts } = &exact.problem;
    if exact.market.assets.len() > MAX_GIVEN_ASSETS {
        return Some(format!("The correlations of more than {MAX_GIVEN_ASSETS} assets are too many to list."));
    }
    if scenario.estimates.len() > 1 {
        return Some("There are several estimates, and only one is shown.".into());
    }
    if parts.iter().any(|part| scenario.with_part(part).conditions().iter().any(|sentence| is_cut_short(sentence))) {
        return Some("A list of assets in the settings is too long to give in full.".into());
    }
    if exact.answers.iter().any(|answers| !answers.is_proved) {
        return Some("The search over holdings does not finish, so its answer is only the best found.".into());
    }
    None
}

/// Whether a list in it ends as "and 4 more".
fn is_cut_short(sentence: &str) -> bool {
    let words: Vec<&str> = sentence.split([' ', '.', ')']).collect();
    words.windows(3).any(|words| words[0] == "and" && words[1].parse::<usize>().is_ok() && words[2] == "more")
}

/// With the fewest decimals that leave the answers where the teacher saw them. Figures that were typed stay whole.
fn rounded(exact: Solved) -> Solved {
    let typed = as_typed(&exact);
    let fewest = (0..MAX_EXTRA_DECIMALS).find(|&extra| typed.clone().has_round_figures(extra)).unwrap_or(0);
    let mut finest = None;
    for extra in fewest..=MAX_EXTRA_DECIMALS {
        let Ok(solved) = typed.clone().rounded(extra).solve() else { continue };
        if solved.answers.iter().zip(&exact.answers).all(|(ours, theirs)| ours.is_within(ROUNDING_SHARE, theirs)) {
            return solved;
        }
        finest = Some(solved);
    }
    let reason = "Rounded as they are shown, the figures have no answer.";
    finest.unwrap_or(Solved { shortfall: Some(reason.into()), ..exact })
}

/// The same market, as it would be typed in: an index model if it is no more than that, or else its moments.
fn as_typed(exact: &Solved) -> Problem {
    let Solved { problem: Problem { scenario: source, parts }, market, .. } = exact;
    let mut scenario = Scenario::of(Example::Blank);
    scenario.set_risk_free(source.risk_free());
    scenario.benchmark = source.benchmark.clone();
    scenario.view.units = source.view.units;
    scenario.view.idle_cash = source.view.idle_cash;
    scenario.data.periods_per_year = Some(market.periods_per_year).filter(|&periods| periods != 1.0);
    if is_index_model(source) {
        scenario.added = source.added.clone();
        scenario.index_model = source.index_model.clone();
        scenario.retain_assets(|name| market.assets.iter().any(|asset| asset == name));
        clear_implied_figures(&mut scenario);
    } else {
        let moments = market.moments(0);
        for (i, name) in market.assets.iter().enumerate() {
            scenario.added.push(Added::new(name, moments.mean[i], moments.volatility(i)));
            let pair = |j: usize| (market.assets[j].clone(), name.clone(), moments.correlation(i, j).clamp(-1.0, 1.0));
            scenario.estimates[0].correlations.extend((0..i).map(pair));
        }
    }
    Problem { scenario, parts: parts.clone() }
}

/// Whether an index model alone describes the market.
pub fn is_index_model(scenario: &Scenario) -> bool {
    let is_plain = |estimate: &Estimate| !estimate.is_edited() && !estimate.is_modelled();
    scenario.index_model.is_some()
        && scenario.example == Some(Example::Blank)
        && scenario.estimates.iter().all(is_plain)
}

/// Those that were typed before the model took their place are not used, and must not shape a student's numbers.
fn clear_implied_figures(scenario: &mut Scenario) {
    let Some(model) = &scenario.index_model else { return };
    for asset in &mut scenario.added {
        if model.alphas.is_some() {
            asset.mean = None;
        }
        if asset.name != model.market {
            asset.volatility = None;
        }
    }
}
