//! Why there is no solution.

use crate::stats::{Stat, Stats};
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

/// Why a problem cannot be built, or has no solution.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The problem is malformed, as this says. If one asset is at fault, the text ends with its index, which
    /// [`Error::asset`] returns.
    #[error("the problem is malformed: {0}")]
    Malformed(&'static str),
    /// No weights are allowed.
    #[error(transparent)]
    EmptySet(#[from] EmptySet),
    /// No portfolio of W meets the limits. [`Problem::conflict`](crate::Problem::conflict) says which.
    #[error("no allowed portfolio meets the limits")]
    Limits,
    /// F is undefined wherever it was tried, last at this point.
    #[error("F is undefined wherever the search leads")]
    OutsideDomain(Box<Stats>),
    /// The paper's Assumption 1 fails for this variable at this point.
    #[error("F rewards less return or more variance in {0}, against Assumption 1")]
    WrongSign(Stat, Box<Stats>),
    /// F falls without bound towards a riskless portfolio, which has these statistics.
    #[error("F falls without bound towards a riskless portfolio")]
    RisklessGain(Box<Stats>),
    /// F keeps falling as the weights grow without bound, so it has no least value.
    #[error("F keeps falling as the weights grow without bound")]
    Runaway,
    /// Some trade that W allows in any size has no risk, and gains return.
    #[error("the market has an arbitrage, which W allows in any size")]
    Arbitrage,
    /// F's optima can only be shown to be local, which is an [obstacle](crate::Search::obstacle) to a search's proof.
    #[error("F may have several optima, so no search over holdings can be proved")]
    Local,
    /// Rounding, or a bound on the work, stopped the search before its certificate passed.
    #[error("no answer could be certified")]
    NotConverged,
}

/// What comes between a reason and the index of the asset that it is about.
const ASSET_LABEL: &str = ", at asset ";

impl Error {
    /// The index, from 0, of the asset whose mean, variance, bounds, costs, entry in a row or weight in a benchmark is
    /// malformed. If several are, it is the first that was found. None for any other error.
    ///
    /// ```
    /// use scqp::Moments;
    ///
    /// let error = Moments::new(&[0.05, f64::NAN], &[0.04, 0.0, 0.0, 0.09]).unwrap_err();
    /// assert_eq!(error.asset(), Some(1));
    /// assert!(error.to_string().ends_with("is not a finite number, at asset 1"));
    /// ```
    pub fn asset(&self) -> Option<usize> {
        let Self::Malformed(text) = self else { return None };
        let (_, index) = text.rsplit_once(ASSET_LABEL)?;
        index.parse().ok()
    }

    /// [`Error::Malformed`], about one asset.
    ///
    /// Callers match on that variant, and its only field is a `&'static str`, so the index goes into the text. Each
    /// distinct text is allocated once and kept: the memory is bounded by the assets, however often a call fails.
    pub(crate) fn malformed_asset(reason: &'static str, asset: usize) -> Self {
        static TEXTS: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
        let text = format!("{reason}{ASSET_LABEL}{asset}");
        let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = texts.get(text.as_str()) {
            return Self::Malformed(known);
        }
        let text: &'static str = text.leak();
        texts.insert(text);
        Self::Malformed(text)
    }
}

/// Why the weight set W is empty.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EmptySet {
    /// The floors, less all that may be borrowed, add up to this, which is more than the budget.
    #[error("the floors add up to {0}, which is more than the budget")]
    Floors(f64),
    /// The caps add up to this, which is less than the budget.
    #[error("the caps add up to {0}, which is less than the budget")]
    Caps(f64),
    /// The caps of as many assets as may be held add up to less than the budget.
    #[error("the caps of {holdings} holdings add up to {reach}, which is less than the budget")]
    #[non_exhaustive]
    HoldingsCaps {
        /// The most that the count, or the least size, allows.
        holdings: usize,
        /// The most that they can add up to.
        reach: f64,
    },
    /// No choice of holdings has an allowed portfolio at which F is defined.
    #[error("no choice of holdings has an allowed portfolio")]
    Holdings,
    /// A row cannot be brought within its limits.
    #[error("row {row} gets no nearer its limit than {nearest}")]
    #[non_exhaustive]
    Row {
        /// Its index in [`WeightSet::rows`](crate::WeightSet::rows).
        row: usize,
        /// The nearest that it gets.
        nearest: f64,
        /// The earlier rows that hold it back.
        against: Vec<usize>,
        /// Whether bounds other than a floor of 0 hold it back too.
        against_bounds: bool,
    },
}
