//! From the best plan of a large pool to the fair one and each brand's best.

use crate::search::hybrid::anneal::Annealer;
use crate::search::hybrid::anneal::cooling::Cooling;
use crate::search::hybrid::objective::penalty_manager::Scalarisation;
use crate::search::hybrid::phases::Search;
use crate::search::hybrid::phases::front_directions::FAVOUR;
use crate::search::hybrid::phases::trades::trade_for;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::selection::{Entry, covers};

/// Several brands are favoured in one run, so each can be favoured less than when alone.
const FAVOUR_IN_A_GROUP: f64 = 5.0;
/// Of a group's time; the rest goes to its brands one by one.
const FOR_THE_GROUP: f64 = 0.55;

impl<'a> Search<'a> {
    pub fn branch_out(&mut self, best: Annealer<'a>, mut time: TimeBudget) {
        let monitor = self.request.monitor;
        if time.is_spent(monitor) {
            return;
        }
        let mut mended = self.mend(&best, &mut time);
        if self.problem.brands.len() <= 3 {
            return self.explore_front(false, time);
        }
        let best = if best.schedule.standing().meets_goals() { best } else { mended.clone() };
        self.lift_the_poorest(&mut mended, time.take(0.08, monitor));
        self.favour_each_brand(&best, time);
    }

    /// Anneals again if the plan misses a goal, or leaves a brand below the baseline.
    fn mend(&mut self, best: &Annealer<'a>, time: &mut TimeBudget) -> Annealer<'a> {
        let (standing, mut scalarisation) =
            (best.schedule.standing(), Scalarisation::new(self.problem, self.request.weights));
        let harms =
            self.archive.preferences().protected().is_some_and(|base| !covers(&standing, base));
        if standing.meets_goals() && !harms {
            return best.clone();
        } else if standing.meets_goals() {
            self.protect_baseline(&mut scalarisation);
        }
        let cooling = Cooling {
            start_temperature: 0.15,
            smoothing: 0.1,
            quadratic: 0.5,
            closing: 0.3,
            ..Cooling::long()
        };
        self.anneal_at_length(
            best.schedule.clone(),
            &scalarisation,
            cooling,
            time.take(0.5, self.request.monitor),
        )
    }

    fn lift_the_poorest(&mut self, annealer: &mut Annealer, time: TimeBudget) {
        trade_for(annealer, time, self.request.monitor, |schedule, weights| {
            let brand = self.archive.preferences().poorest(&schedule.standing());
            weights.iter_mut().for_each(|weight| *weight = weight.powf(0.9));
            weights[brand] = FAVOUR;
            brand
        });
        self.archive.offer_schedule(&annealer.schedule);
    }

    /// A short run for each group of brands, as many as the time has room for.
    fn favour_each_brand(&mut self, best: &Annealer<'a>, time: TimeBudget) {
        let (monitor, weights, breaks) =
            (self.request.monitor, self.request.weights, self.data.sweep_order.len() as f64);
        let mut favoured: Vec<usize> = (0..weights.len()).collect();
        favoured.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
        favoured.truncate(self.request.max_plans - 2);
        let run = (20_000.0 / breaks).clamp(4.0, 14.0) * breaks * self.data.work_of_a_visit;
        let pairs = (FOR_THE_GROUP * time.work / run / 2.0).max(1.0) as usize;
        let groups = pairs.saturating_mul(2).min(favoured.len());
        self.wave(groups, time, |group, mut time, random| {
            let members: Vec<usize> =
                favoured.iter().copied().skip(group).step_by(groups).collect();
            let mut together = best.clone();
            together.random = random;
            members.iter().for_each(|&brand| together.penalties.favour(brand, FAVOUR_IN_A_GROUP));
            let share = time.take(FOR_THE_GROUP, monitor);
            Cooling::short(0.06, 0.3).run(&mut together, share, monitor, |_| {}, |_, _| {});
            let is_sound = together.schedule.standing().meets_goals()
                || !best.schedule.standing().meets_goals();
            let mut found = vec![Entry::of(&together.schedule)];
            for (place, &brand) in members.iter().enumerate().take_while(|_| !monitor.is_over(0.0))
            {
                let share = time.take(1.0 / (members.len() - place) as f64, monitor);
                let mut alone = if is_sound { together.clone() } else { best.clone() };
                trade_for(&mut alone, share, monitor, |_, weights| {
                    weights[brand] = FAVOUR;
                    brand
                });
                found.push(Entry::of(&alone.schedule));
            }
            found
        });
    }
}
