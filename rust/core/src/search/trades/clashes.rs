//! The rules that keep spots apart: pods, competitors, gaps and `max_per_show`.
//!
//! They hold for any choice of trades if each spot that comes in clears both the booked spots and
//! those that other trades bring. Only the spots that its own trade gives away are out of its way.

use smallvec::SmallVec;

use super::market::{Market, Offer};
use crate::problem::Spot;

/// What stands between a trade and the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clash {
    /// The trade would have to give this spot away too.
    With(u32),
    Hopeless,
}

impl Market<'_> {
    /// The first thing that keeps `offers` from being one trade, beside the `others` of the list.
    pub fn clash<'o>(
        &self,
        offers: &[Offer],
        others: impl Fn(&Offer) -> &'o [Offer],
    ) -> Option<Clash> {
        let is_given = |spot: u32| offers.iter().any(|offer| offer.spot == spot);
        let mut blocker = None;
        for (place, offer) in offers.iter().enumerate() {
            let mut beside = offers[..place].iter().chain(others(offer));
            if beside.any(|other| self.keeps_out((other.brands[1], other.at), offer))
                || offers[..place].iter().any(|other| self.is_detour(offer, other))
            {
                return Some(Clash::Hopeless);
            }
            let coming = offers.iter().chain(others(offer));
            let crowd = self.crowding(offer, coming, is_given);
            for spot in self.in_the_way(offer).filter(|&spot| !is_given(spot)) {
                if !self.could_join(spot, offer) {
                    return Some(Clash::Hopeless);
                }
                blocker.get_or_insert(spot);
            }
            if let Some(crowd) = crowd {
                match crowd.into_iter().find(|&spot| self.could_join(spot, offer)) {
                    Some(spot) => blocker.get_or_insert(spot),
                    None => return Some(Clash::Hopeless),
                };
            }
        }
        blocker.map(Clash::With)
    }

    /// Whether a brand would give and take equal spots in one break, where it might as well stay.
    fn is_detour(&self, one: &Offer, other: &Offer) -> bool {
        let length = |offer: &Offer| self.held[offer.spot as usize].length;
        (one.at, length(one)) == (other.at, length(other))
            && (one.brands[0] == other.brands[1] || one.brands[1] == other.brands[0])
    }

    fn could_join(&self, spot: u32, offer: &Offer) -> bool {
        let groups = self.brief.groups;
        self.is_free(spot as usize) && groups[spot as usize] == groups[offer.spot as usize]
    }

    /// Whether a brand's spot in a break excludes the one that an offer brings.
    #[inline]
    fn keeps_out(&self, (brand, at): (u16, u32), offer: &Offer) -> bool {
        let problem = self.brief.scoring;
        let taker = &problem.brands[usize::from(offer.brands[1])];
        let (here, there) = (&problem.breaks[offer.at as usize], &problem.breaks[at as usize]);
        if brand != offer.brands[1] {
            return here.pod == there.pod && taker.competes_with(brand.into());
        }
        here.pod == there.pod || taker.spacing.breaks_either_gap(here, there)
    }

    /// The held spots that exclude the one that an offer brings.
    fn in_the_way<'s>(&'s self, offer: &'s Offer) -> impl Iterator<Item = u32> + 's {
        let (problem, taker) = (self.brief.scoring, usize::from(offer.brands[1]));
        let (here, own) = (&problem.breaks[offer.at as usize], self.neighbours.by_time.get(taker));
        let is_near = move |&&spot: &&u32| {
            let there = &problem.breaks[self.held[spot as usize].at as usize];
            problem.brands[taker].spacing.is_near(here, there)
        };
        let (before, after) = own.split_at(own.partition_point(|&spot| spot < offer.spot));
        let near = before.iter().rev().take_while(is_near).chain(after.iter().take_while(is_near));
        near.chain(self.neighbours.by_pod.get(here.pod as usize)).copied().filter(|&spot| {
            let Spot { at, brand, .. } = self.held[spot as usize];
            spot != offer.spot && self.keeps_out((brand, at), offer)
        })
    }

    /// If the taker would have too many spots in the offer's airing, those that it could give away.
    fn crowding<'o>(
        &self,
        offer: &Offer,
        coming: impl Iterator<Item = &'o Offer>,
        is_given: impl Fn(u32) -> bool,
    ) -> Option<SmallVec<[u32; 4]>> {
        let (problem, taker) = (self.brief.scoring, offer.brands[1]);
        let most = problem.brands[usize::from(taker)].spacing.max_per_show? as usize;
        let airing_of = |offer: &Offer| problem.breaks[offer.at as usize].airing;
        let (airing, own) = (airing_of(offer), self.neighbours.by_airing.get(taker.into()));
        let within = own[own.partition_point(|each| each.0 < airing)..].iter();
        let within = within.take_while(|each| each.0 == airing).map(|each| each.1);
        let staying: SmallVec<_> = within.filter(|&spot| !is_given(spot)).collect();
        let coming = coming.filter(|other| other.brands[1] == taker && airing_of(other) == airing);
        (staying.len() + coming.count() > most).then_some(staying)
    }
}
