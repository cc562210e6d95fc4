//! Reading a history, wide (a column for each asset) or long (a row for each date and asset).

use super::cells::Cells;
use super::columns::{self, Columns};
use super::dataset::number_repeats;
use super::header::tidy;
use super::quotes::{self, Choice};
use super::records::Record;
use super::tables::Table;
use super::timeline::Timeline;
use super::{Content, Dataset, DateOrder, Decisions, Note, Panel, Read, check_shape, words};
use crate::text::{clipped, count, list};
use std::collections::HashMap;

/// The table's rows as they were read, before they are put in order.
#[derive(Default)]
struct Rows {
    names: Vec<String>,
    /// Wide: a row of values for each line. Long: one value.
    values: Vec<f64>,
    lines: Vec<u32>,
    /// For each line, its date's number in the timeline.
    slots: Vec<u32>,
    /// For each line of a long table, its asset.
    owners: Vec<u32>,
    notes: Vec<Note>,
}

pub fn read(table: &Table, progress: &dyn Fn(f64)) -> Read<Dataset> {
    let columns = columns::assign(&table.block, &table.headings, &table.sample);
    let choice = choose(table, &columns)?;
    let chosen = choice.as_ref().map_or(&columns.values, |choice| &choice.columns);
    if chosen.is_empty() {
        return Err("The table has no column of numbers. It needs one for each asset.".into());
    }
    check_shape(if columns.ticker.is_some() { 1 } else { table.block.rows }, chosen.len())?;
    let mut cells = Cells::new(table, &columns.values);
    let mut timeline = columns.dates.map(Timeline::new);
    let mut rows = scan(table, &columns, chosen, &mut cells, timeline.as_mut(), progress)?;
    if rows.lines.is_empty() {
        return Err("The table has no values in it. Check that the download worked.".into());
    }
    if columns.ticker.is_none() {
        rows.names =
            chosen.iter().zip(1..).map(|(&column, k)| name(table, column, k, chosen.len(), choice.is_some())).collect();
    }
    let mut decisions = Decisions { decimal: Some(cells.decimal), ..Decisions::default() };
    let mut panel = Panel { marked_percent: cells.has_percent_signs(), ..Panel::default() };
    match timeline {
        None => (panel.cells, panel.lines) = (std::mem::take(&mut rows.values), std::mem::take(&mut rows.lines)),
        Some(timeline) => {
            let is_european = table.block.body.separator == b';' || cells.decimal == super::Decimal::Comma;
            let order =
                timeline.resolve(table.selection.date_order, is_european, |line, column| cells.place(line, column))?;
            (panel.dates, decisions.date_order) = (order.dates, order.order);
            rows.notes.extend(order.note);
            arrange(&mut rows, &order.row_of_slot, &mut panel)?;
        }
    }
    let Rows { mut names, mut notes, .. } = rows;
    notes.extend(cells.notes());
    if let Some(choice) = choice {
        if choice.options.len() > 1 {
            let text = format!("“{}” is read, out of {}.", choice.chosen, list(&choice.options, 6));
            notes.push(if choice.is_guess { Note::warning(text) } else { Note::info(text) });
            (decisions.column, decisions.columns) = (Some(choice.chosen), choice.options);
        }
        panel.known_prices = choice.are_prices;
    } else if !columns.remarks.is_empty() {
        let named = columns
            .remarks
            .iter()
            .map(|&column| format!("{} “{}”", column + 1, clipped(&table.headings[column].name, 30)));
        notes.push(Note::warning(format!("Left out for holding text, not numbers: column {}.", list(named, 4))));
    }
    drop_empty_assets(&mut names, &mut panel.cells, &mut notes);
    let repeated = number_repeats(&mut names);
    if !repeated.is_empty() {
        notes.push(Note::warning(format!(
            "More than one column is named {}; the later ones are numbered.",
            list(repeated, 4)
        )));
    }
    Ok(Dataset { name: String::new(), assets: names, content: Content::History(panel), decisions, notes })
}

