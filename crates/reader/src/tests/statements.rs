//! Statements in the shapes that brokers export and people type. Each holds the same account.

use crate::{File, read_statement, statements_among};
use frontier_data::statement::{KnownAssets, ListKind, Statement, Target, Unit};
use rand::prelude::*;
use rand_pcg::Pcg64;
use std::collections::BTreeMap;

const NAMES: [&str; 6] = ["ASH", "ELM", "OAK", "US Bonds", "Health", "US shares"];

fn assets() -> KnownAssets {
    let prices = [("ASH", 120.5), ("ELM", 15.25), ("OAK", 64.0)].map(|(name, price)| (name.to_owned(), price));
    KnownAssets { names: NAMES.map(String::from).into(), prices: prices.into() }
}

fn file(text: &str) -> File {
    File { name: "list.csv".into(), bytes: text.into() }
}

fn read_as(text: &str, kind: ListKind) -> Statement {
    read_statement(vec![file(text)], kind, &assets()).unwrap_or_else(|error| panic!("{}\n{text}", error.text))
}

/// To the cent, by asset, with the cash and what is left out. Zeros are dropped.
fn amounts(statement: &Statement) -> BTreeMap<String, i64> {
    let mut amounts = BTreeMap::new();
    for line in &statement.lines {
        let name = match &line.target {
            Target::Asset(name) => name,
            Target::Cash => "cash",
            Target::LeftOut => "left out",
            Target::Total => continue,
        };
        *amounts.entry(name.into()).or_default() +=
            (100.0 * statement.amount(line, &assets()).unwrap_or(0.0)).round() as i64;
    }
    amounts.retain(|_, cents| *cents != 0);
    amounts
}

fn cents(amounts: &[(&str, f64)]) -> BTreeMap<String, i64> {
    amounts
        .iter()
        .filter(|(_, amount)| *amount != 0.0)
        .map(|(name, amount)| (name.to_string(), (100.0 * amount).round() as i64))
        .collect()
}

