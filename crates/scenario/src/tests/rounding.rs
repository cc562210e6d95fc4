//! Stated moments that are impossible only by their rounding.

use crate::{Scenario, Session};
use frontier_data::{Content, Dataset, StatedMoments};

/// Three assets of which the third is the sum of the others, were its variance 0.13.
fn session(third_variance: f64) -> Session {
    let covariance = vec![0.04, 0.0, 0.04, 0.0, 0.09, 0.09, 0.04, 0.09, third_variance];
    let moments = StatedMoments { mean: vec![0.05, 0.08, 0.13], covariance, seems_percent: false };
    let mut session = Session::default();
    session.load(Some(Dataset::new(["A", "B", "C"].map(String::from).into(), Content::Moments(moments))));
    session
}

#[test]
fn a_miss_in_the_last_digit_is_mended_as_the_note_says() {
    let market = session(0.129_999).market(&Scenario::default()).unwrap();
    let note = market.remarks.iter().find(|remark| remark.text.contains("rounding")).unwrap();
    let most: f64 = note.text.trim_end_matches('.').rsplit(' ').next().unwrap().parse().unwrap();
    let mended = market.estimates[0].moments();
    assert_eq!(mended.contradiction(), None);
    for (i, j, stated) in [(0, 1, 0.0), (0, 2, 0.2 / 0.129_999_f64.sqrt()), (1, 2, 0.3 / 0.129_999_f64.sqrt())] {
        assert!((mended.correlation(i, j) - stated).abs() <= most && most < 1e-5);
    }
    assert!(session(0.129_001).market(&Scenario::default()).is_err());
}
