//! Small questions about syntax that several passes ask.

use syntax::ast::{Decl, ExprId, ExprKind, PatId, PatKind, TypeId};
use syntax::{Name, Span};

use crate::Part;

/// The span of the part of an expression that gives its value, past any `let`s.
pub fn result_span(decl: &Decl, mut expr: ExprId) -> Span {
    loop {
        match decl[expr].kind {
            ExprKind::Let { body, .. }
            | ExprKind::Attributed { body, .. }
            | ExprKind::Assert { body, .. } => expr = body,
            ExprKind::Paren(inner) if matches!(decl[inner].kind, ExprKind::Let { .. }) => {
                expr = inner
            }
            _ => return decl[expr].span,
        }
    }
}

/// The type that a pattern as a whole is annotated with.
pub fn annotation_of(decl: &Decl, mut pat: PatId) -> Option<TypeId> {
    loop {
        match decl[pat].kind {
            PatKind::Paren(inner) => pat = inner,
            PatKind::Ascribe { ty, .. } => return Some(ty),
            _ => return None,
        }
    }
}

/// The names joined by dots, as one name.
pub fn dotted(names: impl IntoIterator<Item = Name>) -> Option<Name> {
    names.into_iter().reduce(|path, name| Name::new(&[path.as_str(), name.as_str()].join(".")))
}

impl Part {
    /// The span of the name within its declaration.
    pub fn span(self, decl: &Decl) -> Option<Span> {
        match self {
            Part::Name => decl.name().map(|ident| ident.span),
            Part::Spec(spec) => decl.specs.get(spec.index())?.name().map(|ident| ident.span),
            Part::Local(span) => Some(span),
            Part::Star(index) => crate::consumption::star_of_parameter(decl, index as usize)
                .or(Part::Name.span(decl)),
        }
    }
}
