//! Where a plan breaks a rule or misses a goal, by the tests in [`crate::problem`].

use std::collections::{BTreeMap, HashMap};

use super::{Goal, Miss, Scorer, Totals};
use crate::problem::{Commercial, Problem, Rule, Spot, differences};

#[derive(Clone, Debug, PartialEq)]
pub struct Violation {
    pub rule: Rule,
    pub brand: Option<usize>,
    pub at: Option<usize>,
    /// The competitor, the break that is too close, or the limit.
    pub other: Option<usize>,
    /// Of the limit's grouping.
    pub cell: Option<usize>,
    /// Of the commercial.
    pub length: Option<u16>,
    /// What the plan has, in seconds, spots, money or points.
    pub value: f64,
    /// What it may or should have.
    pub bound: f64,
}

impl Rule {
    fn of_plan(self, value: f64, bound: f64) -> Violation {
        let (brand, at, other, cell, length) = (None, None, None, None, None);
        Violation { rule: self, brand, at, other, cell, length, value, bound }
    }

    fn of_brand(self, brand: usize, value: f64, bound: f64) -> Violation {
        Violation { brand: Some(brand), ..self.of_plan(value, bound) }
    }

    fn of_spot(self, spot: Spot, value: f64, bound: f64) -> Violation {
        let (at, length) = (Some(spot.at as usize), Some(spot.length));
        Violation { at, length, ..self.of_brand(spot.brand.into(), value, bound) }
    }
}

/// Broken rules, then missed goals. `spots` must be sorted.
pub fn violations(problem: &Problem, spots: &[Spot]) -> Vec<Violation> {
    let mut found = broken_rules(problem, spots);
    // Counting contacts takes longer than all the rest.
    let has_floor = |b: usize| problem.brands[b].min_reach.max(problem.loss_floor(b)[0]) > 0.0;
    let totals = match (0..problem.brands.len()).any(has_floor) {
        true => Scorer::new(problem).totals(spots),
        false => Totals::of(problem, spots),
    };
    found.extend(totals.misses(problem).map(|miss| missed_goal(problem, miss)));
    found
}

/// `spots` must be sorted.
pub fn broken_rules(problem: &Problem, spots: &[Spot]) -> Vec<Violation> {
    let mut found = Vec::new();
    for in_break in spots.chunk_by(|a, b| a.at == b.at) {
        check_break(problem, in_break, &mut found);
    }
    let pod = |spot: &Spot| problem.breaks[spot.at as usize].pod;
    let mut by_pod = spots.to_vec();
    by_pod.sort_by_key(|spot| (pod(spot), spot.brand));
    for in_pod in by_pod.chunk_by(|a, b| pod(a) == pod(b)) {
        check_pod(problem, in_pod, &mut found);
    }
    let mut by_brand = vec![Vec::new(); problem.brands.len()];
    spots.iter().for_each(|&spot| by_brand[usize::from(spot.brand)].push(spot));
    for (brand, own) in by_brand.iter().enumerate() {
        check_gaps(problem, brand, own, &mut found);
        check_airings(problem, brand, own, &mut found);
    }
    check_totals(problem, spots, &by_brand, &mut found);
    for (spot, is_missing) in differences(spots, &problem.locked) {
        let (has, due) = if is_missing { (0.0, 1.0) } else { (1.0, 0.0) };
        if (spot.at as usize) < problem.settled {
            found.push(Rule::ChangesFrom.of_spot(spot, has, due));
        } else if is_missing {
            found.push(Rule::Locked.of_spot(spot, has, due));
        }
    }
    check_lengths(problem, spots, &mut found);
    found
}

/// Like for like, a break has as many spots of each length as are booked in it.
fn check_lengths(problem: &Problem, mut spots: &[Spot], found: &mut Vec<Violation>) {
    for at in 0..problem.breaks.len() {
        let Some(fixed) = problem.fixed_lengths(at) else { return };
        let in_break;
        (in_break, spots) = spots.split_at(spots.partition_point(|spot| spot.at as usize == at));
        let mut counts = BTreeMap::<u16, [f64; 2]>::new();
        in_break.iter().for_each(|spot| counts.entry(spot.length).or_default()[0] += 1.0);
        fixed.iter().for_each(|&length| counts.entry(length).or_default()[1] += 1.0);
        for (length, [has, due]) in counts.into_iter().filter(|(_, [has, due])| has != due) {
            let unlike = Rule::LikeForLike.of_plan(has, due);
            found.push(Violation { at: Some(at), length: Some(length), ..unlike });
        }
    }
}

fn check_break(problem: &Problem, spots: &[Spot], found: &mut Vec<Violation>) {
    let at = spots[0].at as usize;
    let seconds: f64 = spots.iter().map(|spot| f64::from(spot.length)).sum();
    let length = f64::from(problem.breaks[at].length);
    if seconds > length {
        let overfull = Rule::BreakLength.of_spot(spots[0], seconds, length);
        found.push(Violation { brand: None, length: None, ..overfull });
    }
    for own in spots.chunk_by(|a, b| a.brand == b.brand) {
        if !problem.brands[usize::from(own[0].brand)].is_allowed(at) {
            found.push(Rule::Allowed.of_spot(own[0], 1.0, 0.0));
        }
        let unknown = own.iter().filter(|&&spot| problem.booking(spot).is_none());
        found.extend(unknown.map(|&spot| Rule::Commercial.of_spot(spot, 1.0, 0.0)));
    }
}

