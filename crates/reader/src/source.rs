//! The stages in turn, for all the files together.

use crate::bytes::{self, File};
use crate::panel::{join, leave_out_non_assets, left_out_notes};
use crate::regions::{self, Region};
use crate::{carried, coverage, grid, layouts, ranking};
use frontier_data::names::{short_file_name, shortened_note};
use frontier_data::{Dataset, Grid, MAX_BYTES, Note, ReadResult, Selection, check_size};
use frontier_text::list;

/// The sheets of some files, each file's together.
pub struct Source {
    pub(crate) grids: Vec<Grid>,
    /// The histories that came in a link, each with the number of its document. Nothing about them is guessed again.
    carried: Vec<(usize, Dataset)>,
}

impl Source {
    /// `progress` is told the share done.
    pub fn open(files: Vec<File>, selection: &Selection, progress: &dyn Fn(f64)) -> ReadResult<Self> {
        check_size(files.iter().map(|file| file.bytes.len() as u64).sum())?;
        let mut documents = Vec::new();
        let mut carried = Vec::new();
        let mut bytes_left = MAX_BYTES;
        for mut file in files {
            file.name = short_file_name(&file.name);
            let name = file.name.clone();
            if carried::is_packed(&file.bytes) {
                let mut dataset = carried::unpack(&file.bytes)?;
                dataset.name = name.clone();
                file.bytes = carried::as_sheet(&mut dataset);
                carried.push((documents.len(), dataset));
            }
            let unpacked = bytes::unpack(file, &mut bytes_left).map_err(|error| Note::from(error).of(&name))?;
            documents.extend(unpacked);
        }
        let count = documents.len() as f64;
        let mut grids = Vec::new();
        for (k, document) in documents.into_iter().enumerate() {
            let name = document.name.clone();
            let own_progress = |share: f64| progress((k as f64 + share) / count);
            let sheets = grid::parse(document, selection, &own_progress).map_err(|error| error.of(&name))?;
            for mut grid in sheets {
                grid.number = grids.len();
                grid.document = k;
                for (_, dataset) in carried.iter_mut().filter(|(document, _)| *document == k) {
                    for mark in &mut dataset.marks {
                        mark.sheet = grid.number;
                    }
                }
                grids.push(grid);
            }
        }
        Ok(Self { grids, carried })
    }

    /// Reads each file's table, and joins them.
    pub fn read(&self, selection: &Selection) -> ReadResult<Dataset> {
        let selected = self.selected_sheet(selection)?;
        let carried = |grids: &[Grid]| {
            let (_, dataset) = self.carried.iter().find(|(document, _)| *document == grids[0].document)?;
            Some(dataset).filter(|_| !selection.has_selected_cells())
        };
        let read_part = |grids| match carried(grids) {
            Some(dataset) => Ok(dataset.clone()),
            None => read_document(grids, selected, selection),
        };
        let mut dataset = self.combine(self.documents().map(read_part).collect(), selection)?;
        if self.grids.len() == 1 && carried(&self.grids).is_some() {
            dataset.notes = left_out_notes(&dataset);
        } else {
            leave_out_non_assets(&mut dataset, selection.has_selected_cells());
        }
        dataset.notes.extend(shortened_note(&dataset.assets));
        dataset.notes.extend(coverage::unmarked_notes(&self.grids, &dataset));
        Ok(dataset)
    }

    /// What a selection calls each sheet.
    pub(crate) fn sheet_names(&self) -> Vec<String> {
        let is_one_document = self.documents().count() == 1;
        let name = |grid: &Grid| {
            if grid.is_text() {
                grid.file.clone()
            } else if is_one_document {
                grid.name.clone()
            } else {
                format!("{}: {}", grid.file, grid.name)
            }
        };
        self.grids.iter().map(name).collect()
    }

    fn documents(&self) -> impl Iterator<Item = &[Grid]> {
        self.grids.chunk_by(|a, b| a.document == b.document)
    }

    /// The sheet that the user names, or in which they have selected cells.
    fn selected_sheet(&self, selection: &Selection) -> ReadResult<Option<&Grid>> {
        if selection.sheet.is_none() && !selection.has_selected_cells() {
            return Ok(None);
        }
        let names = self.sheet_names();
        if let Some(wanted) = &selection.sheet
            && names.len() > 1
        {
            return match names.iter().position(|name| name == wanted) {
                Some(index) => Ok(Some(&self.grids[index])),
                None => Err(format!("There is no sheet “{wanted}”. Choose one of {}.", list(&names, 10)).into()),
            };
        }
        Ok(self.grids.iter().find(|grid| !grid.is_hidden).or(self.grids.first()))
    }

    /// One dataset from what each document gave.
    fn combine(&self, mut parts: Vec<ReadResult<Dataset>>, selection: &Selection) -> ReadResult<Dataset> {
        if parts.len() < 2 {
            return parts.pop().ok_or("No table was given. Name a file of prices, returns or moments.")?;
        }
        if !parts.iter().flatten().any(has_dates)
            && let Some(moments) = self.moments_across_files(selection)
        {
            return moments;
        }
        let datasets: Vec<Dataset> = parts.into_iter().collect::<ReadResult<_>>()?;
        join(&datasets.iter().collect::<Vec<_>>())
    }

    /// Files of which none has dates may hold one market's moments between them.
    fn moments_across_files(&self, selection: &Selection) -> Option<ReadResult<Dataset>> {
        let regions: Vec<Region> = self.grids.iter().flat_map(regions::find).collect();
        if regions.iter().any(|region| region.dates.is_some()) {
            return None;
        }
        let moments = layouts::read_moments(&regions.iter().collect::<Vec<_>>(), selection)?;
        let used = &moments.used_regions;
        let spans_files = used.iter().any(|&k| regions[k].sheet.grid.file != regions[used[0]].sheet.grid.file);
        spans_files.then_some(moments.candidate.dataset)
    }
}

fn has_dates(dataset: &Dataset) -> bool {
    dataset.panel().is_some_and(|panel| !panel.dates.is_empty())
}

/// A document's best table. If the `selected` sheet is one of its `grids`, the user's cells or the best table there.
fn read_document(grids: &[Grid], selected: Option<&Grid>, selection: &Selection) -> ReadResult<Dataset> {
    let first = &grids[0];
    let outcome = match selected.filter(|grid| grid.document == first.document) {
        Some(grid) if selection.has_selected_cells() => read_selected(grid, selection),
        Some(grid) => ranking::read_best(std::slice::from_ref(grid), selection),
        None => ranking::read_best(grids, selection),
    };
    let mut dataset = outcome.map_err(|error| error.of(&first.file))?;
    dataset.notes.extend(first.notes.clone());
    dataset.name = first.file.clone();
    dataset.decisions.encoding = first.encoding.clone();
    Ok(dataset)
}

/// Reads the cells that the user has selected.
fn read_selected(grid: &Grid, selection: &Selection) -> ReadResult<Dataset> {
    let selected = regions::selected(grid, selection)?;
    let whole = &selected.whole;
    let may_be_moments = selection.moments.unwrap_or(whole.dates.is_none() && selection.values.is_none());
    if may_be_moments {
        let blocks: Vec<&Region> =
            if selected.blocks.len() > 1 { selected.blocks.iter().collect() } else { vec![whole] };
        if let Some(moments) = layouts::read_moments(&blocks, selection) {
            return moments.candidate.dataset;
        }
    }
    if selection.moments == Some(true) {
        return Err("No square block of covariances or correlations is in the range. Select it, with the means.".into());
    }
    layouts::read_history(whole, selection).dataset
}
