//! "What do I expect?": views, figures typed over the data's, and the estimates with their goals.

mod estimate_card;
mod estimates;
mod market_views;
mod view_cards;
mod what_if;

pub use estimate_card::{covariance_name, mean_name};
pub use estimates::{EstimateSelect, Estimates};
pub use market_views::MarketViews;
pub use what_if::{AssetFigures, CorrelationSlider, WhatIf, pair_member};
