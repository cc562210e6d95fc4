//! One setting that is in force.

use crate::ui::state::Topic;
use frontier_scenario::Scenario;

pub struct Setting {
    pub words: String,
    /// The controls that change it.
    pub topic: Topic,
    /// Takes it out of the scenario that it was found in.
    pub remove: Box<dyn Fn(&mut Scenario)>,
}

impl Setting {
    pub fn new(topic: Topic, words: impl Into<String>, remove: impl Fn(&mut Scenario) + 'static) -> Self {
        Self { words: words.into(), topic, remove: Box::new(remove) }
    }
}
