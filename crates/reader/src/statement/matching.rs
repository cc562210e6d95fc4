//! Which asset a line names: for certain, or perhaps.

use frontier_data::statement::KnownAssets;
use frontier_data::words::{fold, split};
use std::collections::HashMap;

const MAX_SUGGESTIONS: usize = 3;
/// A word may be cut short to so many letters.
const MIN_STEM: usize = 4;
const FILLERS: [&str; 12] = ["fund", "etf", "inc", "corp", "plc", "ltd", "the", "of", "and", "index", "ucits", "class"];
/// Each group's first word stands for the others.
const SYNONYMS: [&[&str]; 3] = [
    &["shares", "share", "stock", "stocks", "equity", "equities", "aktien", "actions"],
    &["bonds", "bond", "anleihen", "obligations", "gilts"],
    &["government", "govt", "treasury", "treasuries"],
];

pub struct Matcher<'a> {
    pub assets: &'a KnownAssets,
    /// None where several assets share the key.
    by_folded: HashMap<String, Option<usize>>,
    by_ticker: HashMap<String, Option<usize>>,
    by_name: HashMap<&'a str, usize>,
    words: Vec<Vec<String>>,
}

impl<'a> Matcher<'a> {
    pub fn new(assets: &'a KnownAssets) -> Self {
        let names = &assets.names;
        let index = |key: fn(&str) -> String| {
            let mut index = HashMap::new();
            for (k, name) in names.iter().enumerate() {
                index.entry(key(name)).and_modify(|found| *found = None).or_insert(Some(k));
            }
            index.remove("");
            index
        };
        Self {
            assets,
            by_folded: index(fold),
            by_ticker: index(|name| fold(bare_ticker(name))),
            by_name: names.iter().enumerate().map(|(k, name)| (name.as_str(), k)).collect(),
            words: names.iter().map(|name| telling_words(name)).collect(),
        }
    }

    /// Whatever the case and the punctuation.
    pub fn exact(&self, label: &str) -> Option<&'a String> {
        let folded = || *self.by_folded.get(&fold(label)).filter(|_| label.contains(char::is_alphabetic))?;
        Some(&self.assets.names[self.by_name.get(label).copied().or_else(folded)?])
    }

    pub fn is_asset(&self, label: &str) -> bool {
        self.exact(label).is_some()
    }

    /// The length of the longest asset's name that a text starts with.
    pub fn leading_name(&self, text: &str) -> Option<usize> {
        let leads = |name: &&String| text.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name));
        self.assets.names.iter().filter(leads).map(String::len).filter(|&length| length > 0).max()
    }

    /// "NYSE:ABC", "ABC.L" and "Abacus (ABC)" are ABC. Without a symbol of its own, so is "ABC Fund".
    pub fn by_ticker(&self, label: &str, has_symbol: bool) -> Option<&'a String> {
        let find = |ticker: &str| Some(&self.assets.names[(*self.by_ticker.get(&fold(bare_ticker(ticker)))?)?]);
        let in_brackets = label.split(['(', ')']).skip(1).step_by(2).filter(|inner| is_ticker(inner)).find_map(find);
        // An option's name starts with its underlying, and goes on with a date and a strike.
        let leading = label.split_once(' ').filter(|(first, rest)| {
            !has_symbol && is_ticker(first) && first.len() > 2 && !rest.contains(|c: char| c.is_ascii_digit())
        });
        find(label).or(in_brackets).or_else(|| find(leading?.0))
    }

    /// The assets that share the most of their words with the labels, the likeliest first.
    pub fn suggestions(&self, labels: &[&str]) -> Vec<String> {
        let said: Vec<String> = labels.iter().flat_map(|label| telling_words(label)).collect();
        let mut scored = Vec::new();
        for (name, words) in self.assets.names.iter().zip(&self.words) {
            let shared = words.iter().filter(|word| said.iter().any(|other| are_alike(word, other))).count();
            if shared > 0 {
                scored.push((shared as f64 + shared as f64 / words.len() as f64, name));
            }
        }
        scored.sort_by(|a, b| b.0.total_cmp(&a.0));
        scored.into_iter().take(MAX_SUGGESTIONS).map(|(_, name)| name.clone()).collect()
    }
}

fn is_ticker(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || ".:-".contains(c))
}

/// Without its exchange. The B of BRK.B is a class of shares, and stays.
fn bare_ticker(name: &str) -> &str {
    const EXCHANGES: &str = "US UK L LN LON DE F GY GR PA FP AS NA MI IM MC SW TO V AX HK T NS BO NSE BSE ST CO OL HE BR \
        LS VI SA O N OQ EQ NYSE NASDAQ ARCA NYSEARCA AMEX LSE XETRA ETR FRA EPA AMS TSX TSE ASX XNAS XNYS XLON XETR";
    let is_exchange = |part: &str| EXCHANGES.split_whitespace().any(|code| code.eq_ignore_ascii_case(part));
    let name = name.strip_suffix(" Equity").unwrap_or(name);
    match name.rsplit_once(['.', ':', ' ', '-']) {
        Some((ticker, exchange)) if is_ticker(ticker) && is_exchange(exchange) => ticker,
        Some((exchange, ticker)) if name.contains(':') && is_exchange(exchange.trim_end_matches(':')) => ticker,
        _ => name,
    }
}

fn telling_words(name: &str) -> Vec<String> {
    let standard = |word: String| match SYNONYMS.iter().find(|group| group.contains(&word.as_str())) {
        Some(group) => group[0].to_owned(),
        None => word,
    };
    split(name).filter(|word| word.len() > 1 && !FILLERS.contains(&word.as_str())).map(standard).collect()
}

/// The same, or one the start of the other, or a slip of the keyboard apart.
fn are_alike(a: &str, b: &str) -> bool {
    if a.len().min(b.len()) < MIN_STEM {
        return a == b;
    }
    let start = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let end = a.bytes().rev().zip(b.bytes().rev()).take_while(|(a, b)| a == b).count();
    let longer = a.len().max(b.len());
    start == a.len().min(b.len()) || start > MIN_STEM + 1 || (longer > MIN_STEM && start + end + 1 >= longer)
}
