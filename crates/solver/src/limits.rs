//! Passing demands down into a type: levels, liftedness, equality and the occurs check, in one
//! walk that substitutes nothing.

use crate::failure::FailureKind;
use crate::forest::{State, Strategy};
use crate::solver::Solver;
use crate::types::{Label, Lift, Limits, Node, Open, Shape, Ty, Var};

impl<L: Label, S: Strategy> Solver<L, S> {
    /// Makes `ty` keep to `limits`, and checks that it does not contain `avoid`.
    pub(crate) fn impose(
        &mut self,
        ty: Ty,
        limits: Limits,
        avoid: Option<Var>,
    ) -> Result<(), FailureKind> {
        self.visits += 1;
        match ty {
            Ty::Error | Ty::Atom(_) => Ok(()),
            Ty::Var(var) => {
                let root = self.forest.find(var);
                let cell = self.forest.cell(root);
                match cell.state {
                    _ if Some(root) == avoid => Err(FailureKind::Infinite),
                    State::Solved(solution) => self.impose(solution, limits, avoid),
                    State::Open(open) => {
                        let narrowed = Open { limits: open.limits.and(limits), ..open };
                        if narrowed != open {
                            self.forest.set(root, State::Open(narrowed), cell.cause);
                        }
                        let Shape::AtLeast(fields) = open.shape else { return Ok(()) };
                        self.impose(Ty::Node(fields), limits, avoid)
                    }
                    State::Link(_) => Ok(()),
                }
            }
            Ty::Node(id) => {
                let node = self.node(id).clone();
                let lift = match node {
                    Node::Param { level, .. } if level > limits.level => {
                        return Err(FailureKind::Escapes(ty));
                    }
                    Node::Param { lift, .. } | Node::Named { lift, .. } => Some(lift),
                    Node::Function(..) => Some(Lift::Functions),
                    _ => None,
                };
                match lift {
                    Some(_) if limits.equality => Err(FailureKind::NoEquality(ty)),
                    Some(lift) if lift > limits.lift => Err(FailureKind::TooLifted(ty)),
                    _ => self.step(|solver| {
                        node.try_for_each(|part| solver.impose(part, limits, avoid))
                    }),
                }
            }
        }
    }

    /// Notes on the unsolved variables of `ty` that an error may be why they stay so.
    pub(crate) fn poison(&mut self, ty: Ty) -> Result<(), FailureKind> {
        self.visits += 1;
        match ty {
            Ty::Error | Ty::Atom(_) => Ok(()),
            Ty::Var(var) => {
                let root = self.forest.find(var);
                let cell = self.forest.cell(root);
                match cell.state {
                    State::Solved(solution) => self.poison(solution),
                    State::Open(open) if !open.poisoned => {
                        self.forest.set(
                            root,
                            State::Open(Open { poisoned: true, ..open }),
                            cell.cause,
                        );
                        if let Shape::AtLeast(fields) = open.shape {
                            self.poison(Ty::Node(fields))
                        } else {
                            Ok(())
                        }
                    }
                    State::Open(_) | State::Link(_) => Ok(()),
                }
            }
            Ty::Node(id) => {
                let node = self.node(id).clone();
                self.step(|solver| node.try_for_each(|part| solver.poison(part)))
            }
        }
    }
}
