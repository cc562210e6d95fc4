//! The worker that holds the data and solves.

use super::message::{reply, serve};
use super::parcel;
use crate::service::{Reply, Request, Service};

pub fn start() {
    let mut service = Service::default();
    serve(move |request: Request, attachment| {
        reply(&Reply::Started);
        let answer = match request {
            Request::Load => {
                // The old data goes first, so that both are never held at once.
                service.load(None);
                return service.load(parcel::unwrap(&attachment));
            }
            Request::Solve(scenario, extras) => Reply::Solved(Box::new(service.solve_soon(&scenario, &extras))),
            Request::Scenery(scenario, extras) => Reply::Scenery(service.scenery(&scenario, &extras)),
            Request::TimeKernel => Reply::Timed(crate::rivals::kernel::ours()),
            Request::TimeScqp(scenario, application, assets, draws) => {
                Reply::Timed(service.time_scqp(&scenario, application, assets, draws).unwrap_or(f64::NAN))
            }
            Request::Resample(scenario, seed) => Reply::Resampled(service.resample(&scenario, seed)),
            Request::Study(scenario) => Reply::Studied(service.study(&scenario)),
            Request::Roll(scenario) => Reply::Rolled(service.roll(&scenario).map_err(|failure| failure.message)),
            Request::Moment(stop) => Reply::Moment(Box::new(service.moment(stop))),
            Request::Ledgers => Reply::Text(service.ledgers()),
            Request::Carry(scenario, most) => Reply::Text(service.carry(&scenario, most).to_json()),
            Request::LongAndShortTerm(scenario) => Reply::Text(service.long_and_short_term(&scenario).to_json()),
        };
        reply(&answer);
    });
}
