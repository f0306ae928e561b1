//! For one commercial with few spots, the value of every swap, kept up to date.

use crate::bits::ones;
use crate::schedule::Schedule;

/// A person's seats are the bits of one word.
pub const SEATS: usize = 64;

/// Candidates are breaks, and a seat holds the commercial's spot in one of them.
pub struct Gains<'p> {
    viewers: Vec<&'p [u32]>,
    people: Vec<Person>,
    /// By candidate: the weight that a spot there would add.
    pub gain: Vec<i32>,
    /// By seat: the weight that hangs on its spot.
    pub loss: [i32; SEATS],
    /// Seats by candidates: what a candidate gains besides once the seat's spot is gone.
    overlap: Vec<i32>,
    /// Each person's candidates, one person after another.
    seen: Vec<u16>,
}

#[derive(Clone, Copy, Default)]
struct Person {
    seats: u64,
    seen: [u32; 2],
    weight: i32,
    lacking: i32,
}

impl<'p> Gains<'p> {
    /// With every seat empty; `schedule` must not hold the spots that will take them.
    pub fn new(schedule: &Schedule<'p>, brand: usize, candidates: &[usize]) -> Self {
        let audience = &schedule.problem().audience;
        let viewers: Vec<_> = candidates.iter().map(|&at| audience.viewers(at)).collect();
        let mut people = vec![Person::default(); audience.people()];
        viewers.iter().copied().flatten().for_each(|&person| people[person as usize].seen[1] += 1);
        let mut total = 0;
        for (person, index) in people.iter_mut().zip(0..) {
            (person.seen, total) = ([total; 2], total + person.seen[1]);
            // A quarter, so that any sum or difference fits 32 bits with a sign.
            person.weight = (audience.units()[index as usize] / 4) as i32;
            person.lacking = schedule.contacts().lacking(brand, index).into();
        }
        let mut seen = vec![0; total as usize];
        for (viewers, candidate) in viewers.iter().zip(0..) {
            for &person in *viewers {
                let end = &mut people[person as usize].seen[1];
                seen[*end as usize] = candidate;
                *end += 1;
            }
        }
        let (gain, overlap) = (vec![0; candidates.len()], vec![0; SEATS * candidates.len()]);
        let mut gains = Self { viewers, people, gain, loss: [0; SEATS], overlap, seen };
        (0..gains.people.len()).for_each(|person| gains.count(gains.people[person], 1));
        gains
    }

    #[inline]
    pub fn overlap(&self, seat: usize) -> &[i32] {
        &self.overlap[seat * self.gain.len()..][..self.gain.len()]
    }

    /// Puts a spot in `candidate` on an empty seat, or takes it off again.
    pub fn toggle(&mut self, seat: usize, candidate: usize) {
        for &index in self.viewers[candidate] {
            let before = self.people[index as usize];
            let step = if before.seats >> seat & 1 == 1 { 1 } else { -1 };
            let after = Person {
                seats: before.seats ^ 1 << seat,
                lacking: before.lacking + step,
                ..before
            };
            self.people[index as usize] = after;
            self.count(before, -1);
            self.count(after, 1);
        }
    }

    /// Adds a person's part in every figure, or with a `sign` of -1 takes it out.
    #[inline]
    fn count(&mut self, person: Person, sign: i32) {
        if !(0..=1).contains(&person.lacking) {
            return;
        }
        let (weight, width) = (sign * person.weight, self.gain.len());
        let seen = &self.seen[person.seen[0] as usize..person.seen[1] as usize];
        let add =
            |row: &mut [i32], weight: i32| seen.iter().for_each(|&c| row[usize::from(c)] += weight);
        if person.lacking == 1 {
            add(&mut self.gain, weight);
        }
        for seat in ones(person.seats) {
            let row = &mut self.overlap[seat * width..][..width];
            if person.lacking == 0 {
                self.loss[seat] += weight;
            }
            add(row, if person.lacking == 0 { weight } else { -weight });
        }
    }
}
