//! The words that headings and dates use, in the languages that data vendors export.

use unicode_normalization::UnicodeNormalization;

/// Lower case, with only letters and digits, and with the accents off Latin letters.
pub fn fold(text: &str) -> String {
    const ACCENTS: [(&str, char); 12] = [
        ("àáâãäåą", 'a'),
        ("çćč", 'c'),
        ("èéêëęě", 'e'),
        ("ìíîïı", 'i'),
        ("ñń", 'n'),
        ("òóôõöø", 'o'),
        ("ùúûü", 'u'),
        ("śşš", 's'),
        ("żźž", 'z'),
        ("ł", 'l'),
        ("ğ", 'g'),
        ("ý", 'y'),
    ];
    let plain = |c: char| {
        ACCENTS.iter().find(|(accented, _)| !c.is_ascii() && accented.contains(c)).map_or(c, |(_, plain)| *plain)
    };
    text.chars().take(200).flat_map(char::to_lowercase).filter(|c| c.is_alphanumeric()).map(plain).collect()
}

/// Whether a heading, less any unit in brackets, is one of the space-separated `words`.
fn is_one_of(heading: &str, words: &str) -> bool {
    let folded = fold(heading.split(['(', '[', '（']).find(|part| !part.is_empty()).unwrap_or_default());
    // Most headings are names, which the quick search rules out.
    !folded.is_empty() && words.contains(&folded) && words.split(' ').any(|word| word == folded)
}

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
    RANKS.iter().position(|words| is_one_of(heading, words)).or(is_identifier(heading).then_some(RANKS.len()))
}

/// A code that stays with a security when its name changes.
pub fn is_identifier(heading: &str) -> bool {
    is_one_of(heading, "permno lpermno gvkey isin cusip sedol")
}

/// The words of a heading, in lower case.
pub fn split(heading: &str) -> impl Iterator<Item = String> {
    heading.split(|c: char| !c.is_alphanumeric()).map(fold).filter(|word| !word.is_empty())
}

/// Whether any word of a heading is one of the space-separated `words`, or the whole is.
fn has_one_of(heading: &str, words: &str) -> bool {
    is_one_of(heading, words) || split(heading).any(|word| is_one_of(&word, words))
}

/// What a line of a table of moments holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Figure {
    Mean,
    Volatility,
    Variance,
    Correlation,
    /// Such as weights or betas.
    Other,
}

pub fn figure(heading: &str) -> Option<Figure> {
    const FIGURES: [(Figure, &str); 5] = [
        (Figure::Other, "weight weights gewicht poids peso beta sharpe skew skewness kurtosis min max cap free"),
        (Figure::Correlation, "correlation correlations correl corr rho ρ korrelation correlacion correlacao"),
        (Figure::Variance, "variance variances var varianz varianza variancia σ2 σ² sigma2"),
        (
            Figure::Volatility,
            "volatility volatilities vol vols sigma σ sd std stdev stddev stdv deviation deviations dev standarddeviation risk risiko \
             risque riesgo risco rischio volatilitat volatilite volatilidad volatilidade volatilita standardabweichung ecarttype ecart \
             desviacion desvio",
        ),
        (
            Figure::Mean,
            "mean means mu μ return returns ret expectedreturn expreturn meanreturn annualreturn er eri expected expectation average avg \
             rendite mittelwert erwartungswert moyenne rendement esperance media retorno rendimiento rentabilidad rendimento",
        ),
    ];
    let whole = fold(heading);
    FIGURES.iter().find(|(_, words)| has_one_of(heading, words) || is_one_of(&whole, words)).map(|(figure, _)| *figure)
}

/// Of several means, mean-variance analysis wants the arithmetic one that looks ahead.
pub fn mean_rank(heading: &str) -> u8 {
    match (has_one_of(heading, "arithmetic expected"), has_one_of(heading, "geometric compound last excess log")) {
        (_, true) => 2,
        (is_wanted, _) => u8::from(!is_wanted),
    }
}

/// The label of a row or a column that sums others up.
pub fn is_summary(label: &str) -> bool {
    has_one_of(label, "total totals sum subtotal count median summe gesamt suma ytd cagr covariance cov")
        || figure(label).is_some()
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

/// As a terminal names it: "AAPL US Equity".
pub fn is_security(text: &str) -> bool {
    text.rsplit_once(' ').is_some_and(|(_, sector)| is_one_of(sector, "equity index comdty curncy corp govt"))
        && text.len() < 40
}

/// The long-short factors and the risk-free rate of Kenneth French's library.
pub fn is_factor(name: &str) -> bool {
    is_one_of(name, "mktrf smb hml rmw cma mom umd wml strev ltrev")
}

/// What a column of a quote table holds. The order is the order of preference as an asset's series.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    AdjustedClose,
    /// A vendor's return, which unlike its raw price counts dividends and splits.
    TotalReturn,
    Close,
    /// The last trade, which an exchange may list beside its official close.
    Last,
    Price,
    Return,
    Other,
}

