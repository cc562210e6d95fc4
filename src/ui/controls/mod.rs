//! The column of controls.

mod assets;
mod benchmark;
mod cash;
mod costs;
mod data;
mod estimates;
mod groups;
mod holdings;
mod layers;
mod linear;
mod listing;
mod objective;
mod overrides;
mod panel;
mod paste;
mod ranges;
mod views;
mod weights;
mod what_if;

pub use holdings::HoldingsDoubt;
pub use layers::LayerBox;
pub use objective::ParameterSlider;
pub use overrides::Overrides;
pub use panel::Controls;
pub use ranges::volatility_range;
pub use weights::{CapSlider, ShortSelling};
pub use what_if::CorrelationSlider;
