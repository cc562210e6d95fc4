//! The frontier in compound returns: its line, its top, and what can be said of them.

use super::model::Plane;
use crate::chart::drawing::{Axes, Point};
use frontier_scenario::{FrontierGrowth, Growth, Layer, Measure, Scored, Units};
use scqp::Curve;

/// The line is drawn through so many returns in view, and the corners among them.
const SEGMENTS: u32 = 120;
/// A top within this share of the frontier's returns from its end is that end.
const AT_END: f64 = 1e-6;

#[derive(Clone, Copy)]
pub struct Compounding<'a> {
    curve: &'a Curve,
    periods: f64,
    units: Units,
}

impl<'a> Plane<'a> {
    /// None unless its layer is shown.
    pub fn compounding(&self) -> Option<Compounding<'a>> {
        let curve = self.scene.frontier.as_ref().filter(|_| self.has_layer(Layer::Compound) && !self.is_stale)?;
        Some(Compounding { curve, periods: self.scene.periods_per_year, units: self.scenario.view.units })
    }
}

impl Compounding<'_> {
    fn frontier(&self) -> FrontierGrowth<'_> {
        FrontierGrowth::new(self.curve, self.periods)
    }

    /// Where a frontier portfolio's compound return is drawn. The axis divides by 12 to show a month, so there it is 12
    /// times a month's.
    pub fn point_at(self, mean: f64) -> Point {
        let divisor = self.units.divisor(Measure::Return);
        let Scored { variance, score, .. } = self.frontier().at(mean, &|growth: Growth| growth.log_mean);
        [variance.sqrt(), divisor * (score / divisor).exp_m1()]
    }

    pub fn line(self, axes: &Axes) -> Vec<Point> {
        let mean_at = |volatility: f64| self.curve.point(self.curve.at_variance(volatility.max(0.0).powi(2))).0;
        let trough = self.frontier().last_trough(&|growth| growth.log_mean);
        let high = mean_at(axes.high[0]).min(trough.map_or(f64::INFINITY, |trough| trough.mean));
        let low = mean_at(axes.low[0]).min(high);
        let mut means: Vec<f64> =
            (0..=SEGMENTS).map(|k| low + (high - low) * f64::from(k) / f64::from(SEGMENTS)).collect();
        means.extend(self.curve.corners().iter().map(|corner| corner.mean).filter(|mean| (low..high).contains(mean)));
        means.sort_by(f64::total_cmp);
        means.into_iter().map(|mean| self.point_at(mean)).collect()
    }

    /// The frontier portfolio that compounds fastest. None if the line rises without end.
    pub fn top(self) -> Option<Scored> {
        self.frontier().fastest()
    }

    /// Whether the line falls beyond that.
    pub fn turns_at(self, top: Scored) -> bool {
        let (low, high) = self.curve.span();
        high.is_infinite() || high - top.mean > AT_END * (high - low)
    }

    pub fn rate_at(self, top: Scored) -> String {
        self.units.fixed(Measure::Return, self.point_at(top.mean)[1], 1)
    }

    pub fn description(self) -> String {
        let volatility = |point: Scored| self.units.fixed(Measure::Volatility, point.variance.sqrt(), 1);
        let mut text = "The dashed line shows rates, not portfolios: how fast the frontier’s portfolio of each volatility compounds.".to_owned();
        if self.periods > self.units.divisor(Measure::Return) {
            text += " It counts interest on interest, so it can lie above the frontier.";
        }
        let Some(top) = self.top() else { return text + " Here it rises without end." };
        let rate = self.rate_at(top);
        if self.turns_at(top) {
            text += &format!(
                " It tops out at {rate}, at a volatility of {}. Beyond that, more risk grows wealth more slowly.",
                volatility(top)
            );
        } else {
            text += &format!(" It is highest where the frontier ends, at {rate}.");
        }
        if let Some(kelly) = self.frontier().kelly() {
            text += &format!(
                " Kelly’s objective approximates this growth, and on this frontier picks a volatility of {}.",
                volatility(kelly)
            );
        }
        text
    }
}
