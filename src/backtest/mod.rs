//! A rolling backtest: each portfolio is chosen on a window of earlier rows alone, and held through the next ones.

mod ledger;
mod run;
#[cfg(test)]
mod tests;
mod windows;

pub use run::Backtest;
#[cfg(feature = "site")]
pub use {
    ledger::{Ledger, Rule},
    run::SEARCH_SECONDS,
    windows::Windows,
};
