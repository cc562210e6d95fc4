//! What the answer might become: a fan of wealth over the years, with its figures and what they assume.

mod form;

use crate::chart::{Pen, wealth_fan};
use crate::ui::state::{Answers, Resamples, ScenarioStore, ViewState};
use crate::ui::widgets::{Chart, Checkbox, Surface, Table, TextRow};
use form::PlanForm;
use frontier_scenario::{MeansFrom, Outlook, Resampling, Units};
use leptos::prelude::*;

#[component]
pub fn OutlookView() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let resamples = expect_context::<Resamples>();
    let units = expect_context::<ScenarioStore>().units;
    let result = Memo::new(move |_| answers.outcome.get()?.outlook.clone());
    let outlook = Signal::derive(move || result.get()?.ok());
    let text = move |write: fn(&Outlook, Units) -> String| {
        Signal::derive(move || outlook.get().map(|outlook| write(&outlook, units.get())).unwrap_or_default())
    };
    let holds = move |test: fn(&Outlook) -> bool| outlook.get().is_some_and(|outlook| test(&outlook));
    let messages = move || {
        let (class, messages) = match result.get()? {
            Ok(outlook) => ("message warning", outlook.warnings),
            Err(message) => ("message error", vec![message]),
        };
        Some(messages.into_iter().map(|message| view! { <p class=class>{message}</p> }).collect_view())
    };
    let table = move || {
        let outlook = outlook.get()?;
        let mut headings = vec![format!("After year {}", outlook.plan.years)];
        headings.extend(outlook.projections().into_iter().map(|(name, _)| name.to_owned()));
        let rows = outlook.table(units.get()).into_iter().map(|cells| view! { <TextRow cells /> }).collect_view();
        Some(view! { <Table name="Outlook" headings>{rows}</Table> })
    };
    let surface = Surface::default();
    let draw = move |pen: &mut Pen| {
        if let Some(outlook) = outlook.get() {
            wealth_fan::draw(pen, &outlook, surface.pointer.get());
        }
    };
    let optimism = expect_context::<ViewState>().optimism;
    let awaits_cut = move || outlook.get().is_some_and(|outlook| outlook.cut != optimism.get().map(Outlook::cut_for));
    let is_measuring = move || holds(Outlook::needs_cut) && (resamples.is_running() || awaits_cut());
    let lacks_cut = move || is_measuring() && holds(|outlook| outlook.cut.is_none());
    let is_cautious = form::bind(|spec, _| spec.cautious, |spec, is_on, _| spec.cautious = is_on);
    let cut_status = move || if holds(Outlook::needs_cut) { cut_status(resamples) } else { String::new() };
    view! {
        <PlanForm />
        <div role="alert" class="alert">{messages}</div>
        <Show when=move || holds(|_| true)>
            <div class="outlook stack" class:dimmed=move || lacks_cut() || answers.failure.read().is_some()>
                <h2>{text(Outlook::summary)}</h2>
                <div class="fan">
                    <div class="plot">
                        <Chart name="outlook" title="What it might become" description=text(describe) draw surface />
                    </div>
                    {table}
                </div>
                <div class="inset">
                    <div class="row switches">
                        <Show when=move || holds(|outlook| matches!(outlook.means_from, MeansFrom::History { .. }))>
                            <Checkbox label="Allow for error in the means" value=is_cautious />
                        </Show>
                        <span class="hint" class:measuring=is_measuring>{cut_status}</span>
                    </div>
                    <p>{text(Outlook::caution)}</p>
                </div>
                <p class="hint">{text(|outlook, _| outlook.assumptions())}</p>
            </div>
        </Show>
    }
}

fn describe(outlook: &Outlook, units: Units) -> String {
    format!("A fan of wealth, year by year. {} The table has its figures.", outlook.summary(units))
}

/// Empty once the cut is that of the present answer.
fn cut_status(resamples: Resamples) -> String {
    if resamples.is_running() {
        let drawn = resamples.report().filter(|_| resamples.is_current()).map_or(0, |report| report.drawn);
        return format!("Measuring the optimism of this answer: {drawn} of {} resamples…", Resampling::SIZE);
    }
    if !resamples.is_finished() {
        return "The optimism of this answer has not been measured.".into();
    }
    match resamples.result.get() {
        Some(Err(reason)) => reason,
        Some(Ok(report)) if report.optimism.is_none() => "No resample has an answer to measure optimism by.".into(),
        _ => String::new(),
    }
}
