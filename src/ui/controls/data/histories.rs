//! Where assets start and end at different dates: which rows the answer rests on, and the other choices.

use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::Offers;
use frontier_data::{Coverage, Override, Span};
use frontier_scenario::{Fix, Scenario};
use frontier_service::{DataReport, Gaps};
use frontier_text::{count, grouped, list};
use leptos::prelude::*;

/// Up to so many bars have their names beside them. More are drawn thin, and named in the data view.
const NAMED_BARS: usize = 6;
const ASSETS_NAMED: usize = 3;
const DESCRIPTION: &str = "A bar for each asset, over the dates on which it has values";

/// What the panel says and offers.
#[derive(Clone, PartialEq)]
struct Choices {
    text: String,
    offers: Vec<(String, Fix)>,
    /// The selected assets, from the first to start.
    bars: Vec<(String, Span)>,
    rows: usize,
}

/// It shows only where the choice matters.
#[component]
pub fn HistoryChoice() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let report = expect_context::<Answers>().report;
    let choices = Memo::new(move |_| choices(&store.scenario.read(), &report.read()));
    move || {
        let Choices { text, offers, bars, rows } = choices.get()?;
        let (first, last) = report.read_untracked().span.clone().unwrap_or_default();
        // Years are enough, unless there is only one.
        let digits = if first.get(..4) == last.get(..4) { 10 } else { 4 };
        let year_of = |date: &str| date.chars().take(digits).collect::<String>();
        let is_named = bars.len() <= NAMED_BARS;
        let bars = if is_named {
            let named = |(name, span)| view! { <span>{name}</span> <SpanBars spans=vec![span] rows /> };
            bars.into_iter().map(named).collect_view().into_any()
        } else {
            view! { <SpanBars spans=bars.into_iter().map(|(_, span)| span).collect() rows /> }.into_any()
        };
        Some(view! {
            <div class="message histories">
                <p>{text}</p>
                <figure class:named=is_named role="img" aria-label=DESCRIPTION title=DESCRIPTION>
                    {bars}
                    <figcaption class="hint row spread"><span>{year_of(&first)}</span> <span>{year_of(&last)}</span></figcaption>
                </figure>
                <Offers offers on_accept=move |fix| store.apply_fix(fix) />
            </div>
        })
    }
}

/// One bar under another, across the file's rows.
#[component]
pub fn SpanBars(spans: Vec<Span>, rows: usize) -> impl IntoView {
    // Many bars run together, where gaps between them would only shimmer.
    let thickness = if (2..=30).contains(&spans.len()) { 0.7 } else { 1.0 };
    let mut path = String::new();
    for (k, span) in spans.iter().enumerate() {
        for stretch in &span.stretches {
            path += &format!("M{} {k}H{}v{thickness}H{}z", stretch.start, stretch.end, stretch.start);
        }
    }
    view! {
        <svg
            class="spans"
            class:many={spans.len() > 1}
            viewBox=format!("0 0 {rows} {}", spans.len())
            preserveAspectRatio="none"
            aria-hidden="true"
        >
            <path d=path />
        </svg>
    }
}

