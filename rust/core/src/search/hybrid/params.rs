//! Every tuned number of the default search, with its unit and its reason.
//!
//! Three units recur. A **worth** is the objective that hangs on a typical spot of the plan. A
//! **step** is what a typical spot adds to a total, such as a budget's spend. **Work** is about a
//! microsecond on one core of a slow laptop. A **sweep** visits every break once.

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

    /// Work of one visit: fixed, for each 16 brands, for each spot in the break, and for each viewer
    /// times those two. Fitted to timings of campaigns of all sizes.
    pub const VISIT: f64 = 0.2;
    pub const VISIT_PER_BLOCK: f64 = 0.7;
    pub const VISIT_PER_SPOT: f64 = 0.3;
    pub const VIEWER_PER_BLOCK: f64 = 0.002;
    pub const VIEWER_PER_SPOT: f64 = 0.015;

    // Each share below is of the time that is left when its phase begins.

    /// The best plan's, on a large pool or under a cap. A tenth less time costs it about 0.02 points.
    pub const BEST_OF_LARGE_POOL: f64 = 0.8;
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
    /// The plan in which no brand loses is the one most often sent, and only a reheat.
    pub const NO_LOSS: f64 = 0.35;
    /// Steps sweep only the breaks that matter, so a tenth of all the time does for them.
    pub const STEPS_OF_LARGE_POOL: f64 = 0.55;
    pub const STEPS_OF_SMALL_POOL: f64 = 0.2;
    /// The rest goes to the brands' own best plans, which are picked least.
    pub const FAIR: f64 = 0.4;
    pub const FAIR_OF_SMALL_POOL: f64 = 0.1;
}

/// Which kind of pool this is.
pub mod regime {
    /// Breaks from which one long run beats many short ones.
    pub const LARGE_POOL: usize = 600;
    /// Brands up to which a front of a hundred plans can cover every trade-off.
    pub const FEW_BRANDS: usize = 3;
    /// The share of the pool's seconds in use below which brands hardly get in each other's way.
    pub const SPARSE: f64 = 0.25;
    /// Breaks times brands up to which greedy takes no time worth mentioning.
    pub const SMALL_ENOUGH_FOR_GREEDY: usize = 50_000;
    /// The same where a baseline stands ready. A large pool's long run forgets its start anyway.
    pub const WORTH_GREEDY: usize = 10_000;
    /// With more commercials, prices take too long to settle for short runs that start without any.
    pub const FEW_COMMERCIALS: usize = 6;
    /// Breaks up to which short runs find their way even so.
    pub const TINY_POOL: usize = 60;
    /// Breaks times commercials above which the plans are not even counted.
    pub const MOST_SPOTS_TO_ENUMERATE: usize = 160;
    /// Plans that can be listed in about half a second.
    pub const MOST_PLANS_TO_ENUMERATE: f64 = 1e6;
    /// Work to list one plan.
    pub const WORK_PER_PLAN: f64 = 0.5;
    /// Random descents that estimate the number of plans to within a factor of about two.
    pub const PROBES: usize = 64;
    /// Listing gives up at this many times the plans that it was allowed, in case the estimate was low.
    pub const OVERRUN: f64 = 3.0;
}

/// The order of visits, and their grouping in rounds.
pub mod sweep {
    /// Work between two updates of the prices: enough to share among threads, and little enough
    /// for prices to keep up.
    pub const ROUND_WORK: f64 = 1_200.0;
    /// Work in a round below which waking a second thread costs more than it gives.
    pub const LEAST_WORK_TO_SHARE: f64 = 300.0;
    /// With fewer rounds in a sweep, too many moves are worked out against stale contacts.
    pub const FEWEST_ROUNDS: usize = 24;
    /// Visits. In a shorter round, updating the prices would take most of the time.
    pub const SHORTEST_ROUND: usize = 32;
    /// Parts of a round: enough to keep 16 cores busy.
    pub const TASKS: usize = 32;
    /// The share of breaks that are booked with one spot of their own length, from which the pool is
    /// a list of spots.
    pub const SINGLE_SPOTS: f64 = 0.9;
    /// Under a cap only the largest breaks are worth a change: so many for each change allowed.
    pub const BREAKS_PER_CHANGE: usize = 12;
    /// Breaks. Even a few changes need this many to choose from, to find spots of equal cost.
    pub const FEWEST_BREAKS: usize = 1_500;
    /// A step has time for fewer.
    pub const FEWEST_BREAKS_FOR_A_STEP: usize = 600;
}

