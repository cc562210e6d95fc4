//! Magnifying the plane, so that each step can be seen.

use super::{Detail, Walk};
use crate::chart::drawing::{Axes, Point, between};

/// A step is magnified until it spans at most this share of the chart.
const STEP_SHARE: f64 = 0.4;
/// A smaller magnification is not worth losing the whole picture for, and a larger one shows mostly rounding.
const LEAST_MAGNIFICATION: f64 = 5.0;
const MAX_MAGNIFICATION: f64 = 1e5;
/// A step that spans less of the chart than this at any magnification leaves the view as it was.
const VISIBLE_SHARE: f64 = 0.01;
/// The ticks get one more digit for each power of ten, which takes so many ems.
const DIGIT_WIDTH: f64 = 0.62;

/// A part of the whole chart.
#[derive(Clone, Copy)]
struct View {
    magnification: f64,
    low: Point,
}

impl Walk<'_> {
    /// The window at this moment, given that on the `whole` picture.
    pub fn magnified(self, whole: Axes, em: f64) -> Axes {
        if self.detail != Detail::Magnified {
            return whole;
        }
        let before = self.view(self.position.from, &whole);
        let after = self.view(self.position.to, &whole);
        let View { magnification, low } = before.towards(after, self.position.magnified());
        if magnification == 1.0 {
            return whole;
        }
        let high = [0, 1].map(|k| low[k] + (whole.high[k] - whole.low[k]) / magnification);
        let from = [whole.from[0] + DIGIT_WIDTH * em * magnification.log10(), whole.from[1]];
        Axes { low, high, from, magnification, ..whole }
    }

    /// For the step that leads to a frame. The last QP's is the whole picture again.
    fn view(self, frame: usize, whole: &Axes) -> View {
        let unmagnified = View { magnification: 1.0, low: whole.low };
        if frame >= self.outcome.last_qp() {
            return unmagnified;
        }
        let spans = [0, 1].map(|k| whole.high[k] - whole.low[k]);
        for pair in self.outcome.frames[..=frame].windows(2).rev() {
            let points = [pair[0].iterate_point(), pair[1].point, pair[1].iterate_point()];
            let low = [0, 1].map(|k| points.iter().map(|point| point[k]).fold(f64::INFINITY, f64::min));
            let high = [0, 1].map(|k| points.iter().map(|point| point[k]).fold(f64::NEG_INFINITY, f64::max));
            let share = f64::max((high[0] - low[0]) / spans[0], (high[1] - low[1]) / spans[1]);
            if share * MAX_MAGNIFICATION < VISIBLE_SHARE {
                continue;
            }
            let magnification = round_down(STEP_SHARE / share).min(MAX_MAGNIFICATION);
            if magnification < LEAST_MAGNIFICATION {
                return unmagnified;
            }
            let centre = between(low, high, 0.5);
            let [volatility, mean] = [0, 1].map(|k| centre[k] - spans[k] / magnification / 2.0);
            return View { magnification, low: [volatility.max(0.0), mean] };
        }
        unmagnified
    }
}

impl View {
    /// The magnification changes at a steady rate, about the one point that has the same pixel in both.
    fn towards(self, other: Self, share: f64) -> Self {
        if share == 1.0 {
            return other;
        }
        if self.magnification == other.magnification {
            return Self { low: between(self.low, other.low, share), ..self };
        }
        let magnification = self.magnification * (other.magnification / self.magnification).powf(share);
        let span_covered = magnification.recip() - self.magnification.recip();
        let span_to_cover = other.magnification.recip() - self.magnification.recip();
        Self { magnification, low: between(self.low, other.low, span_covered / span_to_cover) }
    }
}

/// To 1, 2 or 5 times a power of ten.
fn round_down(value: f64) -> f64 {
    let power = 10.0_f64.powi(value.log10().floor() as i32);
    [5.0, 2.0].into_iter().map(|digit| digit * power).find(|&round| round <= value).unwrap_or(power)
}
