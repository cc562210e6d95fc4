//! The column of controls.

mod assets;
mod cash;
mod data;
mod estimates;
mod groups;
mod holdings;
mod layers;
mod linear;
mod objective;
mod overrides;
mod panel;
mod ranges;
mod weights;
mod what_if;

pub use holdings::CurrentHoldings;
pub use objective::ParameterSlider;
pub use overrides::Overrides;
pub use panel::Controls;
pub use ranges::volatility_range;
pub use weights::{CapSlider, ShortSelling};
pub use what_if::CorrelationSlider;
