//! The search for changes that give a scenario an answer.

use super::loosening::{self, Loosened, MAX_CHANGES, loosen};
use super::trials::{Paused, TrialLog, Trials};
use crate::constraint::Constraint;
use crate::explain::names::setting_offer;
use crate::failure::{Failure, Status};
use crate::fix::Fix;
use crate::format::{Kind, Scenario};
use crate::market::session::Session;
use frontier_text::list;

/// At the very edge of what is allowed, the solver may find or certify nothing. Then these shares of each change are
/// added to it in turn.
const MARGINS: [f64; 4] = [0.0, 0.02, 0.25, 1.0];
const BAN_ON_SELLING: &str = "The ban on selling is in the way.";
const SECOND_CONFLICT: &str = "Something else is in the way too.";

/// Fixes in the order in which they are applied, each with its label.
type Changes = Vec<(String, Fix)>;

/// Finds a failure's offers, for as long as it is [advanced](Self::advance).
pub struct OfferSearch {
    scenario: Scenario,
    failure: Failure,
    log: TrialLog,
    /// None until the search is over.
    found: Option<Vec<Changes>>,
}

impl OfferSearch {
    /// Solves nothing yet.
    pub fn new(scenario: &Scenario, mut failure: Failure) -> Self {
        if scenario.weights.no_selling && matches!(failure.status, Status::Infeasible | Status::Undefined) {
            failure = failure.offering("Allow selling", Fix::AllowSelling);
        }
        let has_nothing_to_try = failure.status == Status::Invalid && failure.offers.is_empty();
        let found = has_nothing_to_try.then(Vec::new);
        Self { scenario: scenario.clone(), failure, log: TrialLog::default(), found }
    }

    pub fn is_over(&self) -> bool {
        self.found.is_some()
    }

    /// Searches on for about so many seconds, and at least one solve.
    pub fn advance(&mut self, session: &mut Session, seconds: f64) {
        if !self.is_over() {
            let mut trials = Trials::new(session, &mut self.log, seconds);
            self.found = ways_out(&mut trials, &self.scenario, &self.failure, &[]).ok();
        }
    }

    /// The failure, with only offers that have been solved. It has none until the search is over.
    pub fn failure(&self) -> Failure {
        let found = self.found.as_deref().unwrap_or_default();
        let mut message = self.failure.message.clone();
        let is_ban_to_blame = found.iter().any(|changes| matches!(changes[..], [(_, Fix::AllowSelling)]));
        if is_ban_to_blame && !message.contains("allow selling") {
            message = format!("{message} {BAN_ON_SELLING}");
        }
        if !found.is_empty() && found.iter().all(|changes| changes.len() > 1) {
            message = format!("{message} {SECOND_CONFLICT}");
        }
        Failure { message, offers: found.iter().map(|changes| as_one_offer(changes)).collect(), ..self.failure.clone() }
    }
}

/// "Set the cap to 25% and set the return target to 6.5%".
fn as_one_offer(changes: &[(String, Fix)]) -> (String, Fix) {
    if let [only] = changes {
        return only.clone();
    }
    let mut labels = Vec::new();
    for (label, _) in changes {
        let mut letters = label.chars();
        let first = letters.next().map(|first| if labels.is_empty() { first } else { first.to_ascii_lowercase() });
        labels.push(first.into_iter().chain(letters).collect::<String>());
    }
    (list(labels, usize::MAX - 1), Fix::Several(changes.iter().map(|(_, fix)| fix.clone()).collect()))
}

/// Some changes, and what becomes of the scenario with them.
struct Attempt {
    changes: Changes,
    scenario: Scenario,
    /// None if it has an answer.
    failure: Option<Failure>,
}

impl Attempt {
    fn make(trials: &mut Trials, scenario: &Scenario, changes: Changes) -> Result<Self, Paused> {
        let mut scenario = scenario.clone();
        for (_, fix) in &changes {
            scenario.apply(fix.clone());
        }
        let failure = trials.failure_of(&scenario)?;
        Ok(Self { changes, scenario, failure })
    }
}

