//! The composition map: the weights along the whole frontier, stacked (the paper's Figure 3).

use super::band::{self, Band, BandLabel, Clearance, Stack};
use crate::chart::drawing::{Axes, LABEL_LENGTH, Pen, Point, Scale, Swatch, between, shortened};
use frontier_scenario::{Measure, Units};
use frontier_service::Scene;
use plotters::style::RGBColor;
use scqp::{Corner, Curve};

/// This many positions with the most area get a band of their own; the rest share one.
const MOST_BANDS: usize = 11;
/// A frontier that is a single portfolio is drawn over this much return on either side.
const SINGLE_POINT_PADDING: f64 = 0.01;
/// Every corner counts as at least this wide, so that the positions of a single portfolio have some area.
const LEAST_CORNER_WIDTH: f64 = 1e-12;
/// Across the whole frontier, where there are short positions.
const EVEN_STEPS: f64 = 40.0;
/// A band's name is tried at this many even steps along it.
const LABEL_STEPS: u32 = 40;

pub struct Composition<'a> {
    /// The frontier, as far as it is of interest.
    pub curve: Curve,
    scene: &'a Scene,
    units: Units,
}

/// The frontier's portfolio at one return.
struct Stop {
    mean: f64,
    positions: Vec<(usize, f64)>,
}

/// One stack at one return.
struct Column {
    mean: f64,
    /// Band `k` lies between the weights `edges[k]` and `edges[k + 1]`.
    edges: Vec<f64>,
}

impl<'a> Composition<'a> {
    /// It reaches at least as far as the answer's return.
    pub fn of(scene: &'a Scene, answer_return: Option<f64>, units: Units) -> Option<Self> {
        Some(Self { curve: scene.displayed_frontier(answer_return)?, scene, units })
    }

    /// Each position that a corner holds, with its weight. Cash has the index after the last asset's.
    fn positions(&self, corner: &Corner) -> impl Iterator<Item = (usize, f64)> {
        corner.holdings.held().iter().copied().chain([(self.scene.assets.len(), corner.holdings.cash())])
    }

    pub fn name(&self, position: usize) -> &str {
        self.scene.assets.get(position).map_or(self.scene.cash_name(), String::as_str)
    }

    /// The frontier's return across, where weights are exactly linear between corners, and weight up.
    pub fn axes(&self, size: Point, em: f64) -> Axes {
        let mut short = 0.0_f64;
        let mut long = 0.0_f64;
        for corner in self.curve.corners() {
            short = short.min(self.stack_total(corner, Stack::Short));
            long = long.max(self.stack_total(corner, Stack::Long));
        }
        // A total that rounding leaves just short of 100% still gets that tick.
        let top = if long > short { long * (1.0 + 1e-9) } else { 1.0 };
        let (low, high) = self.curve.span();
        let padding = if high > low { 0.0 } else { SINGLE_POINT_PADDING };
        Axes::new(([low - padding, short], [high + padding, top]), size, em)
    }

    fn stack_total(&self, corner: &Corner, stack: Stack) -> f64 {
        self.positions(corner).map(|(_, weight)| stack.part_of(weight)).sum()
    }

    /// The positions that the frontier holds, by the area of their bands.
    pub fn largest(&self) -> Vec<usize> {
        let corners = self.curve.corners();
        let mut area = vec![0.0; self.scene.assets.len() + 1];
        for (k, corner) in corners.iter().enumerate() {
            let previous = &corners[k.saturating_sub(1)];
            let next = corners.get(k + 1).unwrap_or(corner);
            let width = next.mean - previous.mean + LEAST_CORNER_WIDTH;
            for (position, weight) in self.positions(corner) {
                area[position] += weight.abs() * width;
            }
        }
        let mut order: Vec<usize> = (0..area.len()).filter(|&position| area[position] > 0.0).collect();
        order.sort_by(|&a, &b| area[b].total_cmp(&area[a]));
        order.truncate(MOST_BANDS);
        order
    }

    /// A line is drawn at each of the two returns.
    pub fn draw(&self, pen: &mut Pen, [answer_return, pointed_return]: [Option<f64>; 2]) {
        let theme = pen.theme;
        let axes = self.axes(pen.size, theme.text);
        let x_scale = Scale::of_measure("Expected return along the frontier", self.units, Measure::Return);
        axes.draw(pen, &x_scale, &Scale::percent("Weight"));

        let named = self.largest();
        let stops = self.stops(&named);
        let mut labels = Vec::new();
        for stack in Stack::BOTH {
            let columns = self.columns(&axes, &stops, &named, stack);
            labels.extend(self.draw_stack(pen, &axes, &named, &columns));
        }
        if let Some(mean) = answer_return {
            draw_cursor(pen, &axes, mean, theme.accent);
            pen.add_to_legend(Swatch::Line, theme.accent, "The answer’s return");
        }
        if let Some(mean) = pointed_return {
            draw_cursor(pen, &axes, mean, theme.ink);
        }
        for label in &labels {
            label.draw(pen);
        }
    }