impl Field {
    pub fn is_price(self) -> bool {
        matches!(self, Self::AdjustedClose | Self::Close | Self::Last | Self::Price)
    }
}

/// Whether headings are those of quotes: a price among at least `least` known fields. A panel that merely holds the
/// tickers LOW and OPEN is not.
pub fn are_quote_fields<'a>(headings: impl Iterator<Item = &'a str> + Clone, least: usize) -> bool {
    let known: Vec<Field> = headings.clone().filter_map(field).collect();
    let is_terminal = headings.clone().any(|heading| heading.eq_ignore_ascii_case("px_last"));
    is_terminal
        || (known.len() >= least
            && 5 * known.len() >= 2 * headings.count()
            && known.iter().any(|field| field.is_price()))
}

pub fn field(heading: &str) -> Option<Field> {
    const FIELDS: [(Field, &str); 7] = [
        (
            Field::AdjustedClose,
            "totreturnindexgrossdvds totreturnindexnetdvds totalreturnindex adjclose adjustedclose adjusted closeadj closeadjusted adjprice adjustedprice adjcloseprice adjustedcloseprice \
             adjustedclosingprice 5adjustedclose cierreajustado cierreajus fechamentoajustado clotureajustee coursdeclotureajuste \
             adjschluss berschluss bereinigterschlusskurs chiusuraaggiustata 調整後終値 调整后收盘价 复权收盘价 수정종가",
        ),
        (
            Field::Close,
            "close closing closeprice closingprice closelast pxlast settle 4close schluss schlusskurs zuletzt letzter \
             dernier cloture fermeture ultimo cierre fechamento chiusura slot slotkoers laatste zamkniecie ostatnio kapanis simdi \
             senaste stangning slutkurs terakhir закрытие 終値 收盘 收盘价 收盤 收盤價 收市 종가",
        ),
        (Field::Last, "last lastprice lasttradedprice ltp"),
        (
            Field::Price,
            "price prices prc nav netassetvalue value kurs preis prix cours precio preco prezzo koers cena fiyat цена 价格 価格",
        ),
        (Field::TotalReturn, "ret mthret dlyret trt1m totalreturn"),
        (Field::Return, "return returns retx dailyreturn monthlyreturn rendite rendement retorno"),
        (
            Field::Other,
            "open high low volume pxopen pxhigh pxlow pxvolume pxbid pxask bid ask shrout vol change chg var variation openprice highprice lowprice adjopen adjhigh adjlow adjvolume dividends \
             dividend stocksplits capitalgains openint openinterest vwap turnover prevclose marketcap 1open 2high 3low 5volume 6volume \
             eroffnung eroffn erster hoch tief umsatz volumen ouverture ouv plushaut plusbas haut bas apertura maximo minimo abertura \
             maxima minima massimo minimo hoog laag otwarcie najwyzszy najnizszy wolumen max min acilis yuksek dusuk hac fark откр макс \
             мин объем объём изм открытие 始値 高値 安値 出来高 开盘 开盘价 最高 最高价 最低 最低价 高 低 成交量 交易量 涨跌幅 시가 고가 저가 거래량",
        ),
    ];
    FIELDS.iter().find(|(_, words)| is_one_of(heading, words)).map(|(field, _)| *field)
}

/// The month that a lower-case word names or abbreviates.
pub fn month(word: &str) -> Option<u32> {
    const MONTHS: [&str; 12] = [
        "january januar janvier janeiro enero gennaio januari janner января январь",
        "february februar fevrier fevereiro febrero febbraio februari февраля февраль",
        "march marz mrz maerz mars marco marzo maart mrt марта",
        "april avril abril aprile апреля апрель",
        "may mai maio mayo maggio mei maj мая май",
        "june juni juin junho junio giugno июня июнь",
        "july juli juillet julho julio luglio июля июль",
        "august aout agosto augustus augusti августа",
        "september septembre setembro septiembre settembre сентября сентябрь",
        "october oktober octobre outubro octubre ottobre октября октябрь",
        "november novembre novembro noviembre ноября ноябрь",
        "december dezember decembre dezembro diciembre dicembre декабря декабрь",
    ];
    let word = fold(word);
    let named = MONTHS.iter().position(|names| names.split(' ').any(|name| name.starts_with(&word)));
    named.filter(|_| word.chars().count() >= 3).map(|index| index as u32 + 1)
}

/// Words in a date that say nothing of it: weekdays, ordinals and the like.
pub fn is_date_filler(word: &str) -> bool {
    const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
    is_one_of(word, "st nd rd th er de del of г 年 月 日 년 월 일")
        || (word.len() >= 3 && WEEKDAYS.iter().any(|day| day.starts_with(word)))
}

/// A name on one line, with no control characters, and with its accents spelled one way.
pub fn tidy(name: &str) -> String {
    let parts: Vec<&str> =
        name.split(|c: char| c.is_whitespace() || c.is_control()).filter(|part| !part.is_empty()).collect();
    frontier_text::clipped(&parts.join(" ").nfc().collect::<String>(), 200)
}
