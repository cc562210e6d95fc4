//! Ranks the candidate tables of one file. The best is read, and the runner-up is offered.

mod series;
mod table_names;

use crate::layouts::{self, Candidate, Evidence};
use crate::regions::{self, Region};
use frontier_data::words::{self, Figure};
use frontier_data::{Area, Dataset, Grid, Note, Override, ReadResult, Selection};
use std::cmp::Reverse;

/// A table that is more than so many times smaller than the largest is a summary or a side panel.
const MAIN_TABLE_RATIO: usize = 5;
/// Fewer rows make no history: with dates, and without.
const LEAST_DATED_ROWS: usize = 6;
const LEAST_ROWS: usize = 3;

/// What candidates are compared by, the weightiest first. The greater wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_visible: bool,
    evidence: Evidence,
    is_main_table: bool,
}

/// Reads the table that the selection names, or else the best one, from the sheets of one file.
pub fn read_best(grids: &[Grid], selection: &Selection) -> ReadResult<Dataset> {
    let regions: Vec<Region> = grids.iter().flat_map(regions::find).collect();
    let mut candidates = candidates(&regions, selection);
    // A stray number in a title or a footer is no table.
    let tallest = candidates.iter().map(|candidate| candidate.rows).max().unwrap_or(0);
    candidates.retain(|candidate| candidate.rows >= tallest.min(LEAST_ROWS) || candidate.evidence == Evidence::Matrix);
    let mut names = table_names::of(&candidates);
    if let Some((joined, name)) = series::joined(&candidates, &names) {
        candidates.insert(0, joined);
        names.insert(0, name);
    }

    let ranks = ranks(&candidates);
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    order.sort_by_key(|&k| Reverse(ranks[k]));
    let chosen = table_names::choose(&order, &names, selection, grids[0].is_text())?;
    let winner = candidates.swap_remove(chosen);
    let mut dataset = winner.dataset?;
    if names.len() > 1 {
        let mut note = Note::info(format!("Reading “{}”, one of {} tables.", names[chosen], names.len()));
        let runner_up = order.iter().find(|&&k| k != chosen && ranks[k] == ranks[chosen]);
        if !winner.is_joined
            && let Some(&k) = runner_up
        {
            note = note.offering(format!("Read “{}”", names[k]), Override::Table(names[k].clone()));
        }
        dataset.notes.insert(0, note);
        dataset.decisions.table = Some(names[chosen].clone());
        dataset.decisions.tables = names;
    }
    Ok(dataset)
}

/// Moments, and a history for each region that they do not use. A history that they were worked out from replaces them.
fn candidates<'a>(regions: &'a [Region<'a>], selection: &Selection) -> Vec<Candidate<'a>> {
    let mut moments = None;
    if selection.moments != Some(false) {
        moments = layouts::read_moments(&regions.iter().collect::<Vec<_>>(), selection);
    }
    let mut candidates = Vec::new();
    if selection.moments != Some(true) {
        for (k, region) in regions.iter().enumerate() {
            if moments.as_ref().is_none_or(|moments| !moments.used_regions.contains(&k)) {
                candidates.push(layouts::read_history(region, selection));
            }
        }
    }
    if let Some(moments) = moments {
        if let Some(source) = candidates.iter_mut().find(|history| is_source(history, &moments.candidate)) {
            source.evidence = Evidence::Matrix;
        }
        candidates.push(moments.candidate);
    }
    candidates
}

/// Whether moments were worked out from an undated table. One with columns of risks or weights comes from them.
fn is_source(history: &Candidate, moments: &Candidate) -> bool {
    if history.evidence != Evidence::Numbers || history.rows <= 2 * moments.rows.max(LEAST_DATED_ROWS) {
        return false;
    }
    let assets: &[String] = match &history.dataset {
        Ok(dataset) => &dataset.assets,
        Err(_) => &[],
    };
    let panel = history.dataset.as_ref().ok().and_then(Dataset::panel);
    let holds_figures = |asset: usize| {
        words::figure(&assets[asset]).is_some_and(|figure| figure != Figure::Mean)
            && !panel.is_some_and(|panel| layouts::moves_like_asset(panel.series(assets.len(), asset)))
    };
    if (0..assets.len()).any(holds_figures) {
        return false;
    }
    match &moments.dataset {
        Ok(stated) if !stated.notes.iter().any(Note::is_warning) => {
            let Area { rows, columns } = &moments.area;
            let headings =
                columns.clone().filter_map(|column| moments.grid.get(rows.start.checked_sub(1)?, column).word());
            let is_headed_by_them = headings.filter(|&heading| assets.contains(&words::tidy(heading))).count() > 1;
            is_headed_by_them || stated.assets.iter().all(|name| assets.contains(name))
        }
        // The names of moments that are refused or in doubt prove nothing.
        _ => true,
    }
}

fn ranks(candidates: &[Candidate]) -> Vec<Rank> {
    let largest_numbers = largest_visible(candidates, Evidence::Numbers);
    let largest_matrix = largest_visible(candidates, Evidence::Matrix);
    let largest_dated = largest_visible(candidates, Evidence::Dates);
    let mut ranks = Vec::new();
    for candidate in candidates {
        let largest = match candidate.evidence {
            Evidence::Numbers => largest_numbers,
            Evidence::Matrix => largest_matrix,
            Evidence::Dates => largest_dated,
        };
        let mut evidence = candidate.evidence;
        // A few dated rows do not outrank moments.
        if evidence == Evidence::Dates && candidate.rows < LEAST_DATED_ROWS && largest_matrix.is_some() {
            evidence = Evidence::Numbers;
        }
        let is_main_table = largest.is_none_or(|largest| MAIN_TABLE_RATIO * candidate.size >= largest);
        ranks.push(Rank { is_visible: !candidate.grid.is_hidden, evidence, is_main_table });
    }
    ranks
}

fn largest_visible(candidates: &[Candidate], evidence: Evidence) -> Option<usize> {
    let visible = candidates.iter().filter(|candidate| candidate.evidence == evidence && !candidate.grid.is_hidden);
    visible.map(|candidate| candidate.size).max()
}
