//! Collecting a method's iterates.

use web_time::Instant;

pub struct Iterate {
    /// Since the start of the run.
    pub seconds: f64,
    pub weights: Vec<f64>,
}

/// A method's run. The last iterate is its answer.
pub struct Run {
    pub iterates: Vec<Iterate>,
    /// How many iterates there were, shown or not.
    pub steps: usize,
    pub seconds: f64,
    pub timed_out: bool,
}

/// The reason, if a method does not apply or fails.
pub type Outcome = Result<Run, String>;

/// Collects a method's iterates against its time limit.
pub struct Recorder {
    pub start: Instant,
    pub limit: f64,
    iterates: Vec<Iterate>,
}

impl Recorder {
    pub fn new(limit: f64) -> Self {
        Self { start: Instant::now(), limit, iterates: Vec::new() }
    }

    pub fn seconds(&self) -> f64 {
        self.start.elapsed().as_secs_f64()
    }

    pub fn is_late(&self) -> bool {
        self.seconds() > self.limit
    }

    pub fn record(&mut self, weights: &[f64]) {
        self.iterates.push(Iterate { seconds: self.seconds(), weights: weights.to_vec() });
    }

    pub fn finish(self) -> Outcome {
        if self.iterates.is_empty() {
            return Err("It found no feasible portfolio in its time.".into());
        }
        Ok(Run {
            seconds: self.seconds(),
            timed_out: self.is_late(),
            steps: self.iterates.len(),
            iterates: self.iterates,
        })
    }
}
