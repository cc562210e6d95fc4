//! The page's state, one concern to a file, each found through context. The scenario is the only part of substance:
//! the rest is derived from it, or is how it is shown.

mod answers;
mod cleared;
mod contest;
mod draft;
mod engine;
mod fan;
mod focus;
mod history;
mod intake;
mod keeping;
mod look;
mod playback;
mod reading;
mod record;
mod route;
mod shelf;
mod streams;
mod surveyor;
mod work;

pub use answers::Answers;
pub use contest::{Contest, Job};
pub use draft::data_name;
pub use engine::Engine;
pub use fan::Fan;
pub use focus::{Focus, Tab};
pub use history::{Direction, Gesture};
pub use intake::Intake;
pub use keeping::Keeping;
pub use look::Look;
pub use playback::Playback;
pub use reading::Reading;
pub use route::{Mode, Route};
pub use streams::Streams;
pub use surveyor::Surveyor;
pub use work::Work;

use leptos::prelude::provide_context;

fn provided<T: Copy + Send + Sync + 'static>(state: T) -> T {
    provide_context(state);
    state
}

/// Starts each part, after those that it stands on.
pub fn provide() {
    provided(Look::new());
    let work = provided(Work::new());
    let shelf = shelf::Shelf::new(work);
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
