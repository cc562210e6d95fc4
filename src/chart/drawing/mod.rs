//! What every chart is drawn with. Nothing here knows of portfolios.

pub mod axes;
pub mod export;
pub mod geometry;
pub mod labels;
pub mod names;
pub mod pen;
pub mod theme;
