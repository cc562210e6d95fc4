//! Columns that are no assets of their own: another's returns, growth or percent twin, an interest rate, or scraps.
//! They stay in the data, for the user to tick.

use frontier_data::meaning::{Profile, profile};
use frontier_data::{Dataset, Note, Override, Panel, Values, number_repeats, words};
use frontier_text::list;
use nalgebra::DVector;

/// The latest rows that columns are compared on.
const SAMPLE: usize = 60;
/// Sheets with calculations beside the data are no wider than this.
const MOST_COMPARED: usize = 300;
/// Returns that agree to this share of their spread are the same, but for rounding or a logarithm.
const SAME: f64 = 0.03;
/// Columns with related names need agree only this far.
const RELATED: f64 = 0.5;
/// What rounding may leave of a mix, as a share of its size.
const MIXED: f64 = 1e-4;
/// A column with fewer values, a small share of the rows and none at the latest date, is some note.
const FEW: usize = 13;

struct Column {
    asset: usize,
    profile: Profile,
    /// In the sampled rows.
    values: Vec<f64>,
}

impl Column {
    fn is_prices(&self) -> bool {
        self.profile.kind == Some(Values::Prices)
    }

    /// What it could be as simple returns: in each unit, as logarithms, and dated by either end.
    fn as_returns(&self) -> Vec<Vec<f64>> {
        if self.is_prices() {
            let changes = || self.values.windows(2).map(|pair| pair[1] / pair[0] - 1.0);
            return vec![[f64::NAN].into_iter().chain(changes()).collect(), changes().collect()];
        }
        let ways: [fn(f64) -> f64; 5] = [|r| r, |r| r / 100.0, |r| r - 1.0, f64::exp_m1, |r| (r / 100.0).exp_m1()];
        ways.iter().map(|way| self.values.iter().copied().map(way).collect()).collect()
    }
}

/// How far apart two series are, as a share of the first one's spread.
fn distance(a: &[f64], b: &[f64]) -> f64 {
    let pairs = || a.iter().zip(b).filter(|(a, b)| a.is_finite() && b.is_finite());
    let (count, sum) = pairs().fold((0.0, 0.0), |(count, sum), (a, _)| (count + 1.0, sum + a));
    let (spread, gap) =
        pairs().fold((0.0, 0.0), |(spread, gap), (a, b)| (spread + (a - sum / count).powi(2), gap + (a - b).powi(2)));
    if count < 4.0 { f64::INFINITY } else { f64::sqrt(gap / spread) }
}

/// Whether a name is another with words of calculation added, or the same name again.
fn is_named_after(name: &str, source: &str) -> bool {
    let (name, source) = (words::split(name).collect::<Vec<_>>(), words::split(source).collect::<Vec<_>>());
    let bare = |word: &String| {
        source.iter().any(|own| {
            word.strip_prefix(own.as_str()).is_some_and(|rest| {
                rest.chars().all(char::is_numeric) && !own.ends_with(char::is_numeric) || rest.is_empty()
            })
        })
    };
    name.iter().filter(|word| bare(word)).count() >= source.len().max(1)
        && name.iter().all(|word| bare(word) || words::is_calculation(word))
}

/// Two funds may track one index, and two assets be perfectly correlated, so alike columns need related names too.
fn is_derived(column: &Column, source: &Column, names: &[String]) -> bool {
    let (name, own) = (&names[column.asset], &names[source.asset]);
    let (is_related, is_copy) = (is_named_after(name, own), distance(&source.values, &column.values) < 1e-9);
    if is_copy || (column.is_prices() && source.is_prices() && !is_related) {
        return false;
    }
    let (theirs, ours) = (source.as_returns(), column.as_returns());
    let is_alike = column.is_prices() == source.is_prices();
    let pairs = theirs
        .iter()
        .enumerate()
        .flat_map(|(a, theirs)| ours.iter().enumerate().map(move |(b, ours)| (a, b, distance(theirs, ours))));
    // Between two columns of returns, one must be taken as it stands, and the other not.
    let nearest = pairs
        .filter(|&(a, b, _)| !is_alike || is_related || (a == 0) != (b == 0))
        .map(|(.., distance)| distance)
        .fold(f64::INFINITY, f64::min);
    let is_unlike_as_it_stands = !is_alike || distance(&source.values, &column.values) > 4.0 * nearest;
    let says_how = |word: String| words::is_calculation(&word) && !word.starts_with(char::is_numeric);
    match is_related {
        // Growth is also a style of fund, so only the numbers can tell.
        true if is_alike && words::split(name).any(|word| word == "growth") => nearest < SAME,
        true => nearest < RELATED || (name != own && words::split(name).any(says_how)),
        false => nearest < SAME && is_unlike_as_it_stands,
    }
}

