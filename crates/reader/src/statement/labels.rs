//! What a line's words say of it, when they name no asset.

use super::headings::fits;
use frontier_data::words::{is_currency, split};

const MONEY_MARKET: &str = "*moneymarket *moneymkt *moneyfund mmf mmkt *geldmarkt *monetaire *monetario *sweep *cashreserves \
    *settlementfund *coreposition *pendingactivity fcash";
const CASH: &str = "cash *bargeld *barbestand *barmittel *guthaben *verrechnungskonto *kontokorrent *kontostand *liquidit *liquide \
    *tagesgeld kasse *especes *tresorerie *efectivo *liquidez *contanti *contant *dinheiro caixa kas *kassa *likvid \
    *kontant *gotowka *uninvested *現金 *现金 *預り金 *예수금";
const TOTAL: &str = "total totals subtotal sum *summe *gesamt *depotwert totale totaal totalt *totales summa suma razem \
    *合計 *合计 *총계 *итого";
/// What may stand beside the word for a total.
const BESIDE_TOTAL: &str = "account accounts portfolio grand sub net value market assets holdings positions investments \
    all of in depot wert general geral du de la portefeuille cartera portafoglio";
/// A longer name that holds the word for cash is a fund's.
const MAX_CASH_WORDS: usize = 3;

pub fn is_money_market(label: &str) -> bool {
    // American money-market funds have tickers of five letters that end in XX.
    let ticker = label.trim_end_matches('*');
    let is_ticker = ticker.len() == 5 && ticker.ends_with("XX") && ticker.bytes().all(|byte| byte.is_ascii_uppercase());
    is_ticker || fits(label, MONEY_MARKET)
}

pub fn is_cash(label: &str) -> bool {
    let words: Vec<String> = split(label).collect();
    let leads = words.first().is_some_and(|word| fits(word, CASH));
    is_currency(label) || leads || (words.len() <= MAX_CASH_WORDS && fits(label, CASH))
}

/// Also true of "Total Bond Market".
pub fn mentions_total(label: &str) -> bool {
    fits(label, TOTAL)
}

pub fn is_total(label: &str) -> bool {
    let belongs = |word: &str| fits(word, TOTAL) || fits(word, BESIDE_TOTAL) || is_currency(&word.to_uppercase());
    mentions_total(label) && split(label).all(|word| belongs(&word))
}
