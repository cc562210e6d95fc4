//! What is said of a search over holdings, checked by trying every choice of assets.

use frontier_scenario::{
    Answer, CashSpec, Failure, HoldingsSearch, Kind, Measure, Posed, Scenario, Session, Shorts, Status, pose,
    simulated_market,
};
use frontier_service::{HoldingsStudy, Service, SolveOptions, Update};
use frontier_text::{count, short_percent};
use scqp::{Error, Solution};

/// A seeded scenario that always limits its holdings.
fn limited(seed: u64) -> Scenario {
    let mut scenario = frontier_test_problems::scenario(seed);
    let most = 1 + seed as usize % 3;
    scenario.weights.max_holdings.get_or_insert(most);
    scenario
}

/// A seeded market, with no limits.
fn plain(seed: u64, kind: Kind) -> Scenario {
    let mut scenario = frontier_test_problems::scenario(seed).market_alone();
    scenario.estimates.truncate(1);
    scenario.set_objective(kind.usual(0.0, None));
    scenario
}

fn equal_benchmark(scenario: &mut Scenario, assets: usize) {
    scenario.benchmark =
        scenario.added[..assets].iter().map(|asset| (asset.name.clone(), 1.0 / assets as f64)).collect();
}

fn posed(scenario: &Scenario) -> Option<Posed> {
    pose(scenario, &*Session::default().market(scenario).ok()?).ok()
}

fn solve(scenario: &Scenario) -> Result<Answer, Failure> {
    frontier_scenario::answer(scenario, &posed(scenario).unwrap())
}

/// The outcome of each choice of assets and sides that allows a portfolio, with no weight above `largest` in size.
fn every_choice(scenario: &Scenario, posed: &Posed, largest: f64) -> Vec<Result<Solution, Error>> {
    let assets = posed.problem.assets() as u32;
    let ways = match scenario.weights.min_holding {
        Some(least) => vec![[0.0, 0.0], [least, largest], [-largest, -least]],
        None => vec![[0.0, 0.0], [-largest, largest]],
    };
    let mut outcomes = Vec::new();
    for code in 0..ways.len().pow(assets) {
        let choice: Vec<usize> = (0..assets).map(|asset| code / ways.len().pow(asset) % ways.len()).collect();
        if choice.iter().filter(|&&way| way > 0).count() > scenario.weights.max_holdings.unwrap_or(usize::MAX) {
            continue;
        }
        let mut set = posed.problem.weights().clone();
        for (asset, &way) in choice.iter().enumerate() {
            set.lower[asset] = set.lower[asset].max(ways[way][0]);
            set.upper[asset] = set.upper[asset].min(ways[way][1]);
        }
        match posed.problem.to_builder().weights(set).build().and_then(|problem| problem.solve()) {
            Err(Error::Malformed(_) | Error::EmptySet(_) | Error::Limits | Error::OutsideDomain(_)) => {}
            outcome => outcomes.push(outcome),
        }
    }
    outcomes
}

fn least_value(scenario: &Scenario, posed: &Posed, largest: f64) -> f64 {
    let outcomes = every_choice(scenario, posed, largest);
    outcomes.iter().flatten().map(|solution| solution.value).fold(f64::INFINITY, f64::min)
}

/// The share that a note promises no other choice will gain.
fn promised_share(answer: &Answer) -> Option<f64> {
    let (_, rest) = answer.notes.iter().find_map(|note| note.split_once("by more than "))?;
    let (figure, _) = rest.split_once('%')?;
    Some(figure.replace('−', "-").parse::<f64>().unwrap() / 100.0)
}

#[test]
fn no_choice_gains_more_than_the_gap_says() {
    let mut promises = 0;
    let mut proofs = 0;
    for seed in 0..900 {
        let mut scenario = limited(seed);
        // The solver drops a linear formula's constant, and takes the logarithm of exponential utility.
        let constant = if seed % 10 == 0 { 0.05 } else { 0.0 };
        if constant != 0.0 {
            scenario.set_objective(Kind::Formula.usual(0.0, None));
            scenario.objective.formula = Some(format!("{constant} - x1 + y1"));
        }
        let is_logarithm = scenario.objective.kind == Kind::ExponentialUtility;
        let objective = |value: f64| if is_logarithm { value.exp() } else { value + constant };
        let Some(posed) = posed(&scenario) else { continue };
        let Ok(mut search) = HoldingsSearch::start(&scenario, &posed) else { continue };
        let least = objective(least_value(&scenario, &posed, f64::INFINITY));
        while search.progress().is_some() {
            search.advance(0.0);
            let Ok(answer) = search.answer(&scenario, &posed) else { continue };
            let best = objective(answer.solution.value);
            let gap = answer.search.as_ref().unwrap().gap;
            assert_eq!(answer.solution.is_global, gap == 0.0, "seed {seed}");
            if gap.is_infinite() {
                assert_eq!(promised_share(&answer), None, "seed {seed}");
                continue;
            }
            assert!(best - least <= gap * best.abs() + 1e-8, "seed {seed}: {best} to {least}, with a gap of {gap}");
            if gap == 0.0 {
                proofs += 1;
                break;
            }
            let promised = promised_share(&answer).unwrap();
            assert!((gap..=1.11 * gap).contains(&(promised * (1.0 + 1e-12))), "seed {seed}: {promised} for {gap}");
            promises += 1;
        }
    }
    assert!(promises > 300 && proofs > 200, "{promises} and {proofs}");
}

