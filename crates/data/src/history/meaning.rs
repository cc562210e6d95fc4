//! What the numbers of a panel are: prices or returns, fractions or percentages.

pub use super::profile::{Profile, profile};
pub use super::series::{Series, deviation};
pub use super::suspects::{HIGHEST_RATE, Likeness, examined, is_dates, suspects};
use crate::dataset::Panel;
use crate::median::median;
use crate::selection::Values;

/// Values looked at in all, shared among the columns.
const SAMPLE_SIZE: usize = 30_000;
const MIN_SAMPLE_PER_COLUMN: usize = 60;
const MAX_SAMPLE_PER_COLUMN: usize = 400;
/// The votes of a column whose kind is beyond doubt. Any other has one.
const CERTAIN_VOTES: usize = 3;
/// Stands in for unknown periods in a year: between monthly and weekly.
pub const MIDDLING_PERIODS: f64 = 25.0;
/// Annual sizes above which returns may be percentages, and are taken to be.
const SUSPECT_SIZE: f64 = 0.7;
const PERCENT_SIZE: f64 = 2.0;

pub struct Guess {
    pub values: Values,
    pub percent: bool,
    /// Whether the cells had percent signs, and are already divided by 100.
    pub is_marked: bool,
    /// Whether the other reading is plausible too.
    pub values_in_doubt: bool,
    pub percent_in_doubt: bool,
    /// Columns that look like the other kind.
    pub odd_columns: Vec<usize>,
}

/// Each column votes. `given` is the user's own answer, for which only the unit is left to guess.
pub fn guess(
    panel: &Panel,
    width: usize,
    columns: &[usize],
    periods_per_year: Option<f64>,
    given: Option<Values>,
) -> Guess {
    let is_marked = columns.iter().any(|column| panel.marked_percent.binary_search(column).is_ok());
    let mut profiles = latest_profiles(panel, width, columns);
    allow_for_bills(profiles.iter_mut(), periods_per_year);
    let shown_by_file = if panel.known_prices { Some(Values::Prices) } else { is_marked.then_some(Values::Returns) };
    let known = given.or(shown_by_file);
    let values = known.unwrap_or_else(|| by_vote(&profiles));
    let is_confirmed = profiles.iter().any(|profile| profile.is_certain && profile.kind == Some(values));

    // As fractions, percentages would mean a volatility or a return of some hundreds of percent a year.
    let size = annual_size(&profiles, periods_per_year.unwrap_or(MIDDLING_PERIODS));
    let has_impossible_losses = profiles.iter().map(|profile| profile.below_minus_one).sum::<usize>() > 1;
    let may_be_percent = matches!(values, Values::Returns | Values::LogReturns) && !is_marked && size > SUSPECT_SIZE;
    Guess {
        values,
        is_marked,
        percent: is_marked || (may_be_percent && (size > PERCENT_SIZE || has_impossible_losses)),
        values_in_doubt: known.is_none() && !is_confirmed,
        percent_in_doubt: may_be_percent && !has_impossible_losses,
        odd_columns: if given.is_none() { odd_columns(columns, &profiles, values) } else { Vec::new() },
    }
}

/// Each column's profile, from its latest values.
fn latest_profiles(panel: &Panel, width: usize, columns: &[usize]) -> Vec<Profile> {
    let mut profiles = Vec::with_capacity(columns.len());
    for &column in columns {
        let length = (SAMPLE_SIZE / columns.len()).clamp(MIN_SAMPLE_PER_COLUMN, MAX_SAMPLE_PER_COLUMN);
        let newest_first = panel.series(width, column).rev().filter(|value| !value.is_nan());
        let mut series: Vec<f64> = newest_first.take(length).collect();
        series.reverse();
        profiles.push(profile(&series));
    }
    profiles
}

/// In percent, the returns of bills pass for a low price. So beside returns in percent, such a column is of no clear
/// kind.
pub fn allow_for_bills<'a>(profiles: impl Iterator<Item = &'a mut Profile>, periods_per_year: Option<f64>) {
    let periods = periods_per_year.unwrap_or(1.0);
    let (returns, others): (Vec<_>, Vec<_>) = profiles.partition(|profile| profile.kind == Some(Values::Returns));
    if returns.iter().all(|profile| profile.below_minus_one < 2) {
        return;
    }
    for profile in others.into_iter().filter(|profile| profile.mean * periods < HIGHEST_RATE) {
        profile.is_certain = false;
    }
}

fn by_vote(profiles: &[Profile]) -> Values {
    // A tie goes to the later kind.
    let kinds = [Values::GrossReturns, Values::Returns, Values::Prices];
    let voted_for = kinds.into_iter().filter(|&kind| votes_for(profiles, kind) > 0);
    if let Some(winner) = voted_for.max_by_key(|&kind| votes_for(profiles, kind)) {
        return winner;
    }
    // Every column is constant.
    if profiles.iter().all(|profile| profile.mean >= 1.0) { Values::Prices } else { Values::Returns }
}

fn votes_for(profiles: &[Profile], kind: Values) -> usize {
    let voters = profiles.iter().filter(|profile| profile.kind == Some(kind));
    voters.map(|profile| if profile.is_certain { CERTAIN_VOTES } else { 1 }).sum()
}

/// The median column's annual volatility or return, whichever is larger.
fn annual_size(profiles: &[Profile], periods_per_year: f64) -> f64 {
    let size = |profile: &Profile| {
        let volatility = profile.deviation * periods_per_year.sqrt();
        // The mean of a few short periods is mostly noise, so it is scaled up no more than a month's.
        let mean = profile.mean.abs() * periods_per_year.min(12.0);
        volatility.max(mean)
    };
    median(profiles.iter().map(size).collect())
}

/// The columns that are plainly prices among returns, or returns among prices.
fn odd_columns(columns: &[usize], profiles: &[Profile], values: Values) -> Vec<usize> {
    let mut odd = Vec::new();
    for (&column, profile) in columns.iter().zip(profiles) {
        let Some(kind) = profile.kind else { continue };
        if profile.is_certain && (kind == Values::Prices) != (values == Values::Prices) {
            odd.push(column);
        }
    }
    odd
}
