//! The solver's switches.

/// Each switch turns off one idea, to show what it buys. None changes the answer, and all are on by default.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Start each QP from the one before.
    pub warm_start: bool,
    /// Solve each QP over a few variables at a time, which is Algorithm 2.
    pub working_set: bool,
    /// Search along each outer step, and extrapolate λ. Off takes the paper's steps, with γ = 1.
    pub adaptive_steps: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { warm_start: true, working_set: true, adaptive_steps: true }
    }
}
