//! The figure and the numbers of the two lessons on Algorithm 1.

use crate::chart::plane::LimitLine;
use crate::chart::walk::KeyEntry;
use crate::chart::{Axes, Painter, Pen, gaps};
use crate::lessons::figure::{Window, draw_assets, draw_frontier};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::narration::describe_ending;
use frontier_scenario::{Added, Scenario, Units};
use frontier_text::count;
use plotters::style::Color;

/// The plot of the gap, which comes with a choice of steps.
pub const GAP_MARK: &str = "gap";
/// Past the walk's last frame.
pub const END: f64 = f64::INFINITY;

const WINDOW: Window = ([0.0, 0.015], [0.245, 0.12]);
/// On a page that is wider than this many times its height, the plot of the gap stands beside the plane.
const WIDE_PAGE: f64 = 1.3;
/// The plane's share of the page, where the gap is plotted too.
const PLANE_SHARE: f64 = 0.6;

/// Three assets that hardly move together, so that the frontier bends well away from each level curve.
pub fn set_up_market(scenario: &mut Scenario) {
    scenario.added =
        vec![Added::new("Bonds", 0.035, 0.08), Added::new("Property", 0.07, 0.13), Added::new("Shares", 0.1, 0.22)];
}

pub fn value(values: &LiveValues, name: &str) -> Option<String> {
    let study = values.outcome.walk_study.as_ref()?;
    let text = match name {
        "our steps" => count(study.ours.qps(), "QP"),
        "printed steps" => describe_ending(&study.printed),
        _ => return None,
    };
    Some(text)
}

pub fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let [width, height] = pen.size;
    if !marks.position.shows(GAP_MARK) {
        return draw_plane(pen, values, marks);
    }
    let (plane_size, corner) = if width > WIDE_PAGE * height {
        ([PLANE_SHARE * width, height], [PLANE_SHARE * width, 0.0])
    } else {
        ([width, PLANE_SHARE * height], [0.0, PLANE_SHARE * height])
    };
    let study = values.outcome.walk_study.as_ref()?;
    pen.strength = marks.strength(GAP_MARK);
    pen.within(corner, [width - corner[0], height - corner[1]], |pen| gaps::draw(pen, study, values.playhead as usize));
    pen.within([0.0; 2], plane_size, |pen| draw_plane(pen, values, marks))
}

/// The answer stays hidden until the walk reaches it.
fn draw_plane(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let walk = values.walk();
    let axes = walk.magnified(Axes::new(WINDOW, pen.size, theme.text), theme.text);
    axes.draw_risk_and_return(pen, Units::default());
    let mut painter = Painter::new(pen, axes);

    marks.begin(&mut painter, "limit");
    for limit in LimitLine::all(values.scenario) {
        let beyond = [[limit.value, axes.low[1]], [limit.value, axes.high[1]], [1.0, axes.high[1]], [1.0, axes.low[1]]];
        painter.area(&beyond, theme.warm.mix(0.07));
        limit.draw(&mut painter, values.scenario);
    }
    draw_frontier(&mut painter, values.scene.frontier.as_ref()?, marks);
    if marks.begin(&mut painter, "earlier") {
        walk.draw_earlier_curves(&mut painter);
    }
    if marks.begin(&mut painter, "qp") {
        walk.draw_qp_curve(&mut painter);
    }
    marks.begin(&mut painter, "objective");
    walk.draw_level_curve(&mut painter);
    draw_assets(&mut painter, values.scene, marks);

    marks.begin(&mut painter, "start");
    walk.draw_start(&mut painter);
    let answer = walk.has_arrived().then_some(values.outcome.point);
    marks.begin(&mut painter, "steps");
    walk.draw_steps(&mut painter, answer);
    marks.begin(&mut painter, "answer");
    if let Some(point) = answer {
        painter.large_dot(point, "The answer", theme.accent);
    }
    marks.begin(&mut painter, if values.playhead > 0.0 { "steps" } else { "start" });
    walk.draw_solver(&mut painter);

    painter.set_strength(1.0);
    let mut entries = walk.key_entries();
    entries.retain(|&entry| entry != KeyEntry::QpCurve || marks.position.shows("qp"));
    walk.draw_key(&mut painter, &entries);
    Some(Grip::finish(painter, walk.movable_start()))
}
