//! The choice to put the data itself in links, and having the reader pack it.

use crate::ui::binding::Binding;
use crate::ui::browser::{Worker, why_stopped};
use crate::ui::state::{Answers, DataLoader, FileSetId, Route, ScenarioStore, file_names, read_contents};
use crate::ui::widgets::Checkbox;
use frontier_data::Selection;
use frontier_messages::reader::{Purpose, Reply, Request};
use frontier_messages::transfer;
use frontier_scenario::{Fix, MAX_LINKED_HISTORY_LENGTH, Scenario};
use frontier_text::grouped;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;
use web_sys::File;

const PACKING_STOPPED: &str = "The data could not be packed. Send the file with the link.";

#[derive(Clone)]
pub struct PackedHistory {
    pub bytes: Vec<u8>,
    /// Its rows and columns, in words.
    pub contents: String,
    /// What makes it read as the whole file did.
    fix: Option<Fix>,
}

impl PackedHistory {
    /// The scenario as it stands on this history, which needs nothing that says where a file's table is.
    pub fn adapt(&self, mut scenario: Scenario) -> Scenario {
        let Selection { assets, from, to, values, percent, periods_per_year, newest_first, adjust, .. } = scenario.data;
        scenario.data = Selection {
            assets,
            from,
            to,
            values,
            percent,
            periods_per_year,
            newest_first,
            adjust,
            ..Selection::default()
        };
        scenario.market = None;
        if scenario.files.len() > 1 {
            scenario.files = vec!["Shared history".into()];
        }
        if let Some(fix) = self.fix.clone() {
            scenario.apply(fix);
        }
        scenario
    }
}

#[derive(Clone, Default)]
pub enum Packing {
    #[default]
    Off,
    Pending,
    Packed(PackedHistory),
    Refused(String),
}

#[derive(Clone, Copy, Default)]
pub struct LinkedHistory {
    /// The user agrees for one set of files, and is asked anew for the next.
    agreed_for: RwSignal<Option<FileSetId>>,
    pub packing: RwSignal<Packing>,
}

impl LinkedHistory {
    pub fn packed(self) -> Option<PackedHistory> {
        if let Packing::Packed(packed) = self.packing.get() { Some(packed) } else { None }
    }

    /// Packing stops when the worker is dropped.
    fn start_worker(self) -> Worker {
        let on_reply = move |reply, attachment: JsValue| match reply {
            Reply::Read(fix) => self.packing.set(match transfer::decode_value(&attachment) {
                Some((bytes, contents)) => Packing::Packed(PackedHistory { bytes, contents, fix }),
                None => Packing::Refused(PACKING_STOPPED.into()),
            }),
            Reply::Failed(failure) => self.packing.set(Packing::Refused(failure.message)),
            _ => {}
        };
        let on_crash = move || {
            spawn_local(async move { self.packing.set(Packing::Refused(why_stopped(PACKING_STOPPED).await.into())) });
        };
        Worker::start("reader", on_reply, on_crash)
    }
}

/// It is there only for a history from the user's files.
#[component]
pub fn HistoryCheckbox() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let loader = expect_context::<DataLoader>();
    let history = expect_context::<LinkedHistory>();
    let is_history = expect_context::<Answers>().report.read_untracked().is_history;
    let is_offered = untrack(|| is_history && loader.files().is_some() && expect_context::<Route>().lesson().is_none());
    let is_on = move || is_offered && history.agreed_for.get() == store.files();
    let value = Binding::new(is_on, move |is_on: bool| history.agreed_for.set(store.files().filter(|_| is_on)));

    history.packing.set(Packing::Off);
    Effect::new(move |_| {
        let Some(files) = loader.files().filter(|_| is_on()) else { return history.packing.set(Packing::Off) };
        history.packing.set(Packing::Pending);
        // It belongs to this run of the effect, and ends with it.
        let worker = StoredValue::new_local(history.start_worker());
        spawn_local(send_files(files, store.scenario.get(), worker));
    });
    let refusal = move || match history.packing.get() {
        Packing::Refused(reason) => {
            Some(view! { <p class="message warning">"The data is not in the link. " {reason}</p> })
        }
        _ => None,
    };
    let label = format!(
        "Put the data in the link, for backtests and resampling (up to {} characters)",
        grouped(MAX_LINKED_HISTORY_LENGTH)
    );
    is_offered.then(|| {
        view! {
            <Checkbox label value />
            <div role="alert" class="alert">{refusal}</div>
        }
    })
}

async fn send_files(files: Vec<File>, scenario: Scenario, worker: StoredValue<Worker, LocalStorage>) {
    let Ok(contents) = read_contents(&files).await else { return };
    if let Some(worker) = worker.try_read_value() {
        worker.hand_over(&Request { names: file_names(&files), scenario, purpose: Purpose::Link }, &contents);
    }
}