fn first_answer(scenario: &Scenario) -> Answer {
    let posed = posed(scenario).unwrap();
    let mut search = HoldingsSearch::start(scenario, &posed).unwrap();
    loop {
        search.advance(0.0);
        if let Ok(answer) = search.answer(scenario, &posed) {
            return answer;
        }
    }
}

#[test]
fn a_best_objective_of_zero_has_no_share() {
    let mut zeros = 0;
    for seed in 0..40 {
        let mut scenario = plain(seed, Kind::Formula);
        scenario.objective.formula = Some("y1".into());
        scenario.weights.max_holdings = Some(2);
        let variance = first_answer(&scenario).solution.value;
        scenario.objective.formula = Some(format!("y1 - {variance}"));
        let answer = first_answer(&scenario);
        if !answer.solution.is_global {
            assert!(promised_share(&answer).is_none() && answer.search.unwrap().gap.is_infinite(), "seed {seed}");
            zeros += 1;
        }
    }
    assert!(zeros > 10, "{zeros}");
}

#[test]
fn the_information_ratio_with_unlimited_shorts_ends_proved_or_has_no_maximum() {
    let mut proved = 0;
    let mut unattained = 0;
    for seed in 0..300 {
        let mut scenario = plain(seed, Kind::InformationRatio);
        equal_benchmark(&mut scenario, 2);
        scenario.set_shorts(Shorts::Unlimited);
        scenario.weights.max_holdings = Some(2 + seed as usize / 2 % 2);
        scenario.weights.min_holding = (seed % 5 == 0).then_some(0.2);
        let posed = posed(&scenario).unwrap();
        let attained = least_value(&scenario, &posed, f64::INFINITY);
        let far_out = least_value(&scenario, &posed, 1e4);
        match solve(&scenario) {
            Ok(Answer { solution, .. }) => {
                assert!(solution.is_global && (solution.value - attained).abs() < 1e-7, "seed {seed}");
                assert!(far_out > attained - 1e-7, "seed {seed}");
                proved += 1;
            }
            Err(failure) => {
                assert!(failure.status == Status::Undefined && failure.message.contains("keeps"), "seed {seed}");
                assert!(far_out < attained, "seed {seed}: {far_out} and {attained}");
                // The way out that it names.
                scenario.set_tracking_limit(0, Some(1.0));
                assert!(solve(&scenario).unwrap().solution.is_global, "seed {seed}");
                unattained += 1;
            }
        }
    }
    assert!(proved > 150 && unattained > 10, "{proved} and {unattained}");
}

#[test]
fn a_utility_with_cash_and_a_tracking_limit_is_answered() {
    let mut proved = 0;
    for seed in 0..150 {
        let mut scenario = plain(seed, [Kind::Kelly, Kind::PowerUtility, Kind::ExponentialUtility][seed as usize % 3]);
        equal_benchmark(&mut scenario, 2);
        scenario.set_cash(CashSpec { lend: Some(0.02), borrow: Some(0.04), max_borrow: None });
        scenario.set_tracking_limit(0, Some(0.08));
        scenario.weights.max_holdings = Some(2);
        let solution = solve(&scenario).unwrap().solution;
        let posed = posed(&scenario).unwrap();
        assert!((solution.value - least_value(&scenario, &posed, f64::INFINITY)).abs() < 1e-8, "seed {seed}");
        if !solution.is_global {
            continue;
        }
        proved += 1;
        // Those solves share its proof, so the pairs are also tried on a grid.
        let assets = posed.problem.assets();
        for (pair, point) in (0..assets * assets).flat_map(|pair| (0..121).map(move |point| (pair, point))) {
            let mut weights = vec![0.0; assets];
            weights[pair / assets] = f64::from(point / 11) / 10.0;
            weights[pair % assets] = f64::from(point % 11) / 10.0;
            let stats = posed.problem.stats_of(&weights);
            let is_allowed = posed.problem.violation(&weights, &stats) <= 0.0;
            assert!(!is_allowed || posed.problem.slope(&stats).value > solution.value - 1e-9, "seed {seed}");
        }
    }
    // At its usual aversion, exponential utility is not convex at this much risk.
    assert!(proved > 90, "{proved}");
}