/// 20 ASH, 300 ELM and 50 OAK, with so much cash.
const EXPORTS: [(&str, f64); 23] = [
    (
        "Symbol,Current Price,Date,Change,Open,High,Low,Volume,Trade Date,Purchase Price,Quantity\n\
         ASH,120.5,2026/03/02,1.0,119.5,121,119,3000000,20240105,100.0,15.0\n\
         ASH,120.5,2026/03/02,1.0,119.5,121,119,3000000,20250105,110.0,5.0\n\
         ELM,15.25,2026/03/02,0.25,15.0,15.5,15,5000000,20240105,16.0,300.0\n\
         OAK,64.0,2026/03/02,-0.5,64.5,65,63,800000,20240105,60.0,50.0",
        0.0,
    ),
    (
        "Account Number,Account Name,Symbol,Description,Quantity,Last Price,Last Price Change,Current Value,Today's Gain/Loss Dollar,Total Gain/Loss Dollar,Percent Of Account,Cost Basis Total,Average Cost Basis,Type\n\
         X1,Individual,SPAXX**,HELD IN MONEY MARKET,,,,$600.00,,,5.6%,,,Cash,\n\
         X1,Individual,ASH,ASH CORP,5,$120.50,+$0.50,$602.50,+$2.50,+$102.50,5.6%,$500.00,$100.00,Cash,\n\
         X1,Individual,ELM,ELM INC,300,$15.25,-$0.25,\"$4,575.00\",-$75.00,-$225.00,42.4%,\"$4,800.00\",$16.00,Cash,\n\
         X1,Individual,Pending Activity,,,,,-$100.00,,,,,,\n\
         X2,Roth,ASH,ASH CORP,15,$120.50,+$0.50,$1807.50,+$7.50,+$307.50,36.1%,$1500.00,$100.00,Margin,\n\
         X2,Roth,OAK,OAK CASH COWS ETF,50,$64.00,+$1.00,$3200.00,+$50.00,+$200.00,63.9%,$3000.00,$60.00,Cash,\n\n\
         \"The data is for information only, and is no advice.\"\n\n\"Date downloaded 03/02/2026 4:10 PM ET\"",
        500.0,
    ),
    (
        "\"Positions for All-Accounts as of 04:10 PM ET, 03/02/2026\"\n\n\"Individual ...001\"\n\
         \"Symbol\",\"Description\",\"Qty (Quantity)\",\"Price\",\"Price Chng % (Price Change %)\",\"Mkt Val (Market Value)\",\"Cost Basis\",\"Security Type\"\n\
         \"ASH\",\"ASH CORP\",\"20\",\"$120.50\",\"0.4%\",\"$2,410.00\",\"$2,000.00\",\"Equity\"\n\
         \"Cash & Cash Investments\",\"--\",\"--\",\"--\",\"--\",\"$200.00\",\"--\",\"Cash and Money Market\"\n\
         \"Account Total\",\"--\",\"--\",\"--\",\"--\",\"$2,610.00\",\"$2,000.00\",\"--\"\n\n\"Roth ...002\"\n\
         \"Symbol\",\"Description\",\"Qty (Quantity)\",\"Price\",\"Price Chng % (Price Change %)\",\"Mkt Val (Market Value)\",\"Cost Basis\",\"Security Type\"\n\
         \"ELM\",\"ELM INC\",\"300\",\"$15.25\",\"-1%\",\"$4,575.00\",\"$4,800.00\",\"Equity\"\n\
         \"OAK\",\"OAK ETF\",\"50\",\"$64.00\",\"1%\",\"$3,200.00\",\"$3,000.00\",\"ETF\"\n\
         \"Cash & Cash Investments\",\"--\",\"--\",\"--\",\"--\",\"$300.00\",\"--\",\"Cash and Money Market\"\n\
         \"Account Total\",\"--\",\"--\",\"--\",\"--\",\"$8,075.00\",\"$7,800.00\",\"--\"",
        500.0,
    ),
    (
        "Account Number,Investment Name,Symbol,Shares,Share Price,Total Value,\n\
         1234,ASH TOTAL STOCK INDEX,ASH,20,120.5,2410,\n1234,ELM FUND,ELM,300,15.25,4575,\n1234,OAK FUND,OAK,50,64,3200,\n\
         1234,FEDERAL MONEY MARKET INVESTOR,VMFXX,500,1,500,\n\n\n\
         Account Number,Trade Date,Settlement Date,Transaction Type,Investment Name,Symbol,Shares,Share Price,Principal Amount,Net Amount,\n\
         1234,2026-01-05,2026-01-06,Buy,ASH TOTAL STOCK INDEX,ASH,2,100,200,200,\n1234,2026-01-12,2026-01-13,Buy,ELM FUND,ELM,10,16,160,160,\n\
         1234,2026-02-02,2026-02-03,Buy,OAK FUND,OAK,3,60,180,180,\n1234,2026-02-09,2026-02-10,Sell,FIR FUND,FIR,3,70,210,210,\n\
         1234,2026-02-16,2026-02-17,Buy,OAK FUND,OAK,4,61,244,244,",
        500.0,
    ),
    (
        "Statement,Header,Field Name,Field Value\nStatement,Data,Title,Activity Statement\n\
         Net Asset Value,Header,Asset Class,Prior Total,Current Long,Current Short,Current Total,Change\n\
         Net Asset Value,Data,Cash ,900,500,0,500,-400\nNet Asset Value,Data,Stock,9000,10185,0,10185,1185\n\
         Mark-to-Market Performance Summary,Header,Asset Category,Symbol,Prior Quantity,Current Quantity,Prior Price,Current Price,Mark-to-Market P/L Total\n\
         Mark-to-Market Performance Summary,Data,Stocks,ASH,18,20,110,120.5,190\nMark-to-Market Performance Summary,Data,Stocks,FIR,3,0,65,70,15\n\
         Cash Report,Header,Currency Summary,Currency,Total,Securities,Futures\n\
         Cash Report,Data,Starting Cash,Base Currency Summary,900,900,0\nCash Report,Data,Ending Cash,Base Currency Summary,500,500,0\n\
         Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Cost Price,Cost Basis,Close Price,Value,Unrealized P/L,Code\n\
         Open Positions,Data,Summary,Stocks,USD,ASH,20,1,100,2000,120.5,2410,410,\nOpen Positions,Data,Lot,Stocks,USD,ASH,20,1,100,2000,120.5,2410,410,\n\
         Open Positions,Data,Summary,Stocks,USD,ELM,300,1,16,4800,15.25,4575,-225,\nOpen Positions,Data,Summary,Stocks,USD,OAK,50,1,60,3000,64,3200,200,\n\
         Open Positions,Total,,Stocks,USD,,,,,9800,,10185,385,\n\
         Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price,Proceeds\n\
         Trades,Data,Order,Stocks,USD,FIR,\"2026-02-09, 10:00:00\",-3,70,210",
        500.0,
    ),
    (
        "Product,Symbool/ISIN,Aantal,Slotkoers,Lokale waarde,,Waarde in EUR\nCASH & CASH FUND & FTX CASH (EUR),,,,EUR,\"500,00\",\"500,00\"\n\
         ASH CORP,US0000000001,20,\"132,55\",USD,\"2651,00\",\"2410,00\"\nELM NV,NL0000000002,300,\"15,25\",EUR,\"4575,00\",\"4575,00\"\n\
         OAK UCITS ETF,IE0000000003,50,\"64,00\",EUR,\"3200,00\",\"3200,00\"",
        500.0,
    ),
    (
        "\"Depotübersicht\";\"Stand 02.03.2026\"\n\n\"Stück/Nom.\";\"Bezeichnung\";\"WKN\";\"Währung\";\"Akt. Kurs\";\"Diff. abs\";\"Wert in EUR\";\"Kaufkurs in EUR\";\"Kaufwert in EUR\"\n\
         \"20\";\"ASH AG\";\"123456\";\"EUR\";\"120,50\";\"+0,50\";\"2.410,00\";\"100,00\";\"2.000,00\"\n\
         \"300\";\"ELM SE\";\"A0B1C2\";\"EUR\";\"15,25\";\"-0,25\";\"4.575,00\";\"16,00\";\"4.800,00\"\n\
         \"50\";\"OAK ETF\";\"A0B1C3\";\"EUR\";\"64,00\";\"+1,00\";\"3.200,00\";\"60,00\";\"3.000,00\"\n\n\
         \"Depotwert\";\"EUR\";\"10.185,00\"\n\"Kaufwert\";\"EUR\";\"9.800,00\"\n\"Verrechnungskonto\";\"EUR\";\"500,00\"",
        500.0,
    ),
    (
        "\"Slice\",\"Name\",\"Invested value\",\"Value\",\"Result\",\"Owned quantity\"\n\"ASH\",\"Ash\",2000,2410,410,20\n\
         \"ELM\",\"Elm\",4800,4575,-225,300\n\"OAK\",\"Oak\",3000,3200,200,50\n\"Total\",\"My pie\",9800,10185,385,\"-\"",
        0.0,
    ),
    (
        "Stocks & Shares ISA,,,\nClient Number:,1234567,,\nStock value:,\"10,185.00\",,\nTotal cash:,500.00,,\nTotal value:,\"10,685.00\",,\n\n\
         Code,Stock,Units held,Price (pence),Value (£),Cost (£),Gain/loss (£),Gain/loss (%)\n\
         ASH,Ash plc Ord 10p,20,\"12,050.00\",\"2,410.00\",\"2,000.00\",410.00,20.5\nELM,Elm plc,300,\"1,525.00\",\"4,575.00\",\"4,800.00\",-225.00,-4.69\n\
         OAK,Oak Acc,50,\"6,400.00\",\"3,200.00\",\"3,000.00\",200.00,6.67\n,Totals,,,\"10,185.00\",\"9,800.00\",385.00,3.93",
        500.0,
    ),
    (
        "Valeur;Quantité;PRU;Cours;Valorisation;+/- value\nASH;20;100,00;120,50;2 410,00 €;410,00\nELM;300;16,00;15,25;4 575,00 €;-225,00\n\
         OAK;50;60,00;64,00;3 200,00 €;200,00\nEspèces;;;;500,00 €;\nTotal portefeuille;;;;10 685,00 €;",
        500.0,
    ),
    (
        "Sembol;Adet;Maliyet;Fiyat;Tutar;Yatırılan;Kâr\nASH;20;100;120,5;2410;2000;410\nELM;300;16;15,25;4575;4800;-225\n\
         OAK;50;60;64;3200;3000;200\nToplam;;;;10185;9800;385",
        0.0,
    ),
    ("ASH,20,120.50,2410.00\nELM,300,15.25,4575.00\nOAK,50,64.00,3200.00", 0.0),
    (
        "Symbol\tQuantity\tPrice\tValue\nASH\nAsh Corp\t20\t$120.50\t$2,410.00\nELM\nElm Inc\t300\t$15.25\t$4,575.00\nOAK\nOak\t50\t$64.00\t$3,200.00",
        0.0,
    ),
    (
        "ASH\nAsh Corp\n20\n$120.50\n$2,410.00\nELM\nElm Inc\n300\n$15.25\n$4,575.00\nOAK\nOak Fund\n50\n$64.00\n$3,200.00",
        0.0,
    ),
    (
        "Symbol Quantity Price Value\nASH 20 120.50 2,410.00\nELM 300 15.25 4,575.00\nOAK 50 64.00 3,200.00\nCash 500.00",
        500.0,
    ),
    (
        "Symbol,Current Price,Date,Change,Volume,Purchase Price,Quantity\nASH.L,120.5,2026/03/02,0.5,91000,100,20\nNYSE:ELM,15.25,2026/03/02,-0.25,8000,16,300\nOAK,64,2026/03/02,1,700,60,50",
        0.0,
    ),
    ("Ticker,Shares,Cost basis\nASH,20,2000\nELM,300,4800\nOAK,50,3000\nCash,500,", 500.0),
    ("Symbol,Holding\nASH,20\nELM,300\nOAK,50", 0.0),
    ("Symbol,Value\nASH,2410\nELM,4575\nIRA total,6985\nOAK,3200\nRoth total,3200", 0.0),
    ("Ticker Shares\nASH 20\nELM 300\nOAK 50", 0.0),
    ("20 shares of ASH\n300 shares of ELM\nOAK: 50 shares\nCash $500", 500.0),
    ("ASH, 2,410\nelm,4,575\nOak Fund (OAK) - $3,200\nCash = 500\nTotal 10,685", 500.0),
    ("Name\tValue\nASH\t2,410\nELM\t4,575\nOAK\t3,200\n\t10,185", 0.0),
];