/// The two moves, refill and exchange.
pub mod moves {
    /// The share of visits that try an exchange is this divided by the spots that a budget buys:
    /// the fewer, the more it matters to swap them at equal cost.
    pub const EXCHANGES_PER_BUDGET: f32 = 12.0;
    /// Beyond this share, exchanges take more from refills than they give.
    pub const MOST_EXCHANGES: f32 = 0.25;
    /// The partner of an exchange is within 2 to this power of places in the order of price.
    pub const PRICE_RANKS: std::ops::Range<u32> = 2..7;
    /// Spots of a break that a move considers. The others stay, which keeps the knapsack small.
    pub const MOST_RELEASED: usize = 6;
    pub const MOST_RELOCATIONS: usize = 8;
    /// Commercials from outside that enter a refill's knapsack. More hardly ever win.
    pub const MOST_NEWCOMERS: usize = 5;
    /// Once one newcomer outbids the weakest incumbent, others enter at this share of its bid, as
    /// they may fill the seconds that the first leaves.
    pub const RUNNER_UP_BAR: f32 = 0.5;
    /// A contact beyond the frequency gets this share of the smoothing of one that is short of it:
    /// it counts only if another is given up.
    pub const SPARE_CONTACT: f32 = 0.45;
    /// A break's temperature grows with its audience to this power, so that large and small breaks
    /// settle at more nearly the same time. Shared and capped runs gain from less of it.
    pub const SIZE_EXPONENT: f32 = 0.6;
    pub const SIZE_EXPONENT_IF_SHARED: f32 = 0.2;
    pub const SIZE_EXPONENT_UNDER_A_CAP: f32 = 0.3;
    /// Of the mean audience. It keeps a break that nobody sees from freezing at once.
    pub const LEAST_SIZE: f32 = 0.02;
    /// Values in the table of noise: enough not to repeat noticeably, and few enough for the cache.
    pub const NOISES: usize = 1 << 11;
}

/// The prices of budgets, goals and changes.
pub mod penalty {
    /// Worths for each step: the most that falling short of a goal may cost while cooling. It lets
    /// a goal that cannot be met go without wrecking the plan.
    pub const GOAL_URGENCY: f64 = 300.0;
    /// The same for `min_spend`, which comes last, and for a commercial of the mean length.
    pub const SPEND_URGENCY: f64 = 30.0;
    /// How many times more the first priority may cost than the last.
    pub const PRIORITY_RANGE: f64 = 1e3;
    /// Times the quadratic. Spots trade reach in small steps, so a firm one hinders little and finds
    /// the price sooner.
    pub const GOAL_FIRMNESS: f64 = 3.0;
    /// Steps above a lower bound at which its multiplier aims. Totals that all hover at their bounds
    /// could not all be above them in the end.
    pub const MARGIN: f64 = 0.25;
    /// A total that is short for this share of the time has too low a price. At the right price it
    /// is short half of the time at most.
    pub const PERSISTENT: f64 = 0.8;
    /// Steps over an upper bound that count as being short does. Closing mends less with ease.
    pub const FAR_OVER: f64 = 3.0;
    /// Its quadratic then grows at this rate, and later falls back at that, for each time constant of
    /// the prices, up to this factor.
    pub const STIFFENING: f64 = 1.0;
    pub const RELAXING: f64 = 0.5;
    pub const MOST_STIFFENING: f64 = 30.0;
    /// The price of a change doubles when the changes are over the cap by this share of it.
    pub const CHANGES_GIVE: f64 = 0.7;
    /// Changes added to the cap in that share, so that a small cap still lets a swap be tried.
    pub const CHANGES_LEEWAY: f64 = 20.0;
    /// Worths. Starting dear keeps the first sweep near the baseline.
    pub const FIRST_CHANGE_PRICE: f64 = 1.0;
    /// Worths. Below this the price could not rise again in time.
    pub const LEAST_CHANGE_PRICE: f64 = 0.02;
    /// Breaks sampled to measure a step. The mean is then good to a few percent.
    pub const STEP_SAMPLE: usize = 2_000;
    /// Breaks sampled to measure a worth at the start, and again in each round.
    pub const WORTH_SAMPLE: usize = 1_000;
    pub const WORTH_SAMPLE_PER_ROUND: usize = 8;
    /// The share of the way that the worth moves in a sweep, slowly, since a round's sample is small.
    pub const WORTH_LEARNING: f64 = 0.3;
    /// Of the mean rating: the worth where nobody has the frequency yet, or everybody has it to spare.
    pub const WORTH_OF_NOTHING: f64 = 0.1;
}

