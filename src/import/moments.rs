//! Reading a file of moments: a mean for each asset, and covariances, or volatilities and correlations.

use super::cells::Cells;
use super::dataset::number_repeats;
use super::header::tidy;
use super::tables::Table;
use super::{Content, Dataset, Decisions, Read, Stated, check_shape, words};
use crate::text::{count, list, significant};

fn find(table: &Table, is_wanted: fn(&str) -> bool) -> Option<usize> {
    // The columns after the names, in either order; or the last ones, after the matrix.
    let named = table.headings.iter().rposition(|heading| !heading.name.is_empty())?;
    let first = table.headings.iter().position(|heading| !heading.name.is_empty())?;
    let is_asset = |name: &str| {
        table.sample.iter().any(|row| row.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| cell == name))
    };
    let places =
        (first..first + 3).chain([named.saturating_sub(1), named]).filter(|&column| column > 0 && column <= named);
    places
        .into_iter()
        .find(|&column| is_wanted(&table.headings[column].name) && !is_asset(&table.headings[column].name))
}

pub fn is_moments(table: &Table) -> bool {
    let has_names = || {
        table.sample.iter().all(|row| {
            row.first().is_some_and(|name| {
                !name.is_empty() && table.headings.iter().skip(1).any(|heading| heading.name == tidy(name))
            })
        })
    };
    let is_history = table.block.has_dates || super::columns::find_dates(&table.headings, &table.sample).is_some();
    let has_risk = find(table, words::is_volatility).is_some() || table.headings.len() >= table.block.rows + 2;
    (!is_history && find(table, words::is_mean).is_some() && has_risk) || (!table.sample.is_empty() && has_names())
}

pub fn read(table: &Table) -> Read<Dataset> {
    const LAYOUT: &str = "Lay it out as: asset, mean, volatility, then a column of correlations for each asset.";
    let n = table.block.rows - table.block.asides.len();
    check_shape(n, n)?;
    let mean_column = find(table, words::is_mean)
        .ok_or(format!("This looks like a file of moments, but no column is headed “mean”. {LAYOUT}"))?;
    let volatility_column = find(table, words::is_volatility);
    let name_column = table.sample[0].iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    let is_used = |column: usize| column < table.block.width || !table.headings[column].name.is_empty();
    let matrix: Vec<usize> = (name_column + 1..table.headings.len())
        .filter(|&c| c != mean_column && Some(c) != volatility_column && is_used(c))
        .collect();
    if matrix.len() != n {
        return Err(format!(
            "There are {} but {} of correlations or covariances. {LAYOUT}",
            count(n, "asset"),
            count(matrix.len(), "column")
        ));
    }
    let numeric: Vec<usize> = matrix.iter().copied().chain([mean_column]).chain(volatility_column).collect();
    let mut cells = Cells::new(table, &numeric);
    let (mut names, mut lines, mut mean, mut volatility) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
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
                    if value.is_nan() { "empty" } else { "negative" }
                )),
            }
        };
        mean.push(figure(mean_column, f64::MIN)?);
        volatility.extend(volatility_column.map(|column| figure(column, 0.0)).transpose()?);
        for &column in &matrix {
            block.push(cells.value(record, column)?);
        }
        names.push(tidy(record.cell(name_column)));
        lines.push(record.line);
    }
    let repeated = number_repeats(&mut names.clone());
    if !repeated.is_empty() || names.len() != n {
        return Err(format!("More than one row is named {}. Give each asset a name of its own.", list(repeated, 3)));
    }
    let (position, note) = match_columns(table, &names, &matrix)?;
    let mut covariance = vec![0.0; n * n];
    for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let place = || cells.place(lines[i], matrix[position[j]]);
        let (lower, upper) = (block[i * n + position[j]], block[j * n + position[i]]);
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

/// For each asset, its place among the matrix's columns: by name, or by order where the names do not match.
fn match_columns(table: &Table, names: &[String], matrix: &[usize]) -> Read<(Vec<usize>, Option<super::Note>)> {
    let found: Vec<Option<usize>> =
        names.iter().map(|name| matrix.iter().position(|&column| table.headings[column].name == *name)).collect();
    let Some(stray) = found.iter().position(Option::is_none) else {
        return Ok((found.into_iter().flatten().collect(), None));
    };
    if found.iter().enumerate().any(|(i, place)| place.is_some_and(|place| place != i)) {
        return Err(format!(
            "No column is headed “{}”. Head the matrix's columns with the names of its rows.",
            names[stray]
        ));
    }
    let note = super::Note::info(format!(
        "No column is headed “{}”, so the columns are taken in the order of the rows.",
        names[stray]
    ));
    Ok(((0..names.len()).collect(), Some(note)))
}
