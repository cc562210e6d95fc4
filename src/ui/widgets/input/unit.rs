//! How the numbers in fields are read and written.

use frontier_data::{Decimal, Number, parse_number};
use frontier_scenario::{Measure, Units};
use frontier_text::{cents, plain, round_to};

/// How far a percent sign moves the decimal point.
const PERCENT_PLACES: i32 = 2;

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Percent,
    Plain,
    Count,
    Money,
    /// Money as a statement writes it, with thousands marks.
    Amount,
    /// These three follow the user's [`Units`].
    Return,
    Volatility,
    Covariance,
}

impl From<Measure> for Unit {
    fn from(measure: Measure) -> Self {
        match measure {
            Measure::Return => Self::Return,
            Measure::Volatility => Self::Volatility,
        }
    }
}

/// A unit, once the user's choice is known.
#[derive(Clone, Copy, PartialEq)]
pub struct Notation {
    /// How far the decimal point moves: 2 for percent, and 4 for percent squared.
    places: i32,
    /// What turns an annual figure into one for the user's period.
    divisor: f64,
    is_count: bool,
    is_money: bool,
    is_grouped: bool,
}

impl Unit {
    pub fn notation(self, units: Units) -> Notation {
        let chosen_places = if units.fractions { 0 } else { PERCENT_PLACES };
        let (places, divisor) = match self {
            Self::Percent => (PERCENT_PLACES, 1.0),
            Self::Plain | Self::Count | Self::Money | Self::Amount => (0, 1.0),
            Self::Return => (chosen_places, units.divisor(Measure::Return)),
            Self::Volatility => (chosen_places, units.divisor(Measure::Volatility)),
            Self::Covariance => (2 * chosen_places, units.divisor(Measure::Return)),
        };
        Notation {
            places,
            divisor,
            is_count: self == Self::Count,
            is_money: matches!(self, Self::Money | Self::Amount),
            is_grouped: self == Self::Amount,
        }
    }
}

impl Notation {
    /// The number that stands for a value.
    pub fn shown(self, value: f64) -> f64 {
        value / self.divisor * 10.0_f64.powi(self.places)
    }

    pub fn write(self, value: f64) -> String {
        if self.is_grouped && self.parse(&cents(value)) == Some(value) {
            return cents(value).trim_end_matches(".00").into();
        }
        if self.is_money { value.to_string() } else { plain(self.shown(value)) }
    }

    /// A number with a percent sign is a percentage in any unit.
    pub fn parse(self, text: &str) -> Option<f64> {
        let text = text.trim();
        if self.is_money {
            let amount = parse_number(text, Decimal::Point).or_else(|| parse_number(text, Decimal::Comma));
            return amount.map(Number::value);
        }
        let places = if text.ends_with('%') { PERCENT_PLACES } else { self.places };
        // In a count a comma parts the thousands. Elsewhere it is the decimal mark.
        let for_comma = if self.is_count { "" } else { "." };
        let digits = text.trim_end_matches(['%', ' ']).replace(['−', '–'], "-").replace(',', for_comma);
        let number: f64 = digits.parse().ok()?;
        if !number.is_finite() {
            return None;
        }
        // Scaling the text, not the number, makes 7% exactly 0.07.
        let value = format!("{digits}e-{places}").parse().unwrap_or(number / 10.0_f64.powi(places));
        if self.is_count && (value.fract() != 0.0 || value < 0.0) {
            return None;
        }
        Some(value * self.divisor)
    }

    /// Rounds so that the value is written with no digit finer than `spacing`.
    pub fn round(self, value: f64, spacing: f64) -> f64 {
        round_to(value / self.divisor, spacing / self.divisor) * self.divisor
    }

    pub fn sign(self) -> &'static str {
        match self.places {
            0 => "",
            PERCENT_PLACES => "%",
            _ => "%²",
        }
    }

    /// What to say of a text that could not be parsed.
    pub fn example(self) -> &'static str {
        if self.is_count { "Type a whole number, such as 60." } else { "Type a number, such as 4.5." }
    }
}

#[test]
fn numbers_are_read_as_people_type_them() {
    let read = |unit: Unit, units: Units, text: &str| unit.notation(units).parse(text);
    let usual = Units::default();
    let monthly_fractions = Units { fractions: true, monthly: true };
    assert_eq!(
        ["7", " 7,0 %", "−0.5", "1e1"].map(|text| read(Unit::Percent, usual, text)),
        [0.07, 0.07, -0.005, 0.1].map(Some)
    );
    assert_eq!(
        ["1,000", "1.5", "-1", "inf", ""].map(|text| read(Unit::Count, usual, text)),
        [Some(1000.0), None, None, None, None]
    );
    assert_eq!(["0.25", "25%"].map(|text| read(Unit::Return, monthly_fractions, text)), [Some(3.0); 2]);
    assert_eq!([read(Unit::Covariance, usual, "146"), read(Unit::Plain, usual, "30%")], [Some(0.0146), Some(0.3)]);
}
