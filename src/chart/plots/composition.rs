//! The composition map: the weights along the whole frontier, stacked (the paper's Figure 3).

use crate::chart::drawing::axes::Scale;
use crate::chart::drawing::names::shortened;
use crate::chart::drawing::pen::Swatch;
use crate::chart::{Axes, Pen, Point};
use frontier_scenario::{Measure, Units};
use frontier_service::Scene;
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;
use scqp::{Corner, Curve};

/// The positions with the most area get a band of their own; the rest share one.
const BANDS: usize = 11;

pub struct Composition<'a> {
    /// The frontier, as far as it is of interest.
    pub curve: Curve,
    scene: &'a Scene,
    units: Units,
}

impl<'a> Composition<'a> {
    /// It reaches at least as far as the answer's return.
    pub fn of(scene: &'a Scene, answer: Option<f64>, units: Units) -> Option<Self> {
        Some(Self { curve: scene.displayed_frontier(answer)?, scene, units })
    }

    /// What a corner holds. Cash has the index after the last asset's.
    fn positions(&self, corner: &Corner) -> impl Iterator<Item = (usize, f64)> {
        corner.holdings.held().iter().copied().chain([(self.scene.assets.len(), corner.holdings.cash())])
    }

    pub fn name(&self, position: usize) -> &str {
        self.scene.assets.get(position).map_or(self.scene.cash_name(), String::as_str)
    }

    /// The frontier's return across, where weights are exactly linear between corners, and weight up.
    pub fn axes(&self, size: Point, text: f64) -> Axes {
        let extreme = |pick: fn(f64, f64) -> f64| {
            let total = |corner| self.positions(corner).map(|(_, weight)| pick(weight, 0.0)).sum();
            self.curve.corners().iter().map(total).fold(0.0, pick)
        };
        let ((low, high), short, long) = (self.curve.span(), extreme(f64::min), extreme(f64::max));
        let pad = if high > low { 0.0 } else { 0.01 };
        Axes::new(([low - pad, short], [high + pad, if long > short { long * (1.0 + 1e-9) } else { 1.0 }]), size, text)
    }

    /// The positions that the frontier holds, by the area of their bands.
    pub fn largest(&self) -> Vec<usize> {
        let (corners, mut area) = (self.curve.corners(), vec![0.0; self.scene.assets.len() + 1]);
        for (k, corner) in corners.iter().enumerate() {
            let width = corners[(k + 1).min(corners.len() - 1)].mean - corners[k.saturating_sub(1)].mean;
            self.positions(corner).for_each(|(i, weight)| area[i] += weight.abs() * (width + 1e-12));
        }
        let mut order: Vec<usize> = (0..area.len()).filter(|&i| area[i] > 0.0).collect();
        order.sort_by(|&a, &b| area[b].total_cmp(&area[a]));
        order.truncate(BANDS);
        order
    }

    /// `marks` are returns to draw a line at: the answer's, and the pointer's.
    pub fn draw(&self, pen: &mut Pen, marks: [Option<f64>; 2]) {
        let (theme, axes, bands) = (pen.theme, self.axes(pen.size, pen.theme.text), self.largest());
        let across = Scale::of_measure("Expected return along the frontier", self.units, Measure::Return);
        axes.draw(pen, &across, &Scale::percent("Weight"));
        let mut band_of = vec![bands.len(); self.scene.assets.len() + 1];
        bands.iter().enumerate().for_each(|(band, &i)| band_of[i] = band);
        let mut tags = Vec::new();
        for side in [1.0, -1.0] {
            // At each corner, where each band ends.
            let stack = |corner: &Corner| {
                let mut edges = vec![0.0; bands.len() + 2];
                let own = self.positions(corner).filter(|(_, weight)| side * weight > 0.0);
                own.for_each(|(i, weight)| edges[band_of[i] + 1] += weight);
                (1..edges.len()).for_each(|band| edges[band] += edges[band - 1]);
                edges
            };
            let mut columns: Vec<(f64, Vec<f64>)> =
                self.curve.corners().iter().map(|corner| (corner.mean, stack(corner))).collect();
            if let [(_, only)] = &columns[..] {
                columns = vec![(axes.low[0], only.clone()), (axes.high[0], only.clone())];
            }
            for band in
                (0..=bands.len()).filter(|&band| columns.iter().any(|(_, edges)| edges[band] != edges[band + 1]))
            {
                let edge = |band: usize| columns.iter().map(move |(mean, edges)| axes.pixel([*mean, edges[band]]));
                let colour = theme.tint(
                    if band == bands.len() { theme.muted } else { theme.series(band) },
                    if band == bands.len() { 0.25 } else { 0.5 },
                );
                pen.polygon(&edge(band).chain(edge(band + 1).rev()).collect::<Vec<_>>(), colour);
                pen.line(&edge(band).collect::<Vec<_>>(), theme.paper, 0.75);
                let name =
                    bands.get(band).map_or("Others".into(), |&i| shortened(self.name(i), &self.scene.assets, 22));
                pen.explain(Swatch::Block, colour, &name);
                tags.extend(
                    roomiest(
                        &edge(band).collect::<Vec<_>>(),
                        &edge(band + 1).collect::<Vec<_>>(),
                        [pen.width(&name) + 4.0, theme.text],
                    )
                    .map(|at| (name, at)),
                );
            }
        }
        for (mean, colour) in marks.into_iter().zip::<[RGBColor; 2]>([theme.accent, theme.ink]) {
            if let Some([x, _]) = mean.and_then(|mean| axes.shown([mean, 0.0])) {
                pen.line(&[[x, axes.from[1] - 4.0], [x, axes.to[1]]], colour, 1.5);
                pen.disc([x, axes.from[1] - 4.0], 4.0, colour);
            }
        }
        marks[0].iter().for_each(|_| pen.explain(Swatch::Line, theme.accent, "The answer’s return"));
        tags.iter().for_each(|(name, at)| pen.text(name, *at, HPos::Center, theme.ink));
    }
}

/// The middle of the place where a box of `size` fits best between two edges.
fn roomiest(first: &[Point], second: &[Point], size: Point) -> Option<Point> {
    let height_at = |edge: &[Point], x: f64| {
        let k = edge.partition_point(|point| point[0] < x).clamp(1, edge.len() - 1);
        crate::chart::drawing::geometry::between(
            edge[k - 1],
            edge[k],
            (x - edge[k - 1][0]) / (edge[k][0] - edge[k - 1][0]).max(1e-9),
        )[1]
    };
    let (left, right) = (first[0][0] + size[0] / 2.0, first[first.len() - 1][0] - size[0] / 2.0);
    let places = (0..=40).map(|k| left + (right - left) * f64::from(k) / 40.0).map(|x| {
        let spans = [-0.5, 0.0, 0.5].map(|side| [first, second].map(|edge| height_at(edge, x + side * size[0])));
        let top = spans.iter().map(|[a, b]| a.min(*b)).fold(f64::MIN, f64::max);
        let bottom = spans.iter().map(|[a, b]| a.max(*b)).fold(f64::MAX, f64::min);
        (bottom - top, [x, (top + bottom) / 2.0])
    });
    places.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|(room, _)| *room >= size[1]).map(|(_, at)| at)
}
