//! The answer's weights, and the solver's as they move towards them.

use super::layout::{Layout, rows_that_fit};
use crate::chart::drawing::{Pen, Swatch, Theme};
use crate::chart::walk::FramePosition;
use frontier_service::Outcome;
use frontier_text::weight_percent;
use plotters::style::RGBColor;

/// A projector's large type would leave a narrow chart no room for its bars. So text shrinks until the page is this many
/// ems wide, but not below this many pixels.
const LEAST_PAGE_WIDTH: f64 = 17.0;
const LEAST_TEXT_SIZE: f64 = 12.0;
/// A weight that differs from the benchmark's by no more than this is the same.
const ROUNDING: f64 = 1e-9;
/// As a share of its row's.
const BAR_HEIGHT: f64 = 0.62;
/// Room is kept for this name throughout the walk, so that the bars do not shift when the transient row appears.
const WIDEST_TRANSIENT_NAME: &str = "00 others";

/// The rows that the chart of weights needs.
#[derive(Clone, Copy, Default)]
pub struct RowCount {
    /// One for each of the answer's holdings.
    pub held: usize,
    /// Whether the walk needs one more, for assets that it only passes through.
    pub has_transient: bool,
}

pub fn rows(outcome: &Outcome, benchmark_weights: Option<&[f64]>) -> RowCount {
    let answer = answer_weights(outcome, benchmark_weights);
    let held = answer.iter().filter(|&&weight| weight != 0.0).count();
    let has_transient = outcome.frames.iter().any(|frame| {
        !transient_columns(&less_benchmark(frame.iterate_weights(), benchmark_weights), &answer).is_empty()
    });
    RowCount { held, has_transient }
}

/// One column's weight, or the total of several.
struct Row {
    name: String,
    columns: Vec<usize>,
    /// At the playhead, and in the answer.
    current: f64,
    answer: f64,
}

impl Row {
    /// Several columns are named by their number and `plural`.
    fn new(outcome: &Outcome, columns: Vec<usize>, plural: &str, current: &[f64], answer: &[f64]) -> Self {
        let name = match columns[..] {
            [only] => outcome.columns[only].clone(),
            _ => format!("{} {plural}", columns.len()),
        };
        let current = columns.iter().map(|&i| current[i]).sum();
        let answer = columns.iter().map(|&i| answer[i]).sum();
        Self { name, columns, current, answer }
    }

    fn colour_and_meaning(&self, outcome: &Outcome, is_active: bool, theme: Theme) -> (RGBColor, &'static str) {
        if self.columns.len() > 1 {
            return (theme.tint(theme.muted, 0.5), "The smallest, together");
        }
        let is_last_column = self.columns[0] + 1 == outcome.columns.len();
        if outcome.cash.is_some() && is_last_column {
            return (theme.green(), "Cash, lent or borrowed");
        }
        if self.answer < 0.0 {
            (theme.warm, if is_active { "Less than the benchmark" } else { "Sold short" })
        } else {
            (theme.accent, if is_active { "More than the benchmark" } else { "Held" })
        }
    }
}

