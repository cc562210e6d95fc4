//! The column of controls, with a folder for each question that it answers.

mod assets;
mod comparison;
mod data;
mod expectations;
mod holdings;
mod limits;
mod listing;
mod objective;
mod panel;

pub use comparison::LayerCheckbox;
pub use data::{Overrides, Refusal, SpanBars};
pub use holdings::BudgetWarning;
pub use limits::ShortSelling;
pub use panel::Controls;
