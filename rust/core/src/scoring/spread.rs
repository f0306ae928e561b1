//! How far the difference between two plans' reach can move when the audience does.
//!
//! If a break's audience is down by a small share, the plan loses that share of the break's
//! *margin*: its viewers who have just the contacts that they need. So a swing that some breaks
//! share moves reach by the sum of their margins, and a difference by that of one plan less that of
//! the other. This is the delta method. A plan's own reach is its difference from no spots at all.

use crate::problem::{Problem, Spot};

/// One kind of swing, such as that of a whole day. Both lists are by break.
pub struct Swing {
    /// The breaks of a group rise and fall together, and independently of all others.
    pub group: Vec<u32>,
    /// The standard deviation, as a share of the audience.
    pub size: Vec<f64>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Spread {
    /// By brand: the percent of its target that just one of the two plans reaches.
    pub apart: Vec<f64>,
    /// By brand, in squared points: what the swings give the difference.
    pub variance: Vec<f64>,
    /// The same for the sum of all brands' differences.
    pub variance_of_sum: f64,
}

pub fn spread(problem: &Problem, plans: [&[Spot]; 2], swings: &[Swing]) -> Spread {
    let groups = |swing: &Swing| swing.group.iter().max().map_or(0, |&last| last as usize + 1);
    let mut own: Vec<_> = swings.iter().map(|swing| vec![0.0; groups(swing)]).collect();
    let (mut of_all, mut spread) = (own.clone(), Spread::default());
    let [one, other] = plans.map(|spots| problem.breaks_by_brand(spots));
    for (brand, (one, other)) in one.iter().zip(&other).enumerate() {
        let (margins, apart) = margins(problem, brand, [one, other]);
        let mut variance = 0.0;
        for ((swing, own), of_all) in swings.iter().zip(&mut own).zip(&mut of_all) {
            for &(at, margin) in &margins {
                own[swing.group[at] as usize] += margin * swing.size[at];
            }
            for group in margins.iter().map(|&(at, _)| swing.group[at] as usize) {
                let moved = std::mem::take(&mut own[group]);
                variance += moved * moved;
                of_all[group] += moved;
            }
        }
        spread.apart.push(apart);
        spread.variance.push(variance);
    }
    spread.variance_of_sum = of_all.iter().flatten().map(|moved| moved * moved).sum();
    spread
}

/// Each spot's break and margin, negative for the second plan; and how far the plans are apart.
fn margins(problem: &Problem, brand: usize, plans: [&[usize]; 2]) -> (Vec<(usize, f64)>, f64) {
    let (target, weights) = (problem.target(brand), problem.audience.weights());
    let frequency = u32::from(problem.brands[brand].frequency);
    let contacts = plans.map(|breaks| problem.contacts(breaks.iter().copied()));
    let weight_if = |counts: bool, person: usize| {
        weights[person] * f64::from(u8::from(counts & target.members[person]))
    };
    let mut margins = Vec::new();
    for ((breaks, contacts), sign) in plans.iter().zip(&contacts).zip([1.0, -1.0]) {
        let hanging = |person: usize| weight_if(contacts[person] == frequency, person);
        let hanging: Vec<f64> = (0..weights.len()).map(hanging).collect();
        margins.extend(breaks.iter().map(|&at| {
            let viewers = problem.audience.viewers(at).iter();
            (at, sign * target.percent(viewers.map(|&person| hanging[person as usize]).sum()))
        }));
    }
    let is_reached = |plan: usize, person: usize| contacts[plan][person] >= frequency;
    let apart = |person| weight_if(is_reached(0, person) != is_reached(1, person), person);
    (margins, target.percent((0..weights.len()).map(apart).sum()))
}
