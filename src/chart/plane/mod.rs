//! The risk-return chart.

mod background;
mod comparisons;
mod iterates;
mod market_line;
mod named_portfolios;
mod overlays;
mod painter;
mod parts;
mod pointer;
mod polylines;
#[cfg(test)]
mod tests;
mod window;

pub use iterates::eased;
pub use overlays::Overlay;
pub use parts::Part;
pub use pointer::Handle;

use super::{Axes, Pen, Point};
use crate::chart::drawing::labels::Labels;
use crate::chart::drawing::names::shortened;
use crate::chart::drawing::pen::Swatch;
use frontier_scenario::{Kind, Layer, Measure, Scenario, Side};
use frontier_service::{ComparisonFrontier, CurveGeometry, HoldingsStudy, Mix, Outcome, Scene};
use painter::Sheet;
use plotters::style::Color;
use polylines::trace;

/// With more assets than this, only the holdings are named.
const ALL_NAMED: usize = 30;

pub struct Plane<'a> {
    pub scene: &'a Scene,
    pub outcome: Option<&'a Outcome>,
    pub scenario: &'a Scenario,
    pub study: Option<&'a HoldingsStudy>,
    /// How far playback has come, in frames. Without it, the solver's steps are not drawn.
    pub playhead: Option<f64>,
    pub parts: &'a [Part],
    /// What a lesson calls the answer. Nothing can be dragged there.
    pub answer_name: Option<&'a str>,
    /// Whether the scene is still that of other limits than the answer's.
    pub is_stale: bool,
    /// A pixel to read.
    pub pointer: Option<Point>,
    pub overlay: Overlay<'a>,
    /// None if the capital market line is not drawn.
    pub tangency: Option<Point>,
}

/// A return floor or a volatility cap on the viewed estimate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LimitLine {
    pub side: Side,
    /// Whether it is the objective's own target.
    pub is_target: bool,
    pub value: f64,
}

impl<'a> Plane<'a> {
    /// The picture at rest, with no pointer.
    pub fn new(scene: &'a Scene, outcome: Option<&'a Outcome>, scenario: &'a Scenario) -> Self {
        let curve = scene.without_cash().filter(|_| !scenario.view.layers.contains(&Layer::NoMarketLine));
        let tangency = curve.and_then(|curve| Some(curve.point_at(curve.tangency(scenario.risk_free())?)));
        Self {
            scene,
            outcome,
            scenario,
            study: None,
            playhead: None,
            parts: Part::USUAL,
            answer_name: None,
            is_stale: false,
            pointer: None,
            overlay: Overlay::None,
            tangency,
        }
    }

    /// Where the mix of cash and the tangency portfolio lands.
    pub fn cash_mix(&self) -> Option<Point> {
        Some(crate::chart::drawing::geometry::between(
            self.tangency?,
            [0.0, self.scenario.risk_free()],
            self.scenario.view.cash?,
        ))
    }

    pub fn limit_lines(&self) -> Vec<LimitLine> {
        let (objective, viewed) = (&self.scenario.objective, self.scenario.viewed());
        let stated = Side::BOTH
            .map(|side| Some(LimitLine { side, is_target: false, value: self.scenario.limit(viewed, side)? }));
        let target = objective.mean.or(objective.volatility).filter(|_| objective.estimate.unwrap_or(1) == viewed + 1);
        let side = if objective.kind == Kind::TargetVolatility { Side::Cap } else { Side::Floor };
        let target = target.map(|value| LimitLine { side, is_target: true, value });
        stated.into_iter().chain([target]).flatten().collect()
    }

    pub fn draw(&self, pen: &mut Pen, axes: Axes) {
        let (theme, scene, has_market) = (pen.theme, self.scene, !self.overlay.replaces_market());
        self.draw_ground(pen, &axes);
        let mut sheet = Sheet { pen, axes, labels: Labels::default() };
        let is_plain = matches!(self.overlay, Overlay::None);
        self.overlay.draw_behind(&mut sheet);
        if is_plain {
            self.draw_context(&mut sheet);
        }
        if has_market {
            self.draw_frontier(&mut sheet);
            self.draw_pieces(&mut sheet);
            self.draw_assets(&mut sheet, is_plain);
        }
        if is_plain {
            self.draw_marks(&mut sheet);
            self.draw_landmarks(&mut sheet);
        }
        if let Some(outcome) = self.outcome.filter(|_| is_plain) {
            let name = self.answer_name(outcome, sheet.pen.size[0] > 40.0 * theme.text);
            iterates::draw(&mut sheet, outcome, scene.frontier.as_ref(), self.playhead, &name);
        }
        self.overlay.draw(&mut sheet);
        sheet.labels.draw(pen, &axes);
        if let Some(pointer) = self.pointer.filter(|&pointer| axes.contains(pointer)) {
            self.draw_reading(pen, &axes, pointer);
        }
    }

    fn shows(&self, part: Part) -> bool {
        self.parts.contains(&part) && !self.is_stale
    }

    fn frontier_line(&self, axes: &Axes) -> Vec<Point> {
        self.scene.frontier.as_ref().map(|curve| trace(&Mix::along(curve), axes)).unwrap_or_default()
    }

