//! Horizontal bars: the weights as they move with the animation, and each holding's share of risk.

use super::plane::eased;
use super::{Pen, Point};
use crate::service::Outcome;
use crate::text::percent;
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

/// Where names, bars and figures go.
struct Layout {
    names_end: f64,
    zero: f64,
    /// Pixels for a weight of 1.
    scale: f64,
    row: f64,
    rows: usize,
}

impl Layout {
    fn new<'a>(
        pen: &Pen,
        names: impl Iterator<Item = &'a String>,
        [least, most]: Point,
        wanted: usize,
        top: f64,
    ) -> Self {
        let text = pen.theme.text;
        let names_end = names.map(|name| pen.width(name)).fold(2.0 * text, f64::max).min(0.4 * pen.size[0]) + 2.0;
        let scale = (pen.size[0] - names_end - 5.0 * text) / (most - least).max(1e-9);
        let rows = wanted.min(((pen.size[1] - top) / (1.45 * text)) as usize).max(1);
        Self {
            names_end,
            zero: names_end + 0.6 * text - least * scale,
            scale,
            row: ((pen.size[1] - top) / rows as f64).min(3.0 * text),
            rows,
        }
    }

    fn bar(&self, pen: &mut Pen, value: f64, middle: f64, height: f64, colour: impl Color) {
        let length = (value * self.scale).abs().max(1.0).copysign(value);
        pen.rect([self.zero, middle - height / 2.0], [self.zero + length, middle + height / 2.0], colour);
    }

    fn words(&self, pen: &mut Pen, name: &str, value: f64, end: f64, middle: f64, colour: RGBColor) {
        pen.text(&pen.fitted(name, self.names_end), [self.names_end, middle], HPos::Right, colour);
        pen.text(&percent(value, 1), [self.zero + end.max(0.0) * self.scale + 6.0, middle], HPos::Left, colour);
    }
}

/// A frame's holdings as (column, weight), largest first. If they do not fit in `rows`, those nearest 0 are summed
/// into a last row, whose column is None. Returns how many were summed, too.
fn ranked(weights: &[f64], rows: usize) -> (Vec<(Option<usize>, f64)>, usize) {
    let mut held: Vec<(Option<usize>, f64)> = weights
        .iter()
        .enumerate()
        .filter(|(_, weight)| **weight != 0.0)
        .map(|(i, weight)| (Some(i), *weight))
        .collect();
    held.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    let rest = held.split_off(if held.len() > rows { rows - 1 } else { held.len() });
    held.sort_by(|a, b| b.1.total_cmp(&a.1));
    held.extend((!rest.is_empty()).then(|| (None, rest.iter().map(|(_, weight)| weight).sum())));
    (held, rest.len())
}

/// With a `baseline`, the bars are the weights less that.
pub fn weights(pen: &mut Pen, outcome: &Outcome, playhead: f64, baseline: Option<&[f64]>) {
    let (theme, (from, to, share)) = (pen.theme, eased(playhead, outcome.frames.len()));
    let ends = [from, to].map(|frame| outcome.frames[frame].beyond(baseline));
    let most = ends.iter().map(|weights| weights.iter().filter(|weight| **weight != 0.0).count()).max();
    let rows = Layout::new(pen, std::iter::empty(), [0.0, 1.0], most.unwrap_or(0), 0.0).rows;
    let [(before, hidden_before), (after, hidden)] = ends.map(|weights| ranked(&weights, rows));
    let mix = |a: f64, b: f64| a + share * (b - a);
    let extent = |pick: fn(f64, f64) -> f64| {
        let of = |rows: &[(Option<usize>, f64)]| rows.iter().map(|row| row.1).fold(0.0, pick);
        mix(of(&before), of(&after))
    };
    let others = format!("{} more", hidden.max(hidden_before));
    let names = outcome.columns.iter().chain((hidden + hidden_before > 0).then_some(&others));
    let mut layout = Layout::new(pen, names, [extent(f64::min), extent(f64::max)], rows, 0.0);
    let row_height = |count: usize| (pen.size[1] / count as f64).min(3.0 * theme.text);
    layout.row = mix(row_height(before.len()), row_height(after.len()));

    let leaving = before.iter().filter(|(column, _)| after.iter().all(|other| other.0 != *column));
    for &(column, _) in leaving.chain(&after) {
        let find = |rows: &[(Option<usize>, f64)]| {
            rows.iter().position(|row| row.0 == column).map(|rank| (rank as f64, rows[rank].1))
        };
        let (was, is) = (find(&before), find(&after));
        let (start, end) =
            (was.unwrap_or((is.map_or(0.0, |is| is.0), 0.0)), is.unwrap_or((was.map_or(0.0, |was| was.0), 0.0)));
        // A row that comes or goes fades within its half of the step, so that it is never written over another.
        let presence = mix(if was.is_some() { 1.0 } else { -1.0 }, if is.is_some() { 1.0 } else { -1.0 }).max(0.0);
        let (middle, weight) = ((mix(start.0, end.0) + 0.5) * layout.row, mix(start.1, end.1));
        let colour = if column.is_none() {
            theme.tint(theme.muted, 0.5)
        } else if outcome.cash.is_some() && column == Some(outcome.columns.len() - 1) {
            theme.series(2)
        } else if weight < 0.0 {
            theme.warm
        } else {
            theme.accent
        };
        if presence > 0.0 {
            layout.bar(pen, weight, middle, 0.62 * layout.row, colour.mix(presence));
            layout.words(
                pen,
                column.map_or(&others, |i| &outcome.columns[i]),
                weight,
                weight,
                middle,
                theme.tint(theme.ink, presence),
            );
        }
    }
}

/// Each of the largest holdings' share of the variance, over its weight.
pub fn risk_shares(pen: &mut Pen, outcome: &Outcome) {
    let (theme, holdings, top) = (pen.theme, &outcome.holdings, 2.2 * pen.theme.text);
    let values = || holdings.iter().flat_map(|holding| [holding.weight, holding.risk_share]);
    let extent = [values().fold(0.0, f64::min), values().fold(0.0, f64::max)];
    let layout = Layout::new(pen, holdings.iter().map(|holding| &holding.name), extent, holdings.len(), top);
    let mut x = 2.0;
    for (name, colour) in [("Share of risk", theme.accent), ("Weight", theme.tint(theme.muted, 0.5))] {
        pen.rect([x, 0.3 * theme.text], [x + theme.text, 1.3 * theme.text], colour);
        pen.text(name, [x + 1.5 * theme.text, 0.85 * theme.text], HPos::Left, theme.muted);
        x += pen.width(name) + 3.0 * theme.text;
    }
    for (k, holding) in holdings.iter().take(layout.rows).enumerate() {
        let middle = top + (k as f64 + 0.5) * layout.row;
        layout.bar(pen, holding.risk_share, middle - 0.12 * layout.row, 0.42 * layout.row, theme.accent);
        layout.bar(pen, holding.weight, middle + 0.24 * layout.row, 0.2 * layout.row, theme.tint(theme.muted, 0.5));
        layout.words(pen, &holding.name, holding.risk_share, holding.risk_share.max(holding.weight), middle, theme.ink);
    }
}
