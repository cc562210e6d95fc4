//! What the sections share: choosing assets by name, listing those that were chosen, and pasting many at once.

mod paste;
mod rows;
mod select;

pub use paste::PasteBox;
pub use rows::{AssetRow, ForAssets, PercentageRows};
pub use select::{AssetPicker, AssetSelect, AssetSuggestions, asset_names};