/// The cooling schedules. Temperatures are in worths.
pub mod cooling {
    /// Hot enough to forget the start, and cold enough that hardly any move still loses.
    pub const LONG_START: f64 = 0.48;
    pub const LONG_END: f64 = 0.04;
    /// The credit at the start for a contact that is one short of counting. It gives the search a
    /// slope towards frequencies above 1.
    pub const LONG_SMOOTHING: f64 = 0.6;
    /// Temperatures that one step outside a budget costs. Soft budgets let spots move singly.
    pub const LONG_QUADRATIC: f64 = 0.15;
    /// A run on one thread has small breaks and many sweeps. Hotter and softer, it also moves the
    /// dear breaks.
    pub const ALONE_START: f64 = 1.0;
    pub const ALONE_QUADRATIC: f64 = 0.04;
    /// The quadratic is at least this divided by the sweeps. A short run has no time to learn prices
    /// or to come back from far outside.
    pub const HURRIED_QUADRATIC: f64 = 12.0;
    /// A first run needs that only with least amounts to meet, or with more lengths than this to pack.
    /// Otherwise it finds its way back, and stiffness only costs reach.
    pub const FEW_LENGTHS: usize = 4;
    /// But it is no more than this, at which spots move only in pairs.
    pub const FIRMEST_QUADRATIC: f64 = 2.0;
    /// The share of a long run in which budgets and goals turn from prices into walls.
    pub const LONG_CLOSING: f64 = 0.1;
    /// Where each spot is a large part of a budget, a good plan is mostly a matter of exact fit.
    pub const SHORT_END: f64 = 0.04;
    pub const SHORT_CLOSING: f64 = 0.4;
    /// A reheat loosens a good plan enough to meet a new aim, and no more.
    pub const REHEAT_START: f64 = 0.14;
    pub const REHEAT_SMOOTHING: f64 = 0.1;
    pub const REHEAT_QUADRATIC: f64 = 0.4;
    pub const REHEAT_CLOSING: f64 = 0.25;
    /// Under a cap most of the plan stays, so there is nothing to forget or to smooth.
    pub const CAPPED_START: f64 = 0.25;
    /// A descent has no noise, but its budgets are as soft as at this temperature.
    pub const DESCENT: f64 = 0.1;
    /// Sweeps of a descent: by then hardly any move still gains.
    pub const DESCENT_SWEEPS: f64 = 40.0;

    /// Sweeps that closing needs at least, even if that is most of a short run.
    pub const CLOSING_SWEEPS: f64 = 4.0;
    /// While closing, the temperature falls by this factor.
    pub const CLOSING_CHILL: f64 = 0.4;
    /// Worths for each step outside, at the start and the end of closing: from unnoticeable to more
    /// than any move gains.
    pub const FIRST_LINEAR: f64 = 0.003;
    pub const LAST_LINEAR: f64 = 100.0;
    /// Prices stand still during a shared round. They swing if the quadratic, times the spots of a
    /// commercial that are in play, is more than this.
    pub const STABLE_QUADRATIC: f64 = 0.5;
    /// Prices get so many time constants over a run, but each takes from one to five sweeps.
    pub const PRICE_SETTLINGS: f64 = 20.0;
    pub const SLOWEST_LEARNING: f64 = 0.2;
    /// The share of a run in which the worth is still measured. Later it would chase the cooling.
    pub const REAPPRAISING: f64 = 0.5;
    /// The share of a timed run after which its own speed is a better guide than the estimate.
    pub const SPEED_KNOWN: f64 = 0.05;
    /// How long a search that is stopped may still take to close, in seconds and in sweeps.
    pub const SECONDS_TO_CLOSE: f64 = 0.3;
    pub const SWEEPS_TO_CLOSE: f64 = 100.0;
}

