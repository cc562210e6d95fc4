//! The views under the chart.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Tab {
    Composition,
    Steps,
    Trades,
    Market,
    Working,
    Risk,
    Compare,
    Outlook,
    HowSure,
    Backtest,
    Solver,
    Data,
}
