//! Reading a file of moments: a mean for each asset, and covariances, or volatilities and correlations.

use super::blocks::is_number;
use super::cells::Cells;
use super::dataset::number_repeats;
use super::header::tidy;
use super::number::is_missing;
use super::tables::Table;
use super::{Content, Dataset, Decisions, Note, Read, Stated, check_shape, words};
use crate::text::{count, list, significant};

const LAYOUT: &str = "Lay it out as: asset, mean, volatility, then a column of correlations for each asset.";

/// The column headed as the assets' names, or else the first if it holds words.
fn name_column(table: &Table) -> Option<usize> {
    let is_words = |column: usize| {
        table.sample.iter().filter_map(|row| row.get(column)).any(|cell| !is_missing(cell) && !is_number(cell))
    };
    let is_headed = |column: usize| {
        words::is_ticker(&table.headings[column].name)
            && table.sample[0].get(column).is_some_and(|cell| !cell.is_empty())
    };
    let is_figure = |column: usize| words::is_mean(&table.headings[column].name);
    let columns = || (0..table.headings.len()).filter(|&column| !is_figure(column) && !table.sample.is_empty());
    columns().find(|&column| is_headed(column)).or_else(|| columns().take(1).find(|&column| is_words(column)))
}

/// The first column with such a heading that is not an asset's own, as that of the ticker MU would be.
fn find(table: &Table, is_wanted: fn(&str) -> bool) -> Option<usize> {
    let names = name_column(table);
    let is_asset = |name: &str| {
        table.sample.iter().any(|row| names.and_then(|column| row.get(column)).is_some_and(|cell| cell == name))
    };
    table.headings.iter().position(|heading| is_wanted(&heading.name) && !is_asset(&heading.name))
}

pub fn is_moments(table: &Table) -> bool {
    let is_heading =
        |name: &String| !name.is_empty() && table.headings.iter().any(|heading| heading.name == tidy(name));
    let is_square =
        name_column(table).is_some_and(|column| table.sample.iter().all(|row| row.get(column).is_some_and(is_heading)));
    let is_history = table.block.has_dates || super::columns::find_dates(&table.headings, &table.sample).is_some();
    let has_risk = || find(table, words::is_volatility).is_some() || table.headings.len() == table.block.rows + 2;
    is_square || (!is_history && find(table, words::is_mean).is_some() && has_risk())
}

/// The assets' names, the column of the matrix that belongs to each, and a note on any that do not match by name.
fn layout(table: &Table, figures: &[usize]) -> Read<(Vec<String>, Vec<usize>, Option<Note>)> {
    let names_at = name_column(table);
    let is_used = |column: usize| {
        !table.headings[column].name.is_empty()
            || table.sample.iter().any(|row| row.get(column).is_some_and(|cell| !cell.is_empty()))
    };
    let others: Vec<usize> =
        (0..table.headings.len()).filter(|&c| Some(c) != names_at && !figures.contains(&c) && is_used(c)).collect();
    let heading = |column: usize| &table.headings[column].name;
    let (mut names, mut records) = (Vec::new(), table.block.body.records());
    while let Some(record) = records.next() {
        if table.block.asides.binary_search(&record.line).is_err() {
            let own = names_at.map(|column| tidy(record.cell(column))).filter(|name| !name.is_empty());
            names.push(
                own.or_else(|| others.get(names.len()).map(|&column| heading(column).clone())).unwrap_or_default(),
            );
        }
    }
    let repeated = number_repeats(&mut names.clone());
    if !repeated.is_empty() {
        return Err(format!("More than one row is named “{}”. Give each asset a name of its own.", repeated[0]));
    }
    let found: Vec<Option<usize>> =
        names.iter().map(|name| others.iter().copied().find(|&column| heading(column) == name)).collect();
    let Some(stray) = found.iter().position(Option::is_none) else {
        let unused = list(
            others
                .iter()
                .filter(|&&column| !found.contains(&Some(column)))
                .map(|&column| format!("{} “{}”", column + 1, heading(column))),
            4,
        );
        let note =
            (!unused.is_empty()).then(|| Note::warning(format!("Left out for matching no row: column {unused}.")));
        return Ok((names, found.into_iter().flatten().collect(), note));
    };
    let complaint = format!("No column is headed “{}”", names[stray]);
    if others.len() != names.len()
        || found.iter().zip(&others).any(|(found, own)| found.is_some_and(|found| found != *own))
    {
        return Err(format!(
            "{complaint}: there are {} and {} for the matrix. {LAYOUT}",
            count(names.len(), "row"),
            count(others.len(), "column")
        ));
    }
    Ok((names, others, Some(Note::info(format!("{complaint}, so the columns are taken in the order of the rows.")))))
}

