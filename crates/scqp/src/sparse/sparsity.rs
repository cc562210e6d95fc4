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

/// A problem with its limits on holdings.
#[derive(Clone)]
pub struct SparseProblem {
    pub problem: Problem,
    pub sparsity: Sparsity,
    /// What the count and the budget allow.
    pub max_holdings: usize,
    /// What the bounds decide.
    pub root_choices: Vec<Choice>,
}

impl SparseProblem {
    pub fn new(problem: &Problem, sparsity: Sparsity) -> Result<Self, Error> {
        Ok(Self {
            problem: problem.clone(),
            sparsity,
            max_holdings: sparsity.effective_max_holdings(problem.weights()),
            root_choices: sparsity.root_choices(problem.weights())?,
        })
    }

    /// Whether the bounds let an asset come and go.
    pub fn is_optional(&self, asset: usize) -> bool {
        self.root_choices[asset] == Choice::Undecided
    }

    /// The way to hold an asset on the side of `weight`, or on the other if the bounds allow only that.
    pub fn way_to_hold(&self, asset: usize, weight: f64) -> Choice {
        self.sparsity.ways_to_hold(self.problem.weights(), asset, weight).next().unwrap_or(Choice::Excluded)
    }

    /// The problem within the bounds that some choices leave.
    pub fn restricted(&self, choices: &[Choice]) -> Result<Problem, Error> {
        let mut set = self.problem.weights().clone();
        for (asset, &choice) in choices.iter().enumerate() {
            let bounds = self.sparsity.bounds(self.problem.weights(), asset, choice);
            set.lower[asset] = bounds.low;
            set.upper[asset] = bounds.high;
        }
        self.problem.to_builder().weights(set).build()
    }
}

/// What a branch has decided of one asset.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice {
    Undecided,
    Excluded,
    /// It takes up one of the holdings, on either side.
    Held,
    Long,
    Short,
}

impl Choice {
    /// Whether it takes up one of the holdings.
    pub fn is_held(self) -> bool {
        matches!(self, Self::Held | Self::Long | Self::Short)
    }
}

pub fn count_held(choices: &[Choice]) -> usize {
    choices.iter().filter(|choice| choice.is_held()).count()
}

impl Sparsity {
    /// At most `max_holdings` weights, each at least `min_holding` in size.
    pub fn new(max_holdings: Option<usize>, min_holding: f64) -> Self {
        Self { max_holdings, min_holding }
    }

    /// The bounds that a choice leaves an asset. They may cross.
    pub(super) fn bounds(self, set: &WeightSet, asset: usize, choice: Choice) -> AssetBounds {
        let (low, high) = match choice {
            Choice::Undecided | Choice::Held => (f64::NEG_INFINITY, f64::INFINITY),
            Choice::Excluded => (0.0, 0.0),
            Choice::Long => (self.min_holding, f64::INFINITY),
            Choice::Short => (f64::NEG_INFINITY, -self.min_holding),
        };
        AssetBounds { asset, low: low.max(set.lower[asset]), high: high.min(set.upper[asset]) }
    }

    /// The bounds of each asset that is decided.
    pub(super) fn decided_bounds(self, set: &WeightSet, choices: &[Choice]) -> impl Iterator<Item = AssetBounds> {
        let decided = choices.iter().enumerate().filter(|&(_, &choice)| choice != Choice::Undecided);
        decided.map(move |(asset, &choice)| self.bounds(set, asset, choice))
    }

    /// The ways to hold an asset that its bounds allow, the side of `weight` first.
    pub(super) fn ways_to_hold(
        self,
        set: &WeightSet,
        asset: usize,
        weight: f64,
    ) -> impl DoubleEndedIterator<Item = Choice> {
        let has_least_size = self.min_holding > 0.0;
        let ways: &[Choice] = if !has_least_size {
            &[Choice::Held]
        } else if weight < 0.0 {
            &[Choice::Short, Choice::Long]
        } else {
            &[Choice::Long, Choice::Short]
        };
        ways.iter().copied().filter(move |&choice| {
            let AssetBounds { low, high, .. } = self.bounds(set, asset, choice);
            let allows_only_zero = low == 0.0 && high == 0.0;
            low <= high && !allows_only_zero
        })
    }

    /// The choices that fix weights which meet it to their assets and their sides.
    pub(super) fn support(self, weights: &[f64]) -> Vec<Choice> {
        let choice = |&weight: &f64| {
            if weight == 0.0 {
                Choice::Excluded
            } else if self.min_holding == 0.0 {
                Choice::Held
            } else if weight < 0.0 {
                Choice::Short
            } else {
                Choice::Long
            }
        };
        weights.iter().map(choice).collect()
    }

    /// The most holdings that the count and the budget leave room for.
    fn effective_max_holdings(self, set: &WeightSet) -> usize {
        let mut max_holdings = set.lower.len();
        if let Some(stated) = self.max_holdings {
            max_holdings = max_holdings.min(stated);
        }
        let is_long_only = set.lower.iter().all(|&floor| floor >= 0.0);
        if is_long_only && self.min_holding > 0.0 {
            let max_loan = if set.cash.borrow.is_some() { set.cash.max_borrow.unwrap_or(f64::INFINITY) } else { 0.0 };
            let affordable = (set.budget + max_loan + FEASIBLE_SUM) / self.min_holding;
            max_holdings = max_holdings.min(affordable as usize);
        }
        max_holdings
    }

    /// What the bounds decide before any branching.
    fn root_choices(self, set: &WeightSet) -> Result<Vec<Choice>, Error> {
        let mut choices = Vec::with_capacity(set.lower.len());
        for asset in 0..set.lower.len() {
            let must_be_held = set.lower[asset] > 0.0 || set.upper[asset] < 0.0;
            let choice = match self.ways_to_hold(set, asset, 1.0).next() {
                None if must_be_held => return Err(EmptySet::Holdings.into()),
                None => Choice::Excluded,
                Some(way) if must_be_held => way,
                Some(_) => Choice::Undecided,
            };
            choices.push(choice);
        }
        let max_holdings = self.effective_max_holdings(set);
        let Some(vacancies) = max_holdings.checked_sub(count_held(&choices)) else {
            return Err(EmptySet::Holdings.into());
        };
        let reach = largest_sum_of_caps(set, &choices, vacancies);
        if set.cash.lend.is_none() && reach < set.budget - FEASIBLE_SUM {
            return Err(EmptySet::HoldingsCaps { holdings: max_holdings, reach }.into());
        }
        Ok(choices)
    }
}

/// The sum of the held assets' caps, and of the largest undecided ones that fill the vacancies.
fn largest_sum_of_caps(set: &WeightSet, choices: &[Choice], vacancies: usize) -> f64 {
    let mut sum = 0.0;
    let mut undecided_caps = Vec::new();
    for (&cap, &choice) in set.upper.iter().zip(choices) {
        if choice.is_held() {
            sum += cap;
        } else if choice == Choice::Undecided {
            undecided_caps.push(cap);
        }
    }
    undecided_caps.sort_by(|a, b| b.total_cmp(a));
    for cap in undecided_caps.iter().take(vacancies) {
        sum += cap;
    }
    sum
}