/// `spots` are in order of brand. A break that stands alone is a pod of one unit.
fn check_pod(problem: &Problem, spots: &[Spot], found: &mut Vec<Violation>) {
    let brands = || spots.chunk_by(|a, b| a.brand == b.brand);
    for (position, own) in brands().enumerate() {
        let index = usize::from(own[0].brand);
        let is_excused =
            |pair: &[Spot]| problem.excuses_double(index, [0, 1].map(|n| pair[n].at as usize));
        let brand = &problem.brands[index];
        if !own.windows(2).all(is_excused) {
            found.push(Rule::OnePerBreak.of_spot(own[0], own.len() as f64, 1.0));
        }
        let others = brands().skip(position + 1).map(|spots| usize::from(spots[0].brand));
        found.extend(others.filter(|&other| brand.competes_with(other)).map(|other| Violation {
            other: Some(other),
            ..Rule::Competitors.of_spot(own[0], 1.0, 0.0)
        }));
    }
}

fn check_gaps(problem: &Problem, brand: usize, own: &[Spot], found: &mut Vec<Violation>) {
    let terms = &problem.brands[brand].spacing;
    let break_of = |spot: Spot| &problem.breaks[spot.at as usize];
    let too_close = |rule: Rule, earlier: Spot, later: Spot, gap: f64| {
        let apart = break_of(later).time.abs_diff(break_of(earlier).time) as f64;
        Violation { other: Some(earlier.at as usize), ..rule.of_spot(later, apart, gap) }
    };
    for pair in own.windows(2) {
        if terms.breaks_gap(break_of(pair[0]), break_of(pair[1])) {
            found.push(too_close(Rule::MinGap, pair[0], pair[1], terms.min_gap));
        }
    }
    let mut last_on_channel = HashMap::new();
    for &spot in own.iter().filter(|_| terms.min_channel_gap > 0.0) {
        if let Some(earlier) = last_on_channel.insert(break_of(spot).channel, spot)
            && terms.breaks_channel_gap(break_of(earlier), break_of(spot))
        {
            found.push(too_close(Rule::MinChannelGap, earlier, spot, terms.min_channel_gap));
        }
    }
}

fn check_airings(problem: &Problem, brand: usize, own: &[Spot], found: &mut Vec<Violation>) {
    let terms = &problem.brands[brand].spacing;
    let Some(most) = terms.max_per_show else { return };
    let mut airings = BTreeMap::new();
    for &spot in own {
        airings.entry(problem.breaks[spot.at as usize].airing).or_insert((spot, 0)).1 += 1;
    }
    let crowded = airings.into_values().filter(|&(_, spots)| !terms.fits_airing(spots));
    found.extend(crowded.map(|(first, n)| Rule::MaxPerShow.of_spot(first, n.into(), most.into())));
}

fn check_totals(
    problem: &Problem,
    spots: &[Spot],
    by_brand: &[Vec<Spot>],
    found: &mut Vec<Violation>,
) {
    let totals = Totals::of(problem, spots);
    for (terms, &share) in problem.commercials.iter().zip(&totals.spent) {
        if !Commercial::fits_budget(share) {
            let own = by_brand[terms.brand].iter().filter(|spot| spot.length == terms.length);
            let spend = own.map(|&spot| problem.cost_of_spot(spot)).sum();
            let overspent = Rule::Budget.of_brand(terms.brand, spend, terms.budget);
            found.push(Violation { length: Some(terms.length), ..overspent });
        }
    }
    for (index, limit) in problem.limits.iter().enumerate() {
        for cell in limit.cells.clone().filter(|&cell| !limit.allows(cell, totals.cells[cell])) {
            let exceeded =
                limit.rules[1].of_brand(limit.brand, totals.cells[cell], limit.max(cell));
            let cell = Some(cell - limit.cells.start);
            found.push(Violation { other: Some(index), cell, ..exceeded });
        }
    }
    if let excess @ 1.. = totals.excess_changes(problem) {
        let changes = f64::from(totals.changes);
        found.push(Rule::MaxChanges.of_plan(changes, changes - f64::from(excess)));
    }
}

fn missed_goal(problem: &Problem, Miss { brand, goal, value, bound }: Miss) -> Violation {
    match goal {
        Goal::Loss => Rule::MaxLoss.of_brand(brand, value, bound),
        Goal::Reach => Rule::MinReach.of_brand(brand, value, bound),
        Goal::Grp => Rule::MinGrp.of_brand(brand, value, bound),
        Goal::Spend { commercial } => {
            let Commercial { budget, length, .. } = problem.commercials[commercial];
            let short = Rule::MinSpend.of_brand(brand, value * budget, bound * budget);
            Violation { length: Some(length), ..short }
        }
        Goal::Limit { limit, cell } => Violation {
            other: Some(limit),
            cell: Some(cell),
            ..problem.limits[limit].rules[0].of_brand(brand, value, bound)
        },
    }
}
