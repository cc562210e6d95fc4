//! What there is to know about an estimate from whole histories, and what rules one out.

use super::moments::EstimatedMoments;
use crate::failure::{Failure, Remark, Section};
use crate::fix::Fix;
use frontier_data::{History, Impact, Note, Override};
use frontier_text::list;
use std::ops::Range;

const ASSETS_NAMED: usize = 3;

/// Every asset needs two returns in the estimate's rows.
pub fn check_returns(history: &History, rows: Range<usize>, estimate: &str) -> Result<(), Failure> {
    let returns = history.returns().window(rows);
    let lacks_returns = |&asset: &usize| returns.of_asset(asset).nth(1).is_none();
    let lacking: Vec<String> = (0..returns.assets).filter(lacks_returns).map(|i| history.assets[i].clone()).collect();
    if lacking.is_empty() {
        return Ok(());
    }
    let message = format!(
        "{estimate}: its rows have fewer than 2 returns of {}. Use more rows, or fewer assets.",
        list(&lacking, ASSETS_NAMED)
    );
    let mut failure = Failure::invalid(Section::Data, message);
    if let Some((label, offer)) = leaving_out(history, &lacking) {
        failure = failure.offering(label, Fix::Data(offer));
    }
    Err(failure)
}

/// Names the assets that were regressed on fewer factors.
pub fn fewer_factors(history: &History, estimated: &EstimatedMoments) -> Option<Remark> {
    let names: Vec<String> = estimated.with_fewer_factors.iter().map(|&i| history.assets[i].clone()).collect();
    let text = format!(
        "Too short or too broken to regress on every longer history, and so estimated from fewer factors: {}.",
        list(&names, ASSETS_NAMED)
    );
    // Fewer factors are a precaution, and no flaw in the data.
    about_assets(history, Note::warning(text), &names)
}

/// `short` has the file's assets whose histories are too short to rest an answer on.
pub fn short_histories(history: &History, short: &[String]) -> Option<Remark> {
    let names: Vec<String> = short.iter().filter(|name| history.assets.contains(name)).cloned().collect();
    let text = format!("The mean of so short a history is mostly luck: {}.", list(&names, ASSETS_NAMED));
    about_assets(history, Note::warning(text).with_impact(Impact::Assets(names.clone())), &names)
}

fn about_assets(history: &History, note: Note, names: &[String]) -> Option<Remark> {
    if names.is_empty() {
        return None;
    }
    let offers = Vec::from_iter(leaving_out(history, names));
    Some(Note { offers, ..note }.into())
}

/// None if no asset would be left.
fn leaving_out(history: &History, names: &[String]) -> Option<(String, Override)> {
    let kept: Vec<String> = history.assets.iter().filter(|asset| !names.contains(asset)).cloned().collect();
    (!kept.is_empty()).then(|| (format!("Leave out {}", list(names, 1)), Override::Keep(kept)))
}
