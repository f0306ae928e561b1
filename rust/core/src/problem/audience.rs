//! Weighted people and the breaks that they see.

use std::borrow::Cow;

use super::input::{InvalidInput, is_amount, require};

/// Only people with a weight and in some target are kept, numbered afresh.
#[derive(Debug)]
pub struct Audience {
    offsets: Vec<u32>,
    viewers: Vec<u32>,
    weights: Vec<f64>,
    units: Vec<u32>,
    float_units: Vec<f32>,
    targets: Vec<Target>,
    /// Breaks by targets, in percent.
    ratings: Vec<f64>,
}

#[derive(Debug)]
pub struct Target {
    pub members: Vec<bool>,
    pub weight: f64,
    pub points_per_unit: f64,
}

impl Audience {
    /// Break `b` is seen by `viewers[offsets[b]..offsets[b + 1]]`, in ascending order.
    ///
    /// `members` is targets by people. `ratings`, targets by breaks, replaces the ratings that
    /// follow from the people.
    pub fn new<'v>(
        offsets: &[i64],
        viewers: impl Into<Cow<'v, [u32]>>,
        weights: &[f64],
        members: &[Vec<bool>],
        ratings: Option<&[f64]>,
    ) -> Result<Self, InvalidInput> {
        let viewers = viewers.into().into_owned();
        validate(offsets, &viewers, weights, members, ratings)?;
        let counts = |&person: &usize| weights[person] > 0.0 && members.iter().any(|m| m[person]);
        let kept: Vec<usize> = (0..weights.len()).filter(counts).collect();
        let offsets: Vec<u32> = offsets.iter().map(|&offset| offset as u32).collect();
        let viewing = match kept.len() == weights.len() {
            true => (offsets, viewers),
            false => renumber(&offsets, &viewers, &kept, weights.len()),
        };
        let mut audience = Self::among(&kept, viewing, weights, members.iter());
        let breaks = audience.breaks();
        audience.ratings = match ratings {
            Some(given) => {
                (0..breaks).flat_map(|at| given[at..].iter().step_by(breaks).copied()).collect()
            }
            None => audience.panel_ratings(),
        };
        Ok(audience)
    }

    /// Every `step`th person. A panellist's copies are neighbours, so all keep about their share.
    pub fn thinned(&self, step: usize) -> Self {
        let kept: Vec<usize> = (0..self.people()).step_by(step).collect();
        let viewing = renumber(&self.offsets, &self.viewers, &kept, self.people());
        let members = self.targets.iter().map(|target| &target.members);
        Self {
            ratings: self.ratings.clone(),
            ..Self::among(&kept, viewing, &self.weights, members)
        }
    }

    /// Of the people who are `kept`, by which `viewing` is numbered already. It has no ratings yet.
    fn among<'m>(
        kept: &[usize],
        (offsets, viewers): (Vec<u32>, Vec<u32>),
        weights: &[f64],
        members: impl Iterator<Item = &'m Vec<bool>>,
    ) -> Self {
        let weights: Vec<f64> = kept.iter().map(|&person| weights[person]).collect();
        let units = whole_units(&weights);
        let target = |of_all: &Vec<bool>| {
            Target::new(kept.iter().map(|&person| of_all[person]).collect(), &weights, &units)
        };
        let targets = members.map(target).collect();
        let float_units = units.iter().map(|&unit| unit as f32).collect();
        Self { offsets, viewers, weights, units, float_units, targets, ratings: Vec::new() }
    }

    pub fn breaks(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn people(&self) -> usize {
        self.weights.len()
    }

    pub fn exposures(&self) -> usize {
        self.viewers.len()
    }

    #[inline]
    pub fn viewers(&self, at: usize) -> &[u32] {
        &self.viewers[self.offsets[at] as usize..self.offsets[at + 1] as usize]
    }

    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// The weights as whole numbers whose total fits 32 bits, so that running sums never drift.
    #[inline]
    pub fn units(&self) -> &[u32] {
        &self.units
    }

    /// The same, for the vector kernels.
    #[inline]
    pub fn float_units(&self) -> &[f32] {
        &self.float_units
    }

    #[inline]
    pub fn targets(&self) -> &[Target] {
        &self.targets
    }

    #[inline]
    pub fn rating(&self, at: usize, target: usize) -> f64 {
        self.ratings[at * self.targets.len() + target]
    }

    fn panel_ratings(&self) -> Vec<f64> {
        let width = self.targets.len();
        let is_member: Vec<u8> = (0..self.people())
            .flat_map(|person| self.targets.iter().map(move |t| u8::from(t.members[person])))
            .collect();
        let mut ratings = vec![0.0; self.breaks() * width];
        for (at, row) in ratings.chunks_mut(width).enumerate() {
            for person in self.viewers(at).iter().map(|&person| person as usize) {
                for (sum, &member) in row.iter_mut().zip(&is_member[person * width..]) {
                    *sum += self.weights[person] * f64::from(member);
                }
            }
            row.iter_mut().zip(&self.targets).for_each(|(sum, t)| *sum = t.percent(*sum));
        }
        ratings
    }
}

