//! What a book's chart is expected to show.

use super::{SIZES, Solved, record};
use crate::chart::drawing::distance;
use frontier_scenario::{Added, Example, Kind, Scenario};

#[test]
fn a_typed_or_textbook_market_shows_the_risk_free_point() {
    let mut typed = Scenario::of(Example::Blank);
    typed.added = vec![Added::new("Bonds", 0.08, 0.12), Added::new("Shares", 0.13, 0.2)];
    for mut scenario in [typed, Scenario::of(Example::Textbook)] {
        scenario.set_risk_free(0.025);
        for objective in [Kind::Sharpe.with(0.025), Kind::MinVariance.with(0.0), Kind::Markowitz.with(4.0)] {
            scenario.set_objective(objective);
            let solved = Solved::new(scenario.clone()).unwrap();
            for size in SIZES {
                let (recording, axes) = record(&solved.plane(), size);
                let pixel = axes.shown([0.0, 0.025]).unwrap();
                assert!(recording.discs.iter().any(|disc| distance(disc.centre, pixel) < 0.5));
                assert!(recording.texts.iter().any(|text| text.text == "Risk-free 2.5%"));
            }
        }
    }
}
