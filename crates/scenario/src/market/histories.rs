//! A panel's returns under one selection: on the shared rows and as whole histories, each worked out when first wanted.

use crate::failure::Failure;
use frontier_data::{
    Coverage, Dataset, History, Panel, Selection, Span, Values, align_with, short_histories, spans, wild_histories,
};
use std::cell::OnceCell;
use std::rc::Rc;

type Aligned = OnceCell<Result<Rc<History>, Failure>>;

pub struct Histories {
    dataset: Rc<Dataset>,
    selection: Selection,
    shared: Aligned,
    whole: Aligned,
    spans: OnceCell<Vec<Span>>,
    short: OnceCell<Vec<String>>,
    wild: OnceCell<Vec<String>>,
}

impl Histories {
    /// None for a file of moments.
    pub(crate) fn new(dataset: Rc<Dataset>, selection: Selection) -> Option<Self> {
        dataset.panel()?;
        Some(Self {
            dataset,
            selection,
            shared: OnceCell::new(),
            whole: OnceCell::new(),
            spans: OnceCell::new(),
            short: OnceCell::new(),
            wild: OnceCell::new(),
        })
    }

    pub(crate) fn dataset(&self) -> &Dataset {
        &self.dataset
    }

    fn panel(&self) -> &Panel {
        self.dataset.panel().expect("only a dataset with a panel is taken")
    }

    pub fn get(&self, coverage: Coverage) -> Result<Rc<History>, Failure> {
        let aligned = match coverage {
            Coverage::Shared => &self.shared,
            Coverage::Whole => &self.whole,
        };
        aligned.get_or_init(|| Ok(Rc::new(align_with(&self.dataset, self.panel(), &self.selection, coverage)?))).clone()
    }

    /// Of every series of the file, selected or not.
    pub fn spans(&self) -> &[Span] {
        self.spans.get_or_init(|| spans(&self.dataset, self.panel()))
    }

    /// The file's assets, selected or not, whose histories are too short to rest an answer on.
    pub fn short(&self) -> &[String] {
        self.short.get_or_init(|| self.names(short_histories(&self.dataset, self.panel(), self.spans())))
    }

    /// The file's assets, selected or not, whose prices jump tenfold.
    pub fn wild(&self) -> &[String] {
        self.wild.get_or_init(|| match self.get(Coverage::Whole) {
            Ok(history) if history.values == Values::Prices => self.names(wild_histories(&self.dataset, self.panel())),
            _ => Vec::new(),
        })
    }

    fn names(&self, assets: Vec<usize>) -> Vec<String> {
        assets.into_iter().map(|asset| self.dataset.assets[asset].clone()).collect()
    }
}
