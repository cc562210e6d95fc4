//! From the bytes of real files to a panel of returns, with a record of every decision on the way.
//!
//! Reading has two stages. [`read`] finds the table and parses its cells. [`align`] selects assets and dates and
//! turns the cells into returns; it is cheap, and runs again whenever the user corrects it.

mod align;
mod blocks;
mod calendar;
mod cells;
mod checks;
mod columns;
mod container;
mod dataset;
mod date;
mod encoding;
mod header;
mod join;
mod meaning;
mod moments;
mod number;
mod quotes;
mod records;
mod reshape;
mod selection;
mod series;
mod tables;
#[cfg(test)]
mod tests;
mod timeline;
mod words;
mod workbook;

pub use align::{History, align};
pub use calendar::{Stamp, date_text, period_name, rows_between, stamp};
pub use dataset::{Content, Dataset, Decisions, Note, Panel, Stated};
pub use selection::{DateOrder, Decimal, Override, Selection, Values};

/// The most that the files may hold together, once unpacked.
pub const MAX_BYTES: usize = 256 << 20;
pub const MAX_ASSETS: usize = 5_000;
/// Dates × assets.
const MAX_CELLS: usize = 50_000_000;

pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// An error is a message for the user, with the cause and the way out.
type Read<T> = Result<T, String>;

/// Reads files and joins them on their dates. `progress` is told the share done.
pub fn read(files: Vec<File>, selection: &Selection, progress: &dyn Fn(f64)) -> Read<Dataset> {
    check_size(files.iter().map(|file| file.bytes.len() as u64).sum())?;
    let mut documents = Vec::new();
    let mut room = MAX_BYTES;
    for file in files {
        let name = file.name.clone();
        documents.extend(container::open(file, &mut room).map_err(|error| format!("{name}: {error}"))?);
    }
    let count = documents.len() as f64;
    let mut datasets = Vec::new();
    for (k, document) in documents.into_iter().enumerate() {
        let dataset = tables::read(&document, selection, &|share| progress((k as f64 + share) / count));
        datasets.push(dataset.map_err(|error| format!("{}: {error}", document.name))?);
    }
    join::join(datasets)
}

/// Refuses files by their size alone, so that they need not be loaded first.
pub fn check_size(bytes: u64) -> Read<()> {
    if bytes > MAX_BYTES as u64 {
        return Err(format!(
            "The data is larger than the limit of {} MB after unpacking. Keep fewer assets or dates, and load it again.",
            MAX_BYTES >> 20
        ));
    }
    Ok(())
}

fn check_shape(rows: usize, assets: usize) -> Read<()> {
    use crate::text::grouped;
    if assets > MAX_ASSETS {
        Err(format!(
            "There are more than {} assets, which is the limit. Remove some, and load it again.",
            grouped(MAX_ASSETS)
        ))
    } else if rows.saturating_mul(assets) > MAX_CELLS {
        Err(format!(
            "Dates × assets comes to more than {} cells, which is the limit. Keep fewer of either.",
            grouped(MAX_CELLS)
        ))
    } else {
        Ok(())
    }
}

#[cfg(fuzzing)]
pub fn parse_every_way(cell: &str) {
    use date::Numeric::{Serial, Unix, Year, YearMonth, YearMonthDay, YearPointMonth};
    number::Votes::default().count(cell);
    date::period(cell);
    let numeric =
        [Serial, Unix, Year, YearMonth, YearMonthDay, YearPointMonth].map(|kind| date::parse_numeric(cell, kind));
    for date in numeric.into_iter().chain([date::parse(cell)]).flatten() {
        date::possible_orders(&[date], DateOrder::Day);
    }
}
