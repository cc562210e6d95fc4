//! The answer's weights, each over an interval: the range that is nearly as good, or its spread over resamples.

use super::layout::{Layout, rows_that_fit};
use crate::chart::drawing::{Pen, Swatch};
use frontier_service::Outcome;
use frontier_text::weight_percent;
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

/// As shares of a row's.
const BAND_HEIGHT: f64 = 0.74;
const BAR_HEIGHT: f64 = 0.34;
/// An interval with no end is drawn this share of the chart's span beyond all else, and ends in a point.
const OVERHANG: f64 = 0.12;
/// The assets that are not held are given so many rows.
const UNHELD_ROWS: usize = 9;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct IntervalRow {
    pub name: String,
    pub weight: f64,
    /// Either may be infinite.
    pub ends: Option<[f64; 2]>,
    /// The user's weight.
    pub own: Option<f64>,
    pub is_cash: bool,
    /// If no row has one, the weights are written in their place.
    pub note: String,
}

impl IntervalRow {
    /// A row for each position of the answer or of the user, and for each other asset whose interval leaves 0.
    pub fn all<'a>(outcome: &Outcome, intervals: impl Iterator<Item = (&'a String, [f64; 2])>) -> Vec<Self> {
        let held = |name: &String, weight: f64| Self { name: name.clone(), weight, ..Self::default() };
        let mut rows: Vec<Self> = outcome.holdings.iter().map(|holding| held(&holding.name, holding.weight)).collect();
        for (name, ends) in intervals.filter(|&(_, ends)| ends != [0.0; 2]) {
            row_of(&mut rows, name).ends = Some(ends);
        }
        if let Some(own) = &outcome.own {
            for (name, &weight) in &own.mix.weights {
                row_of(&mut rows, name).own = Some(weight);
            }
        }
        // Cash has no interval, so an empty row would say that it must stay at 0.
        rows.extend(
            outcome
                .cash
                .iter()
                .filter(|cash| cash.weight != 0.0)
                .map(|cash| Self { is_cash: true, ..held(&cash.name, cash.weight) }),
        );
        let own_cash = outcome.own.as_ref().and_then(|own| own.cash.as_ref());
        if let Some((name, weight)) = own_cash {
            row_of(&mut rows, name).own = Some(*weight);
        }
        rows.sort_by(|a, b| b.size().total_cmp(&a.size()).then(b.reach().total_cmp(&a.reach())));
        rows
    }

    /// As the weight less the benchmark's.
    pub fn shift(&mut self, benchmark: f64) {
        self.weight -= benchmark;
        self.ends = self.ends.map(|ends| ends.map(|end| end - benchmark));
        self.own = None;
    }

    fn size(&self) -> f64 {
        self.weight.abs().max(self.own.unwrap_or(0.0).abs())
    }

    fn reach(&self) -> f64 {
        self.ends.map_or(0.0, |[low, high]| low.abs().max(high.abs()))
    }
}

fn row_of<'a>(rows: &'a mut Vec<IntervalRow>, name: &String) -> &'a mut IntervalRow {
    let index = rows.iter().position(|row| row.name == *name).unwrap_or(rows.len());
    if index == rows.len() {
        rows.push(IntervalRow { name: name.clone(), ..IntervalRow::default() });
    }
    &mut rows[index]
}

/// How many rows the chart asks room for.
pub fn interval_rows(rows: &[IntervalRow]) -> usize {
    rows.len().min(rows.iter().filter(|row| row.size() != 0.0).count() + UNHELD_ROWS)
}

/// Those that do not fit share the last row. Intervals do not add up, so it has none.
fn fitted(all: &[IntervalRow], most: usize) -> Vec<IntervalRow> {
    let shown = if all.len() > most { most - 1 } else { all.len() };
    let (first, rest) = all.split_at(shown);
    let mut rows = first.to_vec();
    rows.sort_by(|a, b| (a.weight == 0.0).cmp(&(b.weight == 0.0)).then(b.weight.total_cmp(&a.weight)));
    if !rest.is_empty() {
        let weight: f64 = rest.iter().map(|row| row.weight).sum();
        rows.push(IntervalRow { name: format!("{} more", rest.len()), weight, ..IntervalRow::default() });
    }
    if rows.iter().all(|row| row.note.is_empty()) {
        for row in &mut rows {
            row.note = weight_percent(row.weight, 1);
        }
    }
    rows
}

