//! The sample moments of a window that slides along a history, a row at a time.

use crate::methods::sample_moments;
use frontier_data::Returns;
use nalgebra::DVector;
use scqp::Moments;
use std::ops::Range;
use std::sync::Arc;

/// Sliding by one row takes as long as working out so many rows afresh.
const SLIDE_COST: usize = 16;
/// Each slide leaves a rounding error, so after this many the moments are worked out afresh.
const MOST_SLIDES: usize = 500;
/// So they are once a variance has fallen by this factor, as when an outlier leaves: its rounding would stay behind.
const COLLAPSE: f64 = 1e3;

pub struct SlidingMoments {
    rows: Range<usize>,
    periods_per_year: f64,
    moments: Arc<Moments>,
    slides: usize,
    /// Each asset's highest variance since the last fresh start.
    peaks: DVector<f64>,
}

impl SlidingMoments {
    pub fn new(returns: Returns, rows: Range<usize>, periods_per_year: f64) -> Self {
        let moments = Arc::new(sample_moments(returns.window(rows.clone()), periods_per_year));
        Self { peaks: moments.covariance.diagonal(), rows, periods_per_year, moments, slides: 0 }
    }

    pub fn length(&self) -> usize {
        self.rows.len()
    }

    /// The annual moments of the window that ends before a row. It is quickest if the last ones were let go.
    pub fn before(&mut self, returns: Returns, end: usize) -> Arc<Moments> {
        let is_near = |&steps: &usize| steps * SLIDE_COST <= self.length() && self.slides + steps <= MOST_SLIDES;
        let steps = end.checked_sub(self.rows.end).filter(is_near);
        if !steps.is_some_and(|steps| (0..steps).all(|_| self.slide(returns))) {
            *self = Self::new(returns, end - self.length()..end, self.periods_per_year);
        }
        self.moments.clone()
    }

    /// Takes out the oldest row and puts in the next, each about the mean of the rows that they share. Returns whether
    /// the result can be trusted.
    fn slide(&mut self, returns: Returns) -> bool {
        let (t, year, n) = (self.length() as f64, self.periods_per_year, returns.assets);
        let Moments { mean, covariance } = Arc::make_mut(&mut self.moments);
        let annual = |row: usize| DVector::from_column_slice(returns.window(row..row + 1).values) * year;
        let (old, new) = (annual(self.rows.start), annual(self.rows.end));
        let shared = &*mean + (&*mean - &old) / (t - 1.0);
        *mean += (&new - &old) / t;
        let [leaving, coming] = [old, new].map(|row| (row - &shared) / (t * year).sqrt());
        for (column, (out, into)) in covariance.as_mut_slice().chunks_exact_mut(n).zip(leaving.iter().zip(&coming)) {
            let pairs = leaving.as_slice().iter().zip(coming.as_slice());
            column.iter_mut().zip(pairs).for_each(|(entry, (a, b))| *entry += into * b - out * a);
        }
        let variances = covariance.diagonal();
        (self.rows, self.slides, self.peaks) =
            (self.rows.start + 1..self.rows.end + 1, self.slides + 1, self.peaks.sup(&variances));
        variances.iter().zip(&self.peaks).all(|(variance, peak)| variance * COLLAPSE >= *peak)
    }
}

#[test]
fn sliding_keeps_to_the_fresh_moments_past_an_outlier_and_for_cash() {
    let row = |t: usize| [if t == 300 { 1e4 } else { 0.01 * (t as f64).sin() }, 0.02 * ((t * t) as f64).cos(), 1e-4];
    let values: Vec<f64> = (0..1500).flat_map(row).collect();
    let returns = Returns { assets: 3, values: &values };
    let mut sliding = SlidingMoments::new(returns, 0..100, 252.0);
    for end in (100..1500).filter(|end| end % 7 != 0) {
        let (slid, fresh) = (sliding.before(returns, end), sample_moments(returns.window(end - 100..end), 252.0));
        let gap = (&slid.covariance - &fresh.covariance)
            .map_with_location(|i, j, gap| gap.abs() - 1e-11 * fresh.volatility(i) * fresh.volatility(j));
        assert!(gap.max() <= 0.0 && (&slid.mean - &fresh.mean).amax() < 1e-11 * (1.0 + fresh.mean.amax()), "{end}");
        assert_eq!(slid.covariance, slid.covariance.transpose());
    }
}