fn choices(scenario: &Scenario, report: &DataReport) -> Option<Choices> {
    let gaps = report.gaps.as_ref()?;
    let all_rows = gaps.whole.as_ref()?.rows;
    let shared_rows = gaps.shared.as_ref().map_or(0, |shared| shared.rows);
    let is_whole = scenario.coverage() == Coverage::Whole && gaps.leave_a_choice();
    let mut left_out = [("too short a history", gaps.short.clone()), ("a tenfold jump in price", gaps.wild.clone())];
    for (_, names) in &mut left_out {
        names.retain(|name| !report.is_selected(scenario, name));
    }
    let loses_a_tenth = 10 * shared_rows < 9 * all_rows;
    if !is_whole && !loses_a_tenth && left_out.iter().all(|(_, names)| names.is_empty()) {
        return None;
    }

    let mut bars = Vec::new();
    for (name, own) in report.assets.iter().zip(&gaps.spans) {
        if report.is_selected(scenario, name) {
            bars.push((name.clone(), own.span.clone()));
        }
    }
    let selected: Vec<String> = bars.iter().map(|(name, _)| name.clone()).collect();
    let mut sentences = Vec::new();
    let mut offers = Vec::new();
    if is_whole {
        let shared = format!("{} of {}", grouped(shared_rows), count(all_rows, "row"));
        sentences.push(format!("The assets share {shared}, so each counts over its whole history."));
        if gaps.shared.is_some() {
            offers.push(("Use only the shared rows".into(), Fix::History(Coverage::Shared)));
        }
        offers.extend(keeping_the_longest(&bars, gaps));
    } else if loses_a_tenth {
        // The warning of the lost rows has the offers.
        sentences.push("Only the rows that all the assets share are used.".into());
    }
    for (reason, names) in left_out.iter().filter(|(_, names)| !names.is_empty()) {
        sentences.push(format!("Left out for {reason}: {}.", list(names, ASSETS_NAMED)));
        let is_wanted = |name: &&String| selected.contains(name) || names.contains(name);
        let assets = report.assets.iter().filter(is_wanted).cloned().collect();
        offers.push((format!("Bring back {}", list(names, 1)), Fix::Data(Override::Keep(assets))));
    }
    bars.sort_by_key(|(_, span)| (span.rows().start, gaps.rows - span.rows().end));
    Some(Choices { text: sentences.join(" "), offers, bars, rows: gaps.rows })
}

/// The offer to go on with the assets that run through the whole file, if they make a portfolio.
fn keeping_the_longest(bars: &[(String, Span)], gaps: &Gaps) -> Option<(String, Fix)> {
    let is_full = |span: &Span| span.stretches.first() == Some(&(0..gaps.rows));
    let full: Vec<String> = bars.iter().filter(|(_, span)| is_full(span)).map(|(name, _)| name.clone()).collect();
    if !(2..bars.len()).contains(&full.len()) {
        return None;
    }
    let label = format!("Keep only the {} full histories", grouped(full.len()));
    Some((label, Fix::Several(vec![Fix::Data(Override::Keep(full)), Fix::History(Coverage::Shared)])))
}

#[test]
fn the_panel_counts_the_rows_and_each_offer_does_what_it_says() {
    use frontier_scenario::{Session, opening_choice, simulated_market};
    let mut dataset = simulated_market(4, 1000);
    let frontier_data::Content::History(panel) = &mut dataset.content else { unreachable!() };
    for (row, cells) in panel.cells.chunks_mut(4).enumerate() {
        cells[2] = if row < 600 { f64::NAN } else { cells[2] };
        cells[3] = if row < 950 { f64::NAN } else { cells[3] };
    }
    let mut scenario = Scenario::default();
    scenario.apply(opening_choice(&dataset, dataset.panel().unwrap(), &scenario).unwrap());
    let mut session = Session::default();
    session.load(Some(dataset));
    let shown = choices(&scenario, &DataReport::of(&mut session, &scenario, None)).unwrap();
    assert!(shown.text.contains("share 400 of 1,000 rows") && shown.text.ends_with("history: D01."), "{}", shown.text);
    assert_eq!(shown.bars.iter().map(|(_, span)| span.rows()).collect::<Vec<_>>(), [0..1000, 0..1000, 600..1000]);

    let mut sizes = Vec::new();
    for (_, fix) in shown.offers {
        let mut chosen = scenario.clone();
        chosen.apply(fix);
        let market = session.market(&chosen).unwrap();
        sizes.push((market.assets.len(), market.unedited[0].rows.len()));
    }
    assert_eq!(sizes, [(3, 400), (2, 1000), (4, 1000)]);
}
