//! The portfolios that Compare can set side by side.

#[derive(Clone, PartialEq)]
pub enum Compared {
    Own,
    Answer,
    /// By its index in the scenario.
    Pin(usize),
    /// The benchmark or a yardstick, by its name.
    Reference(String),
}