#[test]
fn a_search_that_ends_unproved_says_why() {
    let mut unproved = 0;
    for seed in 0..1500 {
        let scenario = limited(seed);
        let Some(posed) = posed(&scenario) else { continue };
        let Ok(answer) = frontier_scenario::answer(&scenario, &posed) else { continue };
        let says = |words: &str| answer.notes.iter().any(|note| note.contains(words));
        assert!(!says("so far"), "seed {seed}");
        assert_eq!(answer.solution.is_global, !says("The search is over"), "seed {seed}");
        let choices = || every_choice(&scenario, &posed, f64::INFINITY);
        if says("several optima") {
            let is_local = |outcome: &Result<Solution, Error>| outcome.as_ref().is_ok_and(|found| !found.is_global);
            assert!(is_local(&posed.problem.solve()) || choices().iter().any(is_local), "seed {seed}");
            unproved += 1;
        } else if !answer.solution.is_global {
            assert!(choices().iter().any(Result::is_err), "seed {seed}");
        }
    }
    assert!(unproved > 10, "{unproved}");
}

#[test]
fn the_limit_binds_as_it_says() {
    let mut binding = 0;
    for seed in 0..600 {
        let mut scenario = limited(seed);
        let Some(Ok(answer)) = posed(&scenario).map(|posed| frontier_scenario::answer(&scenario, &posed)) else {
            continue;
        };
        scenario.weights.max_holdings = None;
        scenario.weights.min_holding = None;
        let free = solve(&scenario).unwrap().solution;
        let Some(line) = answer.binding.iter().find(|line| line.starts_with("The limit on holdings")) else {
            assert!(answer.solution.value < free.value + 1e-8, "seed {seed}");
            continue;
        };
        let units = scenario.view.units;
        let figures = [
            count(free.weights.iter().filter(|&&weight| weight != 0.0).count(), "holding"),
            units.fixed(Measure::Return, free.mean(), 2),
            units.fixed(Measure::Volatility, free.volatility(), 2),
        ];
        assert!(
            answer.solution.value > free.value && figures.iter().all(|figure| line.contains(figure)),
            "seed {seed}"
        );
        binding += 1;
    }
    assert!(binding > 100, "{binding}");
}

/// The sum of the largest so many of the caps that reach the least size.
fn largest_caps(scenario: &Scenario, posed: &Posed, holdings: usize) -> f64 {
    let mut caps = posed.problem.weights().upper.clone();
    caps.retain(|&cap| cap >= scenario.weights.min_holding.unwrap_or(0.0));
    caps.sort_by(|a, b| b.total_cmp(a));
    caps.iter().take(holdings).sum()
}

/// Checks the cause that a message gives, and returns the words that it is known by.
fn check_cause(scenario: &Scenario, posed: &Posed, message: &str) -> &'static str {
    let set = posed.problem.weights();
    let least = scenario.weights.min_holding.unwrap_or(0.0);
    let most = scenario.weights.max_holdings.unwrap_or(usize::MAX);
    let forced: Vec<usize> = (0..set.lower.len()).filter(|&asset| set.lower[asset] > 0.0).collect();
    let says_sum = |holdings: usize| message.contains(&short_percent(largest_caps(scenario, posed, holdings)));
    let names = |asset: &usize| message.contains(&scenario.added[*asset].name);
    let loan = if set.cash.borrow.is_some() { set.cash.max_borrow.unwrap_or(f64::INFINITY) } else { 0.0 };
    let has_shorts = set.lower.iter().any(|&floor| floor < 0.0);
    let affordable = if has_shorts { usize::MAX } else { ((set.budget + loan) / least + 1e-9) as usize };
    let falls_short = |holdings: usize| largest_caps(scenario, posed, holdings) < set.budget;
    let causes = [
        ("must be held", forced.iter().any(|asset| names(asset) && set.upper[*asset] < least)),
        ("The bounds force", forced.len() > most || forced.len() > affordable),
        ("do not fit a cap", set.upper.iter().all(|&cap| cap < least)),
        ("do not fit a budget", affordable == 0),
        ("caps that reach", says_sum(usize::MAX) && falls_short(usize::MAX)),
        ("no room for more", affordable <= most && !falls_short(usize::MAX)),
        ("Allow more holdings, or raise", most < affordable && !falls_short(usize::MAX)),
        ("No choice of holdings", forced.iter().all(|&asset| set.upper[asset] >= least) && forced.len() <= most),
    ];
    let (words, is_true) = causes.into_iter().find(|(words, _)| message.contains(words)).expect(message);
    assert!(is_true, "{message}");
    assert!(scenario.weights.max_holdings.is_some() || !message.contains("more holdings,"), "{message}");
    words
}

