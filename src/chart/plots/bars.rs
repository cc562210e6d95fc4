//! Horizontal bars: the weights as they move with the animation, and each holding's share of risk.

use crate::chart::drawing::pen::Swatch;
use crate::chart::plane::eased;
use crate::chart::{FontWeight, Pen, Point};
use frontier_service::{Frame, Outcome};
use frontier_text::percent;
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
        let names_end = names.map(|name| pen.width(name)).fold(2.0 * text, f64::max).min(0.44 * pen.size[0]) + 2.0;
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

    fn outline(&self, pen: &mut Pen, value: f64, middle: f64, height: f64, colour: RGBColor) {
        let (left, right, top, bottom) =
            (self.zero, self.zero + value * self.scale, middle - height / 2.0, middle + height / 2.0);
        pen.line(&[[left, top], [right, top], [right, bottom], [left, bottom], [left, top]], colour, 1.25);
    }

    fn name(&self, pen: &mut Pen, name: &str, all: &[String], middle: f64, colour: RGBColor) {
        let name = pen.fitted_among(FontWeight::Regular, name, all, self.names_end);
        pen.text(&name, [self.names_end, middle], HPos::Right, colour);
    }

    fn after(&self, pen: &mut Pen, words: &str, end: f64, middle: f64, colour: RGBColor) {
        pen.text(words, [self.zero + end.max(0.0) * self.scale + 6.0, middle], HPos::Left, colour);
    }
}

/// The answer's columns, largest first, in groups that each have a row. If there are too many, those nearest 0 share the last.
fn ranked(weights: &[f64], rows: usize) -> Vec<Vec<usize>> {
    let mut held: Vec<usize> = (0..weights.len()).filter(|&i| weights[i] != 0.0).collect();
    held.sort_by(|&a, &b| weights[b].abs().total_cmp(&weights[a].abs()));
    let rest = held.split_off(if held.len() > rows { rows - 1 } else { held.len() });
    held.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
    held.into_iter().map(|i| vec![i]).chain((!rest.is_empty()).then_some(rest)).collect()
}

/// The rows that the chart of weights needs.
#[derive(Clone, Copy, Default)]
pub struct RowCount {
    /// One for each of the answer's holdings.
    pub held: usize,
    /// Whether the walk needs one more, for assets that it only passes through.
    pub has_transient: bool,
}

pub fn rows(outcome: &Outcome, benchmark_weights: Option<&[f64]>) -> RowCount {
    let last = outcome.frames[outcome.frames.len() - 1].active_weights(benchmark_weights);
    let passes = |frame: &Frame| {
        frame.active_weights(benchmark_weights).iter().zip(&last).any(|(now, last)| *now != 0.0 && *last == 0.0)
    };
    RowCount {
        held: last.iter().filter(|weight| **weight != 0.0).count(),
        has_transient: outcome.frames.iter().any(passes),
    }
}

/// The rows and their figures are always the answer's. Until the walk ends, the answer is in outline, and the bars move.
/// With a `baseline`, they are the weights less that.
pub fn weights(pen: &mut Pen, outcome: &Outcome, playhead: Option<f64>, benchmark_weights: Option<&[f64]>) {
    // A projector's large type would leave a narrow chart no room for its bars.
    pen.theme.text = pen.theme.text.min((pen.size[0] / 17.0).max(12.0));
    let (theme, end) = (pen.theme, outcome.frames.len() - 1);
    let (from, to, share) = eased(playhead.unwrap_or(f64::MAX), end + 1);
    let [before, after, last] = [from, to, end].map(|frame| outcome.frames[frame].active_weights(benchmark_weights));
    let now: Vec<f64> = before.iter().zip(after).map(|(a, b)| a + share * (b - a)).collect();
    let RowCount { held, has_transient } = rows(outcome, benchmark_weights);
    let spare = usize::from(has_transient && playhead.is_some());
    let room = Layout::new(pen, std::iter::empty(), [0.0, 1.0], held + spare, 0.0).rows;
    let mut groups = ranked(&last, (room - spare).max(1));
    let mut names: Vec<String> = groups.iter().map(|group| name(outcome, group, "more")).collect();
    let passers: Vec<usize> = (0..now.len()).filter(|&i| now[i] != 0.0 && last[i] == 0.0).collect();
    let (answered, passing) = (groups.len(), name(outcome, &passers, "others"));
    groups.extend((!passers.is_empty()).then_some(passers));

    let total = |group: &[usize], weights: &[f64]| group.iter().map(|&i| weights[i]).sum::<f64>();
    let values = || groups.iter().flat_map(|group| [total(group, &now), total(group, &last)]);
    names.extend((spare > 0).then(|| "00 others".into()));
    let layout = Layout::new(pen, names.iter(), [f64::min, f64::max].map(|pick| values().fold(0.0, pick)), room, 0.0);
    for (k, group) in groups.iter().enumerate() {
        let (middle, height) = ((k as f64 + 0.5) * layout.row, 0.62 * layout.row);
        let (weight, moving) = (total(group, &last), total(group, &now));
        if k == answered {
            layout.bar(pen, moving, middle, height, theme.tint(theme.muted, 0.3));
            layout.name(pen, &passing, &outcome.columns, middle, theme.muted);
            layout.after(pen, "for now", moving, middle, theme.muted);
            continue;
        }
        let (colour, meaning) = match (&group[..], weight < 0.0, benchmark_weights.is_some()) {
            ([_, _, ..], ..) => (theme.tint(theme.muted, 0.5), "The smallest, together"),
            (&[i], ..) if outcome.cash.is_some() && i + 1 == last.len() => (theme.series(2), "Cash, lent or borrowed"),
            (_, true, true) => (theme.warm, "Less than the benchmark"),
            (_, false, true) => (theme.accent, "More than the benchmark"),
            (_, true, false) => (theme.warm, "Sold short"),
            (_, false, false) => (theme.accent, "Held"),
        };
        pen.explain(Swatch::Block, colour, meaning);
        layout.bar(pen, moving, middle, height, theme.tint(colour, if from < end { 0.35 } else { 1.0 }));
        if from < end {
            layout.outline(pen, weight, middle, height, colour);
        }
        layout.name(pen, &names[k], &outcome.columns, middle, theme.ink);
        layout.after(pen, &percent(weight, 1), weight, middle, theme.ink);
    }
}

fn name(outcome: &Outcome, group: &[usize], plural: &str) -> String {
    if let &[only] = group { outcome.columns[only].clone() } else { format!("{} {plural}", group.len()) }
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
        layout.name(pen, &holding.name, &outcome.columns, middle, theme.ink);
        layout.after(pen, &percent(holding.risk_share, 1), holding.risk_share.max(holding.weight), middle, theme.ink);
    }
}
