//! "What do I own now?": the user's own portfolio, and what it costs to change it.

mod budget_warning;
mod costs;
mod frontier_gap;
mod keep_mix;
mod portfolio;
mod rows;

pub use budget_warning::BudgetWarning;
pub use costs::TradingCosts;
pub use portfolio::CurrentPortfolio;
