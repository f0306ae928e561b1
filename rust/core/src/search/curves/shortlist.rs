//! Which lots a step contests: all of a small pool, and the most promising of a large one.

use super::booked::{Booked, Hold, Lot};
use super::contest::Contest;

/// Rising places in `lots`. Those that the brand holds are always among them.
pub(super) fn contested(contest: &Contest, booked: &Booked, lots: &[Lot]) -> Vec<usize> {
    let params = contest.brief.params;
    let mut places: Vec<_> = (0..lots.len()).filter(|&n| lots[n].hold != Hold::Barred).collect();
    let open = lots.iter().filter(|lot| lot.hold == Hold::Open).count();
    if contest.is_cut() || open as f64 <= params.fewest_offers {
        return places;
    }
    let promise = promises(contest, booked, lots);
    places.retain(|&place| lots[place].is_held() || promise[place] > 0.0);
    let is_allowed = contest.allowed(&places.iter().map(|&place| lots[place]).collect::<Vec<_>>());
    let mut offers: Vec<_> =
        places.iter().zip(is_allowed).filter(|&(_, is)| is).map(|(&place, _)| place).collect();
    // The bits of positive numbers sort as the numbers do.
    offers.sort_by_cached_key(|&n| std::cmp::Reverse((promise[n] / lots[n].cost).to_bits()));
    places.retain(|&place| lots[place].is_held());
    let unspent = contest.budget - places.iter().map(|&place| lots[place].cost).sum::<f64>();
    let mut choice = params.choice * unspent;
    for (place, count) in offers.into_iter().zip(0..) {
        if choice < 0.0 && f64::from(count) >= params.fewest_offers {
            break;
        }
        choice -= lots[place].cost;
        places.push(place);
    }
    places.sort_unstable();
    places
}

/// By lot: the points that it brings nearer to the frequency, less those that its owner loses.
fn promises(contest: &Contest, Booked { problem, .. }: &Booked, lots: &[Lot]) -> Vec<f64> {
    let (target, frequency) =
        (problem.target(contest.brand), problem.brands[contest.brand].frequency);
    let seen = problem.contacts(lots.iter().filter(|lot| lot.is_held()).map(|lot| lot.at as usize));
    let credit = |(person, &count): (usize, &u32)| match i32::from(frequency) - count as i32 {
        lacking @ 1.. if target.members[person] => {
            let points = target.percent(problem.audience.weights()[person]);
            (points * contest.brief.params.smoothing.powi(lacking - 1)) as f32
        }
        _ => 0.0,
    };
    let credits: Vec<f32> = seen.iter().enumerate().map(credit).collect();
    let of_break = |in_break: &[Lot]| {
        let viewers = problem.audience.viewers(in_break[0].at as usize);
        viewers.iter().map(|&person| credits[person as usize]).sum::<f32>()
    };
    let gains = lots.chunk_by(|a, b| a.at == b.at).map(|in_break| (in_break, of_break(in_break)));
    gains.flat_map(|(own, gain)| own.iter().map(move |lot| f64::from(gain - lot.loss))).collect()
}
