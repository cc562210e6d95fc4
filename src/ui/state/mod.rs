//! The page's state, one concern to a file, each found through context. The scenario is the only part of substance:
//! the rest is derived from it, or is how it is shown.

mod display;
mod files;
mod scenario;
mod storage;
mod workers;

pub use display::appearance::Appearance;
pub use display::compared::Compared;
pub use display::playback::Playback;
pub use display::report_form::{REPORT_VIEWS, ReportView};
pub use display::route::{Mode, Route, Stop};
pub use display::tab::Tab;
pub use display::topic::Topic;
pub use display::view_state::ViewState;
pub use display::walk_study::WalkStudy;
pub use files::blobs::{file_names, read_contents};
pub use files::list_review::{ListReview, ListState};
pub use files::loader::DataLoader;
pub use files::opener::Opener;
pub use files::sheet_viewer::SheetViewer;
pub use scenario::store::ScenarioStore;
pub use scenario::undo::{Direction, Gesture};
pub use scenario::with_files::{FileSetId, ScenarioWithFiles, data_name};
pub use storage::autosave::Autosave;
pub use storage::course_progress::CourseProgress;
pub use storage::kept_answers::{DRAFT_KEY, KeptAnswers};
pub use workers::answers::Answers;
pub use workers::backtest_run::BacktestRun;
pub use workers::engine::Engine;
pub use workers::resamples::Resamples;
pub use workers::rivals::{Job, RivalRunner};

use super::browser::liveness;
use leptos::prelude::*;
use storage::file_sets::FileSets;

/// Puts a part of the state in context, and gives it back for the parts that stand on it.
fn provided<T: Copy + Send + Sync + 'static>(state: T) -> T {
    provide_context(state);
    state
}

/// Starts each part, after those that it stands on.
pub fn provide() {
    provided(Appearance::new());
    let store = provided(ScenarioStore::new());
    let file_sets = FileSets::new(store);
    let autosave = provided(Autosave::new(store, file_sets));
    let route = provided(Route::new(store));
    // A link has left the address by now, and effects run only after the first drawing, which may freeze.
    untrack(|| autosave.save());
    let loader = provided(DataLoader::new(store, file_sets));
    let answers = provided(Answers::default());
    let review = provided(ListReview::new(store, answers));
    provided(Opener::new(store, loader, answers, route, review));
    provided(CourseProgress::new(route));
    provided(KeptAnswers::default());
    let walk_study = provided(WalkStudy::new(store, route));
    let view_state = provided(ViewState::new(answers, route, walk_study));
    let playback = provided(Playback::new(store, answers, walk_study));
    let resamples = provided(Resamples::new(store, answers, view_state));
    let backtest_run = provided(BacktestRun::new(store, view_state));
    let engine = provided(Engine::new(store, loader, answers, view_state, playback, resamples, backtest_run));
    Effect::new(move |_| {
        store.revision();
        liveness::set_busy(engine.lacks_answer());
    });
}