    /// The positions at each corner, and wherever else a band bends: where a weight passes from one stack to the other.
    /// That is exact for the `named` positions, and the many others are followed in even steps.
    fn stops(&self, named: &[usize]) -> Vec<Stop> {
        let corners = self.curve.corners();
        let (low, high) = self.curve.span();
        let is_short = |corner: &Corner| self.positions(corner).any(|(_, weight)| weight < 0.0);
        let mut stops = Vec::new();
        for (k, corner) in corners.iter().enumerate() {
            stops.push(Stop { mean: corner.mean, positions: self.positions(corner).collect() });
            let Some(next) = corners.get(k + 1).filter(|next| is_short(corner) || is_short(next)) else { continue };
            let [from, to] = [corner, next].map(|corner| self.weights(corner));
            let steps = (EVEN_STEPS * (next.mean - corner.mean) / (high - low)) as u32;
            let mut shares: Vec<f64> = (1..steps).map(|step| f64::from(step) / f64::from(steps)).collect();
            shares.extend(named.iter().filter(|&&i| from[i] * to[i] < 0.0).map(|&i| from[i] / (from[i] - to[i])));
            shares.sort_by(f64::total_cmp);
            for share in shares {
                let positions = from.iter().zip(&to).map(|(a, b)| a + share * (b - a)).enumerate().collect();
                stops.push(Stop { mean: corner.mean + share * (next.mean - corner.mean), positions });
            }
        }
        stops
    }

    /// One for each position.
    fn weights(&self, corner: &Corner) -> Vec<f64> {
        let mut weights = corner.holdings.weights(self.scene.assets.len());
        weights.push(corner.holdings.cash());
        weights
    }

    /// A column at each stop, with a band for each of the `named` positions and one for the rest.
    fn columns(&self, axes: &Axes, stops: &[Stop], named: &[usize], stack: Stack) -> Vec<Column> {
        let mut band_of = vec![named.len(); self.scene.assets.len() + 1];
        for (band, &position) in named.iter().enumerate() {
            band_of[position] = band;
        }
        let mut columns = Vec::new();
        for stop in stops {
            let mut edges = vec![0.0; named.len() + 2];
            for &(position, weight) in &stop.positions {
                edges[band_of[position] + 1] += stack.part_of(weight);
            }
            for k in 1..edges.len() {
                edges[k] += edges[k - 1];
            }
            columns.push(Column { mean: stop.mean, edges });
        }
        // A single portfolio fills the whole width.
        if let [only] = &columns[..] {
            return [axes.low[0], axes.high[0]].map(|mean| Column { mean, edges: only.edges.clone() }).into();
        }
        columns
    }

    /// Returns the labels of the bands that have room for one.
    fn draw_stack(&self, pen: &mut Pen, axes: &Axes, named: &[usize], columns: &[Column]) -> Vec<BandLabel> {
        let edge = |k: usize| columns.iter().map(|column| axes.pixel([column.mean, column.edges[k]])).collect();
        let mut labels = Vec::new();
        for k in 0..=named.len() {
            let is_empty = columns.iter().all(|column| column.edges[k] == column.edges[k + 1]);
            if is_empty {
                continue;
            }
            let band = Band { inner: edge(k), outer: edge(k + 1) };
            let colour = band::colour(pen.theme, k, named.len());
            band.fill(pen, colour);
            pen.line(&band.inner, pen.theme.paper, 0.75);

            let name = match named.get(k) {
                Some(&position) => shortened(self.name(position), &self.scene.assets, LABEL_LENGTH),
                None => "Others".into(),
            };
            pen.add_to_legend(Swatch::Block, colour, &name);
            labels.extend(place_label(pen, &name, &band));
        }
        labels
    }
}

fn draw_cursor(pen: &mut Pen, axes: &Axes, mean: f64, colour: RGBColor) {
    let Some([x, _]) = axes.shown([mean, 0.0]) else { return };
    let top = [x, axes.from[1] - 4.0];
    pen.line(&[top, [x, axes.to[1]]], colour, 1.5);
    pen.disc(top, 4.0, colour);
}

fn place_label(pen: &Pen, name: &str, band: &Band) -> Option<BandLabel> {
    let width = BandLabel::width(pen, name);
    let left = band.inner[0][0] + width / 2.0;
    let right = band.inner[band.inner.len() - 1][0] - width / 2.0;
    let centres = (0..=LABEL_STEPS).map(|step| left + (right - left) * f64::from(step) / f64::from(LABEL_STEPS));
    BandLabel::in_tallest(pen, name, centres.map(|centre| clearance_around(band, centre, width)))
}

/// Looks at the middle of a label, and at both its ends.
fn clearance_around(band: &Band, centre: f64, width: f64) -> Clearance {
    let mut clearance = Clearance::at(centre);
    for x in [centre - 0.5 * width, centre, centre + 0.5 * width] {
        clearance.narrow_to(height_at(&band.inner, x), height_at(&band.outer, x));
    }
    clearance
}

fn height_at(edge: &[Point], x: f64) -> f64 {
    let k = edge.partition_point(|point| point[0] < x).clamp(1, edge.len() - 1);
    let before = edge[k - 1];
    let after = edge[k];
    let share = (x - before[0]) / (after[0] - before[0]).max(1e-9);
    between(before, after, share)[1]
}
