//! The right edge of a region: the mixtures of two vertices that are the riskiest at some return.

use super::mix::Mix;
use scqp::Moments;

/// The riskiest vertices, each of which is mixed with all the others.
pub const ANCHORS: usize = 32;
/// Those mixtures are compared at the ends of so many even steps of return.
const STEPS: usize = 96;

/// The riskiest mixture found so far at one return.
#[derive(Clone)]
struct Riskiest {
    volatility: f64,
    pair: [usize; 2],
}

/// `extremes` are the vertices with the lowest and the highest return.
pub fn right_edge(vertices: &Moments, extremes: [usize; 2]) -> Vec<Mix> {
    let anchors = anchors(vertices, extremes);
    let returns = compared_returns(vertices, &anchors, extremes);
    let mut riskiest = vec![Riskiest { volatility: f64::NEG_INFINITY, pair: extremes }; returns.len()];
    for &anchor in &anchors {
        for other in 0..vertices.assets() {
            let pair = [anchor, other];
            let mix = mix_of(vertices, pair);
            let first = returns.partition_point(|&mean| mean < mix.mean[0].min(mix.mean[1]));
            for (&mean, best) in returns[first..].iter().zip(&mut riskiest[first..]) {
                let Some(volatility) = mix.volatility_at(mean) else { break };
                if volatility > best.volatility {
                    *best = Riskiest { volatility, pair };
                }
            }
        }
    }
    // The mixture of the two extremes leaves no return without an edge.
    let mut pairs = vec![extremes];
    for best in riskiest {
        if !pairs.contains(&best.pair) {
            pairs.push(best.pair);
        }
    }
    pairs.into_iter().map(|pair| mix_of(vertices, pair)).collect()
}

/// The riskiest vertices, and then the extremes.
fn anchors(vertices: &Moments, extremes: [usize; 2]) -> Vec<usize> {
    let variance = |vertex: usize| vertices.covariance[(vertex, vertex)];
    let mut anchors: Vec<usize> = (0..vertices.assets()).collect();
    anchors.sort_by(|&a, &b| variance(b).total_cmp(&variance(a)));
    anchors.truncate(ANCHORS);
    anchors.extend(extremes);
    anchors
}

/// In rising order: the even steps between the extremes, and each anchor's own return.
fn compared_returns(vertices: &Moments, anchors: &[usize], extremes: [usize; 2]) -> Vec<f64> {
    let [low, high] = extremes.map(|vertex| vertices.mean[vertex]);
    let mut returns: Vec<f64> = (1..STEPS).map(|step| low + (high - low) * step as f64 / STEPS as f64).collect();
    returns.extend(anchors.iter().map(|&anchor| vertices.mean[anchor]));
    returns.sort_by(f64::total_cmp);
    returns
}

fn mix_of(vertices: &Moments, [a, b]: [usize; 2]) -> Mix {
    let Moments { mean, covariance } = vertices;
    Mix { mean: [mean[a], mean[b]], variance: [covariance[(a, a)], covariance[(b, b)]], covariance: covariance[(b, a)] }
}
