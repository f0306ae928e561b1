//! Work that threads share comes out as it does on one.

use rayon::ThreadPoolBuilder;
use reachfront_core::problem::Booking;
use reachfront_core::schedule::Schedule;
use reachfront_core::search::anneal::Conditions;

use crate::by_hand::annealer;
use crate::pools::{self, Pool};

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[test]
fn a_batch_equals_booking_one_by_one() {
    let problem = pools::campaign(Pool::Shared);
    let spots = problem.baseline.iter().flatten();
    let booked: Vec<Booking> = spots.map(|&spot| problem.booking(spot).unwrap()).collect();
    let removed = || booked.iter().step_by(3);
    let mut one_by_one = Schedule::new(&problem);
    booked.iter().for_each(|&spot| one_by_one.book(spot));
    removed().for_each(|&spot| one_by_one.remove(spot));
    // Counting is split from 8,000 contacts.
    let contacts: usize = booked.iter().map(|spot| problem.audience.viewers(spot.at).len()).sum();
    assert!(contacts > 50_000);

    for threads in [1, 2] {
        let mut batched = Schedule::new(&problem);
        on_threads(threads, || {
            let mut batch = batched.batch();
            booked.iter().for_each(|&spot| batch.book(spot));
            removed().for_each(|&spot| batch.remove(spot));
        });
        assert_eq!(batched.spots(), one_by_one.spots());
        assert_eq!(batched.totals().reach, one_by_one.totals().reach);
        assert!(batched.contacts() == one_by_one.contacts());
    }
}

#[test]
fn visiting_together_gives_the_same_plan_on_any_number_of_threads() {
    let problem = pools::campaign(Pool::Shared);
    let anneal = || {
        let mut annealer = annealer(pools::baseline(&problem), &[1.0; 4]);
        let warm = Conditions {
            temperature: 0.3,
            quadratic: 0.1,
            linear: 0.0,
            may_violate: true,
            ..Conditions::RIGID
        };
        for _ in 0..20 {
            annealer.adapt(warm);
            annealer.visit_together(128);
        }
        (annealer.schedule.spots(), annealer.schedule.totals().reach.clone())
    };
    let alone = on_threads(1, anneal);
    assert_ne!(Some(&alone.0), problem.baseline.as_ref());
    assert_eq!(on_threads(3, anneal), alone);
}
