//! A column of values as small whole numbers, from which every bit comes back.

use serde::{Deserialize, Serialize};

/// Larger powers of ten are not exact.
const MAX_DECIMALS: u8 = 22;
/// Nor are larger whole numbers.
const MAX_WHOLE: f64 = (1u64 << 53) as f64;
const MISSING: u64 = 0;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Coding {
    /// None if the numbers are the values' bits.
    decimals: Option<u8>,
    /// Whether they are then divided by 100, as a cell with a percent sign is. That can round otherwise.
    hundredths: bool,
    /// Whether each is the change from the one before.
    changes: bool,
}

impl Coding {
    /// The shortest that is exact.
    pub fn of(values: &[f64]) -> Self {
        for decimals in 0..=MAX_DECIMALS {
            for hundredths in [false, true] {
                let levels = Self { decimals: Some(decimals), hundredths, changes: false };
                if values.iter().all(|&value| value.is_nan() || levels.is_exact(value)) {
                    let changes = Self { changes: true, ..levels };
                    return if changes.bits(values) < levels.bits(values) { changes } else { levels };
                }
            }
        }
        Self::default()
    }

    fn is_exact(self, value: f64) -> bool {
        let whole = self.whole(value);
        (whole as f64).abs() < MAX_WHOLE && self.value(whole) == value
    }

    fn bits(self, values: &[f64]) -> u64 {
        self.encode(values).iter().map(|code| u64::from(u64::BITS - code.leading_zeros())).sum()
    }

    fn power_of_ten(decimals: u8) -> f64 {
        (0..decimals).fold(1.0, |power, _| 10.0 * power)
    }

    fn percent_divisor(self) -> f64 {
        if self.hundredths { 100.0 } else { 1.0 }
    }

    fn whole(self, value: f64) -> i64 {
        match self.decimals {
            Some(decimals) => (value * self.percent_divisor() * Self::power_of_ten(decimals)).round() as i64,
            // Adding zero takes the sign off a negative zero, whose code would be that of a missing value.
            None => (value + 0.0).to_bits() as i64,
        }
    }

    fn value(self, whole: i64) -> f64 {
        match self.decimals {
            Some(decimals) => whole as f64 / Self::power_of_ten(decimals) / self.percent_divisor(),
            None => f64::from_bits(whole as u64),
        }
    }

    /// The codes 1, 2, 3, 4… stand for 0, −1, 1, −2…
    pub fn encode(self, values: &[f64]) -> Vec<u64> {
        let mut codes = Vec::with_capacity(values.len());
        let mut base = 0;
        for &value in values {
            if value.is_nan() {
                codes.push(MISSING);
                continue;
            }
            let whole = self.whole(value);
            let number = whole - base;
            codes.push(((number << 1) ^ (number >> 63)) as u64 + 1);
            if self.changes {
                base = whole;
            }
        }
        codes
    }

    pub fn decode(self, codes: &[u64]) -> Vec<f64> {
        let mut values = Vec::with_capacity(codes.len());
        let mut base: i64 = 0;
        for &code in codes {
            if code == MISSING {
                values.push(f64::NAN);
                continue;
            }
            let folded = code - 1;
            let whole = base.wrapping_add((folded >> 1) as i64 ^ -((folded & 1) as i64));
            values.push(self.value(whole));
            if self.changes {
                base = whole;
            }
        }
        values
    }
}
