//! The second stage: from documents to grids of typed cells.

mod decimal_mark;
mod excel_xml;
mod number_format;
mod ods;
mod records;
mod separator;
mod sparse_sheet;
mod text;
mod workbook;

use crate::bytes::{Body, Document, decode};
use frontier_data::{Grid, Note, ReadResult, Selection};

/// One grid for a text, and one for each sheet of a workbook.
pub fn parse(document: Document, selection: &Selection, progress: &dyn Fn(f64)) -> ReadResult<Vec<Grid>> {
    let stem = document.stem().to_owned();
    let mut grids = match document.body {
        Body::Workbook { format, bytes } => workbook::grids(format, &bytes, selection.decimal)?,
        Body::Text(bytes) => vec![parse_text(&bytes, selection, progress)?],
    };
    for grid in &mut grids {
        grid.file = document.name.clone();
        grid.stem = stem.clone();
    }
    Ok(grids)
}

fn parse_text(bytes: &[u8], selection: &Selection, progress: &dyn Fn(f64)) -> ReadResult<Grid> {
    let decoded = decode(bytes, selection.encoding.as_deref())?;
    let mut grid = text::grid(&decoded.text, selection.decimal, progress)?;
    if let Some(name) = decoded.code_page {
        let text = format!("The text is read as {name}. If names look garbled, choose another encoding.");
        grid.notes.push(Note::info(text));
        grid.encoding = Some(name.to_owned());
    }
    Ok(grid)
}
