//! Places the orders of random accounts, and looks at what is left.

use crate::{CashSpec, Kind, Order, Orders, Scenario, Session, Shorts, answer, pose, trades};
use frontier_data::calendar::DAY;
use frontier_data::{Adjustment, Content, Dataset, Panel, SeriesKind, Spare};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

const ROWS: usize = 120;

/// Weekly prices that end at these, from 1970-01-01.
fn dataset(rng: &mut Pcg64, last_prices: &[f64]) -> Dataset {
    let mut rows = vec![last_prices.to_vec()];
    for row in 1..ROWS {
        rows.push(rows[row - 1].iter().map(|price| price * rng.random_range(0.965..1.03)).collect());
    }
    rows.reverse();
    let dates = (0..ROWS as i64).map(|week| 7 * DAY * week).collect();
    let panel = Panel { dates, cells: rows.concat(), known_prices: true, ..Panel::default() };
    Dataset::new((0..last_prices.len()).map(|asset| format!("A{asset}")).collect(), Content::History(panel))
}

struct Account {
    data: Dataset,
    scenario: Scenario,
    prices: Vec<f64>,
    shares: Vec<f64>,
    cash: f64,
}

impl Account {
    fn random(rng: &mut Pcg64, assets: usize, size: f64) -> Self {
        let prices: Vec<f64> =
            (0..assets).map(|_| (100.0 * rng.random_range(3.0..7.0_f64).exp()).round() / 100.0).collect();
        let parts = if rng.random_bool(0.4) { 1000.0 } else { 1.0 };
        let mut shares = Vec::new();
        for price in &prices {
            let amount = rng.random_range(-0.4..2.0_f64).max(0.0) * size / assets as f64;
            shares.push((parts * amount / price).ceil() / parts);
        }
        let cash = if rng.random_bool(0.5) && shares.iter().any(|&owned| owned > 0.0) { 0.0 } else { 0.2 * size };
        let mut account = Self { data: dataset(rng, &prices), scenario: Scenario::default(), prices, shares, cash };
        account.scenario.objective = Kind::Markowitz.with(rng.random_range(3.0..60.0));
        account.scenario.weights.cost = [None, Some(0.002), Some(0.01)][rng.random_range(0..3)];
        account.enter();
        account
    }

    fn enter(&mut self) {
        let values = self.shares.iter().zip(&self.prices).map(|(shares, price)| shares * price);
        let amounts = self.data.assets.iter().cloned().zip(values).filter(|&(_, value)| value != 0.0).collect();
        self.scenario.set_amounts(amounts, self.cash);
    }

    fn wealth(&self) -> f64 {
        self.cash + self.shares.iter().zip(&self.prices).map(|(shares, price)| shares * price).sum::<f64>()
    }

    fn session(&self) -> Session {
        let mut session = Session::default();
        session.load(Some(self.data.clone()));
        session
    }

    /// With the answer's weights.
    fn orders(&self) -> (Orders, Vec<f64>) {
        let scenario = &self.scenario;
        let market = self.session().market(scenario).unwrap();
        let posed = pose(scenario, &market).unwrap();
        let solution = answer(scenario, &posed).unwrap().solution;
        let trades = trades(scenario, &market, &posed, &solution);
        (Orders::of(scenario, &market, &posed, &solution, &trades, 0).unwrap(), solution.weights)
    }

    fn cost_rate(&self, asset: usize) -> f64 {
        let weights = &self.scenario.weights;
        weights.costs.get(&self.data.assets[asset]).copied().or(weights.cost).unwrap_or(0.0)
    }

    fn outlay(&self, asset: usize, shares: f64) -> f64 {
        self.prices[asset] * (shares + self.cost_rate(asset) * shares.abs())
    }

    /// The shares and the cash afterwards. An order in money buys what it is worth.
    fn place(&self, orders: &Orders) -> (Vec<f64>, f64) {
        let mut shares = self.shares.clone();
        let mut cash = self.cash;
        for order in &orders.lines {
            let asset = self.data.assets.iter().position(|name| *name == order.trade.asset).unwrap();
            let bought = order.shares.unwrap_or(order.amount / self.prices[asset]);
            assert_eq!(bought != 0.0, ["Buy", "Sell", "Sell all"].contains(&order.action()), "{order:?}");
            shares[asset] += bought;
            cash -= self.outlay(asset, bought);
            assert!(order.action() != "Sell all" || shares[asset].abs() < 1e-8, "{order:?}");
        }
        (shares, cash)
    }

