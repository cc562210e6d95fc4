//! The security market line: each asset's return against its beta. Its height above the line is its alpha.

use crate::chart::drawing::axes::{Scale, bounds};
use crate::chart::drawing::labels::Labels;
use crate::chart::drawing::names::shortened;
use crate::chart::drawing::pen::Swatch;
use crate::chart::{Axes, Pen};
use frontier_scenario::{Measure, Scenario};
use frontier_service::Scene;
use plotters::style::Color;

/// With more assets than this, only those with the largest alphas are named.
const NAMED: usize = 14;

/// An asset's place against the security market line.
#[derive(Clone, Copy)]
pub struct AssetAlpha {
    pub asset: usize,
    pub beta: f64,
    pub alpha: f64,
}

/// The highest alpha comes first.
pub fn alphas(scene: &Scene, risk_free: f64) -> Vec<AssetAlpha> {
    let alpha = |(i, &beta): (usize, &f64)| AssetAlpha {
        asset: i,
        beta,
        alpha: scene.points.0[i][1] - risk_free - beta * (scene.references.index_mean - risk_free),
    };
    let mut alphas: Vec<_> = scene.references.betas.iter().enumerate().map(alpha).collect();
    alphas.sort_by(|a, b| b.alpha.total_cmp(&a.alpha));
    alphas
}

pub fn draw(pen: &mut Pen, scene: &Scene, scenario: &Scenario) {
    let (theme, rate, units) = (pen.theme, scenario.risk_free(), scenario.view.units);
    let (assets, index) = (
        alphas(scene, rate).iter().map(|a| (a.asset, a.beta, a.alpha)).collect::<Vec<_>>(),
        [1.0, scene.references.index_mean],
    );
    let on_line = |beta: f64| [beta, rate + beta * (index[1] - rate)];
    let points = assets.iter().flat_map(|&(i, beta, _)| [[beta, scene.points.0[i][1]], on_line(beta)]);
    let axes = Axes::new(bounds(points.chain([on_line(0.0), index]), [0.08, 0.12]), pen.size, theme.text);
    let up = format!("Expected return, {}", units.period());
    axes.draw(pen, &Scale::plain("Beta"), &Scale::of_measure(&up, units, Measure::Return));
    pen.explain(Swatch::Dot, theme.ink, "An asset: its height above the line is its alpha");
    pen.explain(Swatch::Line, theme.accent, "Security market line");
    let mut labels = Labels::default();
    for line in axes.clip(&[on_line(axes.low[0]), on_line(axes.high[0])]).iter().filter(|_| !assets.is_empty()) {
        pen.line(line, theme.accent, 2.0);
        labels.avoid(line);
        labels.along("Security market line", line, 0.3, theme.accent, 1);
    }
    for (rank, &(i, beta, alpha)) in assets.iter().enumerate() {
        let pixel = axes.pixel([beta, scene.points.0[i][1]]);
        if rank.min(assets.len() - 1 - rank) < NAMED / 2 {
            pen.line(
                &[pixel, axes.pixel(on_line(beta))],
                if alpha < 0.0 { theme.warm } else { theme.accent }.mix(0.5),
                1.25,
            );
            pen.disc(pixel, 3.5, theme.ink);
            labels.keep_off(pixel, 4.0);
            labels.add(shortened(&scene.assets[i], &scene.assets, 22), vec![pixel], theme.ink, 2);
        } else {
            pen.disc(pixel, 2.0, theme.muted.mix(0.35));
        }
    }
    let name = if scene.references.benchmark.is_some() { "Benchmark" } else { "Equal weights" };
    for (point, name) in [(on_line(0.0), "Risk-free"), (index, name)] {
        pen.ring(axes.pixel(point), 4.75, theme.accent);
        labels.keep_off(axes.pixel(point), 5.0);
        labels.add(name, vec![axes.pixel(point)], theme.accent, 0);
    }
    labels.draw(pen, &axes);
}
