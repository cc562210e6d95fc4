//! The risk-return chart.

mod grab;
mod overlays;
mod walk;

pub use grab::Handle;
pub use overlays::Overlay;
pub use walk::eased;

use super::axes::{Scale, bounds};
use super::labels::Labels;
use super::{Axes, Pen, Point};
use crate::scenario::{Kind, Layer, Scenario, Side};
use crate::service::{OnPlane, Outcome, Scene};
use crate::text::{percent, short_percent};
use plotters::style::{Color, RGBColor};

/// With more assets than this, only the holdings are named.
const ALL_NAMED: usize = 30;

pub struct Plane<'a> {
    pub scene: &'a Scene,
    pub outcome: Option<&'a Outcome>,
    pub scenario: &'a Scenario,
    /// How far playback has come, in frames.
    pub playhead: f64,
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

/// The pen, with the area that it draws in and the labels that wait for the end.
struct Sheet<'a, 'b> {
    pen: &'a mut Pen<'b>,
    axes: Axes,
    labels: Labels,
}

impl Sheet<'_, '_> {
    /// Draws a line of data, dashed unless `dash` is 0. Returns its longest visible stretch.
    fn curve(&mut self, points: &[Point], colour: impl Color, width: f64, dash: f64) -> Vec<Point> {
        let runs = self.axes.clip(points);
        for run in &runs {
            if dash > 0.0 {
                self.pen.dashed(run, colour.to_rgba(), width, dash)
            } else {
                self.pen.line(run, colour.to_rgba(), width)
            }
            self.labels.avoid(run);
        }
        runs.into_iter().max_by_key(Vec::len).unwrap_or_default()
    }

    /// Names a point and keeps other labels off it. Returns its pixel if it is in view.
    fn mark(&mut self, point: Point, name: &str, colour: RGBColor, rank: u8) -> Option<Point> {
        let pixel = self.axes.shown(point)?;
        self.labels.keep_off(pixel, 5.0);
        if !name.is_empty() {
            self.labels.add(name, vec![pixel], colour, rank);
        }
        Some(pixel)
    }

    fn ring(&mut self, point: Point, name: &str, colour: RGBColor, rank: u8) {
        if let Some(pixel) = self.mark(point, name, colour, rank) {
            self.pen.ring(pixel, 4.75, colour);
        }
    }
}

impl<'a> Plane<'a> {
    /// The picture at rest, with no pointer.
    pub fn new(scene: &'a Scene, outcome: Option<&'a Outcome>, scenario: &'a Scenario) -> Self {
        let curve = scene.frontier.as_ref().filter(|_| !scenario.view.layers.contains(&Layer::NoMarketLine));
        let tangency = curve.and_then(|curve| Some(curve.spot(curve.tangency(scenario.risk_free())?)));
        Self { scene, outcome, scenario, playhead: f64::MAX, pointer: None, overlay: Overlay::None, tangency }
    }

