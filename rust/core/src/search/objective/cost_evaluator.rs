//! The prices laid out one lane to a commercial, so that a break is priced for all of them at once.

use super::{PenaltyManager, Total};
use crate::problem::Problem;
use crate::schedule::kernels::{LANES, Lanes};
use crate::scoring::Totals;

/// The share of a budget above which a spot is out of reach, allowing for single precision.
const WHOLE_BUDGET: f32 = 1.000_001;
/// Keeps rates finite in single precision.
const LARGEST: f64 = 1e30;

/// The [`Penalty`](super::Penalty) of 16 budgets, measured from what each has spent.
#[derive(Clone, Default)]
#[repr(align(64))]
struct Budgets {
    share_per_rate: Lanes,
    above: Lanes,
    below: Lanes,
    shift: Lanes,
    half_stiffness: Lanes,
    linear_below: Lanes,
    linear_above: Lanes,
    /// The present cost; minus infinity in a lane without a commercial.
    cost: Lanes,
}

#[derive(Clone)]
pub struct CostEvaluator {
    /// Blocks of brands.
    width: usize,
    /// By brand: the value of one unit of weight reached.
    unit_value: Vec<Lanes>,
    /// By brand: the value of a point of GRP.
    pub grp_value: Vec<f32>,
    /// The brands for which that is not zero.
    pub grp_brands: Vec<usize>,
    /// Every brand's shortest commercial, then every brand's next, and so on.
    budgets: Vec<Budgets>,
    /// The brands whose own prices, whole budgets or least amounts in a cell the lanes cannot hold.
    pub irregular: Vec<usize>,
    pub change_price: f32,
}

impl CostEvaluator {
    pub fn new(problem: &Problem) -> Self {
        let brands = &problem.brands;
        let width = brands.len().div_ceil(LANES);
        let depth = brands.iter().map(|brand| brand.commercials.len()).max().unwrap_or(0);
        let vacant = Budgets { cost: [f32::NEG_INFINITY; LANES], ..Budgets::default() };
        let is_irregular = |&index: &usize| {
            let mut limits = brands[index].limits.iter().map(|&limit| &problem.limits[limit]);
            brands[index].has_own_prices() || limits.any(|each| each.has_min() || each.is_budget())
        };
        Self {
            width,
            unit_value: vec![[0.0; LANES]; width],
            grp_value: vec![0.0; brands.len()],
            grp_brands: Vec::new(),
            budgets: vec![vacant; width * depth],
            irregular: (0..brands.len()).filter(is_irregular).collect(),
            change_price: 0.0,
        }
    }

    /// Blocks of commercials.
    pub fn blocks(&self) -> usize {
        self.budgets.len()
    }

    /// The lane, counted over all blocks, of a commercial.
    #[inline]
    pub fn place(&self, problem: &Problem, commercial: usize) -> usize {
        let brand = problem.brand_of(commercial);
        (commercial - problem.brands[brand].commercials.start) * self.width * LANES + brand
    }

    #[inline]
    pub fn unit_value(&self, brand: usize) -> f32 {
        self.unit_value.as_flattened()[brand]
    }

    #[inline]
    pub fn refresh(
        &mut self,
        problem: &Problem,
        penalties: &PenaltyManager,
        totals: &Totals,
        brand: usize,
    ) {
        self.change_price = penalties.change_price(totals) as f32;
        let [reach_value, grp_value] = penalties.point_values(totals, brand);
        let unit_value = reach_value * problem.target(brand).points_per_unit;
        self.unit_value.as_flattened_mut()[brand] = unit_value as f32;
        match (self.grp_value[brand] != 0.0, grp_value as f32 != 0.0) {
            (false, true) => self.grp_brands.push(brand),
            (true, false) => self.grp_brands.retain(|&other| other != brand),
            _ => {}
        }
        self.grp_value[brand] = grp_value as f32;
        for commercial in problem.brands[brand].commercials.clone() {
            let (penalty, spent) = (&penalties[Total::Spent(commercial)], totals.spent[commercial]);
            let place = self.place(problem, commercial);
            let (block, lane) = (&mut self.budgets[place / LANES], place % LANES);
            block.share_per_rate[lane] =
                problem.commercials[commercial].share_per_rate.min(LARGEST) as f32;
            block.above[lane] = (spent - penalty.high) as f32;
            block.below[lane] = (penalty.low - spent) as f32;
            block.shift[lane] = penalty.shift as f32;
            block.half_stiffness[lane] = (0.5 * penalty.stiffness) as f32;
            [block.linear_below[lane], block.linear_above[lane]] =
                penalty.linear.map(|linear| linear as f32);
            block.cost[lane] = penalty.cost(spent).all as f32;
        }
    }

    /// For every commercial, the value of a spot that reaches its brand's `sums` and whose
    /// seconds cost `rate`, plus `extra`. A spot that no budget could buy is worth nothing.
    #[inline(always)]
    pub fn price(&self, sums: &[Lanes], extra: &[Lanes], rate: f64, values: &mut [Lanes]) {
        let (rate, mut column) = (rate.min(LARGEST) as f32, 0);
        for (budgets, values) in self.budgets.iter().zip(values) {
            // Without this the compiler vectorises across blocks, with gathers, at half the speed.
            let budgets = std::hint::black_box(budgets);
            let (sums, unit, extra) = (&sums[column], &self.unit_value[column], &extra[column]);
            let mut priced = [0.0; LANES];
            for (lane, value) in priced.iter_mut().enumerate() {
                *value = sums[lane] * unit[lane] + extra[lane] - budgets.charge(lane, rate);
            }
            *values = priced;
            column = if column + 1 == self.width { 0 } else { column + 1 };
        }
    }
}

impl Budgets {
    #[inline(always)]
    fn charge(&self, lane: usize, rate: f32) -> f32 {
        let share = rate * self.share_per_rate[lane];
        let (above, below) = (self.above[lane] + share, self.below[lane] - share);
        let outside = positive(above + self.shift[lane]) + positive(below - self.shift[lane]);
        let cost = self.half_stiffness[lane] * outside * outside
            + self.linear_below[lane] * positive(below)
            + self.linear_above[lane] * positive(above);
        if share <= WHOLE_BUDGET { cost - self.cost[lane] } else { f32::INFINITY }
    }
}

#[inline(always)]
fn positive(value: f32) -> f32 {
    if value > 0.0 { value } else { 0.0 }
}
