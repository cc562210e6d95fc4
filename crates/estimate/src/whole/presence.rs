//! The rows in which each asset has a return.

use frontier_data::Returns;
use std::cmp::Reverse;

const BITS: usize = u64::BITS as usize;

#[derive(Clone, PartialEq)]
pub struct RowSet(Vec<u64>);

impl RowSet {
    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len() * BITS).filter(|row| self.0[row / BITS] >> (row % BITS) & 1 == 1)
    }

    pub fn shared_with(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(own, other)| own & other).collect())
    }

    pub fn covers(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(own, other)| other & !own == 0)
    }

    fn first(&self) -> Option<usize> {
        let index = self.0.iter().position(|&word| word != 0)?;
        Some(index * BITS + self.0[index].trailing_zeros() as usize)
    }
}

pub struct Presence {
    sets: Vec<RowSet>,
    periods: usize,
}

impl Presence {
    pub fn of(returns: Returns) -> Self {
        let mut sets = vec![RowSet(Vec::new()); returns.assets];
        for block in returns.values.chunks(BITS * returns.assets) {
            let mut words = vec![0_u64; returns.assets];
            for (bit, period) in block.chunks_exact(returns.assets).enumerate() {
                for (word, value) in words.iter_mut().zip(period) {
                    *word |= u64::from(!value.is_nan()) << bit;
                }
            }
            for (set, word) in sets.iter_mut().zip(words) {
                set.0.push(word);
            }
        }
        Self { sets, periods: returns.len() }
    }

    pub fn rows(&self, asset: usize) -> &RowSet {
        &self.sets[asset]
    }

    pub fn count(&self, asset: usize) -> usize {
        self.sets[asset].count()
    }

    /// An asset's first row, if it has a return in every row from there to the end.
    pub fn unbroken_from(&self, asset: usize) -> Option<usize> {
        self.sets[asset].first().filter(|first| first + self.count(asset) == self.periods)
    }

    /// Those that end early or have holes, the longest first.
    pub fn broken_assets(&self) -> Vec<usize> {
        let mut assets: Vec<usize> =
            (0..self.sets.len()).filter(|&asset| self.unbroken_from(asset).is_none()).collect();
        assets.sort_by_key(|&asset| Reverse(self.count(asset)));
        assets
    }
}
