//! What the scaling experiment is asked to measure, and what it finds.

use crate::applications::Application;
use crate::methods::Method;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub applications: Vec<Application>,
    pub sizes: Vec<usize>,
    pub draws: usize,
    /// A method gets no further draws at one size once it has used this many seconds there, and no more on one draw.
    pub seconds: f64,
}

/// Medians over the draws, for one method on one application at one size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    pub application: Application,
    pub assets: usize,
    pub method: Method,
    pub draws: usize,
    pub seconds: f64,
    /// This method's time over SCQP's, draw by draw.
    pub ratio: f64,
    pub gap: f64,
    /// QPs for SCQP; iterates for the others.
    pub iterates: f64,
    /// Active-set rounds for a warm QP of SCQP, averaged over a solve.
    pub rounds: f64,
    /// Whether it mostly ran out of time, so that its time is a lower bound.
    pub timed_out: bool,
}

/// The c of time ∝ Nᶜ, by least squares on logarithms. Runs that timed out say nothing of it.
pub fn exponent(measurements: &[Measurement], application: Application, method: Method) -> Option<f64> {
    let points: Vec<[f64; 2]> = measurements
        .iter()
        .filter(|m| m.application == application && m.method == method && m.draws > 0 && !m.timed_out)
        .map(|m| [(m.assets as f64).ln(), m.seconds.ln()])
        .collect();
    if points.len() < 2 {
        return None;
    }
    let mean_x = points.iter().map(|[x, _]| x).sum::<f64>() / points.len() as f64;
    let mut sum_xy = 0.0;
    let mut sum_xx = 0.0;
    for [x, y] in points {
        sum_xy += (x - mean_x) * y;
        sum_xx += (x - mean_x).powi(2);
    }
    Some(sum_xy / sum_xx)
}
