//! A definition's constraints and their solution, as text.

use solver::{Constraint, Lift, Node, Shape, Ty, Var};
use syntax::Name;

use super::origin::Origin;
use super::show::{Shower, words_for};
use super::{Shapes, prim_of};
use crate::body::{LocalId, Names};
use crate::inspect::{ConstraintLine, Constraints, VariableLine};
use crate::types::is_tuple;

impl Shapes {
    pub(crate) fn dump(&self, names: &Names) -> Constraints {
        let problem = self.solver.problem();
        let raw = |ty: Ty| self.raw(names, ty, 8);
        let line = |(index, (constraint, origin)): (u32, (&Constraint, &Origin))| ConstraintLine {
            text: match constraint {
                Constraint::Equal { expected, actual } => {
                    format!("{} = {}", raw(*expected), raw(*actual))
                }
                Constraint::Limit { ty, limits } if limits.lift == Lift::Unlifted => {
                    format!("{} is unlifted", raw(*ty))
                }
                Constraint::Limit { ty, .. } => format!("{} holds no function", raw(*ty)),
                Constraint::Instance(it) => {
                    format!("{} is an instance of {}", raw(it.target), raw(it.scheme))
                }
            },
            span: origin.span,
            reason: origin.why.label(),
            failed: self
                .solver
                .failures()
                .binary_search_by_key(&index, |failure| failure.constraint)
                .is_ok(),
        };
        let constraints =
            (0..).zip(problem.constraints().iter().zip(&self.tables.origins)).map(line).collect();
        let vars: Vec<Ty> = (0..problem.var_count())
            .filter(|_| !self.oversized)
            .map(|var| Ty::Var(Var(var)))
            .collect();
        let mut shower = Shower::new(names, self, None, &vars);
        let variable = |(var, span): (u32, &syntax::Span)| VariableLine {
            name: raw(Ty::Var(Var(var))),
            span: *span,
            restriction: problem.initial(Var(var)).and_then(|open| match open.shape {
                Shape::Any => open.limits.equality.then(|| "supports equality".to_owned()),
                Shape::OneOf(atoms) => Some(words_for(atoms).1.to_owned()),
                Shape::AtLeast(least) => Some(format!("at least {}", raw(Ty::Node(least)))),
            }),
            solution: shower.ty(Ty::Var(Var(var))),
        };
        let variables = (0..vars.len() as u32).zip(&self.tables.var_spans).map(variable).collect();
        Constraints { constraints, variables, problem: problem.clone() }
    }

    /// A type as it was generated, cut off `depth` levels down.
    fn raw(&self, names: &Names, ty: Ty, depth: u32) -> String {
        let node = match ty {
            Ty::Error => return "_".to_owned(),
            Ty::Atom(atom) => return prim_of(atom).name().to_owned(),
            Ty::Var(var) => return format!("?{}", var.0),
            Ty::Node(id) => self.solver.problem().get(id).filter(|_| depth > 0),
        };
        let part = |ty: &Ty| self.raw(names, *ty, depth - 1);
        let spaced =
            |types: &[Ty]| types.iter().map(|ty| format!(" {}", part(ty))).collect::<String>();
        let joined = |fields: &[(Name, Ty)], show: &dyn Fn(&(Name, Ty)) -> String, between| {
            fields.iter().map(show).collect::<Vec<_>>().join(between)
        };
        match node {
            None => "…".to_owned(),
            Some(Node::Array(element)) => format!("[]{}", part(element)),
            Some(Node::Function(param, result)) => format!("({} -> {})", part(param), part(result)),
            Some(Node::Record(fields)) if is_tuple(fields) => {
                format!("({})", joined(fields, &|it| part(&it.1), ", "))
            }
            Some(Node::Record(fields)) => {
                format!("{{{}}}", joined(fields, &|it| format!("{}: {}", it.0, part(&it.1)), ", "))
            }
            Some(Node::Sum(constructors)) => format!(
                "({})",
                joined(constructors, &|it| format!("#{}{}", it.0, part(&it.1)), " | ")
            ),
            Some(Node::Payload(parts)) => spaced(parts),
            Some(Node::Named { id, args, .. } | Node::Alias { id, args, .. }) => {
                format!("{}{}", self.type_names[*id as usize].name, spaced(args))
            }
            Some(Node::Param { id, .. }) => names.local(LocalId(*id)).ident.name.to_string(),
        }
    }
}
