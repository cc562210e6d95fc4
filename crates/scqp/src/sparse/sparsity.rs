//! The limits on holdings, and what a branch has decided of each asset.

use crate::error::{EmptySet, Error};
use crate::problem::{Problem, WeightSet};
use crate::qp::AssetBounds;
use crate::tolerance::FEASIBLE_SUM;

/// Limits on the weights that are not 0. Cash is no holding.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sparsity {
    /// How many there may be. None is any number.
    pub max_holdings: Option<usize>,
    /// The least that each may be in size.
    pub min_holding: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice {
    Open,
    Out,
    /// It takes up one of the holdings, on either side.
    Held,
    Long,
    Short,
}

impl Choice {
    pub fn is_in(self) -> bool {
        !matches!(self, Self::Open | Self::Out)
    }
}

impl Sparsity {
    /// At most `max_holdings` weights, each at least `min_holding` in size.
    pub fn new(max_holdings: Option<usize>, min_holding: f64) -> Self {
        Self { max_holdings, min_holding }
    }

    /// The bounds that a choice leaves an asset. They may cross.
    pub(super) fn bounds(self, set: &WeightSet, asset: usize, choice: Choice) -> AssetBounds {
        let (low, high) = match choice {
            Choice::Open | Choice::Held => (f64::NEG_INFINITY, f64::INFINITY),
            Choice::Out => (0.0, 0.0),
            Choice::Long => (self.min_holding, f64::INFINITY),
            Choice::Short => (f64::NEG_INFINITY, -self.min_holding),
        };
        AssetBounds { asset, low: low.max(set.lower[asset]), high: high.min(set.upper[asset]) }
    }

    /// The ways to hold an asset, the side of `weight` first.
    pub(super) fn ways_in(self, set: &WeightSet, asset: usize, weight: f64) -> impl DoubleEndedIterator<Item = Choice> {
        let ways: &[Choice] = match (self.min_holding > 0.0, weight < 0.0) {
            (false, _) => &[Choice::Held],
            (true, false) => &[Choice::Long, Choice::Short],
            (true, true) => &[Choice::Short, Choice::Long],
        };
        ways.iter().copied().filter(move |&choice| {
            let AssetBounds { low, high, .. } = self.bounds(set, asset, choice);
            low <= high && (low, high) != (0.0, 0.0)
        })
    }

    /// The choices that fix weights which meet it to their assets and their sides.
    pub(super) fn support(self, weights: &[f64]) -> Vec<Choice> {
        let choice = |&weight: &f64| match weight {
            0.0 => Choice::Out,
            _ if self.min_holding == 0.0 => Choice::Held,
            ..0.0 => Choice::Short,
            _ => Choice::Long,
        };
        weights.iter().map(choice).collect()
    }

    /// The most holdings that the count and the budget leave room for.
    pub(super) fn most(self, set: &WeightSet) -> usize {
        let is_long_only = set.lower.iter().all(|&floor| floor >= 0.0);
        let loan = set.cash.borrow.map_or(0.0, |_| set.cash.max_borrow.unwrap_or(f64::INFINITY));
        let affordable = (is_long_only && self.min_holding > 0.0)
            .then(|| ((set.budget + loan + FEASIBLE_SUM) / self.min_holding) as usize);
        [self.max_holdings, affordable].into_iter().flatten().fold(set.lower.len(), usize::min)
    }

    /// What the bounds decide before any branching.
    pub(super) fn first_choices(self, problem: &Problem) -> Result<Vec<Choice>, Error> {
        let set = problem.weights();
        let choice = |asset: usize| match (
            self.ways_in(set, asset, 1.0).next(),
            set.lower[asset] > 0.0 || set.upper[asset] < 0.0,
        ) {
            (None, true) => Err(EmptySet::Holdings),
            (None, false) => Ok(Choice::Out),
            (Some(way), true) => Ok(way),
            (Some(_), false) => Ok(Choice::Open),
        };
        let choices = (0..problem.assets()).map(choice).collect::<Result<Vec<_>, _>>()?;
        let most = self.most(set);
        let room =
            most.checked_sub(choices.iter().filter(|choice| choice.is_in()).count()).ok_or(EmptySet::Holdings)?;
        let caps = |wanted: fn(Choice) -> bool| {
            set.upper.iter().zip(&choices).filter(move |(_, choice)| wanted(**choice)).map(|(cap, _)| *cap)
        };
        let mut open: Vec<f64> = caps(|choice| choice == Choice::Open).collect();
        open.sort_by(|a, b| b.total_cmp(a));
        let reach = caps(Choice::is_in).chain(open.into_iter().take(room)).fold(0.0, |sum, cap| sum + cap);
        if set.cash.lend.is_none() && reach < set.budget - FEASIBLE_SUM {
            return Err(EmptySet::HoldingsCaps { holdings: most, reach }.into());
        }
        Ok(choices)
    }
}
