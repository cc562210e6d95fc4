//! The readings of one file compete. The best wins, and the next is offered.

use crate::islands::Island;
use crate::panel::{are_alike, join};
use crate::readings::{Candidate, Evidence};
use crate::{islands, readings};
use frontier_data::words::Figure;
use frontier_data::{Dataset, Grid, Note, Override, ReadResult, Selection, number_repeats, words};
use frontier_text::list;

/// A table with less than this share of the largest one's numbers is a summary or a side panel.
const MAIN: usize = 5;
/// Fewer rows make no history: with dates, and without.
const LEAST_DATED: usize = 6;
const LEAST_ROWS: usize = 3;

pub fn decide(grids: &[Grid], selection: &Selection) -> ReadResult<Dataset> {
    let islands: Vec<Island> = grids.iter().flat_map(islands::find).collect();
    let grid = |candidate: &Candidate| &grids[candidate.sheet - grids[0].number];
    let mut candidates = candidates(&islands, selection);
    // A stray number in a title or a footer is no table.
    let tallest = candidates.iter().map(|candidate| candidate.rows).max().unwrap_or(0);
    candidates.retain(|candidate| candidate.rows >= tallest.min(LEAST_ROWS) || candidate.evidence == Evidence::Matrix);
    let mut names = names(&candidates, grid);
    if let Some((joined, name)) = series_together(&candidates, &names, grid) {
        candidates.insert(0, joined);
        names.insert(0, name);
    }
    let largest = |evidence: Evidence| {
        candidates
            .iter()
            .filter(|other| other.evidence == evidence && !grid(other).is_hidden)
            .map(|other| other.size)
            .max()
    };
    let largest = [Evidence::Numbers, Evidence::Matrix, Evidence::Dates].map(largest);
    let standing = |candidate: &Candidate| {
        let evidence = if candidate.evidence == Evidence::Dates && candidate.rows < LEAST_DATED && largest[1].is_some()
        {
            Evidence::Numbers
        } else {
            candidate.evidence
        };
        (!grid(candidate).is_hidden, evidence, Some(MAIN * candidate.size) >= largest[candidate.evidence as usize])
    };
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    order.sort_by_key(|&k| std::cmp::Reverse(standing(&candidates[k])));
    let chosen = choose(&order, &names, selection, grids)?;
    let next = order.iter().find(|&&k| {
        k != chosen && standing(&candidates[k]) == standing(&candidates[chosen]) && !candidates[chosen].is_joined
    });
    let next = next.map(|&k| (format!("Read “{}”", names[k]), Override::Table(names[k].clone())));
    let mut dataset = candidates.swap_remove(chosen).dataset?;
    if names.len() > 1 {
        let note = Note::info(format!("Reading “{}”, one of {} tables.", names[chosen], names.len()));
        dataset.notes.insert(0, Note { offers: next.into_iter().collect(), ..note });
        (dataset.decisions.table, dataset.decisions.tables) = (Some(names[chosen].clone()), names);
    }
    Ok(dataset)
}

/// Moments, and a history for each island that they do not use. A history that they were worked out from replaces them.
fn candidates(islands: &[Island], selection: &Selection) -> Vec<Candidate> {
    let moments = readings::moments::read(&islands.iter().collect::<Vec<_>>(), selection)
        .filter(|_| selection.moments != Some(false));
    let (moments, used) = moments.map_or((None, Vec::new()), |(candidate, used)| (Some(candidate), used));
    let unused = islands.iter().enumerate().filter(|(k, _)| !used.contains(k) && selection.moments != Some(true));
    let mut candidates: Vec<Candidate> = unused.map(|(_, island)| readings::history(island, selection)).collect();
    if let Some(moments) = moments {
        if let Some(source) = candidates.iter_mut().find(|history| is_source(history, &moments)) {
            source.evidence = Evidence::Matrix;
        }
        candidates.push(moments);
    }
    candidates
}

/// Whether moments were worked out from an undated table. One with columns of risks or weights was worked out from them.
fn is_source(history: &Candidate, moments: &Candidate) -> bool {
    let is_result = |name: &String| words::figure(name).is_some_and(|figure| figure != Figure::Mean);
    let assets = history.dataset.as_ref().map_or(&[][..], |dataset| &dataset.assets);
    let stated = moments.dataset.as_ref().ok().filter(|stated| !stated.notes.iter().any(Note::is_warning));
    history.evidence == Evidence::Numbers
        && history.rows > 2 * moments.rows.max(LEAST_DATED)
        && !assets.iter().any(is_result)
        && stated.is_none_or(|stated| stated.assets.iter().all(|name| assets.contains(name)))
}

fn names<'a>(candidates: &[Candidate], grid: impl Fn(&Candidate) -> &'a Grid) -> Vec<String> {
    let name = |(k, candidate): (usize, &Candidate)| {
        let on_sheet = |among: &[Candidate]| among.iter().filter(|other| other.sheet == candidate.sheet).count();
        let title = candidate.title.clone().unwrap_or_else(|| format!("Table {}", on_sheet(&candidates[..=k])));
        match &grid(candidate).name {
            sheet if sheet.is_empty() => title,
            sheet if on_sheet(candidates) == 1 => sheet.clone(),
            sheet => format!("{sheet}: {title}"),
        }
    };
    let mut names: Vec<String> = candidates.iter().enumerate().map(name).collect();
    number_repeats(&mut names);
    names
}

