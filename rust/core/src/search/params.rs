//! The numbers that steer the search. `benches/ablation.py` varies them without compiling, and
//! `docs/search.md` has what it found.
//!
//! Temperatures and prices are in **worths**: multiples of the objective that hangs on a typical
//! spot. Totals are in **steps**: what a typical spot adds to them. A **sweep** visits every break
//! once. So one set of numbers serves every currency and every size of pool.

macro_rules! params {
    ($($(#[$doc:meta])* $name:ident = $value:expr;)*) => {
        #[derive(Clone, Debug)]
        pub struct Params {
            $($(#[$doc])* pub $name: f64,)*
        }

        impl Params {
            pub const DEFAULT: Self = Self { $($name: $value,)* };

            /// Each number with its name, so that a benchmark can vary it without compiling.
            pub fn by_name(&mut self) -> Vec<(&'static str, &mut f64)> {
                vec![$((stringify!($name), &mut self.$name),)*]
            }
        }
    };
}

params! {
    // Shares of the budget. The best plan's claim is 1.

    /// For the steps: enough for a ladder past a fifth of the best plan's changes.
    steps_claim = 0.125;
    /// For each of no loss, the fair plan and the front. At 0.03 the fair plan gains a third less.
    pick_claim = 0.07;
    /// For a front so small that all of it can be found. At 0.1 its gaps are twice as wide.
    whole_front_claim = 1.2;
    /// Smoothing that stays lowers the best plan's claim, but no further than this. On `month` a third
    /// of the sweeps cost 0.1 points, and leave the steps and no loss the time that they need.
    least_claim = 0.3;
    /// A limit that allows a half of the usual work doubles the best plan's claim, and so on up to this.
    most_haste = 8.0;
    /// A pool with up to so many valid plans is listed, which takes about a second.
    most_plans_listed = 1e6;

    // Which runs are made.

    /// Breaks from which one run on all threads beats a run on each.
    large_pool = 600.0;
    /// The share of the airtime in use below which tabu search takes over.
    sparse = 0.25;
    /// Sweeps for each pair of spots in play, beyond which a new run gains more than a longer one.
    /// At 0.01 the worst of very short runs is a little better, but tight budgets cost 0.6 points.
    ample_sweeps = 0.025;
    /// Sweeps of a short run, such as that for one plan of the front.
    short_sweeps = 30.0;
    /// The weight of a brand in a run for its own best plan. At 6 that plan gives it 0.2 points less.
    favour = 12.0;
    /// The most by which a weight is raised in a run for a gap or for fairness.
    spread = 6.0;
    /// How fast the weights of the fair plan follow the brands that lag, over a whole run.
    fair_learning = 6.0;
    /// A `start` this many times as good as the first plan has been searched before.
    searched = 1.02;

    // First temperatures, from forgetting the whole plan to keeping nearly all of it.

    /// For the best plan. At 0.7 tight budgets cost 0.2 points more.
    melt = 1.0;
    /// For a step, and under a cap on a large pool.
    loosen = 0.25;
    /// From a good plan to one for another aim.
    reheat = 0.14;
    /// From a plan that was searched before.
    polish = 0.08;

    // The course of a run.

    /// The temperature at which cooling ends, and closing begins.
    frozen = 0.04;
    /// The factor by which it falls further while closing.
    chill = 0.4;
    /// The share of a run that closing takes. A tenth does as well after a melt, and a quarter after
    /// a cooler start.
    closing = 0.17;
    /// For a small pool, whose plans are a matter of exact fit. It halves the gaps of a whole front,
    /// and lifts the worst seed where budgets must be spent to 99%.
    long_closing = 0.4;
    /// The credit for a contact that leaves its viewer one short, at the start of a melt.
    smoothing = 0.56;
    /// Of that, the credit for a contact that is one too many, times the root of the share of people
    /// not reached. Where nearly all are, a spare contact is seldom needed: `canada` would lose 0.1.
    spare_contact = 0.45;
    /// The power of its audience by which a break is hotter, so that all freeze together.
    size_exponent = 0.78;
    /// The same for runs on all threads, and under a cap, which need their large breaks to settle.
    large_size_exponent = 0.4;
    capped_size_exponent = 0.25;
    /// The share of visits that try an exchange. Where `keep` leaves no slack, no refill can move.
    exchanges = 0.25;
    /// On all threads, fewer: so many in a sweep for each commercial's budget.
    exchanges_per_budget = 12.0;

    // A melt on all threads. These gain most where sweeps are fewest: 0.6 points on `week` in half a
    // second.

    large_frozen = 0.06;
    /// Only in haste. Where budgets fit exactly, it leaves twice as many spots out of place.
    large_closing = 0.08;
    /// At 0.76 `paced` loses 0.3 points in a second, and at 0.56 `canada` 0.1 in five.
    large_smoothing = 0.66;
    large_spare_contact = 1.2;
    /// It does not fall with the temperature.
    large_quadratic = 0.005;
    /// Times in a sweep that prices move to where they should be.
    large_learning = 2.0;

    // Prices.

    /// The cost of being one step outside a range, at the start of a run. Softer budgets let
    /// more moves through, and firmer ones learn their prices sooner.
    quadratic = 0.06;
    /// On one thread, at least so many temperatures over the run's sweeps, or prices would lag.
    hurried_quadratic = 12.0;
    /// The same for the best plan of a small pool. At 12, a tenth of one-second runs miss tight
    /// budgets. Larger pools have slack enough, and would lose 0.4 points in their shortest runs.
    hurried_fit = 150.0;
    /// How dear a step of shortfall may get, so that a goal out of reach cannot cost everything.
    urgency = 300.0;

    // Under a cap on changes, and on a sample of the audience.

    /// Breaks that a run visits for each change that it may make.
    breaks_per_change = 12.0;
    /// And at least so many, since it takes small breaks to even out the budgets.
    fewest_breaks = 1500.0;
    /// Viewers of a break, on average, to which a sample is thinned for the steps.
    step_viewers = 170.0;
    /// Smoothing stays at the root of this over the viewers of a break. Without it `month` loses 0.9
    /// points, and `ahead` 0.3. With a third, `ahead` loses 0.1.
    few_viewers = 300.0;
    /// But at no more than this. A higher credit for a near miss gains no more.
    most_smoothing = 0.9;
    /// On a part of the people, as with `holdout`, where 0.9 can be worse than none.
    most_smoothing_on_a_part = 0.6;
    /// Times in a run that floors are checked on the audience that gives the reported figures.
    checks = 4.0;
    /// Points above a floor at which a run then aims, since it goes on fitting its sample. Without
    /// them, `max_loss=0` on a small forecast gains a quarter as often. A cap leaves none to spare.
    floor_margin = 0.15;

    // Curves.

    /// The work for one share, which all brands divide. With a quarter, the cuts on `case2` are
    /// half as far again from their optima.
    point_work = 4e6;
    /// Of a step, on a large pool. Three times as many add 0.35 points in all to the brands of
    /// `canada`, and take half as long again.
    fewest_sweeps = 20.0;
    /// Keeps a tiny pool from taking as long as a real one.
    most_sweeps = 2000.0;
    /// On drawn people, more only fit the sample: ten times as many add under 0.01 points.
    most_sweeps_on_a_sample = 200.0;
    /// Where a step's cooling starts. With half or twice that, the worst cut is 0.08 or 0.12 off,
    /// instead of 0.06.
    point_heat = 0.5;
    /// A rise contests offers for so many times its money. With half, `canada` gains 1.5 points less.
    choice = 8.0;
    /// But at least so many. With 100, the worst rise on `case2` is 0.30 off instead of 0.03.
    fewest_offers = 500.0;

    // Repair.

    /// What it may take, as a share of the run that it follows. It seldom needs as much.
    repair_share = 0.5;
    /// For the last repair of an aim at least so much: a goal missed by a hair is worth the wait.
    least_repair = 400_000.0;
    /// Moves tried in a round for a violated total, divided by the root of how many there are. With
    /// a third as many, tight budgets are missed twice as often.
    repair_moves = 400.0;
    /// For unspent money, every other move takes the emptiest of so many breaks. In a full pool any
    /// other only passes the shortfall on.
    glances = 8.0;
    /// The factor by which its weight then grows: slowly, so that cheap ways out are tried first.
    repair_growth = 1.3;
    /// Rounds without progress after which a budget that alone stays out of range gives up a spot.
    stuck = 40.0;
    /// Rounds without progress after which the goals count as out of reach. Weights peak in 45.
    patience = 80.0;
}