/// Whether a column is a weighted sum of the others of its kind: nothing is left of it once they are projected out.
fn is_mix(column: &Column, others: &[Column]) -> bool {
    let others = || others.iter().filter(|other| other.is_prices() == column.is_prices()).chain([column]);
    let rows: Vec<usize> =
        (0..column.values.len()).filter(|&row| others().all(|other| other.values[row].is_finite())).collect();
    let (mut basis, mut left) = (Vec::<DVector<f64>>::new(), 1.0);
    for other in others() {
        let whole = DVector::from_iterator(rows.len(), rows.iter().map(|&row| other.values[row])).normalize();
        let rest = basis.iter().fold(whole, |rest, unit| &rest - unit * unit.dot(&rest));
        left = rest.norm();
        basis.extend(rest.try_normalize(MIXED));
    }
    left < MIXED && rows.len() > 2 * basis.len()
}

/// RF is also a bank's ticker, so under such a name the numbers must be a rate's: tiny, or often unchanged.
fn is_rate(column: &Column, name: &str) -> bool {
    let is_below = |most: f64| column.values.iter().all(|value| value.is_nan() || value.abs() < most);
    let unchanged = column.values.windows(2).filter(|pair| pair[0] == pair[1]).count();
    let is_sure = !["RF", "BILL", "CDI"].contains(&name) || is_below(0.5) || 5 * unchanged > column.values.len();
    words::is_rate(name) && is_below(25.0) && is_sure
}

fn find(dataset: &Dataset, panel: &Panel) -> Vec<(usize, String)> {
    let (names, width) = (&dataset.assets, dataset.assets.len());
    let (rows, mut spare, mut kept) = (panel.cells.len() / width, Vec::new(), Vec::<Column>::new());
    for asset in dataset.usual() {
        let present = || panel.series(width, asset).rev().filter(|value| !value.is_nan());
        let (count, is_current) =
            (present().take(FEW).count(), panel.series(width, asset).next_back().is_some_and(|last| !last.is_nan()));
        if count == 0 || (count < FEW && 4 * count < rows && !is_current) {
            spare.push((asset, if count == 0 { "having no values" } else { "having too few values" }.into()));
        } else if width <= MOST_COMPARED {
            let mut series: Vec<f64> = present().take(5 * SAMPLE).collect();
            series.reverse();
            let column = Column {
                asset,
                profile: profile(&series),
                values: panel.series(width, asset).skip(rows.saturating_sub(SAMPLE)).collect(),
            };
            match kept.iter().find(|source| is_derived(&column, source, names)) {
                Some(_) => spare.push((asset, "being worked out from another column".into())),
                None if words::is_mix(&names[asset]) && is_mix(&column, &kept) => {
                    spare.push((asset, "being a mix of the columns before it".into()));
                }
                None => kept.push(column),
            }
        }
    }
    // Prices and returns cannot both be assets. The kind of the first plain column stays, unless the other has twice as many.
    let plain = |is_prices: bool| {
        kept.iter().filter(move |column| {
            column.profile.is_plain && column.profile.kind.is_some() && column.is_prices() == is_prices
        })
    };
    let first = kept
        .iter()
        .find(|column| column.profile.is_plain && !words::is_rate(&names[column.asset]))
        .is_some_and(Column::is_prices);
    let are_prices = if plain(!first).count() > 2 * plain(first).count() { !first } else { first };
    for column in &kept {
        if are_prices && is_rate(column, &names[column.asset]) {
            spare.push((column.asset, "being an interest rate".into()));
        } else if plain(!are_prices).any(|other| other.asset == column.asset) {
            spare.push((
                column.asset,
                format!("not being {} like the rest", if are_prices { "prices" } else { "returns" }),
            ));
        }
    }
    spare
}

/// Finds the spare columns unless the user chose them all, says why each is, and gives every asset a name of its own.
pub fn set_aside(dataset: &mut Dataset, is_pointed: bool) {
    let found = dataset.panel().map(|panel| find(dataset, panel)).unwrap_or_default();
    let found = found.into_iter().filter(|(_, reason)| !is_pointed || reason == "having no values").collect::<Vec<_>>();
    if found.len() < dataset.usual().len() {
        dataset.spare.extend(found);
    }
    let (written, usual) = (dataset.assets.clone(), dataset.usual());
    number_repeats(&mut dataset.assets);
    let repeated =
        list(usual.iter().filter(|&&asset| written[asset] != dataset.assets[asset]).map(|&asset| &written[asset]), 4);
    dataset.notes.extend(
        (!repeated.is_empty())
            .then(|| Note::warning(format!("More than one column is named {repeated}; the later ones are numbered."))),
    );
    let mut reasons: Vec<&String> = dataset.spare.iter().map(|(_, reason)| reason).collect();
    reasons.sort();
    reasons.dedup();
    for reason in reasons {
        let assets: Vec<usize> =
            dataset.spare.iter().filter(|(_, other)| other == reason).map(|(asset, _)| *asset).collect();
        let name = |&asset: &usize| dataset.assets[asset].clone();
        let note = Note::warning(format!("Left out for {reason}: {}.", list(assets.iter().map(name), 4)));
        let could_be_assets = ["standing apart from the table", "having no heading"].contains(&reason.as_str());
        let with_them = Override::Keep(usual.iter().chain(&assets).map(name).collect());
        dataset.notes.push(if could_be_assets { note.offering("Use them too", with_them) } else { note });
    }
}
