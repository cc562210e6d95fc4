//! An outlook in sentences and as a table, for the page and the command alike.

use super::blocks::PATHS;
use super::evidence::MeansFrom;
use super::past::Episode;
use super::{Outlook, Projection};
use crate::format::{Measure, Units};
use frontier_text::{count, grouped, money, percent, round_to, significant};

/// An amount to three significant figures, which is all that a projection can support.
pub fn rough_money(amount: f64) -> String {
    if amount.abs() < 1e-6 {
        return "0".into();
    }
    let rounded = round_to(amount, amount.abs() / 100.0);
    match rounded.abs() {
        100.0..1e9 => money(rounded),
        1e9..1e12 => format!("{} billion", significant(rounded / 1e9, 3)),
        1e12..1e15 => format!("{} trillion", significant(rounded / 1e12, 3)),
        _ => significant(rounded, 3),
    }
}

/// Only what is certain reads as 0% or 100%.
fn chance(chance: f64, is_certain: bool) -> String {
    match chance {
        ..0.01 if !is_certain => "under 1%".into(),
        0.99.. if !is_certain => "over 99%".into(),
        _ => percent(chance, 0),
    }
}

/// An outlook's returns are of a year, whatever period the other figures are shown for.
fn yearly(units: Units) -> Units {
    Units { monthly: false, ..units }
}

impl Outlook {
    /// What the answer might become, and on a second line how bad a bad year could be.
    pub fn summary(&self, units: Units) -> String {
        let plan = self.plan;
        let fan = &self.answer.fan;
        let [low, _, middle, _, high] = fan.last().map(rough_money);
        let mut amounts = Vec::new();
        if plan.start > 0.0 {
            amounts.push(money(plan.start));
        }
        if plan.contribution != 0.0 {
            let way = if plan.contribution > 0.0 { "paid in" } else { "taken out" };
            amounts.push(format!("{} {way} each year", money(plan.contribution.abs())));
        }
        let mut text = format!("In {}, {}", count(plan.years, "year"), amounts.join(" with "));
        if fan.is_certain {
            return text + &format!(" becomes {middle}: the answer has no risk.");
        }
        text += &format!(" might become {middle}");
        if low != high {
            text += &format!(", and nine times in ten from {low} to {high}");
        }
        let bad_year = yearly(units).fixed(Measure::Return, fan.bad_year.abs(), 1);
        let way = if fan.bad_year < 0.0 { "loses more" } else { "gains less" };
        text + &format!(".\nOne year in twenty {way} than {bad_year}.")
    }

    /// Each row has a heading, and then a cell for each of the [`Self::projections`].
    pub fn table(&self, units: Units) -> Vec<Vec<String>> {
        let plan = self.plan;
        let rate = |rate: f64| yearly(units).fixed(Measure::Return, rate, 1);
        let episode = |episode: &Option<Episode>| match episode {
            Some(Episode { change, when }) => format!("{}\n{when}", rate(*change)),
            None => "–".into(),
        };
        let projections = self.projections();
        let mut rows = Vec::new();
        let mut add = |heading: &str, cell: &dyn Fn(&Projection) -> String| {
            let mut row = vec![heading.to_owned()];
            for (_, projection) in &projections {
                row.push(cell(projection));
            }
            rows.push(row);
        };
        add("1 in 20 ends above", &|one| rough_money(one.fan.last()[4]));
        add("Middle outcome", &|one| rough_money(one.fan.last()[2]));
        add("1 in 20 ends below", &|one| rough_money(one.fan.last()[0]));
        if plan.goal.is_some() {
            add("Chance of the goal", &|one| chance(one.fan.chance_of_goal.unwrap_or(0.0), one.fan.is_certain));
        }
        if plan.contribution < 0.0 {
            add("Chance of running out", &|one| chance(one.fan.chance_of_ruin, one.fan.is_certain));
        }
        add("Compound return a year", &|one| rate(one.fan.compound_return));
        add("A bad year, 1 in 20", &|one| rate(one.fan.bad_year));
        if plan.start > 0.0 {
            add(&format!("A bad year on {}", money(plan.start)), &|one| rough_money(one.fan.bad_year * plan.start));
        }
        if projections.iter().any(|(_, one)| one.worst_year.is_some()) {
            add("Worst past year", &|one| episode(&one.worst_year));
        }
        if projections.iter().any(|(_, one)| one.worst_fall.is_some()) {
            add("Deepest past fall", &|one| episode(&one.worst_fall));
        }
        rows
    }

    /// How far the means are believed.
    pub fn caution(&self, units: Units) -> String {
        let (years, has_typed) = match self.means_from {
            MeansFrom::History { years, has_typed } => (significant(years, 2), has_typed),
            MeansFrom::Model => return "The means come from a model, and are taken as true: the fan leaves out their error.".into(),
            MeansFrom::Given => return "The means were given, with no history to test them by, and are taken as true: the fan leaves out their error.".into(),
        };
        let history = format!("{years} year{} of history", if years == "1" { "" } else { "s" });
        if !self.is_cautious {
            return format!(
                "The means are taken as true, though they come from {history}. That flatters the answer, and narrows the fan."
            );
        }
        let rate = |rate: f64| yearly(units).fixed(Measure::Return, rate, 1);
        let mean = self.answer.mean;
        let cut = match self.cut {
            Some(cut) if rate(mean) != rate(mean - cut) => {
                format!("is cut by its optimism from {} to {} a year", rate(mean), rate(mean - cut))
            }
            Some(_) => format!("of {} a year has too little optimism to change it", rate(mean)),
            None => format!("of {} a year has not been cut by its optimism", rate(mean)),
        };
        let mut text = format!(
            "The answer’s mean {cut}, and the fan includes its standard error of {}, from {history}.",
            rate(self.answer.mean_error)
        );
        if let Some(own) = &self.own {
            text += &format!(" Yours has an error of {}, and no cut: it was not optimised here.", rate(own.mean_error));
        }
        if has_typed {
            text += " Typed means are taken as true.";
        }
        text
    }

    /// The model, and all else that is assumed.
    pub fn assumptions(&self) -> String {
        let mut text = match self.answer.years_in_block {
            Some(years) => format!(
                "Each of {} futures joins blocks of {} from the history, moved to the mean in use.",
                grouped(PATHS),
                count(years, "year")
            ),
            None => "Growth is lognormal, and each year is independent of the last.".into(),
        };
        text += " The weights are restored each period, with no fees or tax.";
        if self.answer.worst_year.is_some() || self.answer.worst_fall.is_some() {
            text += " Past figures are of today’s weights, and the answer’s were chosen with hindsight.";
        }
        for note in &self.notes {
            text += " ";
            text += note;
        }
        text
    }
}

#[test]
fn amounts_have_three_figures_and_only_what_is_certain_reads_as_certain() {
    let amounts = [0.0, 12.345, 999.6, -15_449.0, 1_234_567.0, 999_600_000.0, 4.567e13].map(rough_money);
    assert_eq!(amounts, ["0", "12.3", "1,000", "−15,400", "1,230,000", "1 billion", "45.7 trillion"]);
    let chances = [0.0, 0.004, 0.0457, 0.996, 1.0].map(|value| chance(value, false));
    assert_eq!(chances, ["under 1%", "under 1%", "5%", "over 99%", "over 99%"]);
    assert_eq!([chance(0.0, true), chance(1.0, true)], ["0%", "100%"]);
}
