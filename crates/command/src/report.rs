//! What a subcommand prints, and the parts that the subcommands share.

use frontier_scenario::{Failure, Market, OfferSearch, Scenario, Session};
use serde_json::{Value, json};
use std::rc::Rc;

/// A fix is offered only once it has been solved, and finding one takes many solves. With more assets, that is minutes.
const MOST_ASSETS_WITH_FIXES: usize = 2500;

/// One result in both forms. `--json` chooses between them.
pub struct Report {
    pub json: Value,
    pub text: String,
}

/// The market with its covariances computed, so that they do not count in the time of a solve.
pub fn estimated_market(session: &mut Session, scenario: &Scenario) -> Result<Rc<Market>, Failure> {
    let market = session.market(scenario)?;
    for estimate in &market.estimates {
        estimate.moments();
    }
    Ok(market)
}

/// The text of every remark on how the data was read.
pub fn remarks(session: &mut Session, scenario: &Scenario, market: Option<&Market>) -> Vec<String> {
    session.remarks(scenario, market).into_iter().map(|remark| remark.text).collect()
}

pub fn warnings(session: &mut Session, scenario: &Scenario, market: Option<&Market>) -> Vec<String> {
    let remarks = session.remarks(scenario, market).into_iter();
    let of_data = remarks.filter(|remark| remark.is_warning()).map(|remark| remark.text);
    of_data.chain(scenario.holdings_warning()).chain(scenario.statement_note()).collect()
}

pub fn paragraph(lines: &[String]) -> String {
    if lines.is_empty() { String::new() } else { format!("\n{}\n", lines.join("\n")) }
}

/// The width of a column of names: at least that of its heading, "Asset".
pub fn name_width(assets: &[String]) -> usize {
    assets.iter().map(|name| name.chars().count()).max().unwrap_or(0).clamp(5, 40)
}

pub fn count_held(weights: &[f64]) -> usize {
    weights.iter().filter(|&&weight| weight != 0.0).count()
}

/// How the data was read may be the very cause, so every remark on it comes along.
pub fn of_failure(failure: &Failure, session: &mut Session, scenario: &Scenario) -> Report {
    let market = session.market(scenario).ok();
    let notes = remarks(session, scenario, market.as_deref());
    let mut search = OfferSearch::new(scenario, failure.clone());
    let is_too_large = market.is_some_and(|market| market.assets.len() > MOST_ASSETS_WITH_FIXES);
    if !is_too_large {
        search.advance(session, f64::INFINITY);
    }
    let failure = search.failure();
    let mut fixes = Vec::new();
    for (label, fix) in &failure.offers {
        let mut fixed = scenario.clone();
        fixed.apply(fix.clone());
        fixes.push(json!({"label": label, "scenario": fixed}));
    }
    let status = failure.status.name();
    let json = json!({"status": status, "message": failure.message, "fixes": fixes, "notes": notes});

    let mut text = format!("{status}: {}\n", failure.message);
    if let Some(position) = failure.position
        && let Some(formula) = &scenario.objective.formula
    {
        text += &format!("  {formula}\n  {}^\n", " ".repeat(position));
    }
    let offers: Vec<String> = failure.offers.iter().map(|(label, _)| format!("This has an answer: {label}.")).collect();
    text += &paragraph(&offers);
    text += &paragraph(&notes);
    Report { json, text }
}
