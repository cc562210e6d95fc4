//! Headings in a table of quotes.

use super::matching::is_one_of;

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
    // Only a Bloomberg terminal writes this one.
    if headings.clone().any(|heading| heading.eq_ignore_ascii_case("px_last")) {
        return true;
    }
    let known: Vec<Field> = headings.clone().filter_map(field).collect();
    if known.len() < least {
        return false;
    }
    let are_two_fifths_known = 5 * known.len() >= 2 * headings.count();
    are_two_fifths_known && known.iter().any(|field| field.is_price())
}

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
        "price prices prc nav navpershare netassetvalue value kurs preis prix cours precio preco prezzo koers cena fiyat цена 价格 価格",
    ),
    (Field::TotalReturn, "ret mthret dlyret trt1m totalreturn"),
    (Field::Return, "return returns retx dailyreturn monthlyreturn rendite rendement retorno"),
    (
        Field::Other,
        "open high low volume pxopen pxhigh pxlow pxvolume pxbid pxask bid ask shrout vol change chg var variation openprice highprice lowprice adjopen adjhigh adjlow adjvolume dividends \
         dividend exdividends sharesoutstanding totalnetassets stocksplits capitalgains openint openinterest vwap turnover prevclose marketcap 1open 2high 3low 5volume 6volume \
         eroffnung eroffn erster hoch tief umsatz volumen ouverture ouv plushaut plusbas haut bas apertura maximo minimo abertura \
         maxima minima massimo minimo hoog laag otwarcie najwyzszy najnizszy wolumen max min acilis yuksek dusuk hac fark откр макс \
         мин объем объём изм открытие 始値 高値 安値 出来高 开盘 开盘价 最高 最高价 最低 最低价 高 低 成交量 交易量 涨跌幅 시가 고가 저가 거래량",
    ),
];

pub(super) fn lists() -> impl Iterator<Item = &'static str> {
    FIELDS.into_iter().map(|(_, words)| words)
}

pub fn field(heading: &str) -> Option<Field> {
    FIELDS.iter().find(|(_, words)| is_one_of(heading, words)).map(|(field, _)| *field)
}