    fn distance(&self, asset: usize, shares: f64, targets: &[f64]) -> f64 {
        (shares * self.prices[asset] - targets[asset] * self.wealth()).abs()
    }

    /// The least distance of the assets from this one on, over every list of orders that the cash pays for.
    fn least_distance(&self, asset: usize, cash: f64, targets: &[f64]) -> f64 {
        if asset == self.prices.len() {
            return if cash > -1e-9 { 0.0 } else { f64::INFINITY };
        }
        let owned = self.shares[asset];
        let most = (targets[asset] * self.wealth() / self.prices[asset] - owned).ceil().max(0.0) as i64;
        let orders = (-owned as i64..=most).map(|order| order as f64).chain([-owned]);
        let allowed = orders.filter(|&order| order >= 0.0 || !self.scenario.weights.no_selling);
        let distances = allowed.map(|order| {
            let others = self.least_distance(asset + 1, cash - self.outlay(asset, order), targets);
            self.distance(asset, owned + order, targets) + others
        });
        distances.fold(f64::INFINITY, f64::min)
    }
}

fn line<'a>(orders: &'a Orders, asset: &str) -> &'a Order {
    orders.lines.iter().find(|order| order.trade.asset == asset).unwrap()
}

#[test]
fn the_orders_of_random_accounts_can_be_placed() {
    let mut placed = 0;
    let mut loans = 0;
    let mut shorts = 0;
    for seed in 0..600 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let assets = [2, 5, 12, 50][rng.random_range(0..4)];
        let size = [900.0, 2e4, 3e6][rng.random_range(0..3)];
        let mut account = Account::random(rng, assets, size);
        let is_in_money = rng.random_bool(0.15);
        if is_in_money {
            let Content::History(panel) = &mut account.data.content else { unreachable!() };
            panel.cells = (0..panel.cells.len()).map(|_| rng.random_range(-0.03..0.035)).collect();
            panel.known_prices = false;
        }
        if rng.random_bool(0.25) {
            account.scenario.set_shorts(Shorts::Limited);
            account.shares[0] = -(0.1 * size / account.prices[0]).floor();
            account.cash += size;
            account.enter();
        }
        let scenario = &mut account.scenario;
        if rng.random_bool(0.3) {
            scenario.set_cash(CashSpec { lend: Some(0.01), borrow: Some(0.02), max_borrow: Some(0.5) });
        }
        if rng.random_bool(0.3) {
            scenario.weights.costs.insert("A1".into(), 0.03);
        }
        scenario.weights.no_selling = rng.random_bool(0.2);
        scenario.view.fractional_shares = rng.random_bool(0.25);
        let is_whole = !is_in_money && !scenario.view.fractional_shares;

        let wealth = account.wealth();
        let (orders, targets) = account.orders();
        let (shares, cash) = account.place(&orders);
        let loan = (wealth * (targets.iter().sum::<f64>() - 1.0)).max(0.0);
        assert!(cash > -loan - 1e-4 && (cash - orders.cash_left).abs() < 1e-4, "{seed}: {cash} {orders:?}");
        assert!(orders.lines.is_sorted_by_key(|order| (!order.is_placed(), order.amount > 0.0)), "{seed}");
        let mut distance = 0.0;
        let mut cost = 0.0;
        for (asset, (&after, &before)) in shares.iter().zip(&account.shares).enumerate() {
            let order = after - before;
            assert!(after > before.min(0.0) - 1e-8 || targets[asset] < 0.0, "{seed}: oversold");
            assert!(order >= 0.0 || !account.scenario.weights.no_selling, "{seed}: sold");
            assert!(!is_whole || (order - order.round()).abs() < 1e-8 || after.abs() < 1e-8, "{seed}: {order}");
            distance += account.distance(asset, after, &targets);
            cost += account.cost_rate(asset) * order.abs() * account.prices[asset];
        }
        let rounding = if is_whole { account.prices.iter().sum() } else { 0.02 * assets as f64 };
        assert!(distance <= cost + rounding, "{seed}: {distance} from the targets, at a cost of {cost}");

        let weights: Vec<f64> = shares.iter().zip(&account.prices).map(|(held, price)| held * price / wealth).collect();
        let (mean, variance) = account.session().market(&account.scenario).unwrap().moments(0).of_portfolio(&weights);
        let rate = account.scenario.cash.map_or(0.0, |_| if cash < 0.0 { 0.02 } else { 0.01 });
        assert!((mean + (rate * cash - cost) / wealth - orders.mean).abs() < 1e-8, "{seed}");
        assert!((variance.sqrt() - orders.volatility).abs() < 1e-8, "{seed}");
        placed += orders.lines.iter().filter(|order| order.is_placed()).count();
        loans += usize::from(cash < -1.0);
        shorts += usize::from(shares.iter().any(|&held| held < -0.5));
    }
    assert!(placed > 3000 && loans > 20 && shorts > 40, "{placed} orders, {loans} loans, {shorts} with shorts");
}

