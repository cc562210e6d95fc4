//! The user's weights over the answer's, asset by asset.

use super::layout::Layout;
use crate::chart::drawing::{Pen, Swatch};
use frontier_service::{Outcome, OwnPortfolio};
use frontier_text::{round_to, weight_percent};
use std::collections::BTreeMap;

/// In ems. A row has two bars, each with its figure.
const LEAST_ROW_HEIGHT: f64 = 2.3;
const BAR_PITCH: f64 = 1.0;
const BAR_HEIGHT: f64 = 0.8;
/// Long and short positions that cancel to within this have no bar.
const ROUNDING: f64 = 1e-9;

struct Row {
    name: String,
    own: f64,
    answer: f64,
}

impl Row {
    fn size(&self) -> f64 {
        self.own.abs().max(self.answer.abs())
    }
}

/// How many rows the two portfolios need.
pub fn own_rows(outcome: &Outcome, own: &OwnPortfolio) -> usize {
    all_rows(outcome, own).len()
}

/// By name. A holding at 0 keeps its row, or the page would shift under a slider as it leaves 0.
fn all_rows(outcome: &Outcome, own: &OwnPortfolio) -> Vec<Row> {
    let mut weights: BTreeMap<&String, [f64; 2]> = own.empty.iter().map(|name| (name, [0.0; 2])).collect();
    for (name, &weight) in own.mix.weights.iter().chain(own.cash.iter().map(|(name, weight)| (name, weight))) {
        weights.entry(name).or_default()[0] = weight;
    }
    for position in outcome.positions().filter(|position| position.weight != 0.0) {
        weights.entry(&position.name).or_default()[1] = position.weight;
    }
    weights.into_iter().map(|(name, [own, answer])| Row { name: name.clone(), own, answer }).collect()
}

/// In the answer's order, so that they stay put while a holding slides. If there are too many, those nearest 0 share
/// the last.
fn fitted_rows(mut rows: Vec<Row>, most: usize) -> Vec<Row> {
    let mut smallest = Vec::new();
    if rows.len() > most {
        rows.sort_by(|a, b| b.size().total_cmp(&a.size()));
        smallest = rows.split_off(most - 1);
    }
    rows.sort_by(|a, b| b.answer.total_cmp(&a.answer).then_with(|| a.name.cmp(&b.name)));
    if !smallest.is_empty() {
        rows.push(Row {
            name: format!("{} more", smallest.len()),
            own: round_to(smallest.iter().map(|row| row.own).sum(), ROUNDING),
            answer: round_to(smallest.iter().map(|row| row.answer).sum(), ROUNDING),
        });
    }
    rows
}

pub fn own_weights(pen: &mut Pen, outcome: &Outcome, own: &OwnPortfolio) {
    super::weights::shrink_text(pen);
    let theme = pen.theme;
    let most = ((pen.size[1] / (LEAST_ROW_HEIGHT * theme.text)) as usize).max(1);
    let rows = fitted_rows(all_rows(outcome, own), most);
    let names: Vec<String> = rows.iter().map(|row| row.name.clone()).collect();
    let values = rows.iter().flat_map(|row| [row.own, row.answer]);
    let layout = Layout::new(pen, names.iter().map(String::as_str), values, rows.len().max(1), 0.0);
    pen.add_to_legend(Swatch::Block, theme.warm, "Yours");
    pen.add_to_legend(Swatch::Block, theme.accent, "The answer");
    for (k, row) in rows.iter().enumerate() {
        let middle = (k as f64 + 0.5) * layout.row_height;
        layout.draw_name(pen, &row.name, &names, middle, theme.ink);
        for (weight, side, colour) in [(row.own, -0.5, theme.warm), (row.answer, 0.5, theme.accent)] {
            if weight != 0.0 {
                let middle = middle + side * BAR_PITCH * theme.text;
                layout.draw_bar(pen, weight, middle, BAR_HEIGHT * theme.text, colour);
                layout.draw_note(pen, &weight_percent(weight, 1), weight, middle, colour);
            }
        }
    }
}
