//! Patterns.

use super::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Pat {
    pub kind: PatKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatKind {
    Error,
    Wildcard,
    /// A name, or an operator in parentheses.
    Name(Ident),
    Literal {
        negative: bool,
        literal: Literal,
    },
    /// `(pat)`, or `#[attribute] pat`.
    Paren(PatId),
    Tuple(Vec<PatId>),
    Record(Vec<Field<PatId>>),
    Construct {
        name: Ident,
        args: Vec<PatId>,
    },
    Ascribe {
        pat: PatId,
        ty: TypeId,
    },
}

impl PatKind {
    pub fn for_each_child(&self, mut visit: impl FnMut(PatId)) {
        match self {
            PatKind::Error | PatKind::Wildcard | PatKind::Name(_) | PatKind::Literal { .. } => {}
            PatKind::Paren(pat) | PatKind::Ascribe { pat, .. } => visit(*pat),
            PatKind::Tuple(parts) | PatKind::Construct { args: parts, .. } => {
                parts.iter().copied().for_each(visit)
            }
            PatKind::Record(fields) => fields.iter().for_each(|field| visit(field.value)),
        }
    }
}
