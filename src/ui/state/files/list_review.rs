//! A statement or another list of assets, from the moment it is given until the user takes it or lets it go.

use super::blobs::{READING_STOPPED, file_names, read_contents};
use crate::ui::browser::Worker;
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::workers::answers::Answers;
use frontier_data::statement::{KnownAssets, ListKind, Statement};
use frontier_messages::reader::{Purpose, Reply, Request};
use frontier_messages::transfer;
use frontier_scenario::Scenario;
use leptos::prelude::*;
use leptos::task::spawn_local;
use std::rc::Rc;
use web_sys::File;

#[derive(Clone, PartialEq)]
pub enum ListState {
    Closed,
    Reading,
    Read,
    Failed(String),
}

#[derive(Clone, Copy)]
pub struct ListReview {
    store: ScenarioStore,
    given: RwSignal<Option<(Vec<File>, ListKind)>, LocalStorage>,
    pub assets: Memo<KnownAssets>,
    pub state: RwSignal<ListState>,
    /// What was understood, with the user's corrections.
    pub statement: RwSignal<Statement>,
    /// The kind of the list that was taken last. It is set anew each time.
    pub last_taken: RwSignal<Option<ListKind>>,
}

impl ListReview {
    pub fn new(store: ScenarioStore, answers: Answers) -> Self {
        let assets = Memo::new(move |_| KnownAssets {
            names: answers.scene.read().assets.clone(),
            prices: answers.report.read().prices.clone(),
        });
        let review = Self {
            store,
            given: RwSignal::new_local(None),
            assets,
            state: RwSignal::new(ListState::Closed),
            statement: RwSignal::default(),
            last_taken: RwSignal::default(),
        };
        // The list is matched again when other data is opened under it. Each run ends the worker of the one before.
        Effect::new(move |_| {
            let (files, kind) = review.given.get()?;
            Some(review.start_reading(files, Purpose::List(kind, assets.get())))
        });
        review
    }

    pub fn open(self, files: Vec<File>, kind: ListKind) {
        self.given.set(Some((files, kind)));
    }

    pub fn close(self) {
        self.given.set(None);
        self.state.set(ListState::Closed);
    }

    /// The scenario with the list in it, or why it cannot be taken as it stands.
    pub fn outcome(self) -> Result<Scenario, String> {
        let mut scenario = self.store.scenario.get();
        scenario.take_statement(&self.statement.read(), &self.assets.read())?;
        Ok(scenario)
    }

    pub fn take(self) {
        if let Ok(edited) = self.outcome() {
            self.store.edit(|scenario| *scenario = edited);
            self.last_taken.set(Some(self.statement.read().kind));
            self.close();
        }
    }

    fn start_reading(self, files: Vec<File>, purpose: Purpose) -> Rc<Worker> {
        self.state.set(ListState::Reading);
        let fail = move |message: String| self.state.set(ListState::Failed(message));
        let on_reply = move |reply, attachment| match (reply, transfer::decode_value(&attachment)) {
            (Reply::Failed(failure), _) => fail(failure.message),
            (_, Some(statement)) => {
                self.statement.set(statement);
                self.state.set(ListState::Read);
            }
            (_, None) => fail(READING_STOPPED.into()),
        };
        let worker = Rc::new(Worker::start("reader", on_reply, move || fail(READING_STOPPED.into())));
        let wanted = Rc::downgrade(&worker);
        spawn_local(async move {
            let contents = read_contents(&files).await;
            let Some(worker) = wanted.upgrade() else { return };
            let request = Request { names: file_names(&files), scenario: Scenario::default(), purpose };
            match contents {
                Ok(contents) => worker.hand_over(&request, &contents),
                Err(failure) => fail(failure.message),
            }
        });
        worker
    }
}
