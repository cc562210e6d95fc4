//! The column of controls.

mod assets;
mod data;
mod estimates;
mod groups;
mod holdings;
mod layers;
mod objective;
mod overrides;
mod panel;
mod weights;
mod what_if;

pub use holdings::CurrentHoldings;
pub use objective::{ParameterSlider, volatility_range};
pub use overrides::Overrides;
pub use panel::Controls;
pub use weights::CapSlider;
pub use what_if::CorrelationSlider;
