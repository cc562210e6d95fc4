//! The first screen: the figures, the risk-return chart, the player, and the weights.

mod answer_strip;
mod chart_model;
mod dragging;
mod figures;
mod frontier_chart;
mod hold;
mod layout;
mod objective_at;
mod player;
mod study;
mod weights;
mod zoom;

pub use answer_strip::AnswerStrip;
pub use chart_model::ChartModel;
pub use figures::{Figures, format_point_figures};
pub use layout::Overview;
pub use player::Player;
pub use study::StepsChoice;
pub use weights::Weights;