fn choose(table: &Table, columns: &Columns) -> Read<Option<Choice>> {
    let day = |row: Option<&Vec<String>>| {
        let date = columns.dates?.parse(row?.get(columns.dates?.column())?)?;
        Some([DateOrder::Day, DateOrder::Month].map(|order| date.day(order)))
    };
    let backward = table.sample.windows(2).filter(|pair| match (day(pair.first()), day(pair.last())) {
        (Some(a), Some(b)) => a.iter().zip(b).any(|(a, b)| b.is_some() && *a > b),
        _ => false,
    });
    let is_newest_first = columns.values.len() <= 10 && 2 * backward.count() > table.sample.len();
    quotes::choose(
        &table.headings,
        &columns.values,
        &table.sample,
        columns.ticker.is_some(),
        is_newest_first,
        table.selection.column.as_deref(),
    )
}

/// A lone series under a heading such as "Close" is named by its file.
fn name(table: &Table, column: usize, number: usize, assets: usize, is_quote: bool) -> String {
    let heading = &table.headings[column];
    let is_generic = heading.name.is_empty()
        || is_quote
        || words::field(&heading.name).is_some_and(|field| field != words::Field::Other);
    match heading.name.as_str() {
        _ if assets == 1 && heading.field.is_none() && is_generic => tidy(table.stem),
        "" => format!("Asset {number}"),
        name => name.to_owned(),
    }
}

fn scan(
    table: &Table,
    columns: &Columns,
    chosen: &[usize],
    cells: &mut Cells,
    mut timeline: Option<&mut Timeline>,
    progress: &dyn Fn(f64),
) -> Read<Rows> {
    let block = &table.block;
    let mut rows = Rows {
        values: Vec::with_capacity(block.rows * chosen.len()),
        lines: Vec::with_capacity(block.rows),
        ..Rows::default()
    };
    let mut tickers: HashMap<String, u32> = HashMap::new();
    let (mut totals, mut short): (Vec<(u32, String)>, Vec<u32>) = (Vec::new(), Vec::new());
    let headed = table.headings.iter().rposition(|heading| !heading.name.is_empty()).map(|last| last + 1);
    let usual = crate::median::median(table.sample.iter().map(|row| row.len() as f64).collect()) as usize;
    let widest = headed.unwrap_or(0).max(usual);
    let mut records = block.body.records();
    while let Some(record) = records.next() {
        if record.line % 256 == 0 {
            progress(record.span.1 as f64 / block.body.text.len() as f64);
        }
        if block.asides.binary_search(&record.line).is_ok() {
            continue;
        }
        if let Some(label) = total_label(record, columns) {
            totals.push((record.line, label));
            continue;
        }
        if record.len() > widest && record.width() > widest {
            return Err(format!(
                "Row {} has {} cells, but the table has {widest} columns. Remove the extra cell, or put quotes round numbers that hold the separator.",
                record.line,
                record.width()
            ));
        }
        let start = rows.values.len();
        for &column in chosen {
            rows.values.push(cells.value(record, column)?);
        }
        if timeline.is_some() && rows.values[start..].iter().all(|value| value.is_nan()) {
            rows.values.truncate(start);
            continue;
        }
        if let (Some((line, label)), Some(dates), false) = (totals.first(), columns.dates, rows.lines.is_empty()) {
            return Err(super::timeline::not_a_date(&cells.place(*line, dates.column()), label));
        }
        rows.notes.extend(skipped(&std::mem::take(&mut totals)));
        short.extend((record.len() < usual.min(block.width)).then_some(record.line));
        rows.lines.push(record.line);
        if let Some(timeline) = &mut timeline {
            rows.slots.push(timeline.slot(record, |line, column| cells.place(line, column))?);
        }
        if let Some(column) = columns.ticker {
            let ticker = record.cell(column);
            if ticker.is_empty() {
                return Err(format!(
                    "{} names no asset. Fill it in, or remove the row.",
                    cells.place(record.line, column)
                ));
            } else if !tickers.contains_key(ticker) {
                let name = tidy(ticker);
                let known = rows.names.iter().position(|known| *known == name);
                tickers.insert(ticker.to_owned(), known.unwrap_or(rows.names.len()) as u32);
                rows.names.extend(known.is_none().then_some(name));
                check_shape(1, rows.names.len())?;
            }
            rows.owners.push(tickers[ticker]);
        }
    }
    rows.notes.extend(skipped(&totals));
    let numbers = |lines: &[u32]| list(lines.iter().map(u32::to_string), 4);
    if !short.is_empty() {
        rows.notes.push(Note::warning(format!(
            "Row {} has too few cells; the last columns are read as missing there.",
            numbers(&short)
        )));
    }
    let wordy: Vec<u32> = block.asides.iter().copied().chain(block.doubtful_footer).collect();
    if !wordy.is_empty() {
        rows.notes.push(Note::warning(format!("Left out for holding text, not numbers: row {}.", numbers(&wordy))));
    }
    Ok(rows)
}

