//! The charts as SVG: their text, their bounds, their handles and their exports.

use super::composition::Composition;
use super::plane::{Handle, Plane};
use super::{ExportLayout, FontWeight, Scheme, TextSize, Theme, bars, heat_map, svg};
use frontier_scenario::{Added, Example, Scenario, Side, Units};
use frontier_service::{Service, SolveOptions};

fn with_plane(scenario: &Scenario, check: impl FnOnce(Plane)) {
    let update = Service::default().solve(scenario, &SolveOptions::default());
    let scene = update.scene.unwrap();
    let outcome = update.outcome.ok();
    check(Plane {
        playhead: Some(0.6),
        pointer: Some([300.0, 200.0]),
        ..Plane::new(&scene, outcome.as_deref(), scenario)
    });
}

fn monospaced(text: &str, _: FontWeight) -> f64 {
    0.6 * text.chars().count() as f64
}

fn every_chart(plane: &Plane) -> Vec<String> {
    let size = [640.0, 420.0];
    let theme = Theme::new(Scheme::Light, TextSize::Usual);
    let mut charts = vec![
        svg(monospaced, size, theme, |pen| plane.draw(pen, plane.axes(size, theme.text))),
        svg(monospaced, size, theme, |pen| {
            Composition::of(plane.scene, None, Units::default()).unwrap().draw(pen, [None; 2])
        }),
    ];
    if let Some(outcome) = plane.outcome {
        charts.push(svg(monospaced, size, theme, |pen| bars::weights(pen, outcome, None, None)));
        charts.push(svg(monospaced, size, theme, |pen| bars::risk_shares(pen, outcome)));
        charts.push(svg(monospaced, size, theme, |pen| {
            heat_map::draw(pen, &outcome.heat_map_assets, &outcome.correlations, None)
        }));
    }
    charts
}

fn market(assets: &[(&str, f64, f64)]) -> Scenario {
    Scenario {
        added: assets.iter().map(|&(name, mean, volatility)| Added::new(name, mean, volatility)).collect(),
        ..Scenario::of(Example::Blank)
    }
}

#[test]
fn names_are_text_in_svg() {
    with_plane(&market(&[("<b>&\u{1}", 0.08, 0.2), ("B", 0.05, 0.1)]), |plane| {
        for chart in every_chart(&plane) {
            assert!(chart.contains("&lt;b&gt;&amp;") && !chart.contains("<b>") && !chart.contains('\u{1}'), "{chart}");
            assert!(chart.starts_with("<svg width=\"640\" height=\"420\""));
        }
    });
}

#[test]
fn degenerate_markets_draw_within_the_page() {
    let cases: [&[_]; 5] = [
        &[("A", 0.05, 0.2)],
        &[("Cash", 0.0, 0.0)],
        &[("A", 0.05, 0.2), ("B", 0.05, 0.2)],
        &[("A", 4e-9, 1e-8), ("B", 9e-9, 2e-8)],
        &[("A", 4e6, 0.0), ("B", -9e6, 2e7)],
    ];
    for assets in cases {
        with_plane(&market(assets), |plane| {
            let axes = plane.axes([640.0, 420.0], 12.0);
            assert!(plane.scene.points.0.iter().all(|&point| axes.shown(point).is_some()), "{assets:?}");
            assert!(
                every_chart(&plane).iter().all(|chart| !chart.contains("NaN") && !chart.contains("214748364")),
                "{assets:?}"
            );
        });
    }
}

#[test]
fn what_is_drawn_can_be_dragged() {
    let mut scenario = Scenario::of(Example::Textbook);
    scenario.set_limit(0, Side::Cap, Some(0.16));
    with_plane(&scenario, |plane| {
        let axes = plane.axes([640.0, 420.0], 12.0);
        let at = |point| plane.handle(&axes, axes.pixel(point), 10.0);
        assert_eq!(
            [at([0.14, 0.06]), at([0.0, 0.02]), at(plane.outcome.unwrap().point), at([0.04, 0.085])],
            [Some(Handle::Asset(1)), Some(Handle::RiskFree), Some(Handle::Frontier), None]
        );
        assert!(matches!(at([0.16, 0.03]), Some(Handle::Limit(line)) if line.side == Side::Cap));
        let [volatility, mean] = plane.tangency.unwrap();
        assert!((plane.rate_through([volatility / 2.0, (mean + 0.02) / 2.0]).unwrap() - 0.02).abs() < 1e-5);
    });
}

#[test]
fn text_is_cut_by_its_measured_width() {
    svg(monospaced, [100.0; 2], Theme::new(Scheme::Light, TextSize::Usual), |pen| {
        assert_eq!([37.0, 35.0, 8.0, 7.0].map(|width| pen.fitted("Bonds", width)), ["Bonds", "Bon…", "…", ""]);
    });
}

#[test]
fn the_bars_name_the_answers_weights_at_every_point_of_the_walk() {
    with_plane(&Scenario::of(Example::Industries), |plane| {
        let outcome = plane.outcome.unwrap();
        let theme = Theme::new(Scheme::Light, TextSize::Usual);
        let figures = |playhead: Option<f64>| {
            let chart = svg(monospaced, [300.0; 2], theme, |pen| bars::weights(pen, outcome, playhead, None));
            chart.lines().filter(|line| line.ends_with('%')).map(String::from).collect::<Vec<_>>()
        };
        assert_eq!(figures(None), ["31.9%", "26.4%", "22.2%", "16.0%", "3.4%"]);
        assert!((0..20).all(|k| figures(Some(0.3 * f64::from(k))) == figures(None)));
    });
}

#[test]
fn an_export_has_its_heading_and_a_legend_and_steps_only_if_asked() {
    with_plane(&Scenario::of(Example::Industries), |plane| {
        let theme = Theme::new(Scheme::Light, TextSize::Usual);
        let [plain, walked] = [None, Some(f64::MAX)].map(|playhead| {
            let plane = Plane { playhead, pointer: None, ..plane };
            let draw = |pen: &mut super::Pen| plane.draw(pen, plane.axes(pen.size, theme.text));
            let layout = ExportLayout::new(["A title", "<data>"], monospaced, theme, [700.0, 500.0], &draw);
            assert!(layout.size[0] > 700.0 && layout.size[1] > 600.0);
            svg(monospaced, layout.size, theme, |pen| layout.draw(pen))
        });
        assert!(
            ["A title", "&lt;data&gt;", "Asset held", "Allowed portfolios"].iter().all(|words| plain.contains(words))
        );
        assert!(!plain.contains("Step 1") && !plain.contains("solver") && walked.contains("Outer step of the solver"));
    });
}
