//! The experiment's measurements as text, and the timing of the covariance kernel.

use super::Method;
use super::experiment::{Application, Measurement, exponent};
use crate::estimate::{CovarianceMethod, Returns, covariance};
use crate::text::{duration, significant};
use nalgebra::DMatrixView;
use std::hint::black_box;
use web_time::Instant;

pub const HEADING: &str = "App.     N  Method                  Draws        Time    × SCQP      Gap  Iterates  Rounds";

pub fn line(m: &Measurement) -> String {
    let start =
        format!("{:<4}  {:>4}  {:<22}  {:>5}", format!("{:?}", m.application), m.assets, m.method.label(), m.draws);
    if m.draws == 0 {
        return format!("{start}  no feasible portfolio in its time");
    }
    let bound = if m.timed_out { ">" } else { "" };
    let (time, ratio) = (format!("{bound}{}", duration(m.seconds)), format!("{bound}{}", significant(m.ratio, 3)));
    let rounds = if m.rounds > 0.0 { format!("{:.2}", m.rounds) } else { String::new() };
    format!("{start}  {time:>10}  {ratio:>8}  {:>7.0e}  {:>8}  {rounds:>6}", m.gap, m.iterates).trim_end().into()
}

pub fn exponents(measurements: &[Measurement]) -> String {
    let mut text = String::from("Fitted exponent of N, and the paper's Table III\n");
    for (application, method) in Application::ALL.into_iter().flat_map(|a| Method::ALL.map(|method| (a, method))) {
        if let (Some(fitted), Some(published)) =
            (exponent(measurements, application, method), application.published_exponent(method))
        {
            text +=
                &format!("{:<4}  {:<22}  {fitted:>5.2}   {published}\n", format!("{application:?}"), method.label());
        }
    }
    text
}

/// The covariance of these returns by the project's kernel, against nalgebra's product of the same matrix.
pub fn covariance_kernel(returns: Returns) -> String {
    let time = |work: &dyn Fn()| {
        let once = |_| {
            let start = Instant::now();
            work();
            start.elapsed().as_secs_f64()
        };
        crate::import::median((0..7).map(once).collect())
    };
    let matrix = DMatrixView::from_slice(returns.values, returns.assets, returns.len()).into_owned();
    let transposed = matrix.transpose();
    let ours = time(&|| drop(black_box(covariance(returns, CovarianceMethod::Sample, 1.0))));
    let theirs = time(&|| drop(black_box(&matrix * &transposed)));
    format!(
        "Covariance of {} × {}: {}; nalgebra's product: {}; ratio {:.2}",
        returns.len(),
        returns.assets,
        duration(ours),
        duration(theirs),
        theirs / ours
    )
}