#[test]
fn small_accounts_come_as_near_as_brute_force() {
    let mut exact = 0;
    let mut short_of_cash = 0;
    for seed in 0..400 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let mut account = Account::random(rng, 2 + seed as usize % 4, 3000.0);
        account.scenario.weights.no_selling = seed % 5 == 0;
        let (orders, targets) = account.orders();
        let (shares, _) = account.place(&orders);
        let distance: f64 = (0..shares.len()).map(|asset| account.distance(asset, shares[asset], &targets)).sum();
        let least = account.least_distance(0, account.cash, &targets);
        assert!((-1e-6..5e-4 * account.wealth()).contains(&(distance - least)), "{seed}: {distance}, not {least}");
        exact += usize::from(distance < least + 1e-6);
        short_of_cash += usize::from(least > account.least_distance(0, f64::INFINITY, &targets) + 1e-6);
    }
    assert!(exact >= 380 && short_of_cash > 100, "{exact} exact, {short_of_cash} short of cash");
}

/// Ten shares of each of three assets, of which the first must go.
fn plain_account() -> Account {
    let mut account = Account::random(&mut Pcg64::seed_from_u64(1), 3, 1e4);
    account.shares = vec![10.0; 3];
    account.scenario.weights.bounds.insert("A0".into(), [None, Some(0.0)]);
    account.enter();
    account
}

#[test]
fn prices_are_the_statements_or_else_the_files_last() {
    let mut account = plain_account();
    account.scenario.data.to = Some("1971-01-01".into());
    assert_eq!(line(&account.orders().0, "A1").price, Some(account.prices[1]));
    account.scenario.view.prices.insert("A1".into(), 12.5);
    assert_eq!(line(&account.orders().0, "A1").price, Some(12.5));

    let Content::History(panel) = &mut account.data.content else { unreachable!() };
    panel.cells[3 * ROWS - 3] = f64::NAN;
    panel.cells[3 * ROWS - 6] = f64::NAN;
    let last = panel.cells[3 * ROWS - 9];
    let (orders, _) = account.orders();
    assert_eq!(line(&orders, "A0").price, Some(last));
    assert!(orders.notes.iter().any(|note| note.contains("end early for A0 (1972-03-30)")), "{:?}", orders.notes);
}

#[test]
fn a_price_in_another_currency_is_converted_or_doubted() {
    let mut account = plain_account();
    account.scenario.weights.current.remove("A2");
    account.data.spare.push(Spare::new(2, SeriesKind::ExchangeRate, "being an exchange rate"));
    account.data.currencies = vec![Some("€".into()), Some("$".into()), None];
    let is_doubted = |orders: &Orders| orders.notes.iter().any(|note| note.contains("as one currency"));
    assert!(is_doubted(&account.orders().0));
    account.scenario.data.adjust.push(Adjustment { by: "A2".into(), divide: false, assets: Some(vec!["A0".into()]) });
    let (orders, _) = account.orders();
    assert_eq!(line(&orders, "A0").price, Some(account.prices[0] * account.prices[2]));
    assert!(!is_doubted(&orders));
}

#[test]
fn a_statements_quantity_counts_until_its_amount_is_changed() {
    let mut account = plain_account();
    account.scenario.view.prices.insert("A0".into(), 33.33);
    account.scenario.view.quantities.insert("A0".into(), 300.0);
    for (amount, sold) in [(10_000.0, 300.0), (3333.0, 100.0)] {
        account.scenario.set_amounts([("A0".into(), amount)].into(), 0.0);
        assert_eq!(line(&account.orders().0, "A0").shares, Some(-sold));
    }
}
