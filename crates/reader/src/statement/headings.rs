//! What the headings of statements say of their columns, in the languages of the larger markets.

use frontier_data::words::{fold, split};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Symbol,
    Name,
    Quantity,
    Price,
    Value,
    /// Money in most statements and a number of shares in some.
    Amount,
    /// In the currency of the asset, and not of the account.
    LocalValue,
    Weight,
    /// What was paid, in all or for one share.
    Cost,
    /// A gain, a change, an income, or an earlier figure.
    Gain,
    /// Of a table of transactions.
    Transaction,
    /// Such as an account, a sector or a currency.
    Other,
    Unknown,
}

/// The first that fits counts, so "average price" is a cost and "account value" is a value. A stem with a star fits
/// anywhere in a heading, and one without is a word of it.
const ROLES: [(Role, &str); 13] = [
    (
        Role::Transaction,
        "*transaction *tradedate *settlementdate *datetime *proceeds *buchungstag *ausfuhrung action side",
    ),
    (
        Role::Gain,
        "*gain *profit *loss pl pnl gl gv *unreali *realized *realised *change chg chng *return *result *performance \
         *gewinn *verlust *entwicklung *verander *differen diff *rendit *rendement *rendimento *plusval *moinsval \
         *minusval *latent *variat *variaz *variac var *ganancia *beneficio *perdida *rentab *lucro *utile *winst \
         *avkastning *afkast *zysk *dividend *yield *income *accrued *prior *previous prev *vortag *veille *52 \
         *损益 *損益 *盈亏 *盈虧 *손익 *前日 *прибыль",
    ),
    (
        Role::Cost,
        "*cost *basis *average avg *invested *purchase *paid *bought buy *book *acqui *opening entry *einstand *kauf \
         *einstieg *anschaff *investiert *revient pru pmc pmu *achat *investi *carico *medio *compra *custo *invertid \
         *aankoop *kostprijs gak gav *inkop *anskaff *zakup *nabycia *取得 *成本 *매입 *покупк",
    ),
    (
        Role::Weight,
        "*percent pct *weight *allocation *gewicht *anteilin *depotanteil anteil *poids peso *weging *比率 *占比",
    ),
    (
        Role::LocalValue,
        "*localvalue *valuelocal *lokale *landeswahrung *valorlocal *valorelocale *endevise *fremdwahrung",
    ),
    (
        Role::Price,
        "*pershare *perunit *unitvalue *netassetvalue *valeurliquidative *valorliquidativo *unitaire *unitario",
    ),
    (
        Role::Value,
        "*value val mv *worth *wert *valeur *valorisation *valor *waarde *varde *verdi *værdi *wartosc *arvo *valuation \
         *marketcap *评估 *評価額 *市值 *평가금액 *стоимость",
    ),
    (
        Role::Price,
        "*price last ltp cmp nav close mark quote *kurs *preis *cours *prix *prezzo *quotazione *precio *cotiz *preco \
         *cotacao *koers *pris *cena *現在値 *単価 *价格 *现价 *현재가 *цена",
    ),
    (
        Role::Quantity,
        "*quantit qty position *shares *units *stuck stk *anzahl *menge *nominal *bestand *anteile qte *nombredeparts parts \
         *cantidad *titulos *participaciones *acciones *quantidade qtd qta *aantal *antal *ilosc *liczba *maara *数量 \
         *數量 *株数 *수량 *количество",
    ),
    (
        Role::Amount,
        "*amount total *balance *betrag *summe *saldo *montant *importe *importo *bedrag equity holding holdings *金额 *金額",
    ),
    (
        Role::Symbol,
        "*symbol *ticker *kurzel *simbolo *symbool *isin wkn *cusip *sedol epic code codigo slice *コード *代码",
    ),
    (
        Role::Other,
        "*account *konto depot *compte *cuenta conto *type typ *class *categor *kategor *sector *branche *industry \
         *currency ccy *wahrung *devise *divisa *valuta *moneda *exchange *borse *date *datum *fecha time *mult fx rate \
         *discriminator header open high low volume *rating *country *region *commission",
    ),
    (
        Role::Name,
        "*name *description *security *instrument *investment *asset fund funds fonds stock *product *produ *bezeichnung \
         *papier titel titre *titolo *libelle nom nombre nome *descri naam namn navn *nazwa activo ativo *銘柄 *名称 *종목",
    ),
];

pub fn role(heading: &str) -> Role {
    // These hold a stem of another role.
    let folded = fold(heading);
    if ["wertpapier", "vardepapper", "verdipapir"].iter().any(|stem| folded.starts_with(stem))
        || folded == "investimento"
    {
        return Role::Name;
    }
    let heading = &heading.to_lowercase().replace("exchange", "borse").replace("basiswährung", "");
    let initials = heading.replace(['/', '&'], "");
    let role = ROLES
        .iter()
        .find(|(_, stems)| fits(heading, stems) || fits(&initials, stems))
        .map_or(Role::Unknown, |(role, _)| *role);
    match role {
        Role::Gain | Role::Cost | Role::Transaction => role,
        _ if heading.contains("+/-") || heading.contains('±') => Role::Gain,
        _ if heading.contains('%') => Role::Weight,
        Role::Value if folded.ends_with("kurs") => Role::Price,
        _ => role,
    }
}

/// Whether a text has one of the space-separated stems.
pub fn fits(text: &str, stems: &str) -> bool {
    let folded = fold(text);
    let words: Vec<String> = split(text).collect();
    stems.split_whitespace().any(|stem| match stem.strip_prefix('*') {
        Some(part) => folded.contains(part),
        None => words.iter().any(|word| word == stem),
    })
}
