//! The pinned portfolios, where their weights are now.

use crate::chart::drawing::Painter;
use crate::chart::drawing::{Priority, Swatch};
use crate::chart::plane::model::Plane;
use frontier_service::PlacedPin;

impl Plane<'_> {
    /// One that breaks a limit is hollow. Only such a pin can lie beyond the frontier.
    pub(super) fn draw_pins(&self, painter: &mut Painter) {
        let theme = painter.pen.theme;
        for pin in self.pins {
            let Some(point) = pin.point else { continue };
            let Some(pixel) = painter.label_point(point, &pin_label(pin), theme.ink, Priority::High) else { continue };
            painter.pen.add_to_legend(Swatch::Diamond, theme.pink(), "Pinned weights");
            painter.pen.diamond(pixel, 6.0, theme.pink());
            if pin.breaks_limits {
                painter.pen.diamond(pixel, 3.5, theme.paper);
            }
        }
    }
}

/// What has changed comes first, where a narrow page does not cut it off.
fn pin_label(pin: &PlacedPin) -> String {
    if pin.breaks_limits {
        format!("Not allowed now: {}", pin.name)
    } else if pin.has_moved() {
        format!("Earlier weights: {}", pin.name)
    } else {
        pin.name.clone()
    }
}
