//! The risk-return chart of any scenario, without a browser.

use super::drawing::{Scheme, TextSize, Theme, svg};
use super::plane::Plane;
use super::walk::Detail;
use frontier_scenario::Scenario;
use frontier_service::Update;

/// The chart as SVG, part of the way through the walk and with the pointer over it. None if there is no market.
pub fn plane_as_svg(scenario: &Scenario, update: &Update) -> Option<String> {
    let scene = update.scene.as_ref()?;
    let mut plane = Plane::new(scene, update.outcome.as_deref().ok(), scenario);
    plane.playhead = Some(0.5);
    plane.walk_detail = Detail::Magnified;
    plane.pointer = Some([99.0; 2]);
    let theme = Theme::new(Scheme::Light, TextSize::Usual);
    let text_width = |text: &str, _| text.len() as f64 / 2.0;
    Some(svg(text_width, [400.0; 2], theme, |pen| plane.draw(pen, plane.axes(pen.size, theme.text))))
}
