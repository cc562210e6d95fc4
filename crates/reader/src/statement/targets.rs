//! What each row of a table counts as: an asset, cash, a total, or a holding that the data lacks.

use super::headings::{Role, fits};
use super::labels;
use super::matching::Matcher;
use super::rows::{Row, numbers, texts};
use super::tables::Table;
use frontier_data::statement::{Line, Target};
use frontier_data::words::is_currency;

/// The rows that have a number or name an asset, and a line for each.
pub fn named_lines<'a>(table: &Table<'a>, name_columns: &[usize], matcher: &Matcher) -> (Vec<&'a Row>, Vec<Line>) {
    let mut rows: Vec<&Row> = Vec::new();
    let mut lines: Vec<Line> = Vec::new();
    for &row in &table.rows {
        let mut line = line_of(row, table, name_columns, matcher);
        if numbers(row).next().is_none() && !matches!(line.target, Target::Asset(_)) {
            continue;
        }
        // A web page puts the symbol on one line, and the name with the figures on the next.
        let follows_symbol = rows.last().is_some_and(|last| texts(last).count() == 1 && numbers(last).next().is_none());
        let is_description =
            line.target == Target::LeftOut || lines.last().is_some_and(|last| last.target == line.target);
        if follows_symbol
            && is_description
            && numbers(row).count() > 1
            && let Some(symbol) = lines.pop()
        {
            rows.pop();
            line = Line { description: line.name, ..symbol };
        }
        rows.push(row);
        lines.push(line);
    }
    (rows, lines)
}

fn line_of(row: &Row, table: &Table, name_columns: &[usize], matcher: &Matcher) -> Line {
    let label = |column: usize| {
        let field = row.get(column)?;
        let code = field.number.filter(|_| table.role(column) == Role::Symbol).map(|code| code.to_string());
        code.or(Some(field.text.clone())).filter(|text| !text.is_empty())
    };
    let has_symbol = name_columns.iter().any(|&column| {
        table.role(column) == Role::Symbol
            && label(column).is_some()
            && !fits(table.heading(column), "*isin wkn *cusip *sedol")
    });
    let mut own: Vec<String> = name_columns.iter().filter_map(|&column| label(column)).collect();
    if own.is_empty() {
        let tells =
            |text: &&str| labels::mentions_total(text) || labels::is_cash(text) || labels::is_money_market(text);
        let mut telling: Vec<&str> = texts(row).filter(tells).collect();
        telling.sort_by_key(|text| (!labels::mentions_total(text), is_currency(text)));
        own.extend(telling.first().map(|text| text.to_string()));
    }
    let own: Vec<&str> = own.iter().map(String::as_str).collect();
    let exact = own.iter().find_map(|label| matcher.exact(label));
    let is_priced = (0..row.len()).any(|column| {
        table.role(column) == Role::Price && row[column].number.is_some_and(|price| price != 1.0 && price != 0.0)
    });
    let is_cash =
        |label: &&str| labels::is_money_market(label) || (labels::is_cash(label) && !is_priced && !is_currency(label));
    let is_only_currency = !own.is_empty() && own.iter().all(|label| is_currency(label));
    let target = if let Some(asset) = exact {
        Target::Asset(asset.clone())
    } else if !is_priced && texts(row).any(labels::is_total) {
        Target::Total
    } else if own.iter().any(is_cash) || is_only_currency {
        Target::Cash
    } else if let Some(asset) = own.iter().find_map(|label| matcher.by_ticker(label, has_symbol)) {
        Target::Asset(asset.clone())
    } else {
        Target::LeftOut
    };
    Line {
        name: own.first().copied().unwrap_or_default().into(),
        description: own.get(1).copied().unwrap_or_default().into(),
        suggestions: if target == Target::LeftOut { matcher.suggestions(&own) } else { Vec::new() },
        target,
        ..Line::default()
    }
}
