//! The second stage: from documents to grids of typed cells.

mod ods;
mod records;
mod scatter;
mod separator;
mod text;
mod workbook;

use crate::bytes::{Body, Document, decode};
use frontier_data::Grid;
use frontier_data::{Note, ReadResult, Selection};

/// One for a text, and one for each sheet of a workbook.
pub fn of(document: Document, selection: &Selection, progress: &dyn Fn(f64)) -> ReadResult<Vec<Grid>> {
    let (stem, file) = (document.stem().to_owned(), document.name);
    let mut grids = match document.body {
        Body::Book(book, bytes, size) => workbook::grids(book, &bytes, size, selection.decimal)?,
        Body::Text(bytes) => {
            let (text, code_page) = decode(&bytes, selection.encoding.as_deref())?;
            let mut grid = text::grid(&text, selection.decimal, progress)?;
            let note = |name| {
                Note::info(format!("The text is read as {name}. If names look garbled, choose another encoding."))
            };
            grid.notes.extend(code_page.map(note));
            grid.encoding = code_page.map(str::to_owned);
            vec![grid]
        }
    };
    grids.iter_mut().for_each(|grid| (grid.file, grid.stem) = (file.clone(), stem.clone()));
    Ok(grids)
}
