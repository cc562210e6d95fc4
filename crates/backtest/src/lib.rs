#![doc = include_str!("../README.md")]

mod ledger;
mod run;
#[cfg(test)]
mod tests;
mod windows;

pub use run::Backtest;
pub use {
    ledger::{Ledger, Rule},
    run::SEARCH_SECONDS,
    windows::Windows,
};
