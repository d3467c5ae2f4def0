//! The solver alone, with and without its heuristics and its snapshots.

use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BatchSize, BenchmarkGroup, BenchmarkId, Criterion, SamplingMode};
use solver::{Atom, Constraint, Label, Limits, Problem, Shape, Solver, Strategy, Tuned, Ty};

use crate::programs::Programs;

/// Without either heuristic the chain takes quadratic time.
const LONGEST_QUADRATIC_CHAIN: u32 = 10_000;

fn solve<L: Label, S: Strategy>(
    group: &mut BenchmarkGroup<'_, WallTime>,
    id: BenchmarkId,
    problems: &[Problem<L>],
) {
    let solve_all = |problems: Vec<Problem<L>>| {
        Vec::from_iter(problems.into_iter().map(|problem| Solver::<L, S>::solve(problem, None)))
    };
    group.bench_function(id, |bencher| {
        bencher.iter_batched(|| problems.to_vec(), solve_all, BatchSize::PerIteration)
    });
}

fn compare<L: Label>(criterion: &mut Criterion, name: &str, problems: &[Problem<L>], all: bool) {
    let mut group = criterion.benchmark_group("solver");
    group.sampling_mode(SamplingMode::Flat).measurement_time(Duration::from_millis(1500));
    let id = |strategy| BenchmarkId::new(name, strategy);
    solve::<L, Tuned<true, true, true>>(&mut group, id("both"), problems);
    solve::<L, Tuned<true, true, false>>(&mut group, id("both, plain array"), problems);
    solve::<L, Tuned<true, false, true>>(&mut group, id("compression only"), problems);
    if all {
        solve::<L, Tuned<false, false, true>>(&mut group, id("neither"), problems);
    }
}

/// The constraints of every value and function in the folder, and of the largest alone: only long
/// definitions take snapshots.
pub fn definitions(criterion: &mut Criterion, programs: &Programs) {
    let mut problems = Vec::new();
    for &file in &programs.valid {
        let checked = programs.snapshot.checked(file);
        let found = checked.declarations().into_iter().filter_map(|it| it.analyse().constraints());
        problems.extend(found.map(|constraints| constraints.problem));
    }
    problems.sort_by_key(|problem| problem.constraints().len());
    let sizes = || problems.iter().map(|problem| problem.constraints().len());
    let (count, total, largest) =
        (problems.len(), sizes().sum::<usize>(), sizes().max().unwrap_or(0));
    println!("{count} definitions have {total} constraints; the largest has {largest}\n");
    compare(criterion, "all definitions", &problems, true);
    compare(criterion, "largest definition", &problems[count.saturating_sub(1)..], true);
}

/// `a0 = a1`, `a1 = a2`, …, `an = int`, and then a look-up of each variable in that order.
fn chain_of(length: u32) -> Problem<u8> {
    let mut problem = Problem::default();
    let mut types = vec![problem.var(Shape::Any, Limits::NONE)];
    for at in 1..=length {
        let next =
            if at < length { problem.var(Shape::Any, Limits::NONE) } else { Ty::Atom(Atom(0)) };
        problem.add(Constraint::Equal { expected: types[types.len() - 1], actual: next });
        types.push(next);
    }
    types.pop();
    types.into_iter().for_each(|ty| problem.add(Constraint::Limit { ty, limits: Limits::NONE }));
    problem
}

pub fn chain(criterion: &mut Criterion) {
    for length in [20, 100, 1000, 10_000, 100_000, 1_000_000] {
        let name = format!("chain of {length}");
        compare(criterion, &name, &[chain_of(length)], length <= LONGEST_QUADRATIC_CHAIN);
    }
}
