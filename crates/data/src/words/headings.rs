//! Headings over dates, names, and series that are no ordinary assets.

use super::matching::{fold, has_one_of, is_one_of};

pub fn is_date(heading: &str) -> bool {
    is_one_of(
        heading,
        "date dates datetime time timestamp day month year week quarter period observationdate tradedate pricedate effectivedate valuedate navdate opentime asof asofdate \
         caldt datadate yyyymm yyyymmdd dt ds unix epoch datum data fecha dato tarih tanggal paivamaara monat jahr mois annee mes ano \
         anno дата 日期 日付 年月 时间 날짜 일자",
    )
}

pub fn is_row_number(heading: &str) -> bool {
    fold(heading).is_empty() || is_one_of(heading, "unnamed0 index idx id no nr n t obs observation row rownames rowid")
}

/// A heading over the assets' names. The earlier in the list, the better the names.
pub fn ticker_rank(heading: &str) -> Option<usize> {
    const RANKS: [&str; 3] = [
        "ticker tickers tic symbol symbols tscode asset assets stock security instrument fund simbolo ativo activo titre wertpapier тикер 代码 銘柄",
        "name company companyname comnam assetclass",
        "series variable code id",
    ];
    if let Some(rank) = RANKS.iter().position(|words| is_one_of(heading, words)) {
        return Some(rank);
    }
    is_identifier(heading).then_some(RANKS.len())
}

/// A code that stays with a security when its name changes.
pub fn is_identifier(heading: &str) -> bool {
    is_one_of(heading, "permno lpermno gvkey isin cusip sedol")
}

/// A word that is added to an asset's name, to head something calculated from it.
pub fn is_calculation(word: &str) -> bool {
    word.chars().all(char::is_numeric)
        || is_one_of(
            word,
            "r ret return returns rendite log ln simple daily weekly monthly annual excess real growth index indexed rebased cum \
             cumulative change chg pct percent gain dev deviation demeaned squared of",
        )
}

/// A heading over a mix of assets.
pub fn is_mix(heading: &str) -> bool {
    has_one_of(
        heading,
        "portfolio port pf ptf portefeuille cartera carteira weighted ew average total mvp gmv tangency",
    )
}

pub fn is_probability(heading: &str) -> bool {
    has_one_of(heading, "probability probabilities prob p wahrscheinlichkeit probabilite probabilidad probabilidade")
}

/// An interest rate, or the bills that earn it.
pub fn is_rate(heading: &str) -> bool {
    let folded = fold(heading);
    ["riskfree", "tbill", "risikolos", "sansrisque"].iter().any(|part| folded.contains(part))
        || has_one_of(
            heading,
            "rf rfr bill bills irx tb3ms dtb3 dgs1mo dgs3mo libor sofr euribor sonia fedfunds selic cdi",
        )
}

/// Inflation or an index of consumer prices, and not a security that is linked to it.
pub fn is_inflation(heading: &str) -> bool {
    const PARTS: &str = "inflation inflacion inflacao inflazione inflatie inflacja inflace inflasjon enflasyon inflasi \
        teuerung consumerprice verbraucherpreis konsumentenpreis prixalaconsommation preciosalconsum precosaoconsum \
        prezzialconsumo consumentenprijs costofliving инфляц 通胀 通货膨胀 通膨 インフレ 物価 消费者价格 消费价格 물가";
    const SHORT: &str =
        "infl cpi cpiu cpih cpiaucsl cpiaucns cpilfesl pcepi hicp hvpi vpi rpi ipc ipca ipch inpc igpm kpi tufe ипц";
    const SECURITIES: &str = "link protect bond fund fonds fondo anleihe obliga gilt treasur securit hedge indexe indiz \
        indicizz ligad geschutzt adjusted bereinigt 連動 债 채권";
    let folded = fold(heading);
    let has_part = |parts: &str| parts.split(' ').any(|part| folded.contains(part));
    (has_part(PARTS) || has_one_of(heading, SHORT))
        && !has_part(SECURITIES)
        && !has_one_of(heading, "tips etf real after plus tesouro bono bonos")
}

/// As a terminal names it: "AAPL US Equity".
pub fn is_security(text: &str) -> bool {
    text.rsplit_once(' ').is_some_and(|(_, sector)| is_one_of(sector, "equity index comdty curncy corp govt"))
        && text.len() < 40
}

/// The long-short factors and the risk-free rate of Kenneth French's library.
pub fn is_factor(name: &str) -> bool {
    is_one_of(name, "mktrf smb hml rmw cma mom umd wml strev ltrev")
}