/// Each way of giving the scenario an answer. `earlier` has the statuses of the failures that were mended to get here.
fn ways_out(
    trials: &mut Trials,
    scenario: &Scenario,
    failure: &Failure,
    earlier: &[Status],
) -> Result<Vec<Changes>, Paused> {
    let mut attempts = Vec::new();
    for proposal in &failure.offers {
        attempts.push(Attempt::make(trials, scenario, vec![proposal.clone()])?);
    }
    let is_solved = |attempt: &Attempt| attempt.failure.is_none();
    if matches!(failure.status, Status::Infeasible | Status::NotConverged) && !attempts.iter().any(is_solved) {
        attempts.splice(0..0, loosened_attempts(trials, scenario, failure)?);
    }
    let (solved, unsolved): (Vec<_>, Vec<_>) = attempts.into_iter().partition(is_solved);
    let mut ways: Vec<Changes> = solved.into_iter().map(|attempt| attempt.changes).collect();

    // The proposals for bad input are different readings of what was meant, so the user needs each of them.
    let needs_each = failure.status == Status::Invalid && earlier.is_empty();
    let mended = [earlier, &[failure.status]].concat();
    for attempt in unsolved {
        if mended.len() < MAX_CHANGES && (ways.is_empty() || needs_each) {
            ways.extend(complete(trials, scenario, attempt, &mended)?);
        }
    }
    if ways.is_empty() && may_change_objective(failure.status, earlier.last()) {
        let change = ("Choose minimum variance".into(), Fix::Objective(Kind::MinVariance));
        let attempt = Attempt::make(trials, scenario, vec![change])?;
        if is_solved(&attempt) {
            ways.push(attempt.changes);
        }
    }
    Ok(ways)
}

/// That is the last resort, and would make an earlier change to the objective's parameters pointless.
fn may_change_objective(status: Status, previous: Option<&Status>) -> bool {
    match previous {
        Some(Status::Undefined) => false,
        Some(Status::Infeasible) => status != Status::Infeasible,
        _ => matches!(status, Status::Undefined | Status::Infeasible),
    }
}

/// An attempt's changes to the scenario, with those that mend its own failure.
fn complete(
    trials: &mut Trials,
    scenario: &Scenario,
    attempt: Attempt,
    mended: &[Status],
) -> Result<Option<Changes>, Paused> {
    let Attempt { mut changes, scenario: changed, failure } = attempt;
    let Some(failure) = failure.filter(|_| changed != *scenario) else { return Ok(None) };
    let Some(further) = ways_out(trials, &changed, &failure, mended)?.into_iter().next() else { return Ok(None) };
    changes.retain(|(_, fix)| !further.iter().any(|(_, later)| later.overrides(fix)));
    changes.extend(further);
    // Dropping a change can alter what a later one does, so the whole is solved as it will be applied.
    let whole = Attempt::make(trials, scenario, changes)?;
    Ok((whole.failure.is_none() && whole.changes.len() <= MAX_CHANGES).then_some(whole.changes))
}

/// What the failure blames gives way first. Under a limit on holdings there is a second try, in which that limit does.
/// Only the attempts with the fewest changes are kept.
fn loosened_attempts(trials: &mut Trials, scenario: &Scenario, failure: &Failure) -> Result<Vec<Attempt>, Paused> {
    let is_blamed = |constraint: &Constraint| {
        failure.offers.iter().any(|(_, fix)| matches!(fix, Fix::Set(blamed, _) if blamed == constraint))
    };
    let mut order = loosening::constraints(scenario);
    order.sort_by_key(is_blamed);
    let mut found = vec![loosen(trials, scenario, &order)?];
    if scenario.weights.is_sparse() {
        order.sort_by_key(|constraint| matches!(constraint, Constraint::MaxHoldings | Constraint::MinHolding));
        let other = loosen(trials, scenario, &order)?;
        if !other.iter().all(|loosened| found[0].iter().any(|first| first.constraint == loosened.constraint)) {
            found.push(other);
        }
    }
    let mut attempts = Vec::new();
    for loosened in found.iter().filter(|loosened| !loosened.is_empty()) {
        attempts.push(attempt_with_margins(trials, scenario, loosened)?);
    }
    let fewest = attempts.iter().filter(|attempt| attempt.failure.is_none()).map(|attempt| attempt.changes.len()).min();
    attempts.retain(|attempt| fewest.is_none_or(|fewest| attempt.changes.len() <= fewest));
    Ok(attempts)
}

fn attempt_with_margins(trials: &mut Trials, scenario: &Scenario, loosened: &[Loosened]) -> Result<Attempt, Paused> {
    let changes = |margin: f64| {
        let offer =
            |each: &Loosened| setting_offer(scenario, each.constraint.clone(), each.with_margin(scenario, margin));
        loosened.iter().map(offer).collect()
    };
    let mut attempt = Attempt::make(trials, scenario, changes(MARGINS[0]))?;
    for &margin in &MARGINS[1..] {
        let status = attempt.failure.as_ref().map(|failure| failure.status);
        if !matches!(status, Some(Status::Infeasible | Status::NotConverged)) {
            break;
        }
        attempt = Attempt::make(trials, scenario, changes(margin))?;
    }
    Ok(attempt)
}
