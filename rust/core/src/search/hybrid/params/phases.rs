//! The work that there is, and the phases that share it.

/// How much work there is, and how it is shared among the phases.
pub mod effort {
    /// Work in a second on one thread.
    pub const WORK_PER_SECOND: f64 = 1e6;
    /// Without a time limit, seconds of work are this times (breaks × brands) to the power below:
    /// on two cores 1 s for 100 breaks and 2 brands, and a minute for 125,000 and 75.
    pub const DEFAULT_SECONDS: f64 = 0.26;
    pub const DEFAULT_EXPONENT: f64 = 0.355;
    /// Under `max_changes` the default shrinks with the root of the share of spots that may
    /// change, but not below this share, so that small pools still get their restarts.
    pub const LEAST_UNDER_A_CAP: f64 = 0.15;

    /// A limit is short if it allows less than this share of the default work.
    pub const SHORT_LIMIT: f64 = 0.25;

    /// Work of one visit: fixed, for each 16 brands, for each spot in the break, and for each viewer
    /// times those two. Fitted to timings of campaigns of all sizes.
    pub const VISIT: f64 = 0.2;
    pub const VISIT_PER_BLOCK: f64 = 0.7;
    pub const VISIT_PER_SPOT: f64 = 0.3;
    pub const VIEWER_PER_BLOCK: f64 = 0.002;
    pub const VIEWER_PER_SPOT: f64 = 0.015;

    // Each share below is of the time that is left when its phase begins.

    /// The best plan's, on a large pool, under a cap or under a short limit.
    /// A tenth less time costs it about 0.02 points.
    pub const BEST_OF_LARGE_POOL: f64 = 0.8;
    /// The same under a limit that leaves no time for sound steps anyway.
    pub const BEST_IN_A_HURRY: f64 = 0.95;
    /// With up to `FEW_BRANDS` the front is worth exploring all over, which takes longer.
    pub const BEST_OF_FEW_BRANDS: f64 = 0.75;
    /// A small pool finds its best plan early, and runs for the front often improve on it.
    pub const BEST_OF_SMALL_POOL: f64 = 0.55;
    pub const BEST_OF_SMALL_POOL_AND_FEW_BRANDS: f64 = 0.4;
    /// If no other plan is wanted. The rest is kept back for goal repair.
    pub const BEST_ALONE: f64 = 0.94;
    /// Of the best plan's time, for a first pass where a default `min_spend` may have to give way.
    pub const FIRST_PASS: f64 = 0.45;
    /// To anneal again if the best plan misses a goal or gains nothing. Then little else matters.
    pub const SECOND_TRY: f64 = 0.5;
    /// To learn what a default `min_spend` costs. A twentieth of reach shows in a short run.
    pub const WITHOUT_MIN_SPEND: f64 = 0.2;
    /// Steps sweep only the breaks that matter, so a tenth of all the time does for them.
    pub const STEPS_OF_LARGE_POOL: f64 = 0.5;
    pub const STEPS_OF_SMALL_POOL: f64 = 0.2;
    /// The plan in which no brand loses is picked more often than any that follows it.
    pub const NO_LOSS: f64 = 0.55;
    /// With a small pool or few brands it is soon found, and the front is worth the time.
    pub const NO_LOSS_BEFORE_A_FRONT: f64 = 0.35;
    /// The rest goes to the brands' own best plans, which are picked least.
    pub const FAIR: f64 = 0.4;
    /// If there were losers, fairness matters more and less time is left.
    pub const FAIR_AFTER_LOSERS: f64 = 0.9;
    pub const FAIR_OF_SMALL_POOL: f64 = 0.1;
}

/// A plan to search on from.
pub mod start {
    /// One that beats the baseline and greedy by this factor has been searched before, and is only
    /// reheated.
    pub const SEARCHED: f64 = 1.02;
}

/// When the default `min_spend` gives way.
pub mod min_spend {
    /// The share of a brand's objective that the default may cost it.
    pub const MOST_COST: f64 = 0.05;
    /// In a large pool with less than this share of its seconds free, a brand could not do better
    /// by spending less: others hold the airtime.
    pub const FREE_AIRTIME: f64 = 0.05;
    /// A share of the budget this close to the least may be held there by the goal.
    pub const HELD: f64 = 0.01;
    /// A first plan that spends less than this share of the least raises doubt that it can be met.
    pub const DOUBTFUL: f64 = 0.6;
    /// The share of the way from `min_spend` to the whole budget at which `moga`'s first plans aim.
    pub const SPEND_MARGIN: f64 = 0.9;
    /// Sweeps of work for that. So much often cannot be spent, and coming near is enough.
    pub const MARGIN_SWEEPS: f64 = 100.0;
    /// Work allowed to learn whether anybody's plan could be brought to meet the default.
    pub const TRIAL_WORK: f64 = 500_000.0;
}