/// Goal repair.
pub mod repair {
    /// The most that it may take, as a share of the run that it follows.
    pub const SHARE_OF_RUN: f64 = 0.3;
    /// After one of many short runs, another run is soon the better use of the time.
    pub const SHARE_OF_SHORT_RUN: f64 = 0.15;
    /// Work that the best plan's repair may take, however short the run was. A plan that misses a
    /// goal by a hair is worth a short wait.
    pub const LEAST_WORK: f64 = 400_000.0;
    /// Or so many visits, if that is more and there is no time limit.
    pub const LEAST_VISITS: f64 = 50_000.0;
    /// Of those, the share for a step. There are several, and one can be done without.
    pub const PATIENCE_FOR_A_STEP: f64 = 0.12;
    /// Seconds that repair may run past the time limit.
    pub const GRACE: f64 = 0.25;
    /// Worths. Nearly cold, so that the smallest loss is taken first.
    pub const TEMPERATURE: f64 = 0.02;
    /// Worths for each step outside, before any weight has risen.
    pub const LINEAR: f64 = 1.0;
    /// A violated total's weight grows by this factor in each round, slowly enough for cheap ways
    /// out to be tried before dear ones pay.
    pub const GROWTH: f64 = 1.3;
    /// Beyond this weight single precision loses the reach in a move's value.
    pub const MOST_WEIGHT: f64 = 1e5;
    /// A broken rule's weight grows twice as fast as a goal's, and this many times as far, so that a
    /// goal out of reach cannot hold a plan over its budget.
    pub const RULE_FIRST: f64 = 1e4;
    /// Moves tried for each violated total in a round: this many, or one for so many breaks.
    pub const MOVES: usize = 48;
    pub const BREAKS_PER_MOVE: usize = 200;
    /// Rounds without progress after which the goals count as out of reach. Weights peak in 45.
    pub const PATIENCE: usize = 250;
    /// The partner of an exchange is within 2 to this power of places in the order of price. A
    /// total that is far out needs a partner of quite another price.
    pub const PRICE_RANKS: std::ops::Range<u32> = 2..13;
    /// Times that a floor is checked on the scoring audience and repaired again.
    pub const CALIBRATIONS: usize = 6;
    /// A repair gains more on the search's audience than on another, so it aims this many times
    /// the shortfall higher.
    pub const OVERSHOOT: f64 = 2.0;
    /// A small pool's many runs are split into so many stages, each calibrated anew.
    pub const STAGES: usize = 4;
    /// The shares of a long run at which floors are checked on the scoring audience.
    pub const CHECKPOINTS: [f64; 4] = [0.25, 0.5, 0.7, 0.85];
    /// Sweeps that use up what slack the prices left.
    pub const QUENCH_SWEEPS: usize = 3;
    /// Points of reach that a point of GRP counts as in a tie: less than any viewer weighs.
    pub const GRP_TIE_WEIGHT: f64 = 1e-4;
}

/// Many short runs, on a small pool or for the front.
pub mod multi_start {
    /// Without a time limit, a wave's size must not depend on the threads.
    pub const RUNS_IN_A_WAVE: usize = 8;
    /// Runs at least, so that later ones can build on earlier ones; the front needs more.
    pub const FEWEST_RUNS: f64 = 8.0;
    pub const FEWEST_RUNS_FOR_FRONT: f64 = 48.0;
    /// Sweeps beyond which a run gains less than a restart: this times breaks times the square of
    /// the commercials, since the more budgets must fit at once, the longer a run is worth.
    pub const USEFUL_SWEEPS: f64 = 0.08;
    /// Sweeps in which prices just settle.
    pub const FEWEST_SWEEPS: f64 = 20.0;
    /// Worths. Half of the runs start afresh, and half only loosen the best plan so far.
    pub const RESTART: f64 = 0.4;
    pub const REHEAT: std::ops::Range<f64> = 0.1..0.3;
    /// Pools differ in how soft their budgets should be, so each run draws a quadratic from here.
    pub const QUADRATIC: [f64; 2] = [0.1, 1.5];
    /// The share of runs that begin by forcing a dear break on another commercial.
    pub const KICKS: f64 = 0.6;
    /// The share of kicks that leave the break empty, which frees its gaps for cheaper neighbours.
    pub const EMPTY_KICKS: f64 = 0.3;
    /// A break's chance of that grows with its cost to this power: cheap ones move by themselves.
    pub const KICK_EXPONENT: f64 = 1.5;
    /// Points of merit lost by missing a floor or a cap at all, and for each point or change.
    pub const MISS: f64 = 1e4;
    pub const SHORTFALL: f64 = 100.0;
}

