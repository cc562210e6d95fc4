//! From a scenario's settings to a part of an exercise, and back.

use crate::format::{Asked, Parameter, Part, Scenario, View};

impl Scenario {
    /// Its settings as a part.
    pub fn to_part(&self, question: &str, find: Vec<Asked>) -> Part {
        Part {
            question: question.into(),
            find,
            objective: self.objective.clone(),
            risk_free: (!self.objective.kind.takes(Parameter::RiskFree)).then(|| self.risk_free()),
            limits: self.limits.clone(),
            weights: self.weights.clone(),
            cash: self.cash,
            of_holdings: false,
        }
    }

    /// Its market under the settings of a part, with nothing else that the teacher had on show.
    pub fn with_part(&self, part: &Part) -> Self {
        let View { estimate, units, idle_cash, .. } = self.view;
        Self {
            objective: part.objective.clone(),
            limits: part.limits.clone(),
            weights: part.weights.clone(),
            cash: part.cash,
            backtest: None,
            outlook: None,
            view: View { estimate, units, idle_cash, risk_free: part.risk_free, ..View::default() },
            ..self.clone()
        }
    }

    /// All the parts of its exercise. One that names no risk-free rate gets its lending rate, or else the scenario's.
    pub fn exercise_parts(&self) -> Vec<Part> {
        let Some(exercise) = &self.view.exercise else { return Vec::new() };
        let mut parts = exercise.parts.clone();
        if !exercise.find.is_empty() || parts.is_empty() {
            parts.insert(0, self.to_part("", exercise.find.clone()));
        }
        for part in &mut parts {
            let lending_rate = part.cash.and_then(|cash| cash.lend);
            let rate = part.risk_free.take().or(lending_rate).unwrap_or(self.risk_free());
            if part.objective.kind.takes(Parameter::RiskFree) {
                part.objective.risk_free.get_or_insert(rate);
            } else {
                part.risk_free = Some(rate);
            }
        }
        parts
    }
}
