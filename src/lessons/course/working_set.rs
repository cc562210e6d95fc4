//! Sparsity, and the working set of Algorithm 2.

use crate::chart::walk::RoundPlace;
use crate::chart::{Axes, Painter, Pen, Priority, Scale, asset_states};
use crate::lessons::figure::value_across;
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, Kind};
use frontier_service::AssetState;
use frontier_text::{count, grouped};
use plotters::style::text_anchor::HPos;

pub const LESSON: Lesson = Lesson {
    slug: "scqp-working-set",
    title: "SCQP: sparsity, and the working set",
    summary: "Five hundred stocks, round by round: the few that move, and the many that stay fixed.",
    market: Example::Simulated,
    is_general: false,
    set_up: |scenario, _| scenario.set_objective(Kind::Robust.with(5.0)),
    needs: Needs::WalkStudy,
    parameter: Parameter::new("Round", ParameterUnit::Count, [1.0, 13.0], 6.0),
    draw,
    drag: Drag::Setting(value_across),
    shows_weights: false,
    value,
    pages: &[
        Page::new(
            "free",
            "The [objective] here is a cautious one: the expected return less 5 times the volatility, [long only], among {assets}. Each cell is one of them. A QP is solved in rounds. After round {setting}, [the free weights|free] number {free}. [All the rest|fixed] are fixed at 0.",
        ),
        Page::new(
            "released",
            "Between rounds, one cheap pass asks of every fixed weight whether raising it would help. The most promising few are [released|released] into the [working set]. This round had {released} of those, and {entering} came in.",
        ),
        Page::new(
            "leaving",
            "A free weight that falls to 0 [leaves|leaving], and is fixed again: {leaving} in this round. When no fixed weight would help, the QP is solved. The next QP starts from the same split, so it needs few rounds. This round belongs to QP {qp}.",
        ),
        Page::new(
            "sizes",
            "Each round solves only for [its free and released weights|sizes]: never more than {largest} here. The cost of a solve grows with the cube of that number, which is why SCQP is fast.",
        ),
    ],
    task: Task {
        ask: "Go through the rounds. When does the last stock come in or leave? What is left for the rounds after that?",
        answer: "The last change is in round {last change}. From then on the same stocks are [free|free], {free} in all, and each QP only adjusts their weights, in one round.",
        setting: 13.0,
        walk_start: None,
    },
    question: Question {
        ask: "A solve costs the cube of its number of weights. How many times cheaper is one with 25 than one with 500?",
        key: AnswerKey::Number(8000.0, "times"),
        hint: "It has a twentieth of the weights. Cube that.",
        why: "It has a twentieth of the weights, and 20³ = 8000. Checking the fixed weights costs little beside that.",
    },
};

/// The share of the page that the cells have.
const CELLS_SHARE: f64 = 0.58;

fn rounds<'a>(values: &LiveValues<'a>) -> Vec<&'a [AssetState]> {
    values.outcome.frames.iter().flat_map(|frame| &frame.asset_states).map(Vec::as_slice).collect()
}

fn subproblem_size(states: &[AssetState]) -> usize {
    states.iter().filter(|state| state.was_in_subproblem()).count()
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let rounds = rounds(values);
    let index = values.setting() as usize - 1;
    let states = rounds.get(index)?;
    let count_of = |wanted: &[AssetState]| grouped(states.iter().filter(|state| wanted.contains(state)).count());
    let is_change = |state: &AssetState| matches!(state, AssetState::Entering | AssetState::Leaving);
    let text = match name {
        "free" => count_of(&[AssetState::Free, AssetState::Entering]),
        "released" => count_of(&[AssetState::Entering, AssetState::Tried]),
        "entering" => count_of(&[AssetState::Entering]),
        "leaving" => count_of(&[AssetState::Leaving]),
        "qp" => grouped(RoundPlace::all(values.outcome)[index].frame),
        "largest" => grouped(rounds.iter().map(|states| subproblem_size(states)).max()?),
        "last change" => grouped(rounds.iter().rposition(|states| states.iter().any(is_change))? + 1),
        _ => return None,
    };
    Some(text)
}

fn mark_of(state: AssetState) -> &'static str {
    match state {
        AssetState::Free => "free",
        AssetState::Entering | AssetState::Tried => "released",
        AssetState::Leaving => "leaving",
        AssetState::FixedAtZero | AssetState::FixedElsewhere => "fixed",
    }
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let rounds = rounds(values);
    let is_shown = |state: AssetState| state != AssetState::FixedElsewhere && marks.position.shows(mark_of(state));
    // Until its page, a change is shown by its result.
    let as_shown = |&state: &AssetState| match state {
        _ if is_shown(state) => state,
        AssetState::Entering => AssetState::Free,
        _ => AssetState::FixedAtZero,
    };
    let states: Vec<AssetState> = rounds.get(values.setting() as usize - 1)?.iter().map(as_shown).collect();
    let has_sizes = marks.position.shows("sizes");
    let cells_height = if has_sizes { CELLS_SHARE * pen.size[1] } else { pen.size[1] };
    pen.within([0.0; 2], [pen.size[0], cells_height], |pen| {
        asset_states::draw(pen, &states, is_shown, |state| marks.strength(mark_of(state)));
    });

    let em = pen.theme.text;
    let mut axes = Axes::new(([0.4, 0.0], [rounds.len() as f64 + 0.6, 1.08 * states.len() as f64]), pen.size, em);
    axes.from[1] = cells_height + 0.5 * em;
    if !has_sizes {
        return Some(Grip { axes, handle: None });
    }
    axes.draw(pen, &Scale::plain("Round"), &Scale::plain(""));
    let mut painter = Painter::new(pen, axes);
    marks.begin(&mut painter, "sizes");
    draw_sizes(&mut painter, &rounds, values.setting());
    Some(Grip::finish(painter, Some([values.setting(), 0.0])))
}

/// A bar for each round, under a line at the size of the whole market.
fn draw_sizes(painter: &mut Painter, rounds: &[&[AssetState]], current: f64) {
    let theme = painter.pen.theme;
    let assets = rounds[0].len();
    let ends = [painter.axes.low[0], painter.axes.high[0]].map(|round| [round, assets as f64]);
    let line = painter.dashed_curve(&ends, theme.muted, 1.25, 4.0);
    painter.labels.add_along(format!("All {}", count(assets, "weight")), line, 0.5, theme.muted, Priority::High);
    for (index, states) in rounds.iter().enumerate() {
        let round = index as f64 + 1.0;
        let size = subproblem_size(states) as f64;
        let colour = if round == current { theme.accent } else { theme.tint(theme.accent, 0.4) };
        painter.area(&[[round - 0.35, 0.0], [round - 0.35, size], [round + 0.35, size], [round + 0.35, 0.0]], colour);
        let [x, y] = painter.axes.pixel([round, size]);
        painter.pen.text(&grouped(size as usize), [x, y - 0.8 * theme.text], HPos::Center, theme.ink);
    }
}
