//! The tuned numbers of the search.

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
    steps_claim = 0.125;
    pick_claim = 0.07;
    hurried_claim = 2.0;
 retry_heat = 0.14;
 retry_quadratic = 0.43;
 fewest_under_cap = 600.0;
    small_front_claim = 0.8;
    front_hottest = 0.4;
    alone_share = 0.94;
    few_brands = 3.0;
    hurry = 0.25;
    retries = 2.0;
    most_plans_listed = 1e6;
    searched = 1.02;
    polish = 0.08;

    large_pool = 600.0;
    sparse = 0.25;
    run_sweeps = 450.0;
    population = 30.0;
    first_runs_share = 0.35;
    offspring_sweeps = 30.0;
    mutation = 0.1;
    crossover = 1.0;

    melt = 0.48;
    melt_alone = 1.0;
    loosen = 0.25;
    reheat = 0.14;
    frozen = 0.04;
    quadratic = 0.06;
    hurried_quadratic = 12.0;
    firmest = 2.0;
    stable_quadratic = 0.5;
    smoothing = 0.6;
    spare_contact = 0.45;
    closing = 0.1;
    cool_closing = 0.25;
    closing_sweeps = 4.0;
    chill = 0.4;
    first_linear = 0.003;
    worth_learning = 0.3;

    round_work = 1200.0;
    breaks_per_change = 12.0;
    exchanges_per_budget = 12.0;
    most_exchanges = 0.25;
    size_exponent = 0.6;
    shared_size_exponent = 0.2;

    urgency = 300.0;
    margin = 0.25;

    repair_share = 0.2;
    least_repair = 400_000.0;
    repair_growth = 1.3;
    repair_moves = 150.0;
    patience = 80.0;
    checks = 4.0;
    quench_sweeps = 3.0;

    settling_sweeps = 10.0;
    fair_learning = 6.0;
    favour = 12.0;
    front_sweeps = 30.0;
    middle_runs = 3.0;
    step_viewers = 170.0;
}
