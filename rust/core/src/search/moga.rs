//! The genetic algorithm of Fleming and Pashkevich (2007).

use rand::RngExt;
use rayon::prelude::*;

use super::repair::Mender;
use super::request::{Candidates, Request};
use crate::encoding::{Chromosome, Encoding};
use crate::operators::{Neighbourhood, choose_mate, crossover, greedy, mutate};
use crate::random::{Random, stream};
use crate::schedule::Schedule;
use crate::selection::{Entry, fitness, is_preferred, niche_counts, ranks, universal_sample};

/// Enough that no thread waits long for the last.
const LITTERS_PER_THREAD: usize = 8;

#[derive(Clone, Debug)]
pub struct MogaSettings {
    pub population: usize,
    pub generations: u64,
    pub crossover_rate: f64,
    pub mutation_rate: f64,
    pub adaptive_rates: bool,
    pub gene_mutation_rate: f64,
    pub mating_similarity: f64,
    pub unload_share: f64,
    pub greediness: f64,
    pub neighbours: usize,
    pub selective_pressure: f64,
}

#[derive(Clone)]
struct Individual {
    plan: Entry,
    genes: Chromosome,
}

struct Moga<'a> {
    request: &'a Request<'a>,
    settings: &'a MogaSettings,
    encoding: Encoding<'a>,
    blank: Schedule<'a>,
    mender: Option<Mender<'a>>,
    /// The baseline, if plans must stay close to it.
    near: Option<Schedule<'a>>,
}

pub fn run(request: &Request, settings: &MogaSettings) -> Candidates {
    let monitor = request.monitor;
    let (baseline, start) = (request.adopted_baseline(), request.adopted_start());
    let blank = Schedule::new(request.problem);
    let moga = Moga {
        encoding: Encoding::new(request.problem, &|| monitor.is_over()),
        mender: Mender::new(request, baseline.as_ref().unwrap_or(&blank)),
        near: baseline.clone().filter(|_| request.problem.stays_close()),
        request,
        settings,
        blank,
    };
    let mut random = stream(request.seed, u64::MAX / 2);
    let baseline = baseline.as_ref().map(Entry::of);
    let mut archive = request.archive(request.max_plans.max(settings.population), baseline.clone());
    let mut population = moga.first_population(&mut random);
    population.extend(start.iter().map(|plan| moga.individual(plan)));
    for generation in 0.. {
        for individual in &population {
            if archive.offer(individual.plan.clone()) {
                monitor.report_reach(&[individual.plan.mean_reach]);
            }
        }
        let done = match monitor.deadline() {
            Some(limit) => monitor.seconds() / limit,
            None => (generation as f64 + 1e-9) / settings.generations as f64,
        };
        if done >= 1.0 || moga.is_halted() {
            break;
        }
        monitor.report_work(done);
        let fitness = moga.shared_fitness(&population);
        let parents = universal_sample(&fitness, settings.population - 1, &mut random);
        let elite = (0..population.len()).max_by(|&a, &b| fitness[a].total_cmp(&fitness[b]));
        let mut next = moga.breed(&population, &parents, done, random.random());
        next.extend(elite.map(|place| population[place].clone()));
        population = next;
    }
    let pinned = start.iter().map(Entry::of).collect();
    Candidates {
        baseline,
        pinned,
        front: request.settle(archive, moga.blank),
        ..Candidates::default()
    }
}

impl<'a> Moga<'a> {
    fn is_halted(&self) -> bool {
        self.request.monitor.is_over()
    }

    /// Distinct greedy plans, made up to the full number with mutants of them. The paper's first
    /// plans all met `min_spend`, and ours come to by goal repair.
    fn first_population(&self, random: &mut Random) -> Vec<Individual> {
        let size = self.settings.population;
        let build = |index: usize| {
            let mut plan = (index == 0 || !self.is_halted()).then(|| self.blank.clone())?;
            let mut random = stream(self.request.seed, index as u64);
            match (&self.mender, &self.near) {
                (Some(mender), Some(near)) => {
                    return Some(self.individual(&mender.descend(near.clone(), random)));
                }
                _ if index == 0 => {
                    greedy(&mut plan, None, &mut random, &|| self.request.monitor.is_overdue())
                }
                _ => greedy(&mut plan, None, &mut random, &|| self.is_halted()),
            }
            if let Some(mender) = self.mender_for(&plan) {
                plan = mender.mend_with_margin(plan, random);
            }
            Some(self.individual(&plan))
        };
        let mut population: Vec<Individual> = Vec::new();
        for individual in (0..size).into_par_iter().filter_map(build).collect::<Vec<_>>() {
            if population.iter().all(|other| other.genes != individual.genes) {
                population.push(individual);
            }
        }
        let (distinct, mut schedule) = (population.len(), self.blank.clone());
        while population.len() < size && !self.is_halted() {
            schedule.load(&population[population.len() % distinct].plan.spots);
            self.mutate(&mut schedule, random);
            population.push(self.individual(&schedule));
        }
        population
    }

