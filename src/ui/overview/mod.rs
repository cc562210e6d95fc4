//! The first screen: the figures, the risk-return chart, the player, and the weights.

mod chart_model;
mod dragging;
mod figures;
mod frontier_chart;
mod layout;
mod lesson_figure;
mod objective_at;
mod player;
mod weights;
mod zoom;

pub use chart_model::ChartModel;
pub use figures::format_point_figures;
pub use layout::Overview;
