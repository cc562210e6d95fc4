//! All that a label on the plane may name, and where it truly is.

use crate::chart::drawing::curve_polyline;
use crate::chart::drawing::recording::{Stroke, distance_to_line, is_colour, light_theme};
use crate::chart::drawing::{Axes, LABEL_LENGTH, Point, shortened};
use crate::chart::plane::Plane;
use crate::chart::plane::limit_line::LimitLine;
use frontier_scenario::{Growth, Measure, Side};
use frontier_service::Mix;
use plotters::style::RGBColor;

pub struct NamedCurve {
    pub kind: &'static str,
    /// How its label may start.
    pub names: Vec<String>,
    colour: RGBColor,
    width: f64,
    pieces: Vec<Vec<Point>>,
}

pub struct NamedMarker {
    pub kind: &'static str,
    pub name: String,
    pub point: Point,
}

impl NamedCurve {
    pub fn is_drawn_by(&self, stroke: &Stroke, axes: &Axes) -> bool {
        if stroke.width != self.width || !is_colour(stroke.colour, self.colour) {
            return false;
        }
        let runs: Vec<Vec<Point>> = self.pieces.iter().flat_map(|piece| axes.clip(piece)).collect();
        let last = stroke.points.len() - 1;
        (0..=4).all(|k| runs.iter().any(|run| distance_to_line(run, stroke.points[last * k / 4]) < 0.3))
    }
}

pub fn named_curves(plane: &Plane, axes: &Axes) -> Vec<NamedCurve> {
    let theme = light_theme();
    let scene = plane.scene;
    let mut curves = Vec::new();
    let mut add = |kind, names: &[&str], colour, width, pieces| {
        curves.push(NamedCurve { kind, names: names.iter().map(|&name| name.into()).collect(), colour, width, pieces });
    };
    let along = |mixes: &[Mix]| vec![curve_polyline(mixes, axes)];
    add("frontier", &["Efficient frontier", "Frontier ="], theme.accent, 2.5, vec![plane.frontier_line(axes)]);
    add("tracking", &["Tracking error ≤"], theme.green(), 2.25, along(&scene.references.tracking));
    for comparison in &scene.comparisons {
        add("comparison", &[&comparison.name], theme.muted, 1.5, along(&comparison.mixes));
    }
    if let Some(curve) = &scene.risky_frontier {
        add("without cash", &["Without cash"], theme.accent, 1.5, along(&Mix::along(curve)));
    }
    if let Some(region) = scene.regions.first() {
        let start = region.upper.first().map(|mix| mix.at(0.0));
        let line = start.into_iter().chain(curve_polyline(&region.lower, axes)).collect();
        add("lower branch", &["Inefficient branch"], theme.accent, 1.75, vec![line]);
    }
    if let Some(ends) = plane.market_line(axes) {
        add("market line", &["Capital market line"], theme.muted, 1.0, vec![ends.into()]);
    }
    if let Some(outcome) = plane.outcome {
        add("level curve", &["Equally good"], theme.ink, 1.25, vec![outcome.level_curve.0.clone()]);
    }
    for limit in LimitLine::all(plane.scenario) {
        let units = plane.scenario.view.units;
        let names = match limit.side {
            Side::Floor => ["Return ≥", "Return ="]
                .map(|start| format!("{start} {}", units.short(Measure::Return, limit.value)))
                .to_vec(),
            Side::Cap => vec![format!("Volatility ≤ {}", units.short(Measure::Volatility, limit.value))],
        };
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        add("limit", &names, theme.warm, 1.5, vec![limit.ends(axes).into()]);
    }
    if let Some(loss) = plane.scenario.objective.loss {
        let means = (0..=400).map(|k| axes.low[1] + (axes.high[1] - axes.low[1]) * f64::from(k) / 400.0);
        let point = |mean| Some([Growth::variance_at_loss(mean, loss, scene.periods_per_year)?.sqrt(), mean]);
        add("limit", &["A bad year loses"], theme.warm, 1.5, vec![means.filter_map(point).collect()]);
    }
    if let Some(study) = plane.study {
        let pieces = study.pieces.iter().map(|piece| piece.0.repeat(if piece.0.len() == 1 { 2 } else { 1 })).collect();
        add("holdings frontier", &["At most", "Holdings of"], theme.pink(), 2.5, pieces);
    }
    curves
}

pub fn named_markers(plane: &Plane) -> Vec<NamedMarker> {
    let scene = plane.scene;
    let mut markers = Vec::new();
    let mut add = |kind, name: &str, point| markers.push(NamedMarker { kind, name: name.into(), point });
    for (name, &point) in scene.assets.iter().zip(&scene.points.0) {
        let kind = if plane.is_small_market() { "asset" } else { "asset among many" };
        add(kind, &shortened(name, &scene.assets, LABEL_LENGTH), point);
    }
    if let Some(outcome) = plane.outcome {
        let is_complete = plane.scenario.objective.is_complete_portfolio(plane.scenario.cash);
        add("answer", if is_complete { "Complete portfolio" } else { "Best portfolio" }, outcome.point);
        if let Some(point) = outcome.current_point() {
            add("portfolio", "Your portfolio", point);
        }
        for (k, frame) in outcome.frames.iter().enumerate().filter(|_| plane.playhead.is_some()) {
            add("iterate", &if k == 0 { "Start".into() } else { format!("Step {k}") }, frame.point);
        }
    }
    for objective in &scene.objectives {
        add("objective", &objective.name, objective.point);
    }
    for portfolio in plane.special_portfolios().iter().filter(|portfolio| !plane.is_answer(portfolio.point)) {
        add(if scene.objectives.is_empty() { "portfolio" } else { "objective" }, portfolio.name, portfolio.point);
    }
    for portfolio in scene.references.benchmark.iter().chain(plane.yardsticks()) {
        add("portfolio", &portfolio.name, portfolio.point);
    }
    add("optional", "Risk-free", [0.0, plane.scenario.risk_free()]);
    add("optional", "Random portfolios", scene.equal_weights);
    if let (Some(point), Some(cash)) = (plane.cash_mix(), plane.scenario.view.cash) {
        add("portfolio", &frontier_text::percent(cash.abs(), 0), point);
    }
    markers
}
