//! Reading assets with their groups.

use super::headings::{Role, fits, role};
use super::matching::Matcher;
use super::rows::{Row, texts};
use frontier_data::statement::{Line, ListKind, Statement, Target};

const GROUP_HEADINGS: &str = "*group *sector *class *categor *industry *region *country *gruppe *branche *secteur";

/// The asset is in the column that names the most, since a group may be called Tech or IT, as tickers are.
pub fn read(rows: &[Row], matcher: &Matcher) -> Option<Statement> {
    let mut rows: Vec<&Row> = rows.iter().filter(|row| texts(row).next().is_some()).collect();
    let text = |row: &Row, column: usize| row.get(column).map(|field| field.text.clone()).unwrap_or_default();
    let width = rows.iter().map(|row| row.len()).max()?;
    let named = |column: usize| {
        let assets: std::collections::BTreeSet<_> =
            rows.iter().filter_map(|row| matcher.exact(&text(row, column))).collect();
        assets.len()
    };
    let names = (0..width).rev().max_by_key(|&column| named(column))?;
    let first = rows[0];
    let is_heading = |text: &str| role(text) != Role::Unknown || fits(text, GROUP_HEADINGS);
    let has_headings = rows.len() > 1 && !matcher.is_asset(&text(first, names)) && texts(first).any(is_heading);
    let headed =
        (0..width).find(|&column| has_headings && column != names && fits(&text(first, column), GROUP_HEADINGS));
    if has_headings {
        rows.remove(0);
    }
    let mut lines = Vec::new();
    for row in rows {
        let name = text(row, names);
        if name.is_empty() {
            continue;
        }
        let beside =
            (0..width).filter(|&column| column != names).map(|column| text(row, column)).find(|text| !text.is_empty());
        let asset = matcher.exact(&name).or_else(|| matcher.by_ticker(&name, false));
        lines.push(Line {
            target: asset.cloned().map_or(Target::LeftOut, Target::Asset),
            suggestions: if asset.is_none() { matcher.suggestions(&[&name]) } else { Vec::new() },
            group: headed.map(|column| text(row, column)).or(beside).unwrap_or_default(),
            name,
            ..Line::default()
        });
    }
    (!lines.is_empty()).then(|| Statement { kind: ListKind::Groups, lines, ..Statement::default() })
}
