//! The constraints that bind at an answer, with their multipliers in words.

use super::names::{limit_name, row_name, stat_name};
use crate::format::{Measure, Scenario, Side};
use crate::pose::problem::Posed;
use crate::pose::rows::RowSource;
use frontier_text::{capitalised, count, short_percent, significant};
use scqp::{Solution, Stat};

/// A multiplier or a slack below this is rounding.
pub const NEGLIGIBLE: f64 = 1e-9;
const EASING_BY_A_POINT: &str = "easing it by 1 point";

/// A sentence for each constraint that binds: the limits, the rows, the caps, the floors, and cash.
pub fn describe(scenario: &Scenario, posed: &Posed, solution: &Solution) -> Vec<String> {
    let prices = ShadowPrices::new(scenario, posed, solution);
    let mut sentences = Vec::new();
    for index in 0..posed.problem.limits().len() {
        sentences.extend(prices.of_limit(index));
    }
    for index in 0..solution.multipliers.rows.len() {
        sentences.extend(prices.of_row(index));
    }
    sentences.extend(prices.of_bounds(Side::Cap));
    sentences.extend(prices.of_bounds(Side::Floor));
    sentences.extend(prices.of_cash());
    sentences
}

/// A multiplier is a gain in F. Dividing by F's own slope turns it into return, or else into volatility.
struct ShadowPrices<'a> {
    scenario: &'a Scenario,
    posed: &'a Posed,
    solution: &'a Solution,
    /// What a gain can be stated in: the statistics that F has a slope in, the means first. There are none at a
    /// minimum variance of 0.
    numeraires: Vec<Stat>,
}

impl<'a> ShadowPrices<'a> {
    fn new(scenario: &'a Scenario, posed: &'a Posed, solution: &'a Solution) -> Self {
        let mut prices = Self { scenario, posed, solution, numeraires: Vec::new() };
        for stat in posed.problem.stats() {
            if prices.slope_in(stat) > 0.0 {
                prices.numeraires.push(stat);
            }
        }
        prices.numeraires.sort_by_key(|stat| stat.is_variance());
        prices
    }

    /// The change in a statistic for each unit of return or volatility, as it is shown.
    fn per_shown_unit(&self, stat: Stat) -> f64 {
        let divisor = self.scenario.view.units.divisor(Measure::of(stat));
        if !stat.is_variance() {
            return divisor;
        }
        let variance_per_volatility = 2.0 * self.solution.stats[stat].sqrt();
        divisor * variance_per_volatility
    }

    /// The gain in F for each unit of return or volatility, as it is shown.
    fn slope_in(&self, stat: Stat) -> f64 {
        self.solution.lambda[stat] * self.per_shown_unit(stat)
    }

    /// "`subject`: `easing` buys 0.3 points of return", for a gain in F of `gain` for each unit eased. A limit on the
    /// statistic `limited` is never priced in that same statistic.
    fn sentence(&self, subject: &str, easing: &str, gain: f64, limited: Option<Stat>) -> String {
        let Some(&numeraire) = self.numeraires.iter().find(|&&stat| Some(stat) != limited) else {
            return format!("{subject}.");
        };
        let amount = significant(gain / self.slope_in(numeraire), 2);
        let points = if amount == "1" { "point" } else { "points" };
        let noun = stat_name(self.posed, numeraire);
        if self.numeraires.len() > 1 {
            let direction = if numeraire.is_variance() { "less" } else { "more" };
            return format!("{subject}: {easing} is as good as {amount} {points} {direction} {noun}.");
        }
        let verb = if numeraire.is_variance() { "saves" } else { "buys" };
        format!("{subject}: {easing} {verb} {amount} {points} of {noun}.")
    }

    fn of_limit(&self, index: usize) -> Option<String> {
        let multiplier = self.solution.multipliers.limits[index];
        if multiplier == 0.0 {
            return None;
        }
        let stat = self.posed.problem.limits()[index].stat;
        let subject = format!("{} binds", capitalised(&limit_name(self.scenario, self.posed, index)));
        // At zero risk the rate is a multiplier without bound times a volatility of 0, and says nothing.
        if self.posed.problem.is_riskless(stat, &self.solution.stats) {
            return Some(format!("{subject}."));
        }
        let easing = match Measure::of(stat) {
            Measure::Volatility if self.numeraires.len() > 1 => EASING_BY_A_POINT.into(),
            Measure::Volatility => format!("1 point more {}", stat_name(self.posed, stat)),
            Measure::Return if multiplier > 0.0 => EASING_BY_A_POINT.into(),
            Measure::Return => "it is on the lower branch, where 1 point more return".into(),
        };
        let gain = multiplier.abs() * self.per_shown_unit(stat);
        Some(self.sentence(&subject, &easing, gain, Some(stat)))
    }

    fn of_row(&self, index: usize) -> Option<String> {
        let multiplier = self.solution.multipliers.rows[index];
        let binds = multiplier.abs() > NEGLIGIBLE;
        if !binds {
            return None;
        }
        let side = if multiplier > 0.0 { Side::Cap } else { Side::Floor };
        let subject = format!("{} binds", capitalised(&row_name(self.scenario, self.posed, index, Some(side))));
        let easing = match self.posed.row_sources[index] {
            RowSource::Linear(_) => "easing it by 0.01",
            _ => EASING_BY_A_POINT,
        };
        Some(self.sentence(&subject, easing, multiplier.abs(), None))
    }

    /// One sentence for all the floors, or all the caps.
    fn of_bounds(&self, side: Side) -> Option<String> {
        let set = self.posed.problem.weights();
        let weights = &self.scenario.weights;
        let mut binding_bounds = Vec::new();
        let mut total_gain = 0.0;
        for (&bound, multiplier) in side.of(&set.lower, &set.upper).iter().zip(&self.solution.multipliers.bounds) {
            let gain = side.outwards() * multiplier;
            // The floor of 0 that long only means is left out: the assets not held show it.
            let is_long_only_floor = side == Side::Floor && bound == 0.0 && weights.shared(side) == 0.0;
            if gain > NEGLIGIBLE && !is_long_only_floor {
                binding_bounds.push(bound);
                total_gain += gain;
            }
        }
        let first = *binding_bounds.first()?;
        let is_default_cap = side == Side::Cap && first == 1.0 && weights.max.is_none() && weights.bounds.is_empty();
        let noun = if is_default_cap { "default cap" } else { side.of("floor", "cap") };
        let are_equal = binding_bounds.iter().all(|&bound| bound == first);
        let level = if are_equal { format!(" of {}", short_percent(first)) } else { String::new() };
        let subject = format!("The {noun}{level} binds on {}", count(binding_bounds.len(), "weight"));
        Some(self.sentence(&subject, EASING_BY_A_POINT, total_gain, None))
    }

    fn of_cash(&self) -> Option<String> {
        let multiplier = self.solution.multipliers.cash;
        if multiplier.abs() <= NEGLIGIBLE {
            return None;
        }
        let cash = self.posed.problem.weights().cash;
        let subject = if multiplier > 0.0 {
            "The ban on lending binds".into()
        } else if cash.borrow.is_some()
            && let Some(most) = cash.max_borrow
        {
            format!("The limit of {} on borrowing binds", short_percent(most))
        } else {
            "The ban on borrowing binds".into()
        };
        Some(self.sentence(&subject, EASING_BY_A_POINT, multiplier.abs(), None))
    }
}
