//! The experiment's measurements as text.

use crate::applications::Application;
use crate::measurement::{Measurement, exponent};
use crate::methods::Method;
use frontier_text::{duration, significant};

pub const HEADING: &str = "App.     N  Method                  Draws        Time    × SCQP      Gap  Iterates  Rounds";

pub fn line(m: &Measurement) -> String {
    let start =
        format!("{:<4}  {:>4}  {:<22}  {:>5}", format!("{:?}", m.application), m.assets, m.method.label(), m.draws);
    if m.draws == 0 {
        return format!("{start}  no answer: it failed, or found no feasible portfolio in its time");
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
