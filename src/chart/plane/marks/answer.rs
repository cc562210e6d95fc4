//! The answer, over the solver's steps to it.

use crate::chart::drawing::Painter;
use crate::chart::plane::model::Plane;
use frontier_scenario::COMPLETE_PORTFOLIO;
use frontier_service::Outcome;

/// On a page of more ems than this, the answer's label also says which special portfolio it is.
const WIDE_PAGE: f64 = 40.0;

impl Plane<'_> {
    /// The large dot is always the answer. The solver's own place is a small ring, until it gets there.
    pub(super) fn draw_answer(&self, painter: &mut Painter) {
        let Some(outcome) = self.outcome else { return };
        let theme = painter.pen.theme;
        let walk = self.walk();
        if let Some(walk) = walk {
            walk.draw_start(painter);
            walk.draw_steps(painter, Some(outcome.point));
        }
        let is_wide = painter.pen.size[0] > WIDE_PAGE * theme.text;
        painter.large_dot(outcome.point, &self.answer_label(outcome, is_wide), theme.accent);
        if let Some(walk) = walk {
            walk.draw_solver(painter);
            walk.draw_key(painter, &walk.key_entries());
        }
    }

    fn answer_label(&self, outcome: &Outcome, is_wide: bool) -> String {
        if self.has_failed {
            return "Last answer".into();
        }
        if self.scenario.objective.is_complete_portfolio(self.scenario.cash) {
            return if is_wide { self.scenario.describe() } else { COMPLETE_PORTFOLIO.into() };
        }
        if is_wide && outcome.assets > 1 && !self.is_stale {
            for portfolio in self.special_portfolios() {
                if self.is_answer(portfolio.point) {
                    return format!("Best portfolio: {}", portfolio.name.to_lowercase());
                }
            }
        }
        "Best portfolio".into()
    }
}
