//! The stages in turn, for all the files together.

use crate::bytes::File;
use crate::panel::{join, set_aside};
use crate::{bytes, coverage, grid, ranking};
use frontier_data::{Dataset, Grid, MAX_BYTES, Note, ReadResult, Selection, check_size};
use frontier_text::list;

/// The sheets of some files, each file's together.
pub struct Source {
    pub grids: Vec<Grid>,
}

impl Source {
    /// `progress` is told the share done.
    pub fn open(files: Vec<File>, selection: &Selection, progress: &dyn Fn(f64)) -> ReadResult<Self> {
        check_size(files.iter().map(|file| file.bytes.len() as u64).sum())?;
        let (mut documents, mut room, mut grids) = (Vec::new(), MAX_BYTES, Vec::new());
        for file in files {
            let name = file.name.clone();
            documents.extend(bytes::open(file, &mut room).map_err(|error| Note::from(error).of(&name))?);
        }
        let count = documents.len() as f64;
        for (k, document) in documents.into_iter().enumerate() {
            let name = document.name.clone();
            let sheets = grid::of(document, selection, &|share| progress((k as f64 + share) / count))
                .map_err(|error| error.of(&name))?;
            for mut grid in sheets {
                (grid.number, grid.document) = (grids.len(), k);
                grids.push(grid);
            }
        }
        Ok(Self { grids })
    }

    fn documents(&self) -> impl Iterator<Item = &[Grid]> {
        self.grids.chunk_by(|a, b| a.document == b.document)
    }

    /// What a selection calls each sheet.
    pub fn sheet_names(&self) -> Vec<String> {
        let is_alone = self.documents().count() == 1;
        let name = |grid: &Grid| match (grid.is_text(), is_alone) {
            (true, _) => grid.file.clone(),
            (false, true) => grid.name.clone(),
            (false, false) => format!("{}: {}", grid.file, grid.name),
        };
        self.grids.iter().map(name).collect()
    }

    /// The sheet that is pointed into, if any is.
    fn pointed(&self, selection: &Selection) -> ReadResult<Option<&Grid>> {
        let names = self.sheet_names();
        match &selection.sheet {
            _ if !selection.is_pointed() => Ok(None),
            Some(wanted) if names.len() > 1 => {
                let found = names.iter().position(|name| name == wanted);
                Ok(Some(
                    &self.grids[found
                        .ok_or_else(|| format!("There is no sheet “{wanted}”. Choose one of {}.", list(&names, 10)))?],
                ))
            }
            _ => Ok(self.grids.iter().find(|grid| !grid.is_hidden).or(self.grids.first())),
        }
    }

    pub fn read(&self, selection: &Selection) -> ReadResult<Dataset> {
        let pointed = self.pointed(selection)?;
        let of_document = |grids: &[Grid]| {
            let read = match pointed.filter(|pointed| pointed.document == grids[0].document) {
                Some(grid) => ranking::of_pointed(grid, selection),
                None => ranking::decide(grids, selection),
            };
            let mut dataset = read.map_err(|error| error.of(&grids[0].file))?;
            dataset.notes.extend(grids[0].notes.clone());
            (dataset.name, dataset.decisions.encoding) = (grids[0].file.clone(), grids[0].encoding.clone());
            Ok(dataset)
        };
        let mut parts: Vec<ReadResult<Dataset>> = self.documents().map(of_document).collect();
        let is_undated = |part: &ReadResult<Dataset>| {
            part.as_ref().ok().and_then(Dataset::panel).is_none_or(|panel| panel.dates.is_empty())
        };
        let across = (parts.len() > 1 && parts.iter().all(is_undated))
            .then(|| ranking::moments_across(&self.grids, selection))
            .flatten();
        let mut dataset = match across {
            Some(moments) => moments?,
            None if parts.len() > 1 => {
                join(&parts.iter().map(|part| part.as_ref().map_err(Note::clone)).collect::<ReadResult<Vec<_>>>()?)?
            }
            None => parts.pop().ok_or("No table was given. Name a file of prices, returns or moments.")??,
        };
        set_aside(&mut dataset, pointed.is_some());
        dataset.notes.extend(coverage::unmarked(&self.grids, &dataset));
        Ok(dataset)
    }
}