/// The rows and their figures are always the answer's. Until the walk ends, the answer is in outline, and the bars move.
/// With `benchmark_weights`, they are the active weights: the portfolio's less the benchmark's.
pub fn weights(pen: &mut Pen, outcome: &Outcome, playhead: Option<f64>, benchmark_weights: Option<&[f64]>) {
    shrink_text(pen);
    let theme = pen.theme;
    let position = FramePosition::new(playhead.unwrap_or(f64::MAX), outcome.frames.len());
    let is_walking = playhead.is_some() && !(position.is_at_end && outcome.walk_arrives());
    let answer = answer_weights(outcome, benchmark_weights);
    let current = if is_walking { weights_at(outcome, position, benchmark_weights) } else { answer.clone() };

    let RowCount { held, has_transient } = rows(outcome, benchmark_weights);
    let transient_rows = if has_transient && playhead.is_some() { 1 } else { 0 };
    let row_count = rows_that_fit(pen, held + transient_rows, 0.0);
    let groups = group_columns(&answer, (row_count - transient_rows).max(1));
    let answer_rows: Vec<Row> =
        groups.into_iter().map(|columns| Row::new(outcome, columns, "more", &current, &answer)).collect();
    let transient = Row::new(outcome, transient_columns(&current, &answer), "others", &current, &answer);

    let mut names: Vec<&str> = answer_rows.iter().map(|row| row.name.as_str()).collect();
    if transient_rows > 0 {
        names.push(WIDEST_TRANSIENT_NAME);
    }
    let values = answer_rows.iter().chain([&transient]).flat_map(|row| [row.current, row.answer]);
    let layout = Layout::new(pen, names.into_iter(), values, row_count, 0.0);
    let height = BAR_HEIGHT * layout.row_height;

    for (k, row) in answer_rows.iter().enumerate() {
        let middle = (k as f64 + 0.5) * layout.row_height;
        let (colour, meaning) = row.colour_and_meaning(outcome, benchmark_weights.is_some(), theme);
        pen.add_to_legend(Swatch::Block, colour, meaning);
        layout.draw_bar(pen, row.current, middle, height, theme.tint(colour, if is_walking { 0.35 } else { 1.0 }));
        if is_walking {
            layout.draw_outline(pen, row.answer, middle, height, colour);
        }
        layout.draw_name(pen, &row.name, &outcome.columns, middle, theme.ink);
        layout.draw_note(pen, &weight_percent(row.answer, 1), row.answer, middle, theme.ink);
    }
    if !transient.columns.is_empty() {
        let middle = (answer_rows.len() as f64 + 0.5) * layout.row_height;
        layout.draw_bar(pen, transient.current, middle, height, theme.tint(theme.muted, 0.3));
        layout.draw_name(pen, &transient.name, &outcome.columns, middle, theme.muted);
        layout.draw_note(pen, "for now", transient.current, middle, theme.muted);
    }
}

pub(super) fn shrink_text(pen: &mut Pen) {
    pen.theme.text = pen.theme.text.min((pen.size[0] / LEAST_PAGE_WIDTH).max(LEAST_TEXT_SIZE));
}

fn answer_weights(outcome: &Outcome, benchmark_weights: Option<&[f64]>) -> Vec<f64> {
    less_benchmark(&outcome.weights, benchmark_weights)
}

fn weights_at(outcome: &Outcome, position: FramePosition, benchmark_weights: Option<&[f64]>) -> Vec<f64> {
    let before = less_benchmark(outcome.frames[position.from].iterate_weights(), benchmark_weights);
    let after = less_benchmark(outcome.frames[position.to].iterate_weights(), benchmark_weights);
    let moved = position.moved();
    before.iter().zip(after).map(|(a, b)| (1.0 - moved) * a + moved * b).collect()
}

fn less_benchmark(weights: &[f64], benchmark_weights: Option<&[f64]>) -> Vec<f64> {
    let Some(benchmark_weights) = benchmark_weights else { return weights.to_vec() };
    let differences = weights.iter().zip(benchmark_weights).map(|(weight, benchmark)| weight - benchmark);
    differences.map(|difference| if difference.abs() > ROUNDING { difference } else { 0.0 }).collect()
}

/// Those that have a weight now, and none in the answer.
fn transient_columns(current: &[f64], answer: &[f64]) -> Vec<usize> {
    (0..current.len()).filter(|&i| current[i] != 0.0 && answer[i] == 0.0).collect()
}

/// The answer's columns, largest first, in groups that each have a row. If there are too many, those nearest 0 share the last.
fn group_columns(weights: &[f64], rows: usize) -> Vec<Vec<usize>> {
    let mut held: Vec<usize> = (0..weights.len()).filter(|&i| weights[i] != 0.0).collect();
    held.sort_by(|&a, &b| weights[b].abs().total_cmp(&weights[a].abs()));
    let smallest = if held.len() > rows { held.split_off(rows - 1) } else { Vec::new() };
    held.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
    let mut groups: Vec<Vec<usize>> = held.into_iter().map(|i| vec![i]).collect();
    if !smallest.is_empty() {
        groups.push(smallest);
    }
    groups
}
