//! What the targets in fuzz/ call. It exists only in their builds. Each passes if nothing panics.

use crate::chart::plane::Plane;
use crate::chart::{Scheme, Size, Theme, svg};
use crate::import::{self, File, Selection};
use crate::scenario::{Example, Scenario, from_fragment};
use crate::service::{Extras, Service};

/// Any bytes as a file, through to its moments. The first byte splits them into two files now and then.
pub fn layout(bytes: &[u8]) {
    let parts = if bytes.first() == Some(&b'2') { bytes.len().div_ceil(2) } else { bytes.len().max(1) };
    let files = bytes.chunks(parts).map(|part| File { name: "f.csv".into(), bytes: part.to_vec() }).collect();
    if let Ok(dataset) = import::read(files, &Selection::default(), &|_| {}) {
        let mut session = crate::scenario::Session::default();
        session.load(Some(dataset).filter(|dataset| dataset.assets.len() <= 100));
        let market = session.market(&Scenario::default());
        crate::service::DataReport::of(&mut session, &Scenario::default(), market.as_deref().ok());
    }
}

/// Any text as a number, a date and a formula.
pub fn cells(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    import::parse_every_way(&text);
    if let Ok(formula) = crate::scenario::Formula::parse(&text, 2) {
        formula.evaluate(&scqp::Stats::default().map(|_| 0.1));
    }
}

/// Any bytes as a link and as a scenario, which is then solved and drawn.
pub fn scenario(bytes: &[u8]) {
    from_fragment(&String::from_utf8_lossy(bytes));
    let Some(scenario) = Scenario::parse(bytes).ok().filter(|scenario| scenario.example != Some(Example::Simulated))
    else {
        return;
    };
    let update =
        Service::default().solve(&scenario, &Extras { holdout: Some(0.5), working: true, ..Extras::default() });
    if let Some(scene) = &update.scene {
        let plane = Plane::new(scene, update.outcome.as_deref().ok(), &scenario);
        let plane = Plane { playhead: 0.5, pointer: Some([99.0; 2]), ..plane };
        let theme = Theme::new(Scheme::Light, Size::Usual);
        svg(
            |text, _| text.len() as f64 / 2.0,
            [400.0; 2],
            theme,
            |pen| plane.draw(pen, plane.axes(pen.size, theme.text)),
        );
    }
}
