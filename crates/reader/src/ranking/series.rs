//! One candidate made of the series that each have a sheet, a block or dates of their own.

use crate::layouts::{Candidate, Evidence};
use crate::panel::{are_alike, join};
use frontier_data::{Dataset, Note, words};

/// The joined candidate and its name, if several series are alike and have different names.
pub fn joined<'a>(candidates: &[Candidate<'a>], names: &[String]) -> Option<(Candidate<'a>, String)> {
    let dated: Vec<usize> = (0..candidates.len()).filter(|&k| is_visible_and_dated(&candidates[k])).collect();
    if dated.len() < 2 {
        return None;
    }
    let parts = joinable_parts(candidates, names, &dated);
    if parts.len() < 2 {
        return None;
    }
    let mut dataset = join(&parts.iter().collect::<Vec<_>>());
    if let Ok(dataset) = &mut dataset {
        dataset.notes.push(Note::info("Each series has dates of its own; they are joined on them."));
    }
    let first = &candidates[dated[0]];
    let cells: usize = parts.iter().filter_map(Dataset::panel).map(|panel| panel.cells.len()).sum();
    let candidate = Candidate {
        grid: first.grid,
        area: first.area.clone(),
        title: None,
        evidence: Evidence::Dates,
        rows: dated.iter().map(|&k| candidates[k].rows).max().unwrap_or(0),
        size: cells.max(first.size),
        is_joined: true,
        dataset,
    };
    Some((candidate, format!("All {} series", parts.len())))
}

fn is_visible_and_dated(candidate: &Candidate) -> bool {
    candidate.evidence == Evidence::Dates && !candidate.grid.is_hidden
}

/// Of the `dated` candidates, those that hold one asset or stand beside the first.
fn joinable_parts(candidates: &[Candidate], names: &[String], dated: &[usize]) -> Vec<Dataset> {
    let first = &candidates[dated[0]];
    let mut parts: Vec<Dataset> = Vec::new();
    for &k in dated {
        let candidate = &candidates[k];
        let Ok(dataset) = &candidate.dataset else { continue };
        let has_one_asset = dataset.default_assets().len() == 1;
        let is_beside_first = candidate.shares_sheet(first) && candidate.area.rows.start == first.area.rows.start;
        if !has_one_asset && !is_beside_first {
            continue;
        }
        let mut part = Dataset { name: names[k].clone(), ..dataset.clone() };
        // The file's name cannot tell the series of one file apart.
        if has_one_asset && part.assets[0] == words::tidy(&candidate.grid.stem) {
            let on_sheet = dated.iter().filter(|&&other| candidates[other].shares_sheet(candidate)).count();
            part.assets[0] = if !candidate.grid.is_text() && on_sheet == 1 {
                candidate.grid.name.clone()
            } else {
                candidate.title.clone().unwrap_or(format!("Asset {}", parts.len() + 1))
            };
        }
        let is_new = parts.iter().all(|other| other.assets[0] != part.assets[0]);
        if is_new && parts.first().is_none_or(|other| are_alike(other, &part)) {
            parts.push(part);
        }
    }
    parts
}
