//! Choosing one table of a document, and reading it as the kind that it is.

use super::blocks::{self, Block};
use super::container::{Body, Document};
use super::dataset::number_repeats;
use super::records::Text;
use super::{
    Dataset, Decimal, Note, Read, Selection, columns, date, encoding, header, moments, reshape, series, words,
};
use crate::text::{clipped, list};

/// Cells looked at to tell what the columns are.
const SAMPLE: usize = 6_000;

/// A table, with all that its reader needs to know.
pub struct Table<'a> {
    pub block: Block<'a>,
    pub headings: Vec<header::Heading>,
    pub sample: Vec<Vec<String>>,
    /// What to call an asset that has no name of its own.
    pub stem: &'a str,
    pub selection: &'a Selection,
    /// The decimal mark, if it is known without looking at the cells.
    pub decimal: Option<Decimal>,
}

pub fn read(document: &Document, selection: &Selection, progress: &dyn Fn(f64)) -> Read<Dataset> {
    let decoded;
    let (sheets, code_page): (Vec<(&str, Text, Option<Decimal>)>, _) = match &document.body {
        Body::Text(bytes) => {
            decoded = encoding::decode(bytes, selection.encoding.as_deref())?;
            (vec![("", Text::sniff(&decoded.0), selection.decimal)], decoded.1)
        }
        Body::Sheets(sheets) => {
            let each = sheets.iter().map(|sheet| {
                let decimal = if sheet.has_fractions { Some(Decimal::Point) } else { selection.decimal };
                (sheet.name.as_str(), Text { text: &sheet.text, separator: b',', first_line: 1 }, decimal)
            });
            (each.collect(), None)
        }
    };
    let (mut names, mut found) = (Vec::new(), Vec::new());
    for &(sheet, text, decimal) in &sheets {
        let mut blocks = blocks::find(text, &|share| progress(0.3 * share));
        // A stray number in a title or a footer is no table.
        let tallest = blocks.iter().map(|block| block.rows).max().unwrap_or(0);
        blocks.retain(|block| block.rows >= tallest.min(3));
        let is_alone = blocks.len() == 1 && !sheet.is_empty();
        for (k, block) in blocks.into_iter().enumerate() {
            let title = block
                .title()
                .filter(|title| !title.ends_with('.'))
                .map_or(format!("Table {}", k + 1), |title| clipped(&header::tidy(title), 80));
            names.push(if is_alone {
                sheet.to_owned()
            } else if sheet.is_empty() {
                title
            } else {
                format!("{sheet}: {title}")
            });
            found.push(table(block, document.stem(), selection, decimal));
        }
    }
    number_repeats(&mut names);
    let chosen = match &selection.table {
        _ if found.is_empty() => {
            return Err(
                "No table of numbers was found. It needs a column for each asset and a row for each date.".into()
            );
        }
        Some(wanted) => {
            let exact = names.iter().position(|name| name == wanted);
            let loose = || names.iter().position(|name| words::fold(name).contains(&words::fold(wanted)));
            let only = (names.len() == 1 && sheets[0].0.is_empty()).then_some(0);
            exact
                .or_else(loose)
                .or(only)
                .ok_or_else(|| format!("There is no table “{wanted}”. Choose one of {}.", list(&names, 10)))?
        }
        None => found
            .iter()
            .position(|table| {
                moments::is_moments(table)
                    || (columns::find_dates(&table.headings, &table.sample).is_some() && table.block.rows > 2)
            })
            .unwrap_or(0),
    };
    let mut dataset = read_table(found.swap_remove(chosen), &|share| progress(0.3 + 0.7 * share))?;
    if names.len() > 1 {
        dataset.notes.insert(0, Note::info(format!("Reading “{}”, one of {} tables.", names[chosen], names.len())));
        (dataset.decisions.table, dataset.decisions.tables) = (Some(names[chosen].clone()), names);
    }
    if let Some(code_page) = code_page {
        dataset.notes.push(Note::info(format!(
            "The text is read as {code_page}. If names look garbled, choose another encoding."
        )));
        dataset.decisions.encoding = Some(code_page.into());
    }
    dataset.name = document.name.clone();
    Ok(dataset)
}

pub fn table<'a>(mut block: Block<'a>, stem: &'a str, selection: &'a Selection, decimal: Option<Decimal>) -> Table<'a> {
    let mut sample = block.body.sample(SAMPLE);
    let mut headings = header::headings(&block);
    // Numeric tickers make a row of headings look like data, but it has no date where the other rows do.
    if let (Some(dates), [first, _, ..]) =
        (columns::find_dates(&headings, sample.get(1..).unwrap_or_default()), &sample[..])
        && headings.iter().all(|heading| heading.name.is_empty())
        && first.get(dates.column()).is_some_and(|cell| !cell.contains(char::is_numeric))
    {
        block.promote_first_row();
        sample.remove(0);
        headings = header::headings(&block);
    }
    Table { block, headings, sample, stem, selection, decimal }
}

fn read_table(table: Table, progress: &dyn Fn(f64)) -> Read<Dataset> {
    let dated = table.headings.iter().filter(|heading| date::parse(&heading.name).is_some()).count();
    if moments::is_moments(&table) {
        moments::read(&table)
    } else if dated > 2 && dated + 2 >= table.headings.len() && !table.block.has_dates {
        reshape::sideways(&table, progress)
    } else if let Some(starts) = reshape::side_by_side_starts(&table) {
        reshape::side_by_side(&table, &starts, progress)
    } else {
        series::read(&table, progress)
    }
}
