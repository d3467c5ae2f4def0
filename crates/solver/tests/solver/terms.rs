//! Types and constraints as plain trees, and their way into and out of the solver.

use std::collections::BTreeMap;

use futhark_analyzer_solver::*;

pub type Labelled = BTreeMap<u8, Term>;

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Var(u32),
    Atom(u8),
    Param {
        id: u32,
        lift: Lift,
        level: u32,
    },
    /// An abbreviation for the type inside.
    Alias(Box<Term>),
    Array(Box<Term>),
    Function(Box<Term>, Box<Term>),
    Record(Labelled),
    /// Each constructor has a `Payload`.
    Sum(Labelled),
    Payload(Vec<Term>),
}

/// What a variable may stand for.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Any,
    OneOf(u16),
    /// Holds a record or a sum.
    AtLeast(Term),
}

#[derive(Clone, Debug)]
pub enum Step {
    Fresh(Kind, Limits),
    Equal(Term, Term),
    Limit(Term, Limits),
    Instance { scheme: Term, target: Term },
}

/// Every variable's solution, then what is known of each unsolved one that those mention. The
/// unsolved are numbered in order of appearance, so equal solutions are equal values.
#[derive(Debug, Default, PartialEq)]
pub struct Solution {
    pub types: Vec<Term>,
    pub unsolved: Vec<(Kind, Limits)>,
}

impl Term {
    pub fn map(&self, mut change: impl FnMut(&Term) -> Term) -> Term {
        let mut all = |parts: &Labelled| parts.iter().map(|(at, it)| (*at, change(it))).collect();
        match self {
            Term::Record(fields) => Term::Record(all(fields)),
            Term::Sum(constructors) => Term::Sum(all(constructors)),
            Term::Alias(inner) => Term::Alias(change(inner).into()),
            Term::Array(element) => Term::Array(change(element).into()),
            Term::Function(from, to) => Term::Function(change(from).into(), change(to).into()),
            Term::Payload(parts) => Term::Payload(parts.iter().map(change).collect()),
            Term::Var(_) | Term::Atom(_) | Term::Param { .. } => self.clone(),
        }
    }

    pub fn parts(&self) -> Vec<&Term> {
        match self {
            Term::Record(parts) | Term::Sum(parts) => parts.values().collect(),
            Term::Alias(inner) | Term::Array(inner) => vec![inner],
            Term::Function(from, to) => vec![from, to],
            Term::Payload(parts) => parts.iter().collect(),
            Term::Var(_) | Term::Atom(_) | Term::Param { .. } => Vec::new(),
        }
    }

    fn renumbered(&self, seen: &mut Vec<u32>) -> Term {
        let Term::Var(var) = *self else { return self.map(|part| part.renumbered(seen)) };
        if !seen.contains(&var) {
            seen.push(var);
        }
        Term::Var(seen.iter().position(|&it| it == var).unwrap() as u32)
    }

    pub fn add_to(&self, problem: &mut Problem<u8>) -> Ty {
        let mut add = |term: &Term| term.add_to(problem);
        let node = match self {
            Term::Var(var) => return Ty::Var(Var(*var)),
            Term::Atom(atom) => return Ty::Atom(Atom(*atom)),
            &Term::Param { id, lift, level } => Node::Param { id, lift, level },
            Term::Alias(inner) => Node::Alias { id: 0, args: [].into(), ty: add(inner) },
            Term::Array(element) => Node::Array(add(element)),
            Term::Function(from, to) => Node::Function(add(from), add(to)),
            Term::Record(all) => Node::Record(all.iter().map(|it| (*it.0, add(it.1))).collect()),
            Term::Sum(all) => Node::Sum(all.iter().map(|it| (*it.0, add(it.1))).collect()),
            Term::Payload(parts) => Node::Payload(parts.iter().map(add).collect()),
        };
        Ty::Node(problem.node(node))
    }

    /// Without abbreviations.
    fn read<S: Strategy>(solver: &Solver<u8, S>, ty: Ty) -> Term {
        let read = |ty: &Ty| Term::read(solver, *ty);
        let all = |fields: Fields<u8>| fields.iter().map(|it| (it.0, read(&it.1))).collect();
        match solver.expand(ty) {
            View::Atom(atom) => Term::Atom(atom.0),
            View::Open(var, _) => Term::Var(var.0),
            View::Node(_, Node::Param { id, lift, level }) => Term::Param { id, lift, level },
            View::Node(_, Node::Array(element)) => Term::Array(read(&element).into()),
            View::Node(_, Node::Function(a, b)) => Term::Function(read(&a).into(), read(&b).into()),
            View::Node(_, Node::Record(fields)) => Term::Record(all(fields)),
            View::Node(_, Node::Sum(constructors)) => Term::Sum(all(constructors)),
            View::Node(_, Node::Payload(parts)) => Term::Payload(parts.iter().map(read).collect()),
            other => panic!("no constraint made {other:?}"),
        }
    }
}

pub fn problem(steps: &[Step]) -> Problem<u8> {
    let mut problem = Problem::default();
    for step in steps {
        let mut add = |term: &Term| term.add_to(&mut problem);
        let constraint = match step {
            Step::Fresh(kind, limits) => {
                let shape = match kind {
                    Kind::Any => Shape::Any,
                    Kind::OneOf(atoms) => Shape::OneOf(AtomSet(*atoms)),
                    Kind::AtLeast(least) => match add(least) {
                        Ty::Node(node) => Shape::AtLeast(node),
                        other => panic!("{other:?} has no fields"),
                    },
                };
                problem.var(shape, *limits);
                continue;
            }
            Step::Equal(a, b) => Constraint::Equal { expected: add(a), actual: add(b) },
            Step::Limit(ty, limits) => Constraint::Limit { ty: add(ty), limits: *limits },
            Step::Instance { scheme, target } => Constraint::Instance(Box::new(Instance {
                scheme: add(scheme),
                target: add(target),
                params: vec![(0, Ty::Atom(Atom(0)))],
                generalise_from: Some(1),
                level: 1,
            })),
        };
        problem.add(constraint);
    }
    problem
}

impl Solution {
    pub fn new(types: &[Term], unsolved: impl Fn(u32) -> (Kind, Limits)) -> Solution {
        let mut seen = Vec::new();
        let types = types.iter().map(|ty| ty.renumbered(&mut seen)).collect();
        let mut solution = Solution { types, unsolved: Vec::new() };
        while let Some(&var) = seen.get(solution.unsolved.len()) {
            solution.unsolved.push(match unsolved(var) {
                (Kind::AtLeast(least), limits) => {
                    (Kind::AtLeast(least.renumbered(&mut seen)), limits)
                }
                other => other,
            });
        }
        solution
    }

    pub fn of<S: Strategy>(solver: &Solver<u8, S>) -> Solution {
        let vars = 0..solver.problem().var_count();
        let types: Vec<Term> = vars.map(|var| Term::read(solver, Ty::Var(Var(var)))).collect();
        Solution::new(&types, |var| {
            let View::Open(_, open) = solver.view(Ty::Var(Var(var))) else { panic!("solved") };
            let kind = match open.shape {
                Shape::Any => Kind::Any,
                Shape::OneOf(atoms) => Kind::OneOf(atoms.0),
                Shape::AtLeast(least) => Kind::AtLeast(Term::read(solver, Ty::Node(least))),
            };
            (kind, open.limits)
        })
    }
}
