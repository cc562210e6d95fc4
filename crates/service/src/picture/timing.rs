//! Times, as far as the clock can tell them. Browsers make theirs tick coarsely: every 0.1 ms, every 1 ms, or slower.

use frontier_text::{round_to, significant};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::sync::LazyLock;
use web_time::Instant;

const MEASURED_TICKS: usize = 3;
/// A measured tick may fall just short of a round one. So much more is sure to reach it.
const TICK_MARGIN: f64 = 1.01;

/// The seconds between ticks: the least of a few, since an interruption makes one look longer.
static TICK: LazyLock<f64> =
    LazyLock::new(|| (0..MEASURED_TICKS).map(|_| measure_tick()).fold(f64::INFINITY, f64::min));

fn measure_tick() -> f64 {
    let start = Instant::now();
    loop {
        let seconds = start.elapsed().as_secs_f64();
        if seconds > 0.0 {
            return seconds;
        }
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Timing {
    seconds: f64,
    tick: f64,
}

impl Timing {
    pub fn new(seconds: f64) -> Self {
        Self { seconds, tick: *TICK }
    }
}

/// A reading is within one tick of the truth. So work that is shorter than a tick reads as none or one, by chance, and
/// both say only that it took less than two.
impl fmt::Display for Timing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let tick = round_to(self.tick, TICK_MARGIN * self.tick);
        let seconds = round_to(self.seconds, TICK_MARGIN * tick);
        if seconds < 1.5 * tick {
            write!(out, "< {} ms", significant(2e3 * tick, 2))
        } else if seconds < 1.0 {
            write!(out, "{} ms", significant(1e3 * seconds, 3))
        } else {
            write!(out, "{} s", significant(seconds, 3))
        }
    }
}

#[test]
fn no_digit_is_shown_that_the_clock_cannot_tell() {
    for (seconds, tick, text) in [
        (0.0, 1e-3, "< 2 ms"),
        (1e-3, 1e-3, "< 2 ms"),
        (3.0001e-3, 0.99999e-3, "3 ms"),
        (1e-4, 1.0000002e-4, "< 0.2 ms"),
        (4.0000004e-4, 0.9999996e-4, "0.4 ms"),
        (0.01667, 0.01667, "< 40 ms"),
        (2.5004, 1e-4, "2.5 s"),
    ] {
        assert_eq!(Timing { seconds, tick }.to_string(), text);
    }
}
