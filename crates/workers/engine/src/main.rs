//! The worker that holds the data and solves.

use frontier_messages::{reply, serve, transfer};
use frontier_service::{FigureTable, Reply, Request, Service, WorkbookContents};

fn main() {
    let mut service = Service::default();
    serve(move |request: Request, attachment| {
        reply(&Reply::Started);
        let answer = match request {
            Request::Load => {
                // The old data goes first, so that both are never held at once.
                service.load(None);
                service.load(transfer::decode_dataset(&attachment));
                return;
            }
            Request::Solve { scenario, options } => {
                Reply::Solved(Box::new(service.solve_deferring_slow_scene(&scenario, &options)))
            }
            Request::DeferredScene { scenario, options } => {
                Reply::DeferredScene(service.deferred_scene(&scenario, &options))
            }
            Request::FollowUp => Reply::FollowUp(service.grow_follow_up()),
            Request::Ranges(scenario, leeway) => Reply::Ranges(service.grow_ranges(&scenario, leeway)),
            Request::Resample(scenario) => {
                Reply::Resampled(service.grow_resampling(&scenario).map_err(|failure| failure.message))
            }
            Request::HoldingsStudy(scenario) => Reply::HoldingsStudy(service.grow_holdings_study(&scenario)),
            Request::Backtest(scenario) => {
                Reply::Backtest(service.grow_backtest(&scenario).map_err(|failure| failure.message))
            }
            Request::Rebalancing(index) => Reply::Rebalancing(Box::new(service.rebalancing(index))),
            Request::BacktestCsv => Reply::Text(service.backtest_csv()),
            Request::Moments { scenario, as_covariances } => {
                Reply::Text(FigureTable::json(&service.moments_table(&scenario, as_covariances)))
            }
            Request::Workbook { scenario, plan, weights } => {
                Reply::Text(WorkbookContents::json(&service.workbook_contents(&scenario, plan, &weights)))
            }
            Request::WithSnapshot { scenario, max_assets } => {
                Reply::Text(service.with_snapshot(&scenario, max_assets).to_json())
            }
            Request::LongAndShortTerm(scenario) => Reply::Text(service.long_and_short_term(&scenario).to_json()),
            Request::Exercise(scenario, request) => Reply::Exercise(service.exercise(&scenario, &request)),
            Request::TimeKernel => Reply::Timed(frontier_experiment::kernel::time_covariance()),
            Request::TimeScqp(scenario, application, assets, draws) => {
                Reply::Timed(service.time_scqp(&scenario, application, assets, draws).unwrap_or(f64::NAN))
            }
        };
        reply(&answer);
    });
}