    fn shared_fitness(&self, population: &[Individual]) -> Vec<f64> {
        let standings: Vec<_> = population.iter().map(|each| &each.plan.standing).collect();
        let points: Vec<_> = standings.iter().map(|standing| &standing.objectives[..]).collect();
        let raw = fitness(&ranks(&standings), self.settings.selective_pressure);
        raw.iter().zip(niche_counts(&points)).map(|(fitness, crowd)| fitness / crowd).collect()
    }

    fn breed(
        &self,
        all: &[Individual],
        parents: &[usize],
        done: f64,
        seed: u64,
    ) -> Vec<Individual> {
        let MogaSettings { crossover_rate, mutation_rate, adaptive_rates, .. } = *self.settings;
        let shift =
            if adaptive_rates { (1.0 - done) * (crossover_rate - mutation_rate) } else { 0.0 };
        let offspring = |schedule: &mut Schedule<'a>, (index, &parent): (usize, &usize)| {
            let (parent, random) = (&all[parent], &mut stream(seed, index as u64));
            let crosses = random.random::<f64>() < crossover_rate - shift;
            let mutates = random.random::<f64>() < mutation_rate + shift;
            if !(crosses || mutates) || self.is_halted() {
                return vec![parent.clone()];
            }
            schedule.load(&parent.plan.spots);
            if crosses {
                let others = parents[..index].iter().chain(&parents[index + 1..]);
                let others = others.map(|&other| &all[other].genes);
                let mate =
                    choose_mate(&parent.genes, others, self.settings.mating_similarity, random);
                crossover(schedule, [&parent.genes, mate], random, &|| self.is_halted());
            }
            if mutates {
                self.mutate(schedule, random);
            }
            if let Some(mender) = self.mender_for(schedule).filter(|_| self.near.is_some()) {
                *schedule = mender.mend(schedule.clone(), stream(random.random(), 0));
            }
            self.with_neighbours(schedule, random)
        };
        // Children share a schedule, since loading one from nothing costs as much as breeding it.
        let litter = parents.len().div_ceil(LITTERS_PER_THREAD * rayon::current_num_threads());
        let litters = parents.par_iter().with_min_len(litter.max(1)).enumerate();
        let families = litters.map_init(|| self.blank.clone(), offspring);
        families.flatten_iter().collect()
    }

    /// The child, and those of its neighbours to which nobody in the family is preferred.
    fn with_neighbours(&self, child: &mut Schedule, random: &mut Random) -> Vec<Individual> {
        let MogaSettings { neighbours, unload_share, greediness, .. } = *self.settings;
        let mut family = vec![self.individual(child)];
        if neighbours > 0 && !self.is_halted() {
            let mut neighbourhood = Neighbourhood::new(child, unload_share, greediness);
            for _ in (0..neighbours).take_while(|_| !self.is_halted()) {
                neighbourhood.draw(child, random, &|| self.is_halted());
                // Most are outdone at once, and copying and encoding one takes as long as drawing it.
                let standing = child.standing();
                if !family.iter().any(|other| is_preferred(&other.plan.standing, &standing)) {
                    family.push(self.individual(child));
                }
            }
        }
        let standings: Vec<_> = family.iter().map(|each| each.plan.standing.clone()).collect();
        let is_outdone = |each: &mut Individual| {
            standings.iter().any(|other| is_preferred(other, &each.plan.standing))
        };
        family.extract_if(1.., is_outdone).for_each(drop);
        family
    }

    /// `None` if the plan needs no mending.
    fn mender_for(&self, plan: &Schedule) -> Option<&Mender<'a>> {
        self.mender.as_ref().filter(|_| !plan.standing().meets_goals())
    }

    fn mutate(&self, schedule: &mut Schedule, random: &mut Random) {
        let rate = self.settings.gene_mutation_rate;
        mutate(schedule, &self.encoding, rate, random, &|| self.is_halted());
    }

    fn individual(&self, schedule: &Schedule) -> Individual {
        Individual { plan: Entry::of(schedule), genes: self.encoding.encode(schedule) }
    }
}
