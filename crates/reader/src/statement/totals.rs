//! Telling the totals from the holdings. "Total Bond Market" is a fund, and a total may have any name or none.

use super::labels;
use frontier_data::statement::{Line, Statement, Target};

/// Each part may have been rounded by this much.
const HALF_CENT: f64 = 0.0051;

/// Marks the lines that name no asset, and are the sum of others.
pub fn mark(statement: &mut Statement) {
    let has_quantities = statement.lines.iter().any(|line| line.quantity.is_some());
    let is_cash_total = |line: &Line| line.target == Target::Cash && labels::mentions_total(&line.name);
    let has_plain_cash = statement.lines.iter().any(|line| line.target == Target::Cash && !is_cash_total(line));
    for line in &mut statement.lines {
        let lacks_quantity = has_quantities && line.quantity.is_none();
        let is_named_so = line.target == Target::LeftOut && lacks_quantity && labels::mentions_total(&line.name);
        if is_named_so || (has_plain_cash && is_cash_total(line)) {
            line.target = Target::Total;
        }
    }
    for k in 0..statement.lines.len() {
        let line = &statement.lines[k];
        let Some(figure) = statement.figure(line).filter(|_| line.target == Target::LeftOut) else { continue };
        let is_last = k + 1 == statement.lines.len();
        // A holding is as large as all the others only in round figures, as in 30, 20 and 50.
        let is_no_accident = is_last && figure.abs() > 100.0 && figure % 100.0 != 0.0;
        let is_bare = line.name.is_empty() || (has_quantities && line.quantity.is_none());
        let least_parts =
            if is_bare || line.name.rsplit(' ').next().is_some_and(labels::mentions_total) { 1 } else { 2 };
        let is_suspect = is_bare || is_no_accident || (labels::mentions_total(&line.name) && line.price.is_none());
        let (before, after) = (&statement.lines[..k], &statement.lines[k + 1..]);
        let is_sum = || {
            is_run_sum(statement, before.iter().rev(), figure, least_parts)
                || (is_bare && is_run_sum(statement, after.iter(), figure, least_parts))
        };
        if is_suspect && is_sum() {
            statement.lines[k].target = Target::Total;
        }
    }
}

/// Whether the first so many of some lines, totals aside, add up to a figure, with their cash or without.
fn is_run_sum<'a>(statement: &Statement, lines: impl Iterator<Item = &'a Line>, figure: f64, least: usize) -> bool {
    let mut sum = 0.0;
    let mut cash = 0.0;
    for (k, line) in lines.filter(|line| line.target != Target::Total).enumerate() {
        let part = statement.figure(line).unwrap_or(0.0);
        sum += part;
        if line.target == Target::Cash {
            cash += part;
        }
        let gap = (sum - figure).abs().min((sum - cash - figure).abs());
        if k + 1 >= least && gap <= HALF_CENT * (k + 2) as f64 {
            return true;
        }
    }
    false
}
