//! The worker that holds the data and solves.

use super::{parcel, reply, scenario, serve};
use crate::service::{Reply, Request, Service};
use wasm_bindgen::JsValue;

pub fn start() {
    let mut service = Service::default();
    serve(move |request: Request, attachment| {
        reply(&Reply::Started, &JsValue::NULL);
        let answer = match request {
            Request::Load => {
                // The old data goes first, so that both are never held at once.
                service.load(None);
                return service.load(parcel::unwrap(&attachment));
            }
            Request::Solve(json, extras) => Reply::Solved(Box::new(service.solve(&scenario(&json), &extras))),
            Request::TimeKernel => Reply::Timed(crate::rivals::kernel::ours()),
            Request::Resample(json, seed) => Reply::Resampled(service.resample(&scenario(&json), seed)),
            Request::Carry(json, most) => Reply::Revised(service.carry(&scenario(&json), most).to_json()),
            Request::LongAndShortTerm(json) => Reply::Revised(service.long_and_short_term(&scenario(&json)).to_json()),
        };
        reply(&answer, &JsValue::NULL);
    });
}
