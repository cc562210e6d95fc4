//! From a table to a statement: what each line is, and which figures count.

use super::columns::{self, Choice};
use super::currencies::{self, Places};
use super::evidence::Figures;
use super::headings::{Role, fits};
use super::matching::Matcher;
use super::rows::Row;
use super::tables::Table;
use super::targets::named_lines;
use super::totals;
use frontier_data::column_name;
use frontier_data::statement::{Column, Line, ListKind, Statement, Target, Unit};
use frontier_data::words::is_currency;

/// The search for a product takes the cube of the number of columns.
const MAX_FIGURE_COLUMNS: usize = 30;
/// Bare figures that add up to something in this range are percentages; far less, fractions; and else money.
const PERCENTAGES: std::ops::RangeInclusive<f64> = 80.0..=101.0;
const FRACTIONS: f64 = 1.5;
pub const UNNAMED: &str = "A line with no name";

pub struct Reading<'a> {
    pub table: Table<'a>,
    pub statement: Statement,
    pub choice: Choice,
}

impl Reading<'_> {
    /// Whether it has quantities and their values, and is no list of transactions.
    pub fn is_of_positions(&self) -> bool {
        let is_valued = self.choice.is_proved || self.table.roles.contains(&Role::Value);
        is_valued
            && self.choice.quantity.is_some()
            && !self.table.roles.contains(&Role::Transaction)
            && !self.is_of_trades()
    }

    /// Whether its lines are purchases and sales. A column of buttons says both on every line.
    pub fn is_of_trades(&self) -> bool {
        let is_trade =
            |text: &str| fits(text, "buy bought kauf achat compra") != fits(text, "sell sold verkauf vente venta");
        let tells =
            |&column: &usize| fits(self.table.heading(column), "action side *transaction *transaktion type typ");

        let mut columns = (0..self.table.width()).filter(tells);
        columns.any(|column| self.table.column(column).any(|field| is_trade(&field.text)))
    }

    pub fn matches(&self) -> usize {
        self.statement.lines.iter().filter(|line| matches!(line.target, Target::Asset(_))).count()
    }

    /// Of a file's tables, the one with the greatest holds the holdings.
    pub fn rank(&self) -> impl Ord + use<> {
        let is_history = self.table.roles.contains(&Role::Transaction);
        let is_usable = self.statement.taken.is_some() && self.matches() > 0 && !self.is_of_trades();
        (
            self.is_of_positions(),
            is_usable,
            !is_history,
            self.choice.is_proved,
            self.matches(),
            self.statement.lines.len(),
        )
    }
}

/// None if the table has no names, or no numbers.
pub fn read<'a>(table: &Table<'a>, kind: ListKind, matcher: &Matcher) -> Option<Reading<'a>> {
    let name_columns = table.name_columns(matcher);
    if name_columns.is_empty() {
        return None;
    }
    let (rows, mut lines) = named_lines(table, &name_columns, matcher);
    let places = (0..table.width()).filter(|column| !name_columns.contains(column));
    let has_numbers = |&column: &usize| table.column(column).any(|field| field.number.is_some());
    let places: Vec<usize> = places.filter(has_numbers).take(MAX_FIGURE_COLUMNS).collect();
    if places.is_empty() {
        return None;
    }
    let mut figures: Vec<Figures> = places.iter().map(|&column| figures_of(table, &rows, column)).collect();
    for (k, line) in lines.iter_mut().enumerate() {
        line.figures = figures.iter().map(|column| column.values[k]).collect();
    }
    // A total and cash obey none of the relations between the columns.
    if lines.iter().any(is_holding) {
        for (k, _) in lines.iter().enumerate().filter(|(_, line)| !is_holding(line)) {
            figures.iter_mut().for_each(|column| column.values[k] = None);
        }
    }
    let columns = figures.iter().map(|column| Column { heading: column.heading.clone(), unit: unit_of(column, kind) });
    let mut statement = Statement { kind, columns: columns.collect(), lines, ..Statement::default() };
    let mut choice = Choice::default();
    match kind {
        ListKind::Costs => statement.taken = columns::costs(&figures),
        ListKind::Bounds => (statement.floor, statement.taken) = columns::bounds(&figures),
        _ => {
            let last_prices: Vec<Option<f64>> =
                statement.lines.iter().map(|line| matcher.assets.price_of(line)).collect();
            choice = columns::of_holdings(&figures, &last_prices);
            take(&mut statement, choice, &figures);
            if let Some(taken) = statement.taken {
                let places = Places { value: choice.value.map(|k| places[k]), price: choice.price.map(|k| places[k]) };
                statement.mixed_currencies = Some((taken, currencies::mixed(&rows, &statement.lines, taken, &places)));
            }
        }
    }
    let floor = statement.floor;
    let taken = statement.taken;
    statement.lines.retain(|line| {
        let has_figure = [taken, floor].into_iter().flatten().any(|column| line.figures[column].is_some());
        has_figure || taken.is_none() || line.quantity.is_some() || matches!(line.target, Target::Asset(_))
    });
    if matches!(kind, ListKind::Holdings | ListKind::Benchmark) {
        totals::mark(&mut statement);
        settle_unit(&mut statement, choice, &figures);
    }
    for line in statement.lines.iter_mut().filter(|line| line.name.is_empty()) {
        line.name = UNNAMED.into();
    }
    (!statement.lines.is_empty()).then(|| Reading { table: table.clone(), statement, choice })
}

