//! The page's state, one concern to a file, each found through context. The scenario is the only part of substance:
//! the rest is derived from it, or is how it is shown.

mod display;
mod files;
mod scenario;
mod storage;
mod workers;

pub use display::focus::{Focus, Tab};
pub use display::look::Look;
pub use display::playback::Playback;
pub use display::route::{Mode, Route};
pub use files::intake::Intake;
pub use files::reading::Reading;
pub use files::sheet_viewer::SheetViewer;
pub use scenario::draft::data_name;
pub use scenario::undo::{Direction, Gesture};
pub use scenario::work::Work;
pub use storage::keeping::Keeping;
pub use workers::answers::Answers;
pub use workers::bootstrap::Fan;
pub use workers::engine::Engine;
pub use workers::rivals::{Contest, Job};
pub use workers::streams::Streams;

use leptos::prelude::provide_context;

fn provided<T: Copy + Send + Sync + 'static>(state: T) -> T {
    provide_context(state);
    state
}

/// Starts each part, after those that it stands on.
pub fn provide() {
    provided(Look::new());
    let work = provided(Work::new());
    let shelf = storage::shelf::Shelf::new(work);
    provided(Keeping::new(work, shelf));
    let route = provided(Route::new(work));
    let reading = provided(Reading::new(work, shelf));
    let answers = provided(Answers::default());
    provided(Intake::new(work, reading, answers, route));
    let focus = provided(Focus::new(answers, route));
    let playback = provided(Playback::new(work, answers));
    let fan = provided(Fan::new(work));
    let streams = provided(Streams::new(work, answers, focus));
    provided(Engine::new(work, reading, answers, focus, playback, fan, streams));
}
