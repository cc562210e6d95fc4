//! The experiment's measurements as text.

use crate::applications::Application;
use crate::measurement::{Measurement, exponent};
use crate::methods::Method;
use frontier_text::{duration, significant};

pub const HEADING: &str = "App.     N  Method                  Draws        Time    × SCQP      Gap  Iterates  Rounds";

/// One row under [`HEADING`].
pub fn line(measurement: &Measurement) -> String {
    let &Measurement { application, assets, method, draws, seconds, ratio, gap, iterates, rounds, timed_out } =
        measurement;
    let numeral = format!("{application:?}");
    let start = format!("{numeral:<4}  {assets:>4}  {:<22}  {draws:>5}", method.label());
    if draws == 0 {
        return format!("{start}  no answer: it failed, or found no feasible portfolio in its time");
    }
    let at_least = if timed_out { ">" } else { "" };
    let time = format!("{at_least}{}", duration(seconds));
    let ratio = format!("{at_least}{}", significant(ratio, 3));
    let rounds = if rounds > 0.0 { format!("{rounds:.2}") } else { String::new() };
    format!("{start}  {time:>10}  {ratio:>8}  {gap:>7.0e}  {iterates:>8}  {rounds:>6}").trim_end().into()
}

pub fn exponents(measurements: &[Measurement]) -> String {
    let mut text = String::from("Fitted exponent of N, and the paper's Table III\n");
    for application in Application::ALL {
        let numeral = format!("{application:?}");
        for method in Method::ALL {
            let Some(fitted) = exponent(measurements, application, method) else { continue };
            let Some(published) = application.published_exponent(method) else { continue };
            text += &format!("{numeral:<4}  {:<22}  {fitted:>5.2}   {published}\n", method.label());
        }
    }
    text
}
