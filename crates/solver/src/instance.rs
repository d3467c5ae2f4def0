//! Copying the type of a polymorphic local function for one of its uses.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::failure::FailureKind;
use crate::forest::Strategy;
use crate::problem::Instance;
use crate::solver::Solver;
use crate::types::{Fields, Label, Limits, Node, Open, Shape, Ty, Var, View};

struct Copier<'a> {
    instance: &'a Instance,
    fresh: FxHashMap<Var, Var>,
}

impl<L: Label, S: Strategy> Solver<L, S> {
    pub(crate) fn instantiate(&mut self, instance: &Instance) -> Result<(), FailureKind> {
        let mut copier = Copier { instance, fresh: FxHashMap::default() };
        if let Some(level) = instance.generalise_from {
            self.pin_overloaded(instance.scheme, level)?;
        }
        let copy = self.copy(instance.scheme, &mut copier)?;
        self.unify(instance.target, copy)
    }

    /// A variable that is known to be a record or sum is not generalised, so nor are its parts.
    fn pin_overloaded(&mut self, ty: Ty, level: u32) -> Result<(), FailureKind> {
        match self.view(ty) {
            View::Open(_, Open { shape: Shape::AtLeast(_), .. }) => {
                self.impose(ty, Limits::at(level - 1), None)
            }
            View::Node(_, node) => {
                self.step(|solver| node.try_for_each(|part| solver.pin_overloaded(part, level)))
            }
            _ => Ok(()),
        }
    }

    fn copy(&mut self, ty: Ty, copier: &mut Copier<'_>) -> Result<Ty, FailureKind> {
        let instance = copier.instance;
        match self.view(ty) {
            View::Open(var, open)
                if open.shape == Shape::Any
                    && !open.limits.equality
                    && instance.generalise_from.is_some_and(|level| open.limits.level >= level) =>
            {
                let open = Open { limits: Limits { level: instance.level, ..open.limits }, ..open };
                Ok(Ty::Var(*copier.fresh.entry(var).or_insert_with(|| self.forest.derive(open))))
            }
            View::Node(_, Node::Param { id, .. }) => {
                Ok(instance.params.iter().find(|param| param.0 == id).map_or(ty, |param| param.1))
            }
            View::Node(_, node) => {
                let copy = self.step(|solver| solver.copy_node(&node, copier))?;
                Ok(if copy == node { ty } else { Ty::Node(self.derive_node(copy)) })
            }
            View::Error | View::Atom(_) | View::Open(..) => Ok(ty),
        }
    }

    fn copy_node(
        &mut self,
        node: &Node<L>,
        copier: &mut Copier<'_>,
    ) -> Result<Node<L>, FailureKind> {
        Ok(match node {
            Node::Array(element) => Node::Array(self.copy(*element, copier)?),
            Node::Function(param, result) => {
                Node::Function(self.copy(*param, copier)?, self.copy(*result, copier)?)
            }
            Node::Record(fields) => Node::Record(self.copy_fields(fields, copier)?),
            Node::Sum(constructors) => Node::Sum(self.copy_fields(constructors, copier)?),
            Node::Payload(parts) => Node::Payload(self.copy_all(parts, copier)?),
            Node::Named { id, lift, args } => {
                Node::Named { id: *id, lift: *lift, args: self.copy_all(args, copier)? }
            }
            Node::Alias { id, args, ty } => Node::Alias {
                id: *id,
                args: self.copy_all(args, copier)?,
                ty: self.copy(*ty, copier)?,
            },
            Node::Param { .. } => node.clone(),
        })
    }

    fn copy_all(
        &mut self,
        types: &[Ty],
        copier: &mut Copier<'_>,
    ) -> Result<Arc<[Ty]>, FailureKind> {
        types.iter().map(|ty| self.copy(*ty, copier)).collect()
    }

    fn copy_fields(
        &mut self,
        fields: &[(L, Ty)],
        copier: &mut Copier<'_>,
    ) -> Result<Fields<L>, FailureKind> {
        fields.iter().map(|(label, ty)| Ok((*label, self.copy(*ty, copier)?))).collect()
    }
}