/// Long runs on one thread each, and their offspring.
pub mod evolution {
    /// Long runs at least. Without a time limit their number must not depend on the threads.
    pub const FEWEST_RUNS: usize = 2;
    /// Plans in the population, at most. More would leave too little time for offspring.
    pub const POPULATION: usize = 10;
    /// Sweeps beyond which a run gains less than a second run and their offspring do.
    pub const RUN_SWEEPS: f64 = 450.0;
    /// The share of the time for those runs, if there is enough for offspring too.
    pub const FOR_FIRST_RUNS: f64 = 0.35;
    /// Work for one offspring, in sweeps of the whole pool.
    pub const OFFSPRING_SWEEPS: f64 = 30.0;
    /// Under a cap, plans differ in few breaks.
    pub const OFFSPRING_SWEEPS_UNDER_A_CAP: f64 = 10.0;
    /// The share of the breaks on which the parents agree that is searched again too, so that
    /// budgets can adjust.
    pub const MUTATION: f64 = 0.15;
    /// Worths, temperatures and a share of the run: enough to choose afresh between the parents.
    pub const START: f64 = 0.25;
    pub const QUADRATIC: f64 = 0.05;
    pub const CLOSING: f64 = 0.2;
    /// The share of offspring that begin with a kick.
    pub const KICKS: f64 = 0.5;
}

/// Tabu search.
pub mod tabu {
    use std::ops::Range;

    /// Swaps from one start, and starts on one list of candidates. Good plans come early or never.
    pub const STEPS: i32 = 250;
    pub const RESTARTS: usize = 4;
    /// Candidates for each spot. It varies, as short lists are quick and long ones miss nothing.
    pub const CANDIDATES_PER_SPOT: Range<usize> = 6..24;
    /// Keeps the table of overlaps within the cache.
    pub const MOST_CANDIDATES: usize = 4_096;
    /// The power of cost by which a start ranks spots. Cheap spots make room for more of them.
    pub const THRIFT: Range<f32> = 0.7..2.5;
    /// Noise on that ranking, so that starts differ.
    pub const LUCK: Range<f32> = 1.0..1.15;
    /// Steps for which a break that was left stays barred, and a new spot stays put. Random tenures
    /// avoid cycles.
    pub const TENURE_OUT: Range<i32> = 4..14;
    pub const TENURE_IN: Range<i32> = 1..4;
    /// Work of a step, fixed and for each pair of spot and candidate; and of listing candidates,
    /// for each break and each exposure. Fitted to timings.
    pub const STEP_WORK: f64 = 2.0;
    pub const PAIR_WORK: f64 = 0.004;
    pub const BREAK_WORK: f64 = 0.1;
    pub const EXPOSURE_WORK: f64 = 0.01;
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
    /// Sweeps below which a reheat loses more than its aim gains, and is left out.
    pub const FEWEST_SWEEPS: f64 = 4.0;
    /// For the fair plan, a brand's weight grows by this exponent over a run for each standard
    /// deviation by which its gain lags.
    pub const FAIR_LEARNING: f64 = 6.0;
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
    /// Work allowed to learn whether anybody's plan could be brought to meet the default.
    pub const TRIAL_WORK: f64 = 500_000.0;
}

/// A plan to search on from.
pub mod start {
    /// One that beats the baseline and greedy by this factor has been searched before, and is only
    /// reheated.
    pub const SEARCHED: f64 = 1.02;
}