#[test]
fn each_refusal_gives_a_true_cause() {
    let mut causes = std::collections::BTreeSet::new();
    for seed in 0..2500 {
        let mut scenario = frontier_test_problems::scenario(seed);
        let weights = &mut scenario.weights;
        weights.max_holdings = [None, Some(1), Some(2), Some(3)][seed as usize % 4];
        weights.min_holding = Some([0.1, 0.3, 0.4, 0.55, 1.2][seed as usize % 5]);
        match seed % 7 {
            0 => weights.bounds.extend([("A1".into(), [Some(0.05), Some(0.2)])]),
            1 => weights.bounds.extend([("A1".into(), [None, Some(0.9)])]),
            2 if !weights.unbounded => weights.min = Some(0.05),
            _ => {}
        }
        let Some(posed) = posed(&scenario) else { continue };
        let Err(failure) = frontier_scenario::answer(&scenario, &posed) else { continue };
        if failure.status == Status::Infeasible && posed.problem.solve().is_ok() {
            assert!(every_choice(&scenario, &posed, f64::INFINITY).is_empty(), "seed {seed}");
            causes.insert(check_cause(&scenario, &posed, &failure.message));
        }
        if failure.message.contains("without the limit") || failure.message.contains("without its limit") {
            assert!(posed.problem.solve().is_err(), "seed {seed}");
        }
        // With time left, it may not ask for more.
        assert!(!failure.message.contains("more time"), "seed {seed}");
    }
    assert!(causes.len() >= 8, "{causes:?}");
}

fn final_update(service: &mut Service, scenario: &Scenario, options: &SolveOptions) -> Update {
    std::iter::repeat_with(|| service.solve(scenario, options)).find(|update| update.search_progress.is_none()).unwrap()
}

fn study_up_to(service: &mut Service, scenario: &Scenario, holdings: usize) -> HoldingsStudy {
    let has_reached = |study: &HoldingsStudy| study.optima.last().is_some_and(|last| last.max_holdings >= holdings);
    let mut studies = std::iter::repeat_with(|| service.grow_holdings_study(scenario));
    studies.find(|study| !study.is_growing || has_reached(study)).unwrap()
}

#[test]
fn the_study_marks_the_users_own_limit_as_the_answer_has_it() {
    // The study's short search proves less than a whole one does, and more than one that is cancelled at once.
    for (assets, holdings, is_search_cancelled) in [(90, 3, false), (50, 2, true)] {
        let mut service = Service::default();
        service.load(Some(simulated_market(assets, 300)));
        let mut scenario = Scenario { example: None, ..Scenario::default() };
        scenario.set_objective(Kind::MinVariance.usual(0.0, None));
        scenario.set_shorts(Shorts::Unlimited);
        scenario.weights.max_holdings = Some(holdings);
        scenario.weights.time_limit = Some(1000.0);
        let options = SolveOptions { is_search_cancelled, ..SolveOptions::default() };
        let outcome = final_update(&mut service, &scenario, &options).outcome.unwrap();
        let study = study_up_to(&mut service, &scenario, holdings);
        let own = study.optima.iter().find(|optimum| optimum.max_holdings == holdings).unwrap();
        assert!(own.is_proved == outcome.is_global && (own.figure - outcome.point[0]).abs() < 1e-12, "{own:?}");
    }
}

#[test]
fn a_dot_of_the_study_is_the_best_of_every_choice() {
    let mut dots = 0;
    for seed in 0..60 {
        let mut scenario = limited(seed);
        scenario.set_objective(Kind::Markowitz.with(4.0));
        let mut service = Service::default();
        let answer = final_update(&mut service, &scenario, &SolveOptions::default()).outcome;
        let study = study_up_to(&mut service, &scenario, usize::MAX);
        for optimum in study.optima.iter().filter(|optimum| optimum.is_proved) {
            scenario.weights.max_holdings = Some(optimum.max_holdings);
            let least = least_value(&scenario, &posed(&scenario).unwrap(), f64::INFINITY);
            assert!((optimum.figure + least).abs() < 1e-8, "seed {seed}");
            dots += 1;
        }
        // The answer is never beyond the broken frontier.
        if let Ok(outcome) = answer {
            let [volatility, mean] = outcome.point;
            let points: Vec<[f64; 2]> = study.pieces.iter().flat_map(|piece| piece.0.clone()).collect();
            let is_in_span = points.iter().any(|point| point[1] >= mean);
            let is_as_good = |point: &[f64; 2]| point[0] <= volatility + 2e-3 && point[1] >= mean - 2e-3;
            assert!(!is_in_span || points.iter().any(is_as_good), "seed {seed}");
        }
    }
    assert!(dots > 60, "{dots}");
}