fn choose(order: &[usize], names: &[String], selection: &Selection, grids: &[Grid]) -> ReadResult<usize> {
    let best = *order
        .first()
        .ok_or("No table of numbers was found. It needs a column for each asset and a row for each date.")?;
    let Some(wanted) = &selection.table else { return Ok(best) };
    let find = |is_match: &dyn Fn(&String) -> bool| order.iter().copied().find(|&k| is_match(&names[k]));
    let sheet = wanted.split_once(": ").map_or(wanted.as_str(), |(sheet, _)| sheet);
    let found = find(&|name| name == wanted)
        .or_else(|| find(&|name| words::fold(name).contains(&words::fold(wanted))))
        .or_else(|| find(&|name| name.split(": ").next() == Some(sheet)));
    let only = (names.len() == 1 && grids[0].is_text()).then_some(best);
    found.or(only).ok_or_else(|| format!("There is no table “{wanted}”. Choose one of {}.", list(names, 10)).into())
}

/// Series that each have a sheet, a block or dates of their own, if they are alike and have different names.
fn series_together<'a>(
    candidates: &[Candidate],
    names: &[String],
    grid: impl Fn(&Candidate) -> &'a Grid,
) -> Option<(Candidate, String)> {
    let dated: Vec<usize> = (0..candidates.len())
        .filter(|&k| candidates[k].evidence == Evidence::Dates && !grid(&candidates[k]).is_hidden)
        .collect();
    let first = &candidates[*dated.first().filter(|_| dated.len() > 1)?];
    let is_beside =
        |candidate: &Candidate| candidate.sheet == first.sheet && candidate.area.rows.start == first.area.rows.start;
    let mut parts: Vec<Dataset> = Vec::new();
    for &k in &dated {
        let (candidate, sheet) = (&candidates[k], grid(&candidates[k]));
        let Ok(dataset) = &candidate.dataset else { continue };
        let is_lone = dataset.usual().len() == 1;
        if !is_lone && !is_beside(candidate) {
            continue;
        }
        let mut part = Dataset { name: names[k].clone(), ..dataset.clone() };
        if is_lone && part.assets[0] == words::tidy(&sheet.stem) {
            let has_own_sheet = !sheet.is_text()
                && dated.iter().filter(|&&other| candidates[other].sheet == candidate.sheet).count() == 1;
            part.assets[0] = if has_own_sheet {
                sheet.name.clone()
            } else {
                candidate.title.clone().unwrap_or(format!("Asset {}", parts.len() + 1))
            };
        }
        let is_new = parts.iter().all(|other| other.assets[0] != part.assets[0]);
        if is_new && parts.first().is_none_or(|other| are_alike(other, &part)) {
            parts.push(part);
        }
    }
    let size = parts.iter().filter_map(Dataset::panel).map(|panel| panel.cells.len()).sum::<usize>().max(first.size);
    (parts.len() > 1).then(|| {
        let dataset = join(&parts.iter().collect::<Vec<_>>()).map(|mut dataset| {
            dataset.notes.push(Note::info("Each series has dates of its own; they are joined on them."));
            dataset
        });
        let rows = dated.iter().map(|&k| candidates[k].rows).max().unwrap_or(0);
        (
            Candidate {
                sheet: first.sheet,
                area: first.area.clone(),
                title: None,
                evidence: Evidence::Dates,
                rows,
                size,
                is_joined: true,
                dataset,
            },
            format!("All {} series", parts.len()),
        )
    })
}

/// The reading of what the user points at.
pub fn of_pointed(grid: &Grid, selection: &Selection) -> ReadResult<Dataset> {
    let islands = islands::pointed(grid, selection)?;
    let may_be_moments = selection.moments.unwrap_or(islands[0].dates.is_none() && selection.values.is_none());
    let blocks: Vec<&Island> = if islands.len() > 2 { islands[1..].iter().collect() } else { vec![&islands[0]] };
    match may_be_moments.then(|| readings::moments::read(&blocks, selection)).flatten() {
        Some((moments, _)) => moments.dataset,
        None if selection.moments == Some(true) => {
            Err("No square block of covariances or correlations is in the range. Select it, with the means.".into())
        }
        None => readings::history(&islands[0], selection).dataset,
    }
}

/// Files of which none has dates may hold one market's moments between them.
pub fn moments_across(grids: &[Grid], selection: &Selection) -> Option<ReadResult<Dataset>> {
    let islands: Vec<Island> = grids.iter().flat_map(islands::find).collect();
    let (moments, used) = readings::moments::read(&islands.iter().collect::<Vec<_>>(), selection)
        .filter(|_| islands.iter().all(|island| island.dates.is_none()))?;
    used.iter().any(|&k| islands[k].sheet.grid.file != islands[used[0]].sheet.grid.file).then_some(moments.dataset)
}
