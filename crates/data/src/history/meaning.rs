//! What the numbers of a panel are: prices or returns, fractions or percentages.

use crate::dataset::Panel;
use crate::median::median;
use crate::selection::Values;

/// Values looked at in all, shared among the columns.
const SAMPLE: usize = 30_000;

pub struct Guess {
    pub values: Values,
    pub percent: bool,
    /// Whether the cells had percent signs, and are already divided by 100.
    pub is_marked: bool,
    /// Whether the other reading is plausible too.
    pub values_in_doubt: bool,
    pub percent_in_doubt: bool,
    /// Columns that look like the other kind.
    pub odd_ones: Vec<usize>,
}

/// What one series looks like.
pub struct Profile {
    pub kind: Option<Values>,
    /// Whether there is no doubt of it.
    pub is_plain: bool,
    deviation: f64,
    mean: f64,
    below_minus_one: usize,
}

pub fn profile(series: &[f64]) -> Profile {
    let n = series.len() as f64;
    let mean = series.iter().sum::<f64>() / n;
    let variance = series.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / n;
    let moves: Vec<f64> = series.windows(2).map(|pair| (pair[1] - pair[0]).abs()).collect();
    // Near 2 for independent draws, near 0 for a random walk.
    let roughness = moves.iter().map(|step| step * step).sum::<f64>() / (n * variance);
    let level = median(series.iter().map(|value| value.abs()).collect());
    // The lower median, so that one jump in a short series does not decide.
    let choppiness = -median(moves.iter().map(|step| -step).collect()) / level;
    let share = |test: fn(f64) -> bool| series.iter().filter(|&&value| test(value)).count() as f64 / n;
    let negative = share(|value| value < 0.0);
    // Good years may leave no gross return below 1, but the further its mean is from 1, the wider it swings.
    let is_about_one = (mean - 1.0).abs() < 0.2 && share(|value| value > 1.0) > 0.0 && share(|value| value < 1.0) > 0.0;
    let is_good_years = (1.0..1.7).contains(&mean) && mean - 1.0 < 3.0 * variance.sqrt() && series.len() > 5;
    let is_gross =
        (is_about_one || is_good_years) && series[0] != 1.0 && roughness > 1.0 && share(|value| value < 0.1) == 0.0;
    let kind = if series.len() < 2 || series.iter().all(|&value| value == series[0]) {
        None
    } else if is_gross {
        Some(Values::GrossReturns)
    } else if negative > 0.2 || level == 0.0 || (choppiness > 0.3 && (level < 20.0 || negative > 0.0)) {
        Some(Values::Returns)
    } else {
        Some(Values::Prices)
    };
    let is_plain = match kind {
        Some(Values::Returns) => negative > 0.1,
        Some(Values::Prices) => level > 8.0 || (level > 0.2 && roughness < 0.3 && (mean - 1.0).abs() < 0.2),
        _ => series.len() > 50,
    };
    Profile {
        kind,
        is_plain,
        deviation: variance.sqrt(),
        mean,
        below_minus_one: series.iter().filter(|&&value| value < -1.0).count(),
    }
}

/// Each column votes. `given` is the user's own answer, for which only the unit is left to guess.
pub fn guess(
    panel: &Panel,
    width: usize,
    columns: &[usize],
    periods_per_year: Option<f64>,
    given: Option<Values>,
) -> Guess {
    let series = |column: usize| {
        panel.series(width, column).rev().filter(|value| !value.is_nan()).take((SAMPLE / columns.len()).clamp(60, 400))
    };
    let is_marked = columns.iter().any(|column| panel.marked_percent.binary_search(column).is_ok());
    let profiles: Vec<Profile> = columns
        .iter()
        .map(|&column| {
            let mut series: Vec<f64> = series(column).collect();
            series.reverse();
            profile(&series)
        })
        .collect();
    let votes = |kind: Values| {
        profiles.iter().filter(|p| p.kind == Some(kind)).map(|p| 1 + 2 * usize::from(p.is_plain)).sum::<usize>()
    };
    let elected = [Values::GrossReturns, Values::Returns, Values::Prices]
        .into_iter()
        .filter(|&kind| votes(kind) > 0)
        .max_by_key(|&kind| votes(kind));
    let constant = if profiles.iter().all(|p| p.mean >= 1.0) { Values::Prices } else { Values::Returns };
    let shown = if panel.known_prices { Some(Values::Prices) } else { is_marked.then_some(Values::Returns) };
    let values = given.or(shown).or(elected).unwrap_or(constant);

    // As fractions, percentages would mean a volatility or a return of some hundreds of percent a year.
    let year = periods_per_year.unwrap_or(25.0);
    let size =
        median(profiles.iter().map(|p| (p.deviation * year.sqrt()).max(p.mean.abs() * year.min(12.0))).collect());
    let impossible = profiles.iter().map(|p| p.below_minus_one).sum::<usize>();
    let is_scaled = matches!(values, Values::Returns | Values::LogReturns) && !is_marked;
    let is_price = |kind: Values| kind == Values::Prices;
    let is_odd = |p: &Profile| p.is_plain && p.kind.is_some_and(|kind| is_price(kind) != is_price(values));
    Guess {
        values,
        is_marked,
        percent: is_marked || (is_scaled && (size > 2.0 || (size > 0.7 && impossible > 1))),
        values_in_doubt: given.or(shown).is_none() && !profiles.iter().any(|p| p.is_plain && p.kind == Some(values)),
        percent_in_doubt: is_scaled && size > 0.7 && impossible <= 1,
        odd_ones: columns
            .iter()
            .zip(&profiles)
            .filter(|(_, p)| given.is_none() && is_odd(p))
            .map(|(&column, _)| column)
            .collect(),
    }
}