impl Target {
    fn new(members: Vec<bool>, weights: &[f64], units: &[u32]) -> Self {
        let people = || (0..members.len()).filter(|&person| members[person]);
        let weight = people().map(|person| weights[person]).sum();
        let total_units: u32 = people().map(|person| units[person]).sum();
        Self { weight, points_per_unit: 100.0 / f64::from(total_units.max(1)), members }
    }

    pub fn percent(&self, weight: f64) -> f64 {
        if weight > 0.0 { 100.0 * weight / self.weight } else { 0.0 }
    }
}

fn whole_units(weights: &[f64]) -> Vec<u32> {
    let total: f64 = weights.iter().sum();
    let available = f64::from(u32::MAX) - weights.len() as f64 - 1.0;
    weights.iter().map(|weight| (weight / total * available).round().max(1.0) as u32).collect()
}

fn renumber(offsets: &[u32], viewers: &[u32], kept: &[usize], all: usize) -> (Vec<u32>, Vec<u32>) {
    let mut number = vec![None; all];
    for (new, &old) in kept.iter().enumerate() {
        number[old] = Some(new as u32);
    }
    let (mut new_offsets, mut new_viewers) = (vec![0], Vec::with_capacity(viewers.len()));
    for ends in offsets.windows(2) {
        let of_break = &viewers[ends[0] as usize..ends[1] as usize];
        new_viewers.extend(of_break.iter().filter_map(|&person| number[person as usize]));
        new_offsets.push(new_viewers.len() as u32);
    }
    new_viewers.shrink_to_fit();
    (new_offsets, new_viewers)
}

fn validate(
    offsets: &[i64],
    viewers: &[u32],
    weights: &[f64],
    members: &[Vec<bool>],
    ratings: Option<&[f64]>,
) -> Result<(), InvalidInput> {
    require(viewers.len() < 1 << 32 && weights.len() < 1 << 28, "a smaller audience")?;
    let spans = offsets.first() == Some(&0) && offsets.last() == Some(&(viewers.len() as i64));
    require(spans && offsets.is_sorted(), "offsets that span the viewers")?;
    require(
        offsets.windows(2).all(|ends| {
            let of_break = &viewers[ends[0] as usize..ends[1] as usize];
            let known = of_break.last().is_none_or(|&last| (last as usize) < weights.len());
            known && of_break.is_sorted_by(|a, b| a < b)
        }),
        "known viewers in ascending order",
    )?;
    let summable = weights.iter().all(|&w| w >= 0.0) && is_amount(weights.iter().sum());
    require(summable, "weights with a finite sum")?;
    let complete = members.iter().all(|flags| flags.len() == weights.len());
    require(complete && !members.is_empty(), "a flag for each target and person")?;
    require(
        ratings.is_none_or(|given| {
            given.len() == members.len() * (offsets.len() - 1)
                && given.iter().all(|&rating| is_amount(rating))
        }),
        "a rating for each target and break",
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_keeps_every_other_person_and_the_ratings() {
        let (viewers, weights) = (vec![0, 1, 2, 1, 3], [1.0, 2.0, 3.0, 4.0]);
        let whole = Audience::new(&[0, 3, 5], viewers, &weights, &[vec![true; 4]], None).unwrap();
        let half = whole.thinned(2);
        assert_eq!([half.viewers(0), half.viewers(1)], [&[0, 1][..], &[]]);
        assert_eq!((half.weights(), half.targets()[0].weight), (&[1.0, 3.0][..], 4.0));
        assert_eq!([half.rating(0, 0), half.rating(1, 0)], [60.0, 60.0]);
    }
}
