//! Headings over interest rates and inflation. Parts are looked for within words, since many languages join them.

use super::matching::{fold, has_one_of, is_one_of, split};

const RATES: &str = "rf rfr bill bills irx tb3ms dtb3 dgs1mo dgs3mo libor sofr euribor sonia fedfunds selic cdi";
const RATE_PARTS: &str = "riskfree tbill risikolos risikofrei sansrisque librederiesgo livrederisco безриск 无风险";
const YIELDS: &str = "yield yields ytm rate zins taux tasa taxa tasso rente ставка tnx dgs1 dgs2 dgs5 dgs10 dgs30 gs10";
const YIELD_PARTS: &str = "zinssatz leitzins umlaufrendite 利率 金利 利回り 금리";
const INFLATION: &str =
    "infl cpi cpiu cpih cpiaucsl cpiaucns cpilfesl pcepi hicp hvpi vpi rpi ipc ipca ipch inpc igpm kpi tufe ипц";
const INFLATION_PARTS: &str = "inflation inflacion inflacao inflazione inflatie inflacja inflace inflasjon enflasyon \
    inflasi teuerung consumerprice verbraucherpreis konsumentenpreis prixalaconsommation preciosalconsum \
    precosaoconsum prezzialconsumo consumentenprijs costofliving инфляц 通胀 通货膨胀 通膨 インフレ 物価 消费者价格 消费价格 물가";
const SECURITIES: &str = "tips etf plus bono bonos";
const SECURITY_PARTS: &str = "link protect fund fonds fondo securit hedge indexed indexee indexad indexiert indiziert \
    indicizz ligad geschutzt tesouro 連動 基金";
const BOND_PARTS: &str = "bond anleihe obliga gilt treasur 债 債 채권";
/// In bytes. Most tickers are shorter, and need no search.
const SHORTEST_PART: usize = 5;

pub(super) fn lists() -> [&'static str; 6] {
    [RATES, RATE_PARTS, YIELDS, YIELD_PARTS, INFLATION, INFLATION_PARTS]
}

fn has_part(heading: &str, parts: &str) -> bool {
    if heading.len() < SHORTEST_PART {
        return false;
    }
    let folded = fold(heading);
    parts.split(' ').any(|part| folded.contains(part))
}

fn names_security(heading: &str) -> bool {
    has_part(heading, SECURITY_PARTS) || has_one_of(heading, SECURITIES)
}

/// A risk-free rate, or the bills that earn it.
pub fn is_rate(heading: &str) -> bool {
    has_part(heading, RATE_PARTS) || has_one_of(heading, RATES)
}

/// Any rate or yield, but not a kind of fund, such as “High Yield”.
pub fn is_yield(heading: &str) -> bool {
    let words: Vec<String> = split(heading).collect();
    let is_at_an_end = [words.first(), words.last()].into_iter().flatten().any(|word| is_one_of(word, YIELDS));
    (is_at_an_end || has_part(heading, YIELD_PARTS))
        && !names_security(heading)
        && !has_one_of(heading, "high floating fixed enhanced variable")
}

/// Inflation or an index of consumer prices, but not a security that is linked to it or a return that is net of it.
pub fn is_inflation(heading: &str) -> bool {
    (has_part(heading, INFLATION_PARTS) || has_one_of(heading, INFLATION))
        && !names_security(heading)
        && !has_part(heading, BOND_PARTS)
        && !has_part(heading, "inflationadj bereinigt afterinfl netofinfl")
        && !has_one_of(heading, "real")
}
