//! Fills the list, and then again and again replaces a few of its trades with better ones.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rayon::prelude::*;

use super::beam::{Beam, Found};
use super::list::{List, Offers, Trade};
use super::market::brands_of;
use super::shortlist::Shortlist;
use super::tally::ROUNDING;
use super::{MOST_SPOTS_IN_A_TRADE, Origin};
use crate::random::log_uniform;
use crate::random::{Random, stream};

/// Spots. A shorter list gets the effort of this one, since its trades are the hardest to find.
const SHORTEST_LIST: usize = 40;

struct Improver<'l, 'm> {
    list: &'l mut List<'m>,
    shortlist: Shortlist,
    random: Random,
}

pub fn improve(list: &mut List) {
    let brief = list.market.brief;
    let (params, monitor) = (&brief.params, brief.monitor);
    let (shortlist, random) = (Shortlist::new(list), stream(brief.seed, 0));
    if shortlist.all.is_empty() {
        return;
    }
    let cheap_steps = params.exposure_steps / brief.problem.audience.exposures().max(1);
    let least_steps = cheap_steps.min(params.steps_per_offer * shortlist.all.len());
    let mut improver = Improver { list, shortlist, random };
    let (mut best, mut best_gain) = (improver.list.trades().to_vec(), improver.list.gain());
    let (mut idle, mut shortlisted_at) = (0, 0);
    for step in 0.. {
        let size = improver.list.spots().max(SHORTEST_LIST);
        let steps = (params.steps_per_spot * size).max(least_steps).min(params.most_steps);
        let done = match monitor.time_limit() {
            Some(limit) => monitor.seconds() / limit,
            None => step as f64 / steps as f64,
        };
        if step > 0 && (done >= 1.0 || monitor.is_stopped() || idle > params.patience * size) {
            break;
        }
        monitor.report_work(done);
        improver.step(params.temperature * (1.0 - done).max(0.0));
        idle += 1;
        if improver.list.gain() > best_gain + ROUNDING {
            (best, best_gain, idle) = (improver.list.trades().to_vec(), improver.list.gain(), 0);
        }
        // A long list uses up the offers that were shortlisted for an empty one.
        let spots = improver.list.spots();
        if spots > shortlisted_at + params.offers_per_pair && spots + size / 10 < brief.max_spots {
            (improver.shortlist, shortlisted_at) = (Shortlist::new(improver.list), spots);
        }
    }
    list.restore(best);
}

impl Improver<'_, '_> {
    /// The `temperature` is in the mean gain of a listed spot.
    fn step(&mut self, temperature: f64) {
        let (before, gain) = (self.list.trades().to_vec(), self.list.gain());
        let allowance = -self.random.random::<f64>().ln() * temperature * gain.abs();
        let bar = gain - allowance / self.list.spots().max(1) as f64;
        let places = self.draw_weak_trades();
        let removed = self.list.remove(places);
        self.fill(&removed);
        if self.list.gain() < bar {
            self.list.restore(before);
        }
    }

    /// One of the weaker trades, and perhaps one that shares a brand with it; or now and then all.
    fn draw_weak_trades(&mut self) -> Vec<usize> {
        let (trades, random) = (self.list.trades(), &mut self.random);
        let mut places: Vec<usize> = (0..trades.len()).collect();
        places.retain(|&place| trades[place].origin == Origin::New);
        places.shuffle(random);
        let rate = |&at: &usize| trades[at].gain / trades[at].offers.len() as f64;
        let drawn = places.iter().take(random.random_range(1..=3));
        let Some(&first) = drawn.min_by(|a, b| rate(a).total_cmp(&rate(b))) else { return places };
        let brands = brands_of(&trades[first].offers);
        places.retain(|&at| at != first && brands.iter().any(|&brand| trades[at].involves(brand)));
        let params = &self.list.market.brief.params;
        if places.len() > params.most_cleared || !random.random_bool(params.clearings) {
            places.truncate(random.random_range(0..=1));
        }
        places.push(first);
        places
    }

    /// Adds the best of several trades, for as long as there is room and one is found.
    fn fill(&mut self, removed: &[Trade]) {
        let brief = self.list.market.brief;
        let params = &brief.params;
        // Without a time limit, the list must not depend on the machine.
        let threads = brief.monitor.time_limit().map_or(0, |_| rayon::current_num_threads());
        let mut is_first = true;
        while let left @ 1.. = brief.max_spots.saturating_sub(self.list.spots()) {
            let most = left.min(MOST_SPOTS_IN_A_TRADE);
            let room_price = log_uniform(&params.room_price, &mut self.random);
            let thrift = self.random.random_range(params.least_thrift..=1.0);
            let merit = |found: &Found| found.value / (found.offers.len() as f64).powf(thrift);
            let seed = self.random.random();
            let beam = |random| Beam::new(self.list, &self.shortlist, room_price, random);
            let search = |index: usize| {
                let mut random = stream(seed, index as u64);
                let offers = self.seed(removed, most, &mut random)?;
                beam(random).complete(&offers, most, merit)
            };
            let mut found: Vec<Found> =
                (0..params.beams.max(threads)).into_par_iter().filter_map(search).collect();
            // The removed trades may come back, but only once another has had its chance.
            if !std::mem::take(&mut is_first) {
                let mut beam = beam(stream(seed, 0));
                let fitting = removed.iter().filter(|trade| trade.offers.len() <= most);
                found.extend(
                    fitting.filter_map(|t| beam.complete(&t.offers, t.offers.len(), merit)),
                );
            }
            let best = found.into_iter().max_by(|a, b| merit(a).total_cmp(&merit(b)));
            if !best.is_some_and(|best| self.list.offer(Trade::new(best.offers)))
                || brief.monitor.is_overdue()
            {
                return;
            }
        }
    }

    /// Some offers of a trade that was `removed`, or else one good offer.
    fn seed(&self, removed: &[Trade], most: usize, random: &mut Random) -> Option<Offers> {
        let (list, brief) = (&*self.list, self.list.market.brief);
        if let Some(trade) =
            removed.choose(random).filter(|_| !random.random_bool(brief.params.fresh_seeds))
        {
            let mut offers = trade.offers.clone();
            offers.retain(|offer| !list.is_taken(offer.spot));
            offers.shuffle(random);
            offers.truncate(random.random_range(1..most.min(offers.len()).max(2)));
            if !offers.is_empty() {
                return Some(offers);
            }
        }
        let draws = log_uniform(&(1.0..brief.params.seed_draws), random) as usize;
        let drawn = (0..draws).filter_map(|_| self.shortlist.all.choose(random));
        let open = drawn.map(|each| each.offer).filter(|offer| !list.is_taken(offer.spot));
        let gain = |offer: &_| list.margins.weighted_gain(offer, brief.weights);
        Some([open.max_by(|a, b| gain(a).total_cmp(&gain(b)))?].into_iter().collect())
    }
}