/// What stands in place of the date in a row such as "Average". Such rows may end or begin a table.
fn total_label(record: &Record, columns: &Columns) -> Option<String> {
    let label = record.cell(columns.dates?.column());
    (!label.contains(char::is_numeric)).then(|| label.to_owned())
}

fn skipped(totals: &[(u32, String)]) -> Option<Note> {
    let rows = totals.iter().map(|(line, label)| {
        if label.is_empty() { line.to_string() } else { format!("{line} “{}”", clipped(label, 30)) }
    });
    (!totals.is_empty()).then(|| Note::warning(format!("Left out for having no date: row {}.", list(rows, 4))))
}

/// Puts each line's values in the row of its date. Of two values for one date and asset, the later line's stays.
fn arrange(rows: &mut Rows, row_of_slot: &[u32], panel: &mut Panel) -> Read<()> {
    let (assets, is_long) = (rows.names.len(), !rows.owners.is_empty());
    let row_of = |k: usize| row_of_slot[rows.slots[k] as usize] as usize;
    let values = std::mem::take(&mut rows.values);
    if !is_long && (0..rows.lines.len()).all(|k| row_of(k) == k) {
        (panel.cells, panel.lines) = (values, std::mem::take(&mut rows.lines));
        return Ok(());
    }
    check_shape(panel.dates.len(), assets)?;
    panel.cells = vec![f64::NAN; panel.dates.len() * assets];
    panel.lines = vec![0; if is_long { 0 } else { panel.dates.len() }];
    let (mut repeats, mut clashes) = (Vec::new(), Vec::new());
    for (k, line) in values.chunks(if is_long { 1 } else { assets }).enumerate() {
        let first = row_of(k) * assets + rows.owners.get(k).map_or(0, |&owner| owner as usize);
        let (mut is_repeat, mut is_clash) = (false, false);
        for (cell, &value) in panel.cells[first..].iter_mut().zip(line).filter(|(_, value)| !value.is_nan()) {
            is_repeat |= !cell.is_nan();
            is_clash |= !cell.is_nan() && *cell != value;
            *cell = value;
        }
        if let Some(line) = panel.lines.get_mut(row_of(k)) {
            *line = rows.lines[k];
        }
        if is_clash {
            clashes.push(k)
        } else if is_repeat {
            repeats.push(k)
        }
    }
    let example = |k: usize| format!("{} in row {}", super::date_text(panel.dates[row_of(k)]), rows.lines[k]);
    if clashes.len() > 2 && 5 * clashes.len() > rows.lines.len() {
        return Err(format!(
            "Many dates are repeated with different values, first {}. Give each asset a column of its own, or add a column headed “ticker”.",
            example(clashes[0])
        ));
    }
    let clash = clashes.first().map(|&k| {
        format!(
            "{} with other values, first {}. The later row is used.",
            count(clashes.len(), "repeated date"),
            example(k)
        )
    });
    let repeat = repeats.first().map(|&k| {
        format!(
            "{} with the same values, first {}. Each counts once.",
            count(repeats.len(), "repeated date"),
            example(k)
        )
    });
    rows.notes.extend(clash.map(Note::warning).into_iter().chain(repeat.map(Note::info)));
    Ok(())
}

fn drop_empty_assets(names: &mut Vec<String>, cells: &mut Vec<f64>, notes: &mut Vec<Note>) {
    let width = names.len();
    let is_used: Vec<bool> =
        (0..width).map(|i| cells.iter().skip(i).step_by(width).any(|value| !value.is_nan())).collect();
    if is_used.iter().all(|&used| used) || !is_used.contains(&true) {
        return;
    }
    let empty = names.iter().zip(&is_used).filter(|(name, used)| !**used && !name.starts_with("Asset "));
    let empty = list(empty.map(|(name, _)| name), 4);
    notes.extend((!empty.is_empty()).then(|| Note::warning(format!("Left out for having no values: {empty}."))));
    let mut keep = is_used.iter().copied().cycle();
    names.retain(|_| keep.next() == Some(true));
    cells.retain(|_| keep.next() == Some(true));
}
