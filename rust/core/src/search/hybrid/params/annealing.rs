//! The annealer: its sweeps, moves, prices and cooling, and the repair that follows.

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
    /// Tasks whose moves are made before their contacts are counted: few, so that no thread sleeps.
    pub const TASKS_PER_COUNT: usize = 4;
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
    /// But only one for so many visits, since the other threads wait meanwhile.
    pub const VISITS_PER_WORTH_SAMPLE: usize = 10;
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
    /// Sweeps in which it just settles.
    pub const REHEAT_SWEEPS: f64 = 10.0;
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
    /// For money that is unspent, every other move takes the emptiest of so many breaks. In a full
    /// pool any other only passes the shortfall on.
    pub const GLANCES: usize = 8;
    /// Rounds without progress after which the goals count as out of reach. Weights peak in 45.
    pub const PATIENCE: usize = 250;
    /// The partner of an exchange is within 2 to this power of places in the order of price. A
    /// total that is far out needs a partner of quite another price.
    pub const PRICE_RANKS: std::ops::Range<u32> = 2..13;
    /// Times that a floor is checked on the scoring audience and repaired again.
    pub const CALIBRATIONS: usize = 6;
    /// Points above its floor at which a run on a sample aims, since it goes on fitting the sample
    /// after the last check. Under a cap there is too little gain to spare.
    pub const FLOOR_MARGIN: f64 = 0.15;
    /// Further points, for each by which the search overrates the brand so far.
    pub const OPTIMISM_TO_COME: f64 = 0.25;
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