/// `meaning` names the intervals, whose colour is a tint of `colour`.
pub fn intervals(pen: &mut Pen, all: &[IntervalRow], colour: RGBColor, meaning: &str) {
    super::weights::shrink_text(pen);
    let theme = pen.theme;
    let rows = fitted(all, rows_that_fit(pen, interval_rows(all), 0.0));
    let names: Vec<String> = rows.iter().map(|row| row.name.clone()).collect();
    let [least, most] = span(&rows);
    let notes_width = rows.iter().map(|row| pen.width(&row.note)).fold(0.0, f64::max);
    let layout = Layout::new(pen, names.iter().map(String::as_str), [least, most].into_iter(), rows.len().max(1), 0.0)
        .ending_at(pen.size[0] - notes_width - 1.1 * theme.text, [least, most]);
    let band_colour = theme.tint(colour, 0.28);
    pen.add_to_legend(Swatch::Block, theme.accent, "The answer");
    pen.add_to_legend(Swatch::Block, band_colour, meaning);
    for (k, row) in rows.iter().enumerate() {
        let middle = (k as f64 + 0.5) * layout.row_height;
        if let Some(ends) = row.ends {
            let half = BAND_HEIGHT * layout.row_height / 2.0;
            let [left, right] = ends.map(|end| layout.x(end.clamp(least, most)));
            let [left_tip, right_tip] = ends.map(|end| if end.is_finite() { 0.0 } else { half });
            let top = [[left + left_tip, middle - half], [right - right_tip, middle - half]];
            let bottom = [[right - right_tip, middle + half], [left + left_tip, middle + half]];
            pen.polygon(&[[left, middle], top[0], top[1], [right, middle], bottom[0], bottom[1]], band_colour);
        }
        if row.weight != 0.0 {
            let of_asset = if row.weight < 0.0 { theme.warm } else { theme.accent };
            let colour = if row.is_cash { theme.green() } else { of_asset };
            layout.draw_bar(pen, row.weight, middle, BAR_HEIGHT * layout.row_height, colour);
        }
        if let Some(own) = row.own {
            pen.add_to_legend(Swatch::Dot, theme.warm, "Yours");
            pen.disc([layout.x(own), middle], 6.0, theme.paper);
            pen.disc([layout.x(own), middle], 4.5, theme.warm);
        }
        let ink = if row.weight == 0.0 { theme.muted } else { theme.ink };
        layout.draw_name(pen, &row.name, &names, middle, ink);
        pen.text(&row.note, [pen.size[0] - 2.0, middle], HPos::Right, ink);
    }
}

/// The least and the greatest value to draw.
fn span(rows: &[IntervalRow]) -> [f64; 2] {
    let values = || rows.iter().flat_map(|row| row.ends.into_iter().flatten().chain(row.own).chain([row.weight]));
    let least = values().filter(|value| value.is_finite()).fold(0.0, f64::min);
    let most = values().filter(|value| value.is_finite()).fold(0.0, f64::max);
    let overhang = |end: f64| if values().any(|value| value == end) { OVERHANG * (most - least) } else { 0.0 };
    [least - overhang(f64::NEG_INFINITY), most + overhang(f64::INFINITY)]
}

#[test]
fn each_band_spans_its_range_on_the_scale_of_the_bars() {
    use crate::chart::recording::Recording;
    let mut scenario = frontier_scenario::Scenario::of(frontier_scenario::Example::Industries);
    scenario.view.leeway = Some(0.001);
    let outcome = frontier_service::Service::default().solve(&scenario, &Default::default()).outcome.unwrap();
    let report = outcome.ranges.clone().unwrap().unwrap();
    let rows = IntervalRow::all(&outcome, report.ranges.iter().map(|range| (&range.name, range.ends)));
    let recording = Recording::of([500.0, 400.0], |pen| intervals(pen, &rows, pen.theme.accent, ""));
    let shapes_of = |name: &str| -> Vec<[f64; 2]> {
        let height = recording.text_starting(name).unwrap().centre[1];
        let extent = |shape: &crate::chart::recording::Shape, k: usize| {
            let values = || shape.corners.iter().map(|corner| corner[k]);
            [values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max)]
        };
        let in_row =
            recording.shapes.iter().filter(|shape| (extent(shape, 1)[0]..extent(shape, 1)[1]).contains(&height));
        // The first is the page.
        in_row.skip(1).map(|shape| extent(shape, 0)).collect()
    };
    let [zero, end] = shapes_of(&outcome.holdings[0].name)[1];
    let scale = (end - zero) / outcome.holdings[0].weight;
    assert!(report.ranges.len() > outcome.holdings.len());
    for range in &report.ranges {
        let drawn = shapes_of(&range.name)[0].map(|x| (x - zero) / scale);
        assert!((0..2).all(|k| (drawn[k] - range.ends[k]).abs() < 0.003), "{range:?}: {drawn:?}");
    }
}
