//! The order in which the methods reached the optimum, and the sentence that says so.

use frontier_experiment::{Method, RaceResult};
use frontier_text::{duration, significant};

/// A method with its result, or with the reason that it does not run.
pub type Attempt = (Method, Result<RaceResult, String>);

/// The methods that ran.
pub fn finished(attempts: &[Attempt]) -> Vec<(Method, &RaceResult)> {
    attempts.iter().filter_map(|(method, result)| Some((*method, result.as_ref().ok()?))).collect()
}

/// SCQP and then its rivals, the soonest first. Its slower variants take its very path, and are left to the table.
pub fn ranked(attempts: &[Attempt]) -> Vec<(Method, &RaceResult)> {
    let mut ranked = finished(attempts);
    ranked.retain(|(method, _)| *method == Method::Scqp || !method.is_scqp());
    ranked.sort_by(|a, b| ranking_time(a).total_cmp(&ranking_time(b)));
    ranked
}

fn ranking_time((method, result): &(Method, &RaceResult)) -> f64 {
    if method.is_scqp() { 0.0 } else { result.reached.unwrap_or(f64::MAX) }
}

pub fn headline(attempts: &[Attempt]) -> Option<String> {
    let ranked = ranked(attempts);
    let (first_method, first_result) = ranked.first()?;
    if !first_method.is_scqp() {
        return None;
    }
    let scqp_seconds = first_result.reached?;
    let comparison = compare_with_rival(scqp_seconds, ranked.get(1)).unwrap_or("and no rival has got there".into());
    Some(format!("SCQP reached the optimum in {}, {comparison}.", duration(scqp_seconds)))
}

fn compare_with_rival(scqp_seconds: f64, quickest: Option<&(Method, &RaceResult)>) -> Option<String> {
    let (method, result) = quickest?;
    let seconds = result.reached?;
    let name = method.label();
    if seconds >= scqp_seconds {
        Some(format!("{} times as fast as its quickest rival, {name}", significant(seconds / scqp_seconds, 2)))
    } else {
        Some(format!("and {name} was {} times as fast", significant(scqp_seconds / seconds, 2)))
    }
}
