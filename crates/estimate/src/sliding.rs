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
        if !self.slide_to(returns, end) {
            *self = Self::new(returns, end - self.length()..end, self.periods_per_year);
        }
        self.moments.clone()
    }

    /// Returns whether it got there. It does not if starting afresh is quicker, or is due for the sake of accuracy.
    fn slide_to(&mut self, returns: Returns, end: usize) -> bool {
        let Some(steps) = end.checked_sub(self.rows.end) else { return false };
        if steps * SLIDE_COST > self.length() || self.slides + steps > MOST_SLIDES {
            return false;
        }
        for _ in 0..steps {
            if !self.slide(returns) {
                return false;
            }
        }
        true
    }

    /// Takes out the oldest row and puts in the next, each about the mean of the rows that they share. Returns whether
    /// the result can be trusted.
    fn slide(&mut self, returns: Returns) -> bool {
        let t = self.length() as f64;
        let periods_per_year = self.periods_per_year;
        let annual = |row: usize| DVector::from_column_slice(returns.window(row..row + 1).values) * periods_per_year;
        let oldest = annual(self.rows.start);
        let newest = annual(self.rows.end);

        let Moments { mean, covariance } = Arc::make_mut(&mut self.moments);
        let shared_mean = &*mean + (&*mean - &oldest) / (t - 1.0);
        *mean += (&newest - &oldest) / t;
        let scale = (t * periods_per_year).sqrt();
        let leaving = (oldest - &shared_mean) / scale;
        let entering = (newest - &shared_mean) / scale;
        // Σ += entering·enteringᵀ − leaving·leavingᵀ, in one pass.
        for (j, column) in covariance.as_mut_slice().chunks_exact_mut(returns.assets).enumerate() {
            let leaving_j = leaving[j];
            let entering_j = entering[j];
            let pairs = leaving.as_slice().iter().zip(entering.as_slice());
            for (entry, (leaving_i, entering_i)) in column.iter_mut().zip(pairs) {
                *entry += entering_j * entering_i - leaving_j * leaving_i;
            }
        }

        let variances = covariance.diagonal();
        self.rows = self.rows.start + 1..self.rows.end + 1;
        self.slides += 1;
        self.peaks = self.peaks.sup(&variances);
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
        let slid = sliding.before(returns, end);
        let fresh = sample_moments(returns.window(end - 100..end), 252.0);
        let gap = (&slid.covariance - &fresh.covariance)
            .map_with_location(|i, j, gap| gap.abs() - 1e-11 * fresh.volatility(i) * fresh.volatility(j));
        assert!(gap.max() <= 0.0 && (&slid.mean - &fresh.mean).amax() < 1e-11 * (1.0 + fresh.mean.amax()), "{end}");
        assert_eq!(slid.covariance, slid.covariance.transpose());
    }
}
