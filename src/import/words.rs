//! The words that headings and dates use, in the languages that data vendors export.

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
    let is_whole = |(at, _): (usize, &str)| {
        (at == 0 || words[..at].ends_with(' '))
            && words[at + folded.len()..].chars().next().is_none_or(|next| next == ' ')
    };
    !folded.is_empty() && words.match_indices(folded.as_str()).any(is_whole)
}

pub fn is_date(heading: &str) -> bool {
    is_one_of(
        heading,
        "date dates datetime time timestamp day month year week quarter period observationdate tradedate pricedate asof asofdate \
         caldt datadate yyyymm yyyymmdd dt ds unix epoch datum data fecha dato tarih tanggal paivamaara monat jahr mois annee mes ano \
         anno дата 日期 日付 年月 时间 날짜 일자",
    )
}

pub fn is_row_number(heading: &str) -> bool {
    fold(heading).is_empty() || is_one_of(heading, "unnamed0 index idx id no nr n t obs observation row rownames rowid")
}

pub fn is_ticker(heading: &str) -> bool {
    is_one_of(
        heading,
        "ticker tic symbol asset stock security name instrument fund isin cusip permno code tscode series variable company id \
         simbolo ativo activo titre wertpapier тикер 代码 銘柄",
    )
}

pub fn is_mean(heading: &str) -> bool {
    is_one_of(
        heading,
        "mean means mu μ return returns expectedreturn expreturn meanreturn annualreturn er expected rendite mittelwert \
         erwarteterendite moyenne rendement media retorno rendimiento",
    )
}

pub fn is_volatility(heading: &str) -> bool {
    is_one_of(
        heading,
        "volatility vol sigma σ sd std stdev stddev standarddeviation risk volatilitat volatilite volatilidad volatilidade \
         volatilita standardabweichung ecarttype",
    )
}

/// The long-short factors and the risk-free rate of Kenneth French's library.
pub fn is_factor(name: &str) -> bool {
    is_one_of(name, "mktrf smb hml rmw cma mom umd wml strev ltrev")
}

/// What a column of a quote table holds. The order is the order of preference as an asset's series.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    AdjustedClose,
    Close,
    Price,
    Return,
    Other,
}

pub fn field(heading: &str) -> Option<Field> {
    const FIELDS: [(Field, &str); 5] = [
        (
            Field::AdjustedClose,
            "adjclose adjustedclose adjusted closeadj closeadjusted adjprice adjustedprice adjcloseprice adjustedcloseprice \
             adjustedclosingprice 5adjustedclose cierreajustado cierreajus fechamentoajustado clotureajustee coursdeclotureajuste \
             adjschluss berschluss bereinigterschlusskurs chiusuraaggiustata 調整後終値 调整后收盘价 复权收盘价 수정종가",
        ),
        (
            Field::Close,
            "close closing closeprice closingprice closelast last lastprice pxlast settle 4close schluss schlusskurs zuletzt letzter \
             dernier cloture fermeture ultimo cierre fechamento chiusura slot slotkoers laatste zamkniecie ostatnio kapanis simdi \
             senaste stangning slutkurs terakhir закрытие 終値 收盘 收盘价 收盤 收盤價 收市 종가",
        ),
        (
            Field::Price,
            "price prices prc nav value kurs preis prix cours precio preco prezzo koers cena fiyat цена 价格 価格",
        ),
        (Field::Return, "return returns ret totalreturn dailyreturn monthlyreturn rendite rendement retorno"),
        (
            Field::Other,
            "open high low volume pxopen pxhigh pxlow pxvolume vol change chg var variation openprice highprice lowprice adjopen adjhigh adjlow adjvolume dividends \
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
