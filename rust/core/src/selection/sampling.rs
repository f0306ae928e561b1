//! Stochastic universal sampling.

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::random::Random;

/// Draws `count` indices in random order, each within one of its expected number of times.
pub fn universal_sample(fitness: &[f64], count: usize, random: &mut Random) -> Vec<usize> {
    let step = fitness.iter().sum::<f64>() / count as f64;
    let start: f64 = random.random();
    let (mut index, mut passed) = (0, 0.0);
    let draw = |pointer: usize| {
        while index + 1 < fitness.len()
            && passed + fitness[index] <= (start + pointer as f64) * step
        {
            passed += fitness[index];
            index += 1;
        }
        index
    };
    let mut drawn: Vec<usize> = (0..count).map(draw).collect();
    drawn.shuffle(random);
    drawn
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::stream;

    #[test]
    fn each_is_drawn_within_one_of_its_expectation() {
        let fitness = [0.0, 2.5, 0.25, 6.0, 1.25];
        for seed in 0..100 {
            let drawn = universal_sample(&fitness, 10, &mut stream(seed, 0));
            for (index, expected) in fitness.iter().enumerate() {
                let times = drawn.iter().filter(|&&each| each == index).count();
                assert!((times as f64 - expected).abs() < 1.0);
            }
        }
    }
}
