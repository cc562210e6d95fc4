//! The fan of a history's own years, drawn again in blocks: a circular block bootstrap.

use super::fan::Fan;
use super::past::Past;
use super::plan::Plan;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;

const SEED: u64 = 1;
/// A chance then has a standard error of at most 0.8 points.
pub(super) const PATHS: usize = 4000;
/// With fewer years, the same few would come again and again.
pub(super) const FEWEST_YEARS: usize = 5;
/// A block has a tenth of the history's years, and at most so many.
const LONGEST_BLOCK: usize = 5;
/// Years that differ by less than this share differ by rounding.
const SAME_GROWTH: f64 = 1e-10;

pub(super) struct Blocks {
    /// The growth over the year that starts at each row. The history's end runs on into its start.
    growths: Vec<f64>,
    rows_in_year: usize,
    pub years_in_block: usize,
}

impl Blocks {
    /// Every return is moved alike, so that their mean is `period_mean`. None if there are too few.
    pub fn of(past: &Past, period_mean: f64) -> Option<Self> {
        let rows = past.returns.len();
        let rows_in_year = past.rows_in_year().filter(|&rows_in_year| rows / FEWEST_YEARS >= rows_in_year)?;
        let past_mean = past.returns.iter().sum::<f64>() / rows as f64;
        let shift = rows_in_year as f64 * (period_mean.ln_1p() - past_mean.ln_1p());
        let log_wealths = past.log_wealths();
        let mut growths = Vec::new();
        for start in 0..rows {
            let end = start + rows_in_year;
            let at_end = log_wealths[end.min(rows)] + log_wealths[end.saturating_sub(rows)];
            growths.push((at_end - log_wealths[start] + shift).exp());
        }
        Some(Self { growths, rows_in_year, years_in_block: (rows / rows_in_year / 10).clamp(1, LONGEST_BLOCK) })
    }

    /// `error` is the standard error of a year's log mean. The draws depend on nothing but the history's length, so the
    /// fan moves smoothly with a slider.
    pub fn fan(&self, plan: Plan, error: f64) -> Fan {
        let mut random = Pcg64::seed_from_u64(SEED);
        let rows = self.growths.len();
        let mut errors = Vec::new();
        for _ in 0..PATHS / 2 {
            let factor = (error * random.sample::<f64, _>(StandardNormal)).exp();
            errors.extend([factor, factor.recip()]);
        }
        // A first year from rows that are evenly spread gives the bad year with little noise.
        let mut next_rows: Vec<usize> =
            (0..PATHS).map(|path| (path as u64 * rows as u64 / PATHS as u64) as usize).collect();
        let mut scratch: Vec<f64> =
            next_rows.iter().zip(&errors).map(|(&row, error)| self.growths[row] * error).collect();
        let [bad_growth, ..] = percentiles(&mut scratch);

        let mut wealths = vec![plan.start; PATHS];
        let mut by_year = vec![[plan.start; 5]];
        for year in 1..=plan.years {
            let ends_block = year % self.years_in_block == 0;
            for path in 0..PATHS {
                let row = next_rows[path];
                wealths[path] = plan.after_contribution(wealths[path] * self.growths[row] * errors[path]);
                next_rows[path] = if ends_block {
                    random.random_range(0..rows as u32) as usize
                } else {
                    (row + self.rows_in_year) % rows
                };
            }
            scratch.copy_from_slice(&wealths);
            by_year.push(percentiles(&mut scratch));
        }
        let share_with = |least: f64| wealths.iter().filter(|&&wealth| wealth >= least).count() as f64 / PATHS as f64;
        let log_mean = self.growths.iter().map(|growth| growth.ln()).sum::<f64>() / rows as f64;
        Fan {
            percentiles: by_year,
            compound_return: log_mean.exp_m1(),
            bad_year: bad_growth - 1.0,
            chance_of_goal: plan.goal.map(share_with),
            chance_of_ruin: 1.0 - share_with(f64::MIN_POSITIVE),
            is_certain: self.growths.iter().all(|growth| (growth / self.growths[0] - 1.0).abs() < SAME_GROWTH),
        }
    }
}

/// Each selection leaves the next only a part of the values to look at.
fn percentiles(values: &mut [f64]) -> [f64; 5] {
    let ranks = Fan::LEVELS.map(|level| (level * values.len() as f64) as usize);
    let [lowest, low, middle, high, highest] = ranks;
    let all = values.len();
    for (rank, part) in
        [(middle, 0..all), (low, 0..middle), (lowest, 0..low), (high, middle + 1..all), (highest, high + 1..all)]
    {
        let offset = rank - part.start;
        values[part].select_nth_unstable_by(offset, f64::total_cmp);
    }
    ranks.map(|rank| values[rank])
}