    fn draw_frontier(&self, sheet: &mut Sheet) {
        let (theme, axes) = (sheet.pen.theme, sheet.axes);
        if self.is_stale {
            sheet.curve(&self.frontier_line(&axes), theme.accent.mix(0.3), 2.5, 0.0);
            return;
        }
        if let Some(region) = self.scene.regions.first().filter(|_| self.shows(Part::LowerBranch)) {
            let lower = region.upper.first().map(|mix| mix.at(0.0)).into_iter().chain(trace(&region.lower, &axes));
            let line = sheet.curve(&lower.collect::<Vec<_>>(), theme.accent.mix(0.7), 1.75, 5.0);
            if line.len() > 1 {
                sheet.pen.explain(Swatch::Dashes, theme.accent, "Inefficient branch");
            }
            if self.scenario.objective.exact || self.scenario.weights.shared(Side::Floor) < 0.0 {
                sheet.labels.along("Inefficient branch", &line, 0.7, theme.accent, 4);
            }
        }
        if let Some(risky) = &self.scene.risky_frontier {
            if self.shows(Part::LowerBranch) {
                sheet.curve(&trace(&self.scene.risky_lower_branch, &axes), theme.accent.mix(0.5), 1.25, 4.0);
            }
            let line = sheet.curve(&trace(&Mix::along(risky), &axes), theme.accent.mix(0.7), 1.5, 0.0);
            sheet.labels.along("Without cash", &line, 0.85, theme.accent, 3);
        }
        let line = sheet.curve(&self.frontier_line(&axes), theme.accent, 2.5, 0.0);
        let name =
            if self.scenario.weights.has_costs() { "Efficient frontier, net of costs" } else { "Efficient frontier" };
        sheet.pen.explain(Swatch::Line, theme.accent, name);
        sheet.labels.along(name, &line, 0.8, theme.accent, 3);
    }

    /// Lines behind the frontier: ghosts, the capital market line, limits and the level curve.
    fn draw_context(&self, sheet: &mut Sheet) {
        let (theme, axes) = (sheet.pen.theme, sheet.axes);
        for pixel in self.scene.cloud.0.iter().filter_map(|&point| axes.shown(point)) {
            sheet.pen.disc(pixel, 1.5, theme.muted.mix(0.3));
        }
        for ComparisonFrontier { name, mixes } in
            self.scene.comparisons.iter().filter(|_| self.shows(Part::Comparisons))
        {
            let line = sheet.curve(&trace(mixes, &axes), theme.muted.mix(0.5), 1.5, 0.0);
            sheet.labels.along(name, &line, 0.92, theme.muted, 3);
        }
        if !self.is_stale {
            self.draw_market_line(sheet);
        }
        for limit in self.limit_lines() {
            let line = sheet.curve(&limit.ends(&axes), theme.warm, 1.5, 0.0);
            let is_exact = limit.is_target && self.scenario.objective.exact;
            let words = limit.side.of(if is_exact { "Return =" } else { "Return ≥" }, "Volatility ≤");
            sheet.labels.along(
                format!(
                    "{words} {}",
                    self.scenario.view.units.short(limit.side.of(Measure::Return, Measure::Volatility), limit.value)
                ),
                &line,
                limit.side.of(0.92, 0.08),
                theme.warm,
                1,
            );
        }
        // At the tangency portfolio, the Sharpe ratio's level curve is the capital market line itself.
        let is_drawn =
            self.scenario.objective.kind == Kind::Sharpe && self.tangency.is_some_and(|point| self.is_answer(point));
        if let Some(outcome) = self.outcome.filter(|_| !is_drawn && self.shows(Part::Level)) {
            let line = sheet.curve(&outcome.level_curve.0, theme.ink.mix(0.5), 1.25, 2.5);
            sheet.labels.along("Equally good", &line, 0.15, theme.muted, 4);
        }
    }

    fn draw_assets(&self, sheet: &mut Sheet, is_named: bool) {
        let (theme, scene) = (sheet.pen.theme, self.scene);
        let is_few = scene.assets.len() <= ALL_NAMED;
        let holdings = self
            .outcome
            .filter(|_| is_named)
            .map_or(&[][..], |outcome| &outcome.holdings[..outcome.holdings.len().min(ALL_NAMED)]);
        for (name, &point) in scene.assets.iter().zip(&scene.points.0) {
            let rank = holdings.iter().position(|holding| holding.name == *name);
            if !(is_named && (is_few || rank.is_some())) {
                if let Some(pixel) = sheet.axes.shown(point) {
                    sheet.labels.avoid(&[pixel]);
                }
                continue;
            }
            let colour = if rank.is_some() { theme.ink } else { theme.muted };
            let name = if is_few || rank < Some(if sheet.pen.size[0] < 500.0 { 5 } else { 10 }) {
                shortened(name, &scene.assets, 22)
            } else {
                String::new()
            };
            if let Some(pixel) = sheet.mark(point, &name, colour, 2) {
                let (fill, meaning) =
                    if rank.is_some() { (colour, "Asset held") } else { (theme.tint(colour, 0.6), "Other asset") };
                sheet.pen.explain(Swatch::Dot, fill, meaning);
                sheet.pen.disc(pixel, if is_few { 4.0 } else { 3.25 }, fill);
            }
        }
    }
}

impl LimitLine {
    fn ends(self, axes: &Axes) -> [Point; 2] {
        [axes.low, axes.high].map(|corner| self.side.of([corner[0], self.value], [self.value, corner[1]]))
    }
}
