//! From a posed problem to its answer, and what follows from that.

pub mod answer;
pub mod holdings_search;
pub mod solving;
pub mod trades;
pub mod yardsticks;
