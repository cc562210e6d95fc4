//! The security market line: each asset's return against its beta. Its height above the line is its alpha.

use crate::chart::drawing::{
    Axes, LABEL_LENGTH, Labels, LineStyle, MARKER_CLEARANCE, Pen, Point, Priority, RING_RADIUS, Scale, Swatch, bounds,
    shortened,
};
use frontier_scenario::{Measure, Scenario};
use frontier_service::Scene;
use plotters::style::Color;

/// This many assets are named at each end of the order of alphas.
const NAMED_AT_EACH_END: usize = 7;

/// An asset's place against the security market line.
#[derive(Clone, Copy)]
pub struct AssetAlpha {
    pub asset: usize,
    pub beta: f64,
    pub alpha: f64,
}

/// The highest alpha comes first.
pub fn alphas(scene: &Scene, risk_free: f64) -> Vec<AssetAlpha> {
    let market_premium = scene.references.index_mean - risk_free;
    let mut alphas = Vec::new();
    for (asset, &beta) in scene.references.betas.iter().enumerate() {
        let [_, mean] = scene.points.0[asset];
        alphas.push(AssetAlpha { asset, beta, alpha: mean - risk_free - beta * market_premium });
    }
    alphas.sort_by(|a, b| b.alpha.total_cmp(&a.alpha));
    alphas
}

/// The chart's points are a beta and an expected return.
struct SecurityChart<'a> {
    scene: &'a Scene,
    risk_free: f64,
    alphas: Vec<AssetAlpha>,
}

pub fn draw(pen: &mut Pen, scene: &Scene, scenario: &Scenario) {
    let theme = pen.theme;
    let risk_free = scenario.risk_free();
    let chart = SecurityChart { scene, risk_free, alphas: alphas(scene, risk_free) };

    let units = scenario.view.units;
    let axes = chart.axes(pen.size, theme.text);
    let y_title = format!("Expected return, {}", units.period());
    axes.draw(pen, &Scale::plain("Beta"), &Scale::of_measure(&y_title, units, Measure::Return));
    pen.add_to_legend(Swatch::Dot, theme.ink, "An asset: its height above the line is its alpha");
    pen.add_to_legend(Swatch::Line, theme.accent, "Security market line");

    let mut labels = Labels::new(axes);
    if !chart.alphas.is_empty() {
        chart.draw_line(pen, &axes, &mut labels);
        chart.draw_assets(pen, &axes, &mut labels);
    }
    let market_name = if scene.references.benchmark.is_some() { "Benchmark" } else { "Equal weights" };
    draw_ring(pen, &mut labels, axes.pixel(chart.on_line(0.0)), "Risk-free");
    draw_ring(pen, &mut labels, axes.pixel(chart.market_point()), market_name);
    labels.draw(pen);
}

impl SecurityChart<'_> {
    fn on_line(&self, beta: f64) -> Point {
        [beta, self.risk_free + beta * (self.scene.references.index_mean - self.risk_free)]
    }

    fn market_point(&self) -> Point {
        [1.0, self.scene.references.index_mean]
    }

    fn asset_point(&self, entry: &AssetAlpha) -> Point {
        [entry.beta, self.scene.points.0[entry.asset][1]]
    }

    fn axes(&self, size: Point, em: f64) -> Axes {
        let assets = self.alphas.iter().flat_map(|entry| [self.asset_point(entry), self.on_line(entry.beta)]);
        let points = assets.chain([self.on_line(0.0), self.market_point()]);
        Axes::new(bounds(points, [0.08, 0.12]), size, em)
    }

    fn draw_line(&self, pen: &mut Pen, axes: &Axes, labels: &mut Labels) {
        let colour = pen.theme.accent;
        for line in axes.clip(&[self.on_line(axes.low[0]), self.on_line(axes.high[0])]) {
            pen.line(&line, colour, 2.0);
            let line = labels.avoid(&[line], LineStyle::Solid);
            labels.add_along("Security market line", line, 0.3, colour, Priority::High);
        }
    }

    fn draw_assets(&self, pen: &mut Pen, axes: &Axes, labels: &mut Labels) {
        let theme = pen.theme;
        let names = &self.scene.assets;
        for (rank, entry) in self.alphas.iter().enumerate() {
            let pixel = axes.pixel(self.asset_point(entry));
            let rank_from_last = self.alphas.len() - 1 - rank;
            if rank.min(rank_from_last) >= NAMED_AT_EACH_END {
                pen.disc(pixel, 2.0, theme.muted.mix(0.35));
                labels.avoid_speck(pixel);
                continue;
            }
            let alpha_colour = if entry.alpha < 0.0 { theme.warm } else { theme.accent };
            let stem = vec![pixel, axes.pixel(self.on_line(entry.beta))];
            pen.line(&stem, alpha_colour.mix(0.5), 1.25);
            labels.avoid(&[stem], LineStyle::Solid);
            pen.disc(pixel, 3.5, theme.ink);
            labels.keep_off(pixel, 4.0);
            labels.add(shortened(&names[entry.asset], names, LABEL_LENGTH), pixel, theme.ink, Priority::Medium);
        }
    }
}

fn draw_ring(pen: &mut Pen, labels: &mut Labels, pixel: Point, name: &str) {
    let colour = pen.theme.accent;
    pen.ring(pixel, RING_RADIUS, colour);
    labels.keep_off(pixel, MARKER_CLEARANCE);
    labels.add(name, pixel, colour, Priority::Highest);
}
