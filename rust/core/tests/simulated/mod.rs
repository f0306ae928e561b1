//! Random campaigns for tests and benchmarks.

use std::sync::Arc;

use rand::RngExt;
use rand::seq::index::sample;
use reachfront_core::problem::*;
use reachfront_core::random::{Random, stream};

#[derive(Clone, Copy)]
pub struct Size {
    pub breaks: usize,
    pub brands: usize,
    pub people: usize,
    /// Of a break, on average.
    pub viewers: usize,
    pub lengths: [u32; 2],
    /// Whether to use pods, limits, locked spots, own prices, channel gaps and GRP as an objective.
    pub further_rules: bool,
}

pub fn brand(breaks: usize) -> BrandTerms {
    BrandTerms {
        target: 0,
        frequency: 1,
        maximize: Maximize::Reach,
        priority: 1,
        min_reach: 0.0,
        min_grp: 0.0,
        min_spend: Some(0.0),
        spacing: Spacing::default(),
        allowed: vec![true; breaks],
        competitors: Vec::new(),
        prices: Vec::new(),
    }
}

pub fn problem(size: Size, seed: u64) -> Problem {
    let random = &mut stream(seed, 0);
    let audience = audience(size, random);
    let one_break = |at: usize| {
        let length = size.lengths[random.random_range(0..2)];
        let rate = audience.viewers(at).len() as f64 * random.random_range(0.5..1.5);
        let (channel, time) =
            (random.random_range(0..8), (at * 2_400_000 / size.breaks.max(4_000)) as i64);
        let airing = (at / 32 * 8 + channel as usize).min(size.breaks - 1) as u32;
        Break {
            time,
            length,
            cost: rate * f64::from(length),
            channel,
            airing,
            pod: at as u32,
            open: true,
        }
    };
    let mut input = Input { breaks: (0..size.breaks).map(one_break).collect(), ..Input::default() };
    let budget = input.breaks.iter().map(|each| each.cost).sum::<f64>() / size.brands as f64;
    for index in 0..size.brands {
        input.brands.push(BrandTerms {
            target: index % 3,
            frequency: random.random_range(1..=3),
            min_spend: Some(0.95),
            spacing: Spacing {
                min_gap: 60.0 * f64::from(random.random_range(0..15)),
                min_channel_gap: 0.0,
                max_per_show: Some(random.random_range(1..=2)),
            },
            allowed: (0..size.breaks).map(|at| index % 2 == 0 || at % 5 != index % 5).collect(),
            competitors: (0..size.brands)
                .filter(|&other| other != index && other / 3 == index / 3)
                .collect(),
            ..brand(size.breaks)
        });
        let lengths = [&[15][..], &[15, 30], &[15, 30]][random.random_range(0..3)];
        input.commercials.extend(lengths.iter().map(|&length| CommercialTerms {
            brand: index,
            length,
            budget: budget / lengths.len() as f64,
            price_factor: 1.0,
        }));
    }
    if size.further_rules {
        add_further_rules(&mut input, budget, random);
    }
    Problem::new(input, Arc::new(audience)).unwrap()
}

fn add_further_rules(input: &mut Input, budget: f64, random: &mut Random) {
    input.groupings.push(input.breaks.iter().map(|each| each.channel as i32 / 2 - 1).collect());
    input.breaks.iter_mut().step_by(3).for_each(|each| each.pod = each.pod.saturating_sub(1));
    for (index, brand) in input.brands.iter_mut().enumerate() {
        brand.spacing.min_channel_gap = 600.0 * f64::from(random.random_range(0..5));
        brand.min_reach = f64::from(random.random_range(0..20));
        brand.prices = vec![(random.random_range(0..input.breaks.len() as u32), 1.0)];
        brand.maximize = if random.random_bool(0.2) { Maximize::Grp } else { Maximize::Reach };
        let limits = [(Measure::Spots, 3.0), (Measure::Grp, 150.0), (Measure::Spend, budget / 3.0)];
        let (measure, most) = limits[random.random_range(0..3)];
        let min = random.random_bool(0.3).then_some(most / 3.0);
        input.limits.push(LimitTerms { brand: index, measure, grouping: 0, min, max: Some(most) });
    }
    // Outside every limit and nearly free, so that the locked spot breaks no rule.
    input.groupings[0][0] = -1;
    input.brands[0].prices = vec![(0, 0.0)];
    input.locked.push(Spot { at: 0, brand: 0, length: 15 });
}

fn audience(size: Size, random: &mut Random) -> Audience {
    let (mut offsets, mut viewers) = (vec![0], Vec::new());
    for _ in 0..size.breaks {
        let count = (size.viewers as f64 * -random.random::<f64>().ln()) as usize;
        let seen = sample(random, size.people, count.min(size.people));
        let start = viewers.len();
        viewers.extend(seen.iter().map(|person| person as u32));
        viewers[start..].sort_unstable();
        offsets.push(viewers.len() as i64);
    }
    let weights: Vec<f64> = (0..size.people).map(|_| random.random_range(0.5..2.0)).collect();
    let members =
        [1, 2, 3].map(|every| (0..size.people).map(|person| person % every == 0).collect());
    Audience::new(&offsets, &viewers, &weights, &members, None).unwrap()
}
