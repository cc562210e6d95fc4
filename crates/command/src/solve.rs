//! `frontier solve`.

use crate::report::{Report, estimated_market, name_width, paragraph, warnings};
use crate::{orders, ranges};
use frontier_scenario::{Answer, Easings, Failure, Market, Measure, Orders, Posed, Scenario, Session, Trade};
use frontier_text::{count, duration, percent, weight_percent};
use scqp::{Stat, Stats};
use serde_json::{Value, json};
use web_time::Instant;

pub fn solve(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    let market = estimated_market(session, scenario)?;
    let start = Instant::now();
    let posed = frontier_scenario::pose(scenario, &market)?;
    let posing_seconds = start.elapsed().as_secs_f64();
    let answer = frontier_scenario::answer(scenario, &posed)?;
    let mut notes = warnings(session, scenario, Some(&market));
    notes.extend_from_slice(&answer.notes);

    let mut easings = Easings::new(scenario, &market, &posed, &answer);
    easings.advance(&market, f64::INFINITY);

    let solution = &answer.solution;
    let ranges = ranges::find(scenario, &posed, solution, &mut notes)?;
    let has_costs = scenario.weights.cost.is_some() || !scenario.weights.costs.is_empty();
    let trades = frontier_scenario::trades(scenario, &market, &posed, solution);
    let solved = Solved {
        scenario,
        market: &market,
        posed: &posed,
        answer: &answer,
        seconds: posing_seconds + answer.seconds,
        mean: solution.stats[Stat::mean(0)],
        volatility: solution.stats[Stat::variance(0)].sqrt(),
        cash: scenario.cash.is_some().then_some(solution.cash),
        cost: has_costs.then_some(solution.cost),
        tracking_error: posed.tracking_error(0, &solution.weights),
        binding: easings.lines().iter().map(|line| line.text.clone()).collect(),
        notes,
        orders: Orders::of(scenario, &market, &posed, solution, &trades, 0),
        trades,
        ranges,
    };
    Ok(Report { json: solved.json(), text: solved.text() })
}

/// What both forms of the report are made from. A figure is None if the scenario has no such thing.
struct Solved<'a> {
    scenario: &'a Scenario,
    market: &'a Market,
    posed: &'a Posed,
    answer: &'a Answer,
    seconds: f64,
    mean: f64,
    volatility: f64,
    cash: Option<f64>,
    cost: Option<f64>,
    tracking_error: Option<f64>,
    binding: Vec<String>,
    notes: Vec<String>,
    trades: Vec<Trade>,
    orders: Option<Orders>,
    ranges: Option<Vec<[f64; 2]>>,
}

impl Solved<'_> {
    fn json(&self) -> Value {
        let solution = &self.answer.solution;
        let mut json = json!({
            "status": "optimal",
            "assets": self.market.assets,
            "weights": solution.weights,
            "return": self.mean,
            "volatility": self.volatility,
            "seconds": self.seconds,
            "global": solution.is_global,
            "certificate": solution.certificate,
            "binding": self.binding,
            "notes": self.notes,
            "qps": solution.trace.qps(),
            "trace": self.trace_json(),
        });
        if let Some(search) = &self.answer.search {
            json["gap"] = search.gap.into();
            json["branches"] = search.branches.into();
            json["improvements"] = search
                .improvements
                .iter()
                .map(|found| json!({"branches": found.branches, "objective": found.value}))
                .collect();
            if search.verdict.is_best_found() {
                json["status"] = "best-found".into();
            }
        }
        for (key, figure) in [("cash", self.cash), ("cost", self.cost), ("tracking_error", self.tracking_error)] {
            if let Some(figure) = figure {
                json[key] = figure.into();
            }
        }
        if let Some(ranges) = &self.ranges {
            json["ranges"] = json!(ranges);
        }
        if self.scenario.has_account() {
            orders::add_to_json(&mut json, &self.trades, self.orders.as_ref());
        }
        json
    }

    fn trace_json(&self) -> Value {
        let mut steps = Vec::new();
        for step in &self.answer.solution.trace.steps {
            steps.push(json!({
                "move": step.kind,
                "lambda": self.stats_json(&step.lambda),
                "eta": self.stats_json(&step.eta),
                "step": step.step,
                "iterate": step.iterate.held(),
                "free": step.free,
                "rounds": step.rounds,
            }));
        }
        Value::Array(steps)
    }

    fn stats_json(&self, stats: &Stats) -> Value {
        self.posed.problem.stats().map(|stat| (stat.to_string(), stats[stat])).collect()
    }

    fn text(&self) -> String {
        let mut text = self.weights_text() + &self.figures_text();
        if let Some((ranges, leeway)) = self.ranges.as_ref().zip(self.scenario.view.leeway) {
            text += &ranges::text(ranges, &self.market.assets, leeway);
        }
        if let Some(orders) = &self.orders {
            text += &orders::text(orders, &self.market.assets, self.scenario.view.units);
        }
        text + &paragraph(&self.binding) + &paragraph(&self.notes)
    }

    /// The heading, and the holdings from the largest down.
    fn weights_text(&self) -> String {
        let solution = &self.answer.solution;
        let names = self.market.assets.iter().map(String::as_str);
        let mut holdings: Vec<(&str, f64)> =
            names.zip(solution.weights.iter().copied()).filter(|(_, weight)| *weight != 0.0).collect();
        holdings.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let caveat = if solution.is_global { "" } else { " (the best found)" };
        let assets = count(solution.weights.len(), "asset");
        let mut text = format!("{}{caveat}: {} of {assets} held\n\n", self.scenario.describe(), holdings.len());
        if let Some(cash) = self.cash {
            holdings.push(("Cash", cash));
        }
        let width = name_width(&self.market.assets);
        for (name, weight) in holdings {
            text += &format!("{name:<width$}  {:>8}\n", weight_percent(weight, 2));
        }
        text
    }

    fn figures_text(&self) -> String {
        let units = self.scenario.view.units;
        let mut text = format!(
            "\nReturn {}, volatility {}{}; {} in {}\n",
            units.fixed(Measure::Return, self.mean, 2),
            units.fixed(Measure::Volatility, self.volatility, 2),
            if units.monthly { " a month" } else { "" },
            count(self.answer.solution.trace.qps(), "QP"),
            duration(self.seconds)
        );
        if let Some(cost) = self.cost {
            text += &format!("The return is net of {} in costs\n", percent(cost, 2));
        }
        if let Some(error) = self.tracking_error {
            text += &format!("Tracking error {}\n", units.fixed(Measure::Volatility, error, 2));
        }
        text
    }
}
