//! What the engine's worker does for the page: it turns a scenario into everything that is drawn.
//! Nothing here knows of the browser.

mod clock;
mod draws;
pub mod export;
mod frames;
mod hindsight;
mod identity;
mod level;
mod marks;
mod messages;
mod mix;
mod outcome;
mod packed;
mod plane;
mod presets;
mod region;
mod report;
mod rolling;
mod scene;
mod study;
#[cfg(test)]
mod tests;
mod worker;
mod working;

pub use draws::Draws;
pub use frames::Frame;
pub use hindsight::{Holdout, Trial};
pub use marks::Landmark;
pub use messages::{Block, Extras, Moment, Reply, Request, Scenery, Update};
pub use mix::{Mix, riskiest};
pub use outcome::{Holding, Outcome};
pub use plane::{OnPlane, Outline};
pub use region::Region;
pub use report::DataReport;
pub use rolling::{Rolled, Trail};
pub use scene::Scene;
pub use study::Study;
pub use worker::Service;
pub use working::{Step, Working};