    /// Where the mix of cash and the tangency portfolio lands.
    pub fn cash_mix(&self) -> Option<Point> {
        Some(super::geometry::between(self.tangency?, [0.0, self.scenario.risk_free()], self.scenario.view.cash?))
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

    /// A window on what matters: the assets, the answer, and the frontier as far as they reach.
    pub fn axes(&self, size: Point, text: f64) -> Axes {
        let (scene, view) = (self.scene, &self.scenario.view);
        // In a large market, one corrupt series must not squash the rest into a corner.
        let typical = crate::median::median(scene.points.0.iter().map(|point| point[0]).collect());
        let mut points: Vec<Point> = scene
            .points
            .0
            .iter()
            .copied()
            .filter(|point| scene.assets.len() <= ALL_NAMED || point[0] <= 6.0 * typical)
            .collect();
        points.extend(self.outcome.iter().flat_map(|outcome| [Some(outcome.point), outcome.own]).flatten());
        points.extend(view.pins.iter().map(|pin| [pin.volatility, pin.mean]).chain(self.cash_mix()));
        self.overlay.extend(&mut points);
        let reach = points.iter().map(|point| point[0]).fold(0.0, f64::max);
        points.extend(
            scene.frontier.iter().flat_map(|curve| curve.outline(32)).filter(|point| point[0] <= reach * (1.0 + 1e-9)),
        );
        let (low, high) = bounds(points.iter().copied(), [0.5, 0.5]);
        let near = self
            .limit_lines()
            .into_iter()
            .map(|line| (line.side.of(1, 0), line.value))
            .filter(|&(k, value)| (low[k]..=high[k]).contains(&value));
        let anchor = points.first().copied().unwrap_or_default();
        points.extend(near.map(|(k, value)| if k == 0 { [value, anchor[1]] } else { [anchor[0], value] }));
        let calmest = points.iter().map(|point| point[0]).fold(f64::INFINITY, f64::min);
        let has_origin = view.layers.contains(&Layer::Origin) || view.cash.is_some() || calmest < 0.36 * reach;
        points.extend(
            (has_origin && !points.is_empty())
                .then(|| [0.0, self.tangency.map_or(anchor[1], |_| self.scenario.risk_free())]),
        );
        let (mut low, high) = bounds(points.into_iter(), [0.12, 0.12]);
        low[0] = low[0].max(0.0);
        Axes::new((low, high), size, text)
    }

    pub fn draw(&self, pen: &mut Pen, axes: Axes) {
        let (theme, scene) = (pen.theme, self.scene);
        axes.draw(pen, &Scale::percent("Volatility, a year"), &Scale::percent("Expected return, a year"));
        let has_market = !self.overlay.replaces_market();
        pen.polygon(&axes.clip_polygon(if has_market { &scene.region.0 } else { &[] }), theme.accent.mix(0.08));
        // With two assets the region is a line, which only its edge can show.
        for edge in axes.clip(if has_market { &scene.region.0 } else { &[] }) {
            pen.line(&edge, theme.tint(theme.accent, if scene.assets.len() == 2 { 0.5 } else { 0.14 }), 1.0);
        }
        let mut sheet = Sheet { pen, axes, labels: Labels::default() };
        let is_plain = matches!(self.overlay, Overlay::None);
        self.overlay.draw_behind(&mut sheet);
        if is_plain {
            self.draw_context(&mut sheet);
        }
        if let Some(curve) = scene.frontier.as_ref().filter(|_| has_market) {
            let line = sheet.curve(&curve.outline(160), theme.accent, 2.5, 0.0);
            sheet.labels.along("Efficient frontier", &line, 0.8, theme.accent, 3);
        }
        if has_market {
            self.draw_assets(&mut sheet, is_plain);
        }
        if is_plain {
            self.draw_landmarks(&mut sheet);
        }
        if let Some(outcome) = self.outcome.filter(|_| is_plain) {
            let name = self.answer_name(outcome, sheet.pen.size[0] > 40.0 * theme.text);
            walk::draw(&mut sheet, outcome, scene.frontier.as_ref(), self.playhead, &name);
        }
        self.overlay.draw(&mut sheet);
        sheet.labels.draw(pen, &axes);
        if let Some(pointer) = self.pointer.filter(|&pointer| axes.contains(pointer)) {
            self.draw_reading(pen, &axes, pointer);
        }
    }

    /// Lines behind the frontier: ghosts, the capital market line, limits and the level curve.
    fn draw_context(&self, sheet: &mut Sheet) {
        let (theme, axes, rate) = (sheet.pen.theme, sheet.axes, self.scenario.risk_free());
        for pixel in self.scene.cloud.0.iter().filter_map(|&point| axes.shown(point)) {
            sheet.pen.disc(pixel, 1.5, theme.muted.mix(0.3));
        }
        for (name, outline) in &self.scene.ghosts {
            let line = sheet.curve(&outline.0, theme.muted.mix(0.5), 1.5, 0.0);
            sheet.labels.along(name, &line, 0.7, theme.muted, 3);
        }
        if let Some(line) = self.market_line(&axes).map(|line| sheet.curve(&line, theme.muted.mix(0.8), 1.0, 0.0)) {
            sheet.labels.along("Capital market line", &line, 0.88, theme.muted, 4);
            if let Some(&foot) = line.first() {
                sheet.pen.ring(foot, 5.0, theme.muted);
                sheet.labels.keep_off(foot, 5.0);
                sheet.labels.add(
                    format!(
                        "{} {}",
                        if axes.low[0] > 0.0 { "From risk-free" } else { "Risk-free" },
                        short_percent(rate)
                    ),
                    vec![foot],
                    theme.muted,
                    2,
                );
            }
        }
        for limit in self.limit_lines() {
            let line = sheet.curve(&limit.ends(&axes), theme.warm, 1.5, 0.0);
            let words = limit.side.of("Return ≥", "Volatility ≤");
            sheet.labels.along(
                format!("{words} {}", short_percent(limit.value)),
                &line,
                limit.side.of(0.92, 0.08),
                theme.warm,
                1,
            );
        }
        // At the tangency portfolio, the Sharpe ratio's level curve is the capital market line itself.
        let is_drawn =
            self.scenario.objective.kind == Kind::Sharpe && self.tangency.is_some_and(|point| self.is_answer(point));
        if let Some(outcome) = self.outcome.filter(|_| !is_drawn) {
            let line = sheet.curve(&outcome.level.0, theme.accent.mix(0.65), 1.25, 4.0);
            sheet.labels.along("Equally good", &line, 0.15, theme.accent, 4);
        }
    }

    fn market_line(&self, axes: &Axes) -> Option<[Point; 2]> {
        let (tangency, rate) = (self.tangency?, self.scenario.risk_free());
        Some([[0.0, rate], [axes.high[0], rate + (tangency[1] - rate) * axes.high[0] / tangency[0]]])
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
                    sheet.pen.disc(pixel, 2.0, theme.muted.mix(0.35));
                    sheet.labels.avoid(&[pixel]);
                }
                continue;
            }
            let colour = if rank.is_some() { theme.ink } else { theme.muted };
            let name = if is_few || rank < Some(if sheet.pen.size[0] < 500.0 { 5 } else { 10 }) {
                crate::text::clipped(name, 22)
            } else {
                String::new()
            };
            if let Some(pixel) = sheet.mark(point, &name, colour, 2) {
                sheet.pen.disc(
                    pixel,
                    if is_few { 4.0 } else { 3.25 },
                    if rank.is_some() { colour } else { theme.tint(colour, 0.6) },
                );
            }
        }
    }

    fn is_answer(&self, point: Point) -> bool {
        self.outcome.is_some_and(|outcome| {
            super::geometry::distance(outcome.point, point) <= 1e-6 * (point[0] + point[1].abs())
        })
    }

    /// The minimum-variance and the tangency portfolio, by name.
    fn landmarks(&self) -> impl Iterator<Item = (&'static str, Point)> {
        let calmest = self
            .scene
            .frontier
            .as_ref()
            .map(|curve| ("Minimum variance", [curve.corners()[0].variance.sqrt(), curve.corners()[0].mean]));
        calmest.into_iter().chain(self.tangency.map(|point| ("Tangency", point)))
    }

    fn answer_name(&self, outcome: &Outcome, has_room: bool) -> String {
        let same = self.landmarks().find(|(_, point)| self.is_answer(*point) && outcome.assets > 1 && has_room);
        same.map_or("Your portfolio".into(), |(name, _)| format!("Your portfolio: {}", name.to_lowercase()))
    }

    fn draw_landmarks(&self, sheet: &mut Sheet) {
        let theme = sheet.pen.theme;
        for (name, point) in self.landmarks().filter(|_| self.scene.objectives.is_empty()) {
            sheet.ring(point, if self.is_answer(point) { "" } else { name }, theme.accent, 1);
        }
        self.scene.objectives.iter().for_each(|(name, point)| sheet.ring(*point, name, theme.accent, 1));
        for pin in &self.scenario.view.pins {
            if let Some(pixel) = sheet.mark([pin.volatility, pin.mean], &pin.name, theme.ink, 1) {
                sheet.pen.diamond(pixel, 6.0, theme.series(3));
            }
        }
        if let Some(own) = self.outcome.and_then(|outcome| outcome.own) {
            for end in self.scene.frontier.iter().flat_map(|curve| curve.improvements(own)).flatten() {
                sheet.curve(&[own, end], theme.warm, 1.0, 3.0);
            }
            sheet.ring(own, "Current holdings", theme.warm, 1);
        }
        if let (Some(point), Some(cash)) = (self.cash_mix(), self.scenario.view.cash) {
            sheet.ring(
                point,
                &format!("{} {}", percent(cash.abs(), 0), if cash < 0.0 { "borrowed" } else { "cash" }),
                theme.ink,
                1,
            );
        }
        if let Some(pixel) = sheet.axes.shown(self.scene.equal_weights).filter(|_| !self.scene.cloud.0.is_empty()) {
            sheet.labels.add("Random portfolios", vec![pixel], theme.ink, 2);
        }
    }
}

impl LimitLine {
    fn ends(self, axes: &Axes) -> [Point; 2] {
        [axes.low, axes.high].map(|corner| self.side.of([corner[0], self.value], [self.value, corner[1]]))
    }
}
