//! An exercise as one student gets it.

use super::answers::{Expected, FigureUnit};
use super::given::GivenTable;
use super::problem::Solved;
use super::wording::conditions;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub given: GivenTable,
    pub parts: Vec<SheetPart>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SheetPart {
    pub question: String,
    pub conditions: String,
    pub figures: Vec<Figure>,
    /// Whether its objective has any bearing on them.
    pub is_optimised: bool,
    /// The part as a scenario of its own, in JSON, for the explorer.
    pub scenario: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub label: String,
    pub unit: FigureUnit,
    /// None if the problem has no such figure.
    pub expected: Option<Expected>,
}

impl Sheet {
    pub(super) fn of(solved: &Solved) -> Self {
        let mut parts = Vec::new();
        for (part, answers) in solved.problem.parts.iter().zip(&solved.answers) {
            let scenario = solved.problem.scenario.with_part(part);
            let mut figures = Vec::new();
            for (asked, expected) in part.find.iter().zip(&answers.figures) {
                figures.push(Figure { label: asked.label(), unit: FigureUnit::of(asked), expected: expected.clone() });
            }
            parts.push(SheetPart {
                question: part.question.clone(),
                conditions: conditions(&scenario, part),
                figures,
                is_optimised: part.is_optimised(),
                scenario: scenario.to_json(),
            });
        }
        Self { given: GivenTable::of(solved), parts }
    }
}
