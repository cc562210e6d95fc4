//! The cards of the views, and what editing them changes. A view counts only once the user has given its figure. Until
//! then it is a draft, which has a card but is no part of the scenario.

use frontier_estimate::MeanMethod;
use frontier_scenario::{MarketView, Scenario};

#[derive(Clone, PartialEq)]
struct Draft {
    /// Its card's place among the cards.
    index: usize,
    /// Its mean means nothing.
    view: MarketView,
}

/// The views of the estimate that the chart shows, with the draft among them if there is one.
#[derive(Clone, Default, PartialEq)]
pub struct ViewCards {
    draft: Option<Draft>,
}

fn views(scenario: &Scenario) -> &[MarketView] {
    &scenario.estimates[scenario.viewed()].views
}

fn views_mut(scenario: &mut Scenario) -> &mut Vec<MarketView> {
    let viewed = scenario.viewed();
    &mut scenario.estimates[viewed].views
}

impl ViewCards {
    pub fn count(&self, scenario: &Scenario) -> usize {
        views(scenario).len() + usize::from(self.draft.is_some())
    }

    /// An undo can take away the views that came before the draft.
    fn draft_index(&self, scenario: &Scenario) -> Option<usize> {
        Some(self.draft.as_ref()?.index.min(views(scenario).len()))
    }

    /// A card's place among the scenario's views. None for the draft's.
    fn view_index(&self, scenario: &Scenario, card: usize) -> Option<usize> {
        match self.draft_index(scenario) {
            Some(draft) if card == draft => None,
            Some(draft) if card > draft => Some(card - 1),
            _ => Some(card),
        }
    }

    /// None if the card has gone.
    pub fn view<'a>(&'a self, scenario: &'a Scenario, card: usize) -> Option<&'a MarketView> {
        match self.view_index(scenario, card) {
            Some(index) => views(scenario).get(index),
            None => self.draft.as_ref().map(|draft| &draft.view),
        }
    }

    /// None for the draft.
    pub fn figure(&self, scenario: &Scenario, card: usize) -> Option<f64> {
        let view = views(scenario).get(self.view_index(scenario, card)?)?;
        Some(view.mean)
    }

    pub fn edit(&mut self, scenario: &mut Scenario, card: usize, edit: impl FnOnce(&mut MarketView)) {
        let view = match self.view_index(scenario, card) {
            Some(index) => views_mut(scenario).get_mut(index),
            None => self.draft.as_mut().map(|draft| &mut draft.view),
        };
        if let Some(view) = view {
            edit(view);
        }
    }

    /// Starts a draft, unless there is one. Each is about the next two assets, and after the last come the first again.
    pub fn add(&mut self, scenario: &Scenario, assets: &[String]) {
        let index = views(scenario).len();
        let mut next_assets = assets.iter().cycle().skip(2 * index).take(assets.len()).cloned();
        if self.draft.is_none()
            && let Some(winner) = next_assets.next()
        {
            let mut view = MarketView::default();
            view.set_subjects(winner, next_assets.next());
            self.draft = Some(Draft { index, view });
        }
    }

    /// The draft counts from here on.
    pub fn set_figure(&mut self, scenario: &mut Scenario, card: usize, mean: f64) {
        if self.draft_index(scenario) == Some(card)
            && let Some(draft) = self.draft.take()
        {
            let rate = scenario.risk_free();
            let viewed = scenario.viewed();
            scenario.estimates[viewed].set_mean(MeanMethod::BlackLitterman, rate);
            views_mut(scenario).insert(card, draft.view);
        }
        self.edit(scenario, card, |view| view.mean = mean);
    }

    /// Makes it a claim about one asset, or about two. The figure was given for another claim, so it is asked again.
    pub fn restate(&mut self, scenario: &mut Scenario, card: usize, winner: String, loser: Option<String>) {
        if let Some(index) = self.view_index(scenario, card)
            && index < views(scenario).len()
        {
            self.draft = Some(Draft { index, view: views_mut(scenario).remove(index) });
        }
        if let Some(draft) = &mut self.draft {
            draft.view.set_subjects(winner, loser);
        }
    }

    pub fn remove(&mut self, scenario: &mut Scenario, card: usize) {
        let Some(index) = self.view_index(scenario, card) else {
            self.draft = None;
            return;
        };
        if let Some(draft) = &mut self.draft
            && index < draft.index
        {
            draft.index -= 1;
        }
        let viewed = scenario.viewed();
        scenario.estimates[viewed].remove_view(index);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::prelude::*;
    use rand_pcg::Pcg64;

    /// Whatever the user does, each view of the scenario has a figure that was given for that very claim.
    #[test]
    fn only_the_figures_that_were_given_count() {
        let mut figures_given = 0;
        for seed in 0..200 {
            let rng = &mut Pcg64::seed_from_u64(seed);
            let mut scenario = frontier_test_problems::scenario(seed);
            let assets: Vec<String> = scenario.added.iter().map(|asset| asset.name.clone()).collect();
            let mut cards = ViewCards::default();
            let mut given = views(&scenario).to_vec();
            for _ in 0..20 {
                let before = scenario.clone();
                let count = cards.count(&scenario);
                let card = rng.random_range(0..count.max(1));
                match if count == 0 { 0 } else { rng.random_range(0..5) } {
                    0 => {
                        cards.add(&scenario, &assets);
                        assert_eq!(cards.count(&scenario), views(&before).len() + 1, "seed {seed}");
                    }
                    1 | 2 => {
                        let mean = rng.random_range(0.01..0.1);
                        let view = MarketView { mean, ..cards.view(&scenario, card).unwrap().clone() };
                        cards.set_figure(&mut scenario, card, mean);
                        assert_eq!(cards.view(&scenario, card), Some(&view), "seed {seed}");
                        assert!(views(&scenario).contains(&view), "seed {seed}");
                        given.push(view);
                        figures_given += 1;
                    }
                    3 => cards.restate(&mut scenario, card, assets[1].clone(), None),
                    _ => {
                        let is_draft = cards.figure(&scenario, card).is_none();
                        cards.remove(&mut scenario, card);
                        assert_eq!(cards.count(&scenario), count - 1, "seed {seed}");
                        assert!(!is_draft || scenario == before, "seed {seed}");
                    }
                }
                assert!(views(&scenario).iter().all(|view| given.contains(view)), "seed {seed}");
                assert_eq!(scenario.risk_free(), before.risk_free(), "seed {seed}");
            }
        }
        assert!(figures_given > 1_000, "{figures_given}");
    }
}
