//! The column of controls, with a folder for each question that it answers.

mod assets;
mod comparison;
mod data;
mod expectations;
mod holdings;
mod limits;
mod objective;
mod panel;
mod topics;

pub use assets::AssetSelect;
pub use comparison::{LayerCheckbox, remove_benchmark};
pub use data::{DataName, Overrides, Refusal, SpanBars, data_summary};
pub use expectations::{AssetFigures, CorrelationSlider, covariance_name, mean_name, pair_member};
pub use holdings::BudgetWarning;
pub use limits::ShortSelling;
pub use objective::ObjectiveSection;
pub use panel::Controls;
