//! A column for each asset, or one asset's quotes; with dates, or without.

use super::figures::Figures;
use super::table::Table;
use super::timeline::{Arranged, Timeline};
use super::{figures, quotes};
use frontier_data::{Content, Dataset, Note, Panel, ReadResult, Role, check_shape, words};
use frontier_text::{clipped, list};

/// A few rows that a blank one sets off from the end of an undated table are its totals.
const MOST_TOTALS: usize = 8;

pub fn read(table: &Table) -> ReadResult<Dataset> {
    let island = table.island;
    let choice = quotes::choose(table, &table.values, false)?;
    let own = choice.as_ref().map_or(&table.values, |choice| &choice.columns);
    let annexed: Vec<usize> = island.annexes.iter().flatten().copied().filter(|_| choice.is_none()).collect();
    if own.is_empty() {
        return Err("The table has no column of numbers. It needs one for each asset.".into());
    }
    check_shape(island.rows.len(), own.len() + annexed.len())?;
    check_headings(table, own)?;
    let mut columns: Vec<Figures> = own.iter().chain(&annexed).map(|&column| Figures::new(table, column)).collect();
    let spare = spare(table, &mut columns, own.len());
    let Arranged { mut panel, order, mut notes, marks } = match island.dates {
        Some(_) => dated(table, &mut columns)?,
        None => undated(table, &mut columns)?,
    };
    panel.marked_percent = (0..columns.len()).filter(|&asset| columns[asset].is_marked()).collect();
    panel.known_prices = choice.as_ref().is_some_and(|choice| choice.are_prices);
    let name = |(figures, number): (&Figures, usize)| {
        let heading = table.heading(figures.column);
        let is_generic = heading.name.is_empty()
            || choice.is_some()
            || words::field(&heading.name).is_some_and(|field| field != words::Field::Other);
        match heading.name.as_str() {
            _ if own.len() == 1 && number == 1 && heading.field.is_none() && is_generic => table.security(),
            "" => format!("Asset {number}"),
            name => name.to_owned(),
        }
    };
    let mut dataset = table.dataset(
        columns.iter().zip(1..).map(name).collect(),
        Content::History(panel),
        "since another column is read",
    );
    dataset.marks.extend(
        columns
            .iter()
            .enumerate()
            .map(|(asset, figures)| table.mark(figures.column, Role::Values(Some(asset))))
            .chain(marks),
    );
    notes.extend(figures::notes(table, &columns));
    let wordy = table
        .words
        .iter()
        .filter(|&&column| choice.is_none() && (island.dates.is_some() || Some(&column) != island.columns.first()));
    let wordy = list(wordy.map(|&column| format!("{} “{}”", column + 1, clipped(table.headings.name(column), 30))), 4);
    notes.extend(
        (!wordy.is_empty()).then(|| Note::warning(format!("Left out for holding text, not numbers: column {wordy}."))),
    );
    (dataset.spare, dataset.notes, dataset.decisions.date_order) = (spare, notes, order);
    choice.into_iter().for_each(|choice| choice.record(&mut dataset));
    Ok(dataset)
}

/// A column without a name beside a heading without a column means that the names have slipped.
fn check_headings(table: &Table, own: &[usize]) -> ReadResult<()> {
    let nameless = own.iter().find(|&&column| table.headings.name(column).is_empty());
    let is_dropped = |&column: &usize| {
        let heading = table.headings.name(column);
        !words::is_row_number(heading) && !words::is_date(heading) && words::ticker_rank(heading).is_none()
    };
    let unread = table
        .words
        .iter()
        .find(|&&column| table.island.dates.is_none() && words::fold(table.headings.name(column)) == "date");
    match (nameless, table.counter.filter(is_dropped), unread) {
        (.., Some(&column)) => {
            let text = clipped(&table.sheet.get(table.island.rows[0], column).text(), 40);
            Err(table.refusal(
                table.island.rows[0],
                column,
                &format!(": “{text}” is not a date. Write it as 2015-12-31."),
            ))
        }
        (Some(&column), Some(counter), _) if !table.island.is_pointed => {
            let rest = format!(
                " has no heading, while “{}” stands over row numbers. Move the headings over their columns.",
                table.headings.name(counter)
            );
            Err(table.refusal(table.headings.rows[0], column, &rest))
        }
        _ => Ok(()),
    }
}

/// The columns that stand apart from the table. Blank ones may also just space it out, evenly.
fn spare(table: &Table, columns: &mut [Figures], own: usize) -> Vec<(usize, String)> {
    let annexes = &table.island.annexes;
    let is_spaced = annexes.iter().all(|annex| annex.len() == own) && (own == 1 || annexes.len() > 1);
    let is_named = |figures: &Figures| !table.headings.name(figures.column).is_empty();
    let is_headed = 2 * columns[..own].iter().filter(|figures| is_named(figures)).count() >= own;
    let mut spare = Vec::new();
    for (asset, figures) in columns.iter_mut().enumerate().filter(|_| !table.island.is_pointed) {
        let reason = if asset >= own && !is_spaced {
            Some("standing apart from the table")
        } else {
            (is_headed && !is_named(figures)).then_some("having no heading")
        };
        figures.is_lenient = reason.is_some();
        spare.extend(reason.map(|reason| (asset, reason.into())));
    }
    spare
}

