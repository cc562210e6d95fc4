//! Seven short lessons. Their text is a template: `{name}` is a figure computed from the live chart, and `[term]` a
//! word with an explanation at hand.

mod facts;
mod glossary;
mod math;
pub mod narration;
mod texts;

pub use facts::Facts;
pub use glossary::GLOSSARY;
pub use math::mathml;
pub use texts::LESSONS;

use crate::scenario::Scenario;

pub struct Lesson {
    /// Its link is `#lesson/` and this.
    pub slug: &'static str,
    pub title: &'static str,
    pub scenario: fn() -> Scenario,
    /// Each with a formula for [`mathml`], or none.
    pub pages: &'static [(&'static str, &'static str)],
    /// The one thing to try, and the control to try it with.
    pub task: &'static str,
    pub control: Control,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Control {
    Correlation,
    AssetCount,
    RiskFree,
    RiskAversion,
    WeightCap,
    VolatilityCap,
    Split,
}

#[derive(Debug, PartialEq)]
pub enum Piece<'a> {
    Text(&'a str),
    Figure(&'a str),
    Term(&'a str),
}

pub fn pieces(mut template: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    while let Some((start, end)) = template.find(['{', '[']).zip(template.find(['}', ']'])) {
        let name = &template[start + 1..end];
        pieces.extend([
            Piece::Text(&template[..start]),
            if template[start..].starts_with('{') { Piece::Figure(name) } else { Piece::Term(name) },
        ]);
        template = &template[end + 1..];
    }
    pieces.push(Piece::Text(template));
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::service::{Extras, Service};

    #[test]
    fn every_figure_is_computed_and_every_term_explained() {
        for lesson in &LESSONS {
            let scenario = (lesson.scenario)();
            let update = Service::default().solve(&scenario, &Extras { holdout: Some(0.5), ..Extras::default() });
            let (scene, outcome, holdout) =
                (update.scene.unwrap(), update.outcome.unwrap(), update.holdout.unwrap().ok());
            let facts = Facts { scenario: &scenario, scene: &scene, outcome: &outcome, holdout: holdout.as_deref() };
            for piece in lesson.pages.iter().map(|page| page.0).chain([lesson.task]).flat_map(pieces) {
                match piece {
                    Piece::Figure(name) => assert!(facts.figure(name).is_some(), "{}: {name}", lesson.slug),
                    Piece::Term(term) => {
                        assert!(GLOSSARY.iter().any(|(known, _)| known.eq_ignore_ascii_case(term)), "{term}")
                    }
                    Piece::Text(text) => assert!(!text.contains('%'), "a figure is written out in “{text}”"),
                }
            }
        }
    }
}