fn is_holding(line: &Line) -> bool {
    matches!(line.target, Target::Asset(_) | Target::LeftOut) && !line.name.is_empty()
}

fn figures_of(table: &Table, rows: &[&Row], column: usize) -> Figures {
    let fields = || rows.iter().filter_map(|row| row.get(column));
    // DEGIRO heads a column of currencies, and leaves the amounts beside it without a heading.
    let follows_currency = column > 0
        && table.heading(column).is_empty()
        && table.column(column - 1).any(|field| is_currency(&field.text));
    let headed = if follows_currency { column - 1 } else { column };
    let heading = table.heading(headed);
    let role = match table.role(headed) {
        _ if fields().any(|field| field.is_shares) => Role::Quantity,
        Role::Name => Role::Unknown,
        Role::Other if follows_currency => Role::Unknown,
        role => role,
    };
    Figures {
        heading: if heading.is_empty() { format!("Column {}", column_name(column)) } else { heading.into() },
        role,
        values: rows.iter().map(|row| row.get(column)?.number).collect(),
        is_percent: fields().any(|field| field.is_percent),
        is_money: fields().any(|field| field.is_money),
    }
}

fn unit_of(column: &Figures, kind: ListKind) -> Unit {
    match column.role {
        _ if fits(&column.heading, "bp bps *basispoints") && !column.is_percent => Unit::BasisPoints,
        _ if column.is_percent || matches!(kind, ListKind::Costs | ListKind::Bounds) => Unit::Percent,
        Role::Weight => Unit::Percent,
        Role::Quantity => Unit::Shares,
        _ => Unit::Money,
    }
}

/// Takes the value, or else quantity × price as a column of its own, or else the quantity.
fn take(statement: &mut Statement, choice: Choice, figures: &[Figures]) {
    let is_in_pence = choice.price.is_some_and(|price| fits(&figures[price].heading, "p pence gbx"));
    for line in &mut statement.lines {
        line.quantity = choice.quantity.and_then(|column| line.figures[column]);
        let price = choice.price.and_then(|column| line.figures[column]).filter(|&price| price > 0.0);
        line.price = price.map(|price| if is_in_pence { price / 100.0 } else { price });
    }
    statement.taken = choice.value.or(choice.quantity);
    if let Some(quantity) = choice.quantity {
        statement.columns[quantity].unit = Unit::Shares;
    }
    if let (None, Some(quantity), Some(price)) = (choice.value, choice.quantity, choice.price) {
        let heading = format!("{} × {}", figures[quantity].heading, figures[price].heading);
        statement.taken = Some(statement.columns.len());
        statement.columns.push(Column { heading, unit: Unit::Money });
        for line in &mut statement.lines {
            line.figures.push(line.quantity.zip(line.price).map(|(quantity, price)| quantity * price));
        }
    }
    // Cash has its amount in whatever column was handy.
    let Some(taken) = statement.taken else { return };
    for line in statement.lines.iter_mut().filter(|line| line.target == Target::Cash && line.figures[taken].is_none()) {
        let amounts = line.figures.iter().zip(figures).filter(|(_, column)| {
            column.is_percent == (statement.columns[taken].unit == Unit::Percent) && column.role != Role::Gain
        });
        line.figures[taken] = amounts.filter_map(|(figure, _)| *figure).max_by(|a, b| a.abs().total_cmp(&b.abs()));
    }
}

/// Figures with no sign of their unit are told by their sum.
fn settle_unit(statement: &mut Statement, choice: Choice, figures: &[Figures]) {
    let Some(taken) = choice.value.filter(|_| choice.quantity.is_none()) else { return };
    let column = &figures[taken];
    if column.is_percent || column.is_money || column.role == Role::Value {
        return;
    }
    let parts = statement.lines.iter().filter(|line| line.target != Target::Total);
    let sum: f64 = parts.filter_map(|line| statement.figure(line)).sum();
    if sum <= FRACTIONS {
        statement.columns[taken].unit = Unit::Fraction;
    } else if PERCENTAGES.contains(&sum) {
        statement.columns[taken].unit = Unit::Percent;
    }
}
