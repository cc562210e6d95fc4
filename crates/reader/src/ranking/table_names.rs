//! What a file's tables are called, and which of them a selection names.

use crate::layouts::Candidate;
use frontier_data::{ReadResult, Selection, number_repeats, words};
use frontier_text::list;

/// A distinct name for each candidate, from its sheet and its title.
pub fn of(candidates: &[Candidate]) -> Vec<String> {
    let mut names = Vec::new();
    for (k, candidate) in candidates.iter().enumerate() {
        let on_sheet = |among: &[Candidate]| among.iter().filter(|other| other.shares_sheet(candidate)).count();
        let title = match &candidate.title {
            Some(title) => title.clone(),
            None => format!("Table {}", on_sheet(&candidates[..=k])),
        };
        let sheet = &candidate.grid.name;
        if sheet.is_empty() {
            names.push(title);
        } else if on_sheet(candidates) == 1 {
            names.push(sheet.clone());
        } else {
            names.push(format!("{sheet}: {title}"));
        }
    }
    number_repeats(&mut names);
    names
}

/// The index of the table that the selection names, or else of the best. `order` has the indices from the best down.
pub fn choose(order: &[usize], names: &[String], selection: &Selection, is_text: bool) -> ReadResult<usize> {
    let Some(&best) = order.first() else {
        return Err("No table of numbers was found. It needs a column for each asset and a row for each date.".into());
    };
    let Some(wanted) = &selection.table else { return Ok(best) };
    if let Some(found) = find(wanted, order, names) {
        return Ok(found);
    }
    if names.len() == 1 && is_text {
        return Ok(best);
    }
    Err(format!("There is no table “{wanted}”. Choose one of {}.", list(names, 10)).into())
}

/// By the whole name, or else by a part of it, or else by its sheet.
fn find(wanted: &str, order: &[usize], names: &[String]) -> Option<usize> {
    let best_where = |is_match: &dyn Fn(&str) -> bool| order.iter().copied().find(|&k| is_match(&names[k]));
    let sheet = wanted.split_once(": ").map_or(wanted, |(sheet, _)| sheet);
    best_where(&|name| name == wanted)
        .or_else(|| best_where(&|name| words::fold(name).contains(&words::fold(wanted))))
        .or_else(|| best_where(&|name| name.split(": ").next() == Some(sheet)))
}
