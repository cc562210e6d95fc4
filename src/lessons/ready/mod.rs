//! The exercises that come with the course. Each is a scenario file beside this one, at the address `#exercise/SLUG`.

use frontier_scenario::{Failure, Scenario};

pub struct ReadyExercise {
    /// That of its lesson.
    pub slug: &'static str,
    pub title: &'static str,
    json: &'static str,
}

macro_rules! ready {
    ($slug:literal, $title:literal) => {
        ReadyExercise { slug: $slug, title: $title, json: include_str!(concat!($slug, ".json")) }
    };
}

/// In the order of the lessons.
pub static READY_EXERCISES: &[ReadyExercise] = &[
    ready!("returns", "From correlation to covariance"),
    ready!("two-assets", "A mix, and the calmest mix"),
    ready!("diversification", "One stock, two and four"),
    ready!("short-selling", "Beyond the best asset"),
    ready!("tangency", "The tangency portfolio"),
    ready!("complete-portfolio", "From two funds to a complete portfolio"),
    ready!("preferences", "Three investors on one frontier"),
    ready!("beta", "Betas, and what the CAPM asks"),
    ready!("benchmarks", "A manager’s tracking error"),
    ready!("compounding", "What volatility costs in the long run"),
    ready!("estimation-error", "How well a mean is known"),
    ready!("flat-optimum", "Far from the best, and nearly as good"),
    ready!("views", "The returns that the market implies"),
    ready!("equal-weights", "What optimising promises"),
    ready!("sparsity", "An asset that is left out"),
    ready!("holdings-limit", "The best two of three"),
];

impl ReadyExercise {
    pub fn of_lesson(slug: &str) -> Option<&'static Self> {
        READY_EXERCISES.iter().find(|exercise| exercise.slug == slug)
    }

    pub fn at_fragment(fragment: &str) -> Option<&'static Self> {
        Self::of_lesson(fragment.strip_prefix("exercise/")?)
    }

    pub fn link(&self) -> String {
        format!("#exercise/{}", self.slug)
    }

    pub fn scenario(&self) -> Result<Scenario, Failure> {
        let mut scenario = Scenario::parse(self.json.as_bytes())?;
        scenario.view.exercise.get_or_insert_default().title = self.title.into();
        Ok(scenario)
    }
}
