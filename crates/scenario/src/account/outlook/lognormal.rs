//! The fan of lognormal growth. Nothing is simulated: it is in closed form, or by quadrature if money comes or goes.

use super::density::Density;
use super::fan::Fan;
use super::plan::Plan;
use crate::account::growth::{Growth, NORMAL_95TH};
use std::f64::consts::SQRT_2;

/// The standard normal distribution's percentiles at the fan's levels.
const SCORES: [f64; 5] = [-NORMAL_95TH, -0.674_489_750_196_081_7, 0.0, 0.674_489_750_196_081_7, NORMAL_95TH];
/// A year's standard deviation below this is rounding.
const RISKLESS: f64 = 1e-8;
/// One below this would need too fine a grid, and moves no figure that is shown.
const LEAST_ON_GRID: f64 = 1e-5;
/// The true mean is looked for within this many standard errors, at no more than so many points on each side.
const ERROR_REACH: f64 = 3.5;
const MOST_MEANS: f64 = 30.0;
/// Those points are this many standard deviations of the integrand apart, at which the trapezoid rule errs by 3e-4.
const MEAN_SPACING: f64 = 1.5;
/// Beyond this logarithm of wealth, no contribution changes it.
const VAST: f64 = 100.0;

impl Fan {
    /// `error` is the standard error of the log mean. One such error lasts through all the years.
    pub fn lognormal(plan: Plan, growth: Growth, error: f64) -> Self {
        let mut fan = Self::at_start(plan, growth, error);
        if plan.contribution == 0.0 && !fan.is_certain {
            return Self::of_lump_sum(plan, growth, error);
        }
        if growth.log_variance.sqrt() < LEAST_ON_GRID {
            fan.follow_steady_growth(plan, growth);
        } else {
            fan.follow_contributions(plan, growth, error);
        }
        fan
    }

    /// The closed form, for a plan with no contribution and growth with some risk.
    pub fn of_lump_sum(plan: Plan, growth: Growth, error: f64) -> Self {
        let mut fan = Self::at_start(plan, growth, error);
        for year in 1..=plan.years {
            let time = year as f64;
            let centre = plan.start.ln() + time * growth.log_mean;
            let spread = (time * growth.log_variance + (time * error).powi(2)).sqrt();
            fan.percentiles.push(SCORES.map(|score| (centre + score * spread).exp()));
            fan.chance_of_goal = plan.goal.map(|goal| libm::erfc((goal.ln() - centre) / spread / SQRT_2) / 2.0);
        }
        fan
    }

    fn at_start(plan: Plan, growth: Growth, error: f64) -> Self {
        let one_year = Growth { log_variance: growth.log_variance + error * error, ..growth };
        Self {
            percentiles: vec![[plan.start; 5]],
            compound_return: growth.compound_return(),
            bad_year: one_year.bad_year(),
            chance_of_goal: None,
            chance_of_ruin: 0.0,
            is_certain: growth.log_variance.sqrt() < RISKLESS,
        }
    }

    fn follow_steady_growth(&mut self, plan: Plan, growth: Growth) {
        let mut wealth = plan.start;
        for _ in 0..plan.years {
            wealth = plan.after_contribution(wealth * growth.log_mean.exp());
            self.percentiles.push([wealth; 5]);
        }
        // A goal that is met exactly is not missed by the rounding of the logarithm.
        self.chance_of_goal = plan.goal.map(|goal| f64::from(wealth >= goal * (1.0 - 1e-12)));
        self.chance_of_ruin = f64::from(wealth == 0.0);
    }

    /// Carries the density of log wealth from year to year, once for each value that the true mean may have.
    fn follow_contributions(&mut self, plan: Plan, growth: Growth, error: f64) {
        let deviation = growth.log_variance.sqrt();
        let mut first_year = 1;
        let mut start = plan.start;
        if start == 0.0 {
            start = plan.contribution;
            first_year = 2;
            self.percentiles.push([start; 5]);
            self.chance_of_goal = plan.goal.map(|goal| f64::from(start >= goal));
        }
        let mut cases = possible_means(plan, growth, error, start);
        // Wealth that has grown to less than the withdrawal is gone.
        let log_withdrawal = (-plan.contribution).max(0.0).ln();
        for year in first_year..=plan.years {
            let mut grown = Density::empty(deviation);
            for case in &mut cases {
                let density = Density::after_year(&case.log_wealths, case.log_mean, deviation, log_withdrawal);
                case.log_wealths.clear();
                for (log_grown, chance) in density.points().filter(|&(log_grown, _)| log_grown > log_withdrawal) {
                    let log_wealth =
                        if log_grown > VAST { log_grown } else { plan.after_contribution(log_grown.exp()).ln() };
                    case.log_wealths.push((log_wealth, chance));
                }
                grown.add(&density);
            }
            self.percentiles.push(Self::LEVELS.map(|level| plan.after_contribution(grown.percentile(level).exp())));
            if year == plan.years {
                let chance_of = |wealth: f64| grown.chance_above((wealth - plan.contribution).max(0.0).ln());
                self.chance_of_goal = plan.goal.map(|goal| if goal == 0.0 { 1.0 } else { chance_of(goal) });
                self.chance_of_ruin = if plan.contribution < 0.0 { 1.0 - chance_of(0.0) } else { 0.0 };
            }
        }
    }
}

/// One value of the true mean.
struct Case {
    log_mean: f64,
    /// Each with the chance of both that mean and that wealth.
    log_wealths: Vec<(f64, f64)>,
}

fn possible_means(plan: Plan, growth: Growth, error: f64, start: f64) -> Vec<Case> {
    // The longer the horizon, the more sharply the final wealth depends on the mean.
    let sharpness = (1.0 + plan.years as f64 * error * error / growth.log_variance).sqrt();
    let spacing = (MEAN_SPACING / sharpness).max(ERROR_REACH / MOST_MEANS);
    let each_side = if error > 0.0 { (ERROR_REACH / spacing).ceil() as i32 } else { 0 };
    let scores = (-each_side..=each_side).map(|k| f64::from(k) * spacing);
    let height = |score: f64| (-score * score / 2.0).exp();
    let total: f64 = scores.clone().map(height).sum();
    let case = |score: f64| Case {
        log_mean: growth.log_mean + score * error,
        log_wealths: vec![(start.ln(), height(score) / total)],
    };
    scores.map(case).collect()
}
