//! The first screen: the figures, the risk-return chart, the player, and the weights.

mod answer_strip;
mod chart_model;
mod dragging;
mod figures;
mod frontier_chart;
mod hold;
mod layout;
mod objective_at;
mod own_figures;
mod player;
mod point_figures;
mod study;
mod weights;
mod zoom;

pub use answer_strip::AnswerStrip;
pub use chart_model::ChartModel;
pub use figures::Figures;
pub use frontier_chart::FrontierChart;
pub use layout::Overview;
pub use player::Player;
pub use point_figures::{format_point_differences, format_point_figures, signed};
pub use study::StepsChoice;
pub use weights::{Weights, WeightsChart};