#[test]
fn every_export_gives_the_same_account_and_is_known_for_a_statement() {
    let mut wrong = Vec::new();
    for (text, cash) in EXPORTS {
        let found = amounts(&read_as(text, ListKind::Holdings));
        let is_known = statements_among(&[file(text)], &assets()) == [0];
        if found != cents(&[("ASH", 2410.0), ("ELM", 4575.0), ("OAK", 3200.0), ("cash", cash)]) || !is_known {
            wrong.push(format!("{text}\n{found:?}, known: {is_known}\n"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn typed_lists_are_read_in_any_unit_and_layout() {
    for (text, unit, scale) in [
        ("Health, 40,000\nUS Bonds, 60,000", Unit::Money, 1e3),
        ("Health\t40,000\nUS Bonds\t60,000", Unit::Money, 1e3),
        ("Health,\"4,000\"\nUS Bonds,\"6,000\"", Unit::Money, 100.0),
        ("Health 40.000 €\nUS Bonds 60 000 €", Unit::Money, 1e3),
        ("Health 40k\nUS Bonds 60k", Unit::Money, 1e3),
        ("Health $40\nUS Bonds $50\nus bonds $10", Unit::Money, 1.0),
        ("Fund,Shares,Value\nhealth,10,400\nUS Bonds,3,600\nTotal,,1000", Unit::Money, 10.0),
        ("Health\tUS Bonds\n40\t60", Unit::Percent, 1.0),
        ("Health, US Bonds\n40, 60", Unit::Percent, 1.0),
        ("Health: 40%, US Bonds: 60%", Unit::Percent, 1.0),
        ("40% Health\n60 % US Bonds", Unit::Percent, 1.0),
        ("Health;0,4\nUS Bonds;0,6", Unit::Fraction, 0.01),
    ] {
        let statement = read_as(text, ListKind::Holdings);
        assert_eq!(amounts(&statement), cents(&[("Health", 40.0 * scale), ("US Bonds", 60.0 * scale)]), "{text}");
        assert_eq!(statement.unit(), Some(unit), "{text}");
    }
}

#[test]
fn loose_names_get_suggestions_and_do_not_count() {
    let text = "stocks 30\nAcme Health Care Index Fund 20\nTotal Bond Market 45\nS&P 500 5\nASH 100";
    let statement = read_as(text, ListKind::Holdings);
    assert_eq!(statement.left_out(), ["stocks", "Acme Health Care Index Fund", "Total Bond Market", "S&P 500"]);
    let first: Vec<&str> = statement.lines.iter().filter_map(|line| Some(line.suggestions.first()?.as_str())).collect();
    assert_eq!(first, ["US shares", "Health", "US Bonds"]);
}

#[test]
fn a_cost_or_a_gain_alone_is_not_taken() {
    assert_eq!(read_as("Symbol,Cost basis,Profit\nASH,2000,410\nELM,4800,-225", ListKind::Holdings).taken, None);
}

#[test]
fn purchases_and_sales_are_not_added_up_as_holdings() {
    let text = "Action,Time,Ticker,No. of shares,Price / share,Total\nMarket buy,2026-01-05,ASH,10,100,1000\n\
                Market sell,2026-02-05,ASH,4,110,440";
    assert_eq!(statements_among(&[file(text)], &assets()), [0]);
    assert!(read_statement(vec![file(text)], ListKind::Holdings, &assets()).unwrap_err().text.contains("positions"));
}

#[test]
fn bounds_costs_and_groups_are_read() {
    for text in ["ASH 5 20\nELM 30%", "Asset\tMax\tMin\nASH\t20\t5\nELM\t30\t", "ASH,5,20\nELM,,30"] {
        let bounds = read_as(text, ListKind::Bounds);
        let ends = |k: usize| [bounds.floor, bounds.taken].map(|column| bounds.lines[k].figures[column.unwrap()]);
        assert_eq!([ends(0), ends(1)], [[Some(5.0), Some(20.0)], [None, Some(30.0)]], "{text}");
    }
    let costs = read_as("Ticker,Price,Cost (bps)\nASH,120,15", ListKind::Costs);
    assert_eq!((costs.figure(&costs.lines[0]), costs.unit()), (Some(15.0), Some(Unit::BasisPoints)));
    for (text, expected) in [
        ("ASH\tTech\nELM, OAK", "ASH:Tech ELM: OAK:"),
        ("ASH\tHealth\nELM\tHealth", "ASH:Health ELM:Health"),
        ("Sector,Ticker,Name\nTech,ASH,Ash Corp\nEnergy,ELM,Elm Inc", "ASH:Tech ELM:Energy"),
    ] {
        let lines = read_as(text, ListKind::Groups).lines;
        assert_eq!(
            Vec::from_iter(lines.iter().map(|line| format!("{}:{}", line.name, line.group))).join(" "),
            expected
        );
    }
}

#[test]
fn market_data_is_no_statement() {
    let long = (0..12).map(|k| format!("2021-03-{},{},{}\n", 10 + k / 2, NAMES[k % 2], 100 + k)).collect::<String>();
    for text in [
        &super::plain(),
        &format!("Date,Ticker,Value\n{long}"),
        "asset,mean,volatility\nASH,0.1,0.2\nELM,0.05,0.1",
        "asset,Shares,Value\nShares,0.04,0.01\nValue,0.01,0.09",
        "State,Probability,Shares,Bonds\nBoom,0.5,0.2,0.1\nBust,0.5,-0.1,0.05",
        "Month,Shares\nJan,1%\nFeb,2%\nMar,-1%",
        "Ticker,2019,2020,2021\nASH,100,110,120\nELM,14,16,15",
        "ASH 10 20\nELM 5 10",
        "Date,ASH,ELM\n2021-03-01,120,15",
    ] {
        assert_eq!(statements_among(&[file(text)], &assets()), [0; 0], "{text}");
    }
}

#[test]
fn means_beside_a_matrix_are_no_statement() {
    let files = [file("ASH,7\nELM,5"), file(",ASH,ELM\nASH,400,10\nELM,10,100")];
    assert_eq!(statements_among(&files, &assets()), [0; 0]);
}

/// Name, quantity, price, value, average cost, cost and gain. The last language is not known to the reader.
const HEADINGS: [[&str; 7]; 5] = [
    ["Symbol", "Qty", "Last", "Market value", "Avg price", "Book value", "P&L"],
    ["Wertpapier", "Anzahl", "Kurs", "Kurswert", "Einstandskurs", "Einstandswert", "G/V"],
    ["Nombre", "Títulos", "Precio", "Valor de mercado", "Precio medio", "Coste", "Plusvalía"],
    ["銘柄", "保有数量", "現在値", "評価額", "取得単価", "取得金額", "評価損益"],
    ["Megnevezés", "Darab", "Árfolyam", "Érték", "Átlagár", "Bekerülés", "Nyereség"],
];

fn written(value: f64, is_european: bool, is_grouped: bool) -> String {
    let plain = format!("{:.2}", value.abs());
    let (whole, fraction) = plain.split_once('.').unwrap();
    let whole = if is_grouped { frontier_text::grouped(whole.parse().unwrap()) } else { whole.into() };
    let sign = if value < 0.0 { "-" } else { "" };
    if is_european {
        format!("{sign}{},{fraction}", whole.replace(',', "."))
    } else {
        format!("{sign}{whole}.{fraction}")
    }
}

#[test]
fn generated_statements_give_their_accounts() {
    let mut rng = Pcg64::seed_from_u64(21);
    let mut in_unknown_words = 0;
    for _ in 0..300 {
        let language = rng.random_range(0..HEADINGS.len());
        let is_known = language + 1 < HEADINGS.len();
        in_unknown_words += usize::from(!is_known);
        let is_european = rng.random_bool(0.5);
        let is_grouped = rng.random_bool(0.5);
        let separator = *[",", ";", "\t"].choose(&mut rng).unwrap();
        // With known words, any column but the name and the value may be missing.
        let mut order: Vec<usize> = (0..7).filter(|&k| !is_known || k == 0 || k == 3 || rng.random_bool(0.7)).collect();
        order.shuffle(&mut rng);
        let row = |cells: [String; 7]| {
            Vec::from_iter(order.iter().map(|&k| format!("\"{}\"", cells[k]))).join(separator) + "\n"
        };
        let number = |value: f64| written(value, is_european, is_grouped);
        let bare = |name: &str, value: f64| {
            row(std::array::from_fn(|k| {
                [(0, name.into()), (3, number(value))].into_iter().find(|cell| cell.0 == k).unwrap_or_default().1
            }))
        };

        let mut text = String::from(["", "\"Positions as of 2 March 2026\"\n\n"][rng.random_range(0..2)]);
        let mut expected: BTreeMap<String, i64> = BTreeMap::new();
        for _account in 0..rng.random_range(1..=2) {
            text += &row(HEADINGS[language].map(String::from));
            let mut total = 0.0;
            for name in ["ASH", "ELM", "OAK", "US Bonds", "FIR"] {
                let quantity = f64::from(rng.random_range(2..3000));
                let price = f64::from(rng.random_range(200..90_000)) / 100.0;
                let paid = (price * rng.random_range(50.0..150.0)).round() / 100.0;
                let value = quantity * price;
                let figures = [price, value, paid, quantity * paid, value - quantity * paid].map(number);
                text += &row([&[name.into(), quantity.to_string()][..], &figures].concat().try_into().unwrap());
                *expected.entry(if name == "FIR" { "left out" } else { name }.into()).or_default() +=
                    (100.0 * value).round() as i64;
                total += value;
            }
            if rng.random_bool(0.5) {
                text += &bare(["Cash", "Guthaben", "Efectivo", "現金", "EUR"][language], 1234.5);
                *expected.entry("cash".into()).or_default() += 123_450;
                total += 1234.5;
            }
            if rng.random_bool(0.5) {
                text += &bare(["Account total", "Summe", "Total", "合計", "Összesen"][language], total);
            }
            text.push('\n');
        }
        assert_eq!(amounts(&read_as(&text, ListKind::Holdings)), expected, "{text}");
    }
    assert!(in_unknown_words > 30);
}

#[test]
fn amounts_in_several_currencies_are_named_unless_they_are_converted() {
    let currencies = |text: &str| read_as(text, ListKind::Holdings).currencies().to_vec();
    let table = |value: &str| {
        format!(
            "Symbol,Currency,Quantity,Price,Value\nASH,USD,20,120.5,2410\nELM,USD,300,15.25,4575\nOAK,EUR,50,64,{value}"
        )
    };
    assert_eq!(currencies(&table("3200")), ["USD", "EUR"]);
    assert_eq!(currencies(&table("3520")), [""; 0]);
    assert_eq!(currencies("ASH\t$2,410\nELM\t€4,575"), ["$", "€"]);
    assert_eq!(currencies("ASH\t$2,410\nELM\t4,575 USD"), [""; 0]);
}
