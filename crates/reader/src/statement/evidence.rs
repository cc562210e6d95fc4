//! What a table's numbers show of its columns, whatever the headings say.

use super::headings::Role;

/// Prices and percentages are rounded, so a product may miss by this share.
const ROUNDING: f64 = 0.005;
/// A statement's price is of another day than the data's last, and may be this share from it.
const PRICE_DRIFT: f64 = 0.15;
/// So many lines are tried.
const SAMPLE: usize = 40;

/// A column of numbers, with one place for each line.
pub struct Figures {
    pub heading: String,
    pub role: Role,
    pub values: Vec<Option<f64>>,
    pub is_percent: bool,
    pub is_money: bool,
}

impl Figures {
    pub fn filled(&self) -> impl Iterator<Item = f64> {
        self.values.iter().flatten().copied()
    }

    pub fn whole_numbers(&self) -> usize {
        self.filled().filter(|value| value.fract() == 0.0).count()
    }

    fn is_all_ones(&self) -> bool {
        self.filled().all(|value| value == 1.0)
    }
}

/// Whether a test holds for most of the lines on which it can be made.
fn mostly(lines: usize, test: impl Fn(usize) -> Option<bool>) -> bool {
    let results: Vec<bool> = (0..lines).filter_map(test).take(SAMPLE).collect();
    2 * results.iter().filter(|&&holds| holds).count() > results.len()
}

fn is_near(a: f64, b: f64, share: f64) -> bool {
    (a - b).abs() <= share * b.abs()
}

/// Quantity × price = value. The price may be in pence, or in percent of a bond's face value.
pub fn is_product(value: &Figures, a: &Figures, b: &Figures) -> bool {
    let holds = |k: usize| {
        let product = a.values[k]? * b.values[k]?;
        let value = value.values[k].filter(|&value| value != 0.0)?;
        Some(is_near(product, value, ROUNDING) || is_near(product / 100.0, value, ROUNDING))
    };
    !a.is_percent && !b.is_percent && !a.is_all_ones() && !b.is_all_ones() && mostly(value.values.len(), holds)
}

/// Cost + gain = value, to the cent.
pub fn is_sum(value: &Figures, a: &Figures, b: &Figures) -> bool {
    let holds = |k: usize| {
        let parts = [a.values[k]?, b.values[k]?];
        Some(!parts.contains(&0.0) && (parts[0] + parts[1] - value.values[k]?).abs() < 0.025)
    };
    mostly(value.values.len(), holds)
}

/// Each line's share of the account is in proportion to its value.
pub fn is_in_proportion(value: &Figures, shares: &Figures) -> bool {
    let pairs: Vec<(f64, f64)> = value.values.iter().zip(&shares.values).filter_map(|(a, b)| a.zip(*b)).collect();
    let scale = pairs.iter().map(|pair| pair.1).sum::<f64>() / pairs.iter().map(|pair| pair.0).sum::<f64>();
    pairs.len() > 2 && mostly(pairs.len(), |k| Some(is_near(pairs[k].0 * scale, pairs[k].1, 2.0 * ROUNDING)))
}

/// How far some prices are from the data's last, if they are near them.
pub fn distance_from(last_prices: &[Option<f64>], price: impl Fn(usize) -> Option<f64>) -> Option<f64> {
    let gap = |k: usize| Some((price(k)? / last_prices[k]? - 1.0).abs());
    let mut gaps: Vec<f64> = (0..last_prices.len()).filter_map(gap).take(SAMPLE).collect();
    gaps.sort_by(f64::total_cmp);
    gaps.get(gaps.len() / 2).copied().filter(|&gap| gap <= PRICE_DRIFT)
}
