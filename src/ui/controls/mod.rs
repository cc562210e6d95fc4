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

pub use data::Refusal;
pub use holdings::HoldingsDoubt;
pub use layers::LayerBox;
pub use overrides::Overrides;
pub use panel::Controls;
pub use weights::ShortSelling;