/// A cell too many in a line of text has pushed the others out of their columns.
fn check_length(table: &Table, row: usize, widest: usize) -> ReadResult<()> {
    let beyond = table.sheet.length(row).filter(|&length| length > widest && !table.island.is_pointed);
    match beyond
        .filter(|_| !table.sheet.get(row, widest).is_empty() && table.island.columns.last() >= Some(&(widest - 1)))
    {
        None => Ok(()),
        Some(length) => Err(Note {
            text: format!(
                "Row {} has {length} cells, but the table has {widest} columns. Remove the extra cell, or put quotes round numbers that hold the separator.",
                row + 1
            ),
            ..table.refusal(row, widest, "")
        }),
    }
}

/// How many cells most lines of a text have, and how many any may have.
fn lengths(table: &Table) -> (usize, usize) {
    let length = |&row: &usize| table.sheet.length(row).unwrap_or(0);
    let usual =
        frontier_data::median(table.island.rows.iter().take(200).map(|row| length(row) as f64).collect()) as usize;
    (usual, table.headings.rows.iter().map(length).fold(usual.max(1), usize::max))
}

fn dated(table: &Table, columns: &mut [Figures]) -> ReadResult<Arranged> {
    let (sheet, extent, (usual, widest)) = (table.sheet, table.island.extent(), lengths(table));
    let Some(dates) = table.island.dates else { return undated(table, columns) };
    let (mut timeline, mut short) = (Timeline::default(), Vec::new());
    timeline.values.reserve(table.island.rows.len() * columns.len());
    let firm: Vec<usize> = columns.iter().filter(|figures| !figures.is_lenient).map(|figures| figures.column).collect();
    let has_figure = |row: usize| firm.iter().any(|&column| sheet.get(row, column).is_figure());
    let is_loose = |&row: &usize| {
        !table.island.is_pointed
            && has_figure(row)
            && !table.headings.rows.contains(&row)
            && dates.at(sheet, row).is_none()
    };
    let (before, after) =
        ((0..extent.start).rev().take_while(is_loose).last(), (extent.end..).take_while(is_loose).last());
    for row in before.unwrap_or(extent.start)..after.map_or(extent.end, |last| last + 1) {
        match dates.at(sheet, row) {
            None if has_figure(row) => timeline.pass(table, row, dates.column)?,
            None => {}
            Some(date) => {
                check_length(table, row, widest)?;
                let start = timeline.values.len();
                for figures in columns.iter_mut() {
                    timeline.values.push(figures.read(table, row)?);
                }
                if has_figure(row) {
                    short.extend(
                        sheet
                            .length(row)
                            .is_some_and(|length| length < usual && firm.last() >= Some(&length))
                            .then(|| (row + 1).to_string()),
                    );
                    timeline.push(row, date);
                } else {
                    timeline.values.truncate(start);
                }
            }
        }
    }
    let mut arranged = timeline.arrange(table, dates.column, columns.len())?;
    let short = (!short.is_empty())
        .then(|| format!("Row {} has too few cells; the last columns are read as missing there.", list(short, 4)));
    arranged.notes.extend(short.map(Note::warning));
    arranged
        .notes
        .extend(sheet.is_flipped.then(|| Note::info("The dates run across the top, so each row is read as an asset.")));
    Ok(arranged)
}

/// The rows that a label, a missing row number or a blank row sets off from either end.
fn totals(table: &Table) -> Vec<usize> {
    let (sheet, rows) = (table.sheet, &table.island.rows);
    let is_total = |&&row: &&usize| {
        let is_unnumbered = table.counter.is_some_and(|column| !sheet.get(row, column).is_figure());
        is_unnumbered
            || table.island.columns.iter().any(|&column| sheet.get(row, column).word().is_some_and(words::is_summary))
    };
    let is_blank = |row: usize| table.values.iter().take(2).all(|&column| sheet.get(row, column).is_empty());
    let gaps: Vec<usize> = (1..rows.len()).filter(|&k| (rows[k - 1] + 1..rows[k]).any(is_blank)).collect();
    let set_off = gaps
        .first()
        .filter(|&&k| !table.island.is_pointed && rows.len() - k <= MOST_TOTALS.min(k / 3))
        .map_or(0, |k| rows.len() - k);
    let tail = set_off.max(rows.iter().rev().take_while(is_total).count());
    let (body, tail) = rows.split_at(rows.len() - tail);
    body.iter().take_while(is_total).chain(tail).copied().collect()
}

fn undated(table: &Table, columns: &mut [Figures]) -> ReadResult<Arranged> {
    let (totals, widest, mut panel) = (totals(table), lengths(table).1, Panel::default());
    let end = table.island.rows.iter().rfind(|row| !totals.contains(row)).map_or(0, |last| last + 1);
    for row in (table.island.rows[0]..end).filter(|row| !totals.contains(row)) {
        if columns.iter().any(|figures| !table.sheet.get(row, figures.column).is_empty()) {
            check_length(table, row, widest)?;
            for figures in columns.iter_mut() {
                panel.cells.push(figures.read(table, row)?);
            }
            panel.lines.extend((!table.sheet.is_flipped).then_some(row as u32 + 1));
        }
    }
    let named = list(totals.iter().map(|&row| table.sheet.line_name(row)), 4);
    let notes = (!named.is_empty()).then(|| Note::warning(format!("Left out for summing up the others: {named}.")));
    let span = table.sheet.turned(table.island.area()).columns;
    let marks = totals
        .iter()
        .map(|&row| table.sheet.mark(row..row + 1, span.clone(), Role::LeftOut("for summing up the others".into())))
        .collect();
    Ok(Arranged { panel, order: None, notes: notes.into_iter().collect(), marks })
}