/// The plans with few changes.
pub mod steps {
    /// Changes of the first step: a list that a planner sends in one sitting.
    pub const FIRST: f64 = 36.0;
    /// Its share of the best plan's changes if that is less, so that there is room for more steps.
    pub const FIRST_SHARE: f64 = 1.0 / 6.0;
    /// The last steps, as shares of the best plan's changes. The first of them stays under a fifth
    /// even if tidying then undoes some of the best plan's.
    pub const LAST_SHARES: [f64; 3] = [0.185, 0.35, 0.6];
    /// Two more, where the best plan has too few changes for earlier steps.
    pub const FILLERS: [f64; 2] = [0.47, 0.8];
    /// Steps below those, and the least factor between two of them.
    pub const MOST_EARLY: usize = 4;
    pub const LEAST_FACTOR: f64 = 1.6;
    /// Sweeps in which a step still closes. A ladder that cannot afford them is made lower.
    pub const FEWEST_SWEEPS: f64 = 10.0;
    /// A sample is thinned to about this for the steps. They lack sweeps more than people.
    pub const VIEWERS_PER_BREAK: f64 = 170.0;
    /// And to no more than this, as each step copies the table of contacts.
    pub const MOST_EXPOSURES: f64 = 8e6;
    /// A step's sweeps grow with its cap to this power.
    pub const TIME_EXPONENT: f64 = 0.2;
    /// Without a time limit nobody else loses by it, so steps get at least this share of the work.
    pub const UNTIMED_SHARE: f64 = 0.2;
}

/// The fair plan and the rest of the front.
pub mod front {
    use std::ops::Range;

    /// Plans kept during the search, even if fewer are wanted, as starts for later runs.
    pub const ARCHIVE: usize = 100;
    /// Sweeps below which a group's run loses more than its aim gains.
    pub const FEWEST_SWEEPS: f64 = 4.0;
    /// For the fair plan, a brand's weight grows by this exponent over a run for each standard
    /// deviation by which its gain lags.
    pub const FAIR_LEARNING: f64 = 6.0;
    /// The share of the brands whose breaks come first, if there is no time for all breaks.
    pub const LAGGING: f64 = 0.2;
    /// Weights stay within this factor of 1. Beyond it a brand gains little more.
    pub const FAIR_RANGE: f64 = 6.0;
    /// On a small pool a run asks every brand for this many times the fairest ratio so far.
    pub const FAIRER: Range<f64> = 1.001..1.02;
    /// How many times its weight a favoured brand counts, alone and in a group.
    pub const FAVOUR: f64 = 12.0;
    pub const FAVOUR_IN_A_GROUP: f64 = 5.0;
    /// Powers of `FAVOUR`, so that runs for one brand spread along its end of the front.
    pub const FAVOUR_POWER: Range<f64> = 0.3..1.2;
    /// Runs into the middle of the front for each brand's own run, with few brands.
    pub const MIDDLE_RUNS: usize = 3;
    /// In those, weights are spread over this factor, and the brand with a floor weighs little.
    pub const WEIGHT_RANGE: f64 = 4.0;
    pub const FLOORED_WEIGHT: Range<f64> = 0.3..1.0;
    /// Floors are drawn up to this share of the front's span, to push its ends too.
    pub const BEYOND_THE_END: f64 = 1.05;
    /// Worths at which those runs start: from a nudge to a restart.
    pub const START: Range<f64> = 0.12..0.4;
    /// Worths and temperatures: a group's run only nudges the best plan.
    pub const GROUP_START: f64 = 0.06;
    pub const GROUP_QUADRATIC: f64 = 0.3;
    /// Visits of a group's run, within these sweeps.
    pub const GROUP_VISITS: f64 = 20_000.0;
    pub const GROUP_SWEEPS: [f64; 2] = [FEWEST_SWEEPS, 14.0];
    /// Of a group's time. The rest goes to its brands one by one.
    pub const FOR_THE_GROUP: f64 = 0.55;
    /// Breaks of a like price of which a trade tries the most promising.
    pub const GLANCES: usize = 4;
    pub const TRADE_RANKS: Range<u32> = 3..9;
    /// Trades between two looks at the clock, and the rounds of them that every brand gets.
    pub const TRADES_PER_ROUND: usize = 64;
    pub const FEWEST_TRADE_ROUNDS: u64 = 3;
}
