#![doc = include_str!("../README.md")]

mod ledger;
mod run;
#[cfg(test)]
mod tests;
mod windows;

pub use run::Backtest;
pub use {
    ledger::{Ledger, Rule, SharpeRatio},
    run::SEARCH_SECONDS,
    windows::Windows,
};
