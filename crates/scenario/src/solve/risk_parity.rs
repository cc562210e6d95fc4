//! Risk parity, as the minimum of ½wᵀΣw − Σ log wᵢ. There each wᵢ(Σw)ᵢ is 1.

use super::yardsticks::NoYardstick;
use nalgebra::DVector;
use scqp::Moments;

/// Parity is reached once each share of risk is this near its due, relatively.
const TOLERANCE: f64 = 1e-10;
/// Next to a perfect hedge the shares cannot be computed so finely. They must still be this near.
const LOOSEST_TOLERANCE: f64 = 1e-4;
/// A mix has no risk if its variance is below this share of (Σwᵢσᵢ)².
const RISKLESS: f64 = 1e-12;
/// Ordinary markets need fewer sweeps than this. Along a hedge they crawl, and Newton's method takes over.
const MAX_SWEEPS: usize = 50;
const MAX_NEWTON_STEPS: usize = 200;
/// Over all of Newton's steps. Each costs one product with Σ.
const MAX_CONJUGATE_STEPS: usize = 10_000;
/// The share of its residual that the solution for one Newton step may leave.
const STEP_TOLERANCE: f64 = 1e-3;

/// The weights, before they are scaled to add up to 1. Every asset must have some risk.
pub fn amounts(moments: &Moments) -> Result<DVector<f64>, NoYardstick> {
    let volatility = moments.covariance.diagonal().map(f64::sqrt);
    let mut amounts = volatility.map(f64::recip);
    for _ in 0..MAX_SWEEPS {
        // The best scale is known, and is the direction in which single steps are slowest.
        let (_, variance) = moments.of_portfolio(amounts.as_slice());
        check_risk(variance, amounts.dot(&volatility))?;
        amounts *= (amounts.len() as f64 / variance).sqrt();
        if sweep(moments, &mut amounts) < TOLERANCE {
            return Ok(amounts);
        }
    }
    newton(moments, &volatility, amounts)
}

/// Where a long mix has no risk the function has no minimum, and the iterates run off towards that mix.
fn check_risk(variance: f64, gross_risk: f64) -> Result<(), NoYardstick> {
    if variance <= RISKLESS * gross_risk * gross_risk { Err(NoYardstick::RisklessMix) } else { Ok(()) }
}

/// Minimises over each weight in turn. Returns the largest error in a share that it met.
fn sweep(moments: &Moments, amounts: &mut DVector<f64>) -> f64 {
    let mut error: f64 = 0.0;
    for i in 0..amounts.len() {
        let own = moments.covariance[(i, i)];
        let exposure = moments.covariance_with(i, amounts.as_slice());
        let others = exposure - own * amounts[i];
        error = error.max((amounts[i] * exposure - 1.0).abs());
        // The positive root of own·w² + others·w − 1, in the form that does not cancel.
        let root = (others * others + 4.0 * own).sqrt();
        amounts[i] = if others > 0.0 { 2.0 / (others + root) } else { (root - others) / (2.0 * own) };
    }
    error
}

fn newton(
    moments: &Moments,
    volatility: &DVector<f64>,
    mut amounts: DVector<f64>,
) -> Result<DVector<f64>, NoYardstick> {
    let mut steps_left = MAX_CONJUGATE_STEPS;
    for _ in 0..MAX_NEWTON_STEPS {
        let shares = times_scaled_covariance(moments, &amounts, &amounts.map(|_| 1.0));
        let gross_risk = amounts.dot(volatility);
        check_risk(shares.sum(), gross_risk)?;
        let shortfall = shares.map(|share| 1.0 - share);
        let rounding = 4.0 * f64::EPSILON * gross_risk * amounts.component_mul(volatility).max();
        if shortfall.amax() < (TOLERANCE + rounding).min(LOOSEST_TOLERANCE) {
            return Ok(amounts);
        }
        // So damped, a step keeps every weight positive and lowers the function.
        let step = relative_step(moments, &amounts, shortfall, &mut steps_left);
        let length = 1.0 / (1.0 + step.amax());
        amounts.component_mul_assign(&(step * length).add_scalar(1.0));
    }
    Err(NoYardstick::NotConverged)
}

/// WΣW·v, where W has the amounts on its diagonal.
fn times_scaled_covariance(moments: &Moments, amounts: &DVector<f64>, vector: &DVector<f64>) -> DVector<f64> {
    let scaled = amounts.component_mul(vector);
    DVector::from_fn(amounts.len(), |i, _| amounts[i] * moments.covariance_with(i, scaled.as_slice()))
}

/// Newton's step as a share of each weight. It solves (WΣW + I)·step = shortfall by conjugate gradients, so that a large
/// market needs no factorisation.
fn relative_step(
    moments: &Moments,
    amounts: &DVector<f64>,
    shortfall: DVector<f64>,
    steps_left: &mut usize,
) -> DVector<f64> {
    let tolerance = STEP_TOLERANCE * shortfall.norm();
    let mut step = DVector::zeros(amounts.len());
    let mut direction = shortfall.clone();
    let mut residual = shortfall;
    while *steps_left > 0 && residual.norm() > tolerance {
        *steps_left -= 1;
        let product = times_scaled_covariance(moments, amounts, &direction) + &direction;
        let last_squared_norm = residual.norm_squared();
        let length = last_squared_norm / direction.dot(&product);
        step += &direction * length;
        residual -= product * length;
        direction = &residual + direction * (residual.norm_squared() / last_squared_norm);
    }
    step
}
