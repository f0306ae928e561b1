//! Which kind of pool this is, and the searches that suit each kind.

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
    /// Under a cap a run needs only a sweep for each change, but at least so many. More plans then
    /// pay, as each shows some breaks that are worth a change.
    pub const FEWEST_RUN_SWEEPS: f64 = 40.0;
    pub const POPULATION_UNDER_A_CAP: usize = 30;
    /// The share of the time for those runs, if there is enough for offspring too.
    pub const FOR_FIRST_RUNS: f64 = 0.35;
    /// Work for one offspring, in sweeps of the whole pool.
    pub const OFFSPRING_SWEEPS: f64 = 30.0;
    /// Under a cap, plans differ in few breaks.
    pub const OFFSPRING_SWEEPS_UNDER_A_CAP: f64 = 4.0;
    /// The share of the breaks on which the parents agree that is searched again too, so that
    /// budgets can adjust.
    pub const MUTATION: f64 = 0.15;
    /// The same under a cap, for a break of the mean audience.
    pub const MUTATION_UNDER_A_CAP: f32 = 0.05;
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