pub fn read(table: &Table) -> Read<Dataset> {
    check_shape(table.block.rows, table.block.rows)?;
    let mean_column = find(table, words::is_mean)
        .ok_or(format!("This looks like a file of moments, but no column is headed “mean”. {LAYOUT}"))?;
    let volatility_column = find(table, words::is_volatility);
    let figures: Vec<usize> = [mean_column].into_iter().chain(volatility_column).collect();
    let (names, matrix, note) = layout(table, &figures)?;
    let n = names.len();
    let mut cells = Cells::new(table, &[&figures[..], &matrix].concat());
    let (mut lines, mut mean, mut volatility) = (Vec::new(), Vec::new(), Vec::new());
    let mut block = Vec::with_capacity(n * n);
    let mut records = table.block.body.records();
    while let Some(record) = records.next() {
        if table.block.asides.binary_search(&record.line).is_ok() {
            continue;
        }
        let mut figure = |column: usize, least: f64| {
            let value = cells.value(record, column)?;
            let is_percent = table.headings[column].name.contains('%') && !record.cell(column).contains('%');
            match value >= least {
                true => Ok(if is_percent { value / 100.0 } else { value }),
                false => Err(format!(
                    "{} is {}. Correct it.",
                    cells.place(record.line, column),
                    if value.is_nan() { "missing" } else { "negative" }
                )),
            }
        };
        mean.push(figure(mean_column, f64::MIN)?);
        volatility.extend(volatility_column.map(|column| figure(column, 0.0)).transpose()?);
        for &column in &matrix {
            block.push(cells.value(record, column)?);
        }
        lines.push(record.line);
    }
    let mut covariance = vec![0.0; n * n];
    for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let place = || cells.place(lines[i], matrix[j]);
        let (lower, upper) = (block[i * n + j], block[j * n + i]);
        let value = match (lower.is_nan(), upper.is_nan()) {
            (true, true) if i == j && !volatility.is_empty() => 1.0,
            (true, true) => {
                return Err(format!("{} is empty, and so is its mirror image. Fill in one of them.", place()));
            }
            (false, false) if (lower - upper).abs() > 1e-6 * lower.abs().max(upper.abs()) + 1e-18 => {
                return Err(format!(
                    "{} is {}, but its mirror image is {}. Make them equal, or empty one.",
                    place(),
                    significant(lower, 8),
                    significant(upper, 8)
                ));
            }
            (false, _) => lower,
            (true, false) => upper,
        };
        covariance[i * n + j] = match volatility.is_empty() {
            true if i == j && value < 0.0 => return Err(format!("{} is a negative variance. Correct it.", place())),
            true => value,
            false if volatility[i] * volatility[j] == 0.0 => 0.0,
            false if value.abs() > 1.0 + 1e-9 || (i == j && (value - 1.0).abs() > 1e-6) => {
                let rule = if i == j {
                    "an asset's correlation with itself is 1"
                } else {
                    "a correlation is between −1 and 1"
                };
                return Err(format!(
                    "{} is {}, but {rule}. Correct it; or, if these are covariances, remove the volatility column.",
                    place(),
                    significant(value, 6)
                ));
            }
            false => volatility[i] * volatility[j] * if i == j { 1.0 } else { value },
        };
        covariance[j * n + i] = covariance[i * n + j];
    }
    let decisions = Decisions { decimal: Some(cells.decimal), ..Decisions::default() };
    let notes = cells.notes().into_iter().chain(note).collect();
    Ok(Dataset {
        name: String::new(),
        assets: names,
        content: Content::Moments(Stated { mean, covariance }),
        decisions,
        notes,
    })
}
