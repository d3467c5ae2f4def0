//! A type of which too little is known.

use solver::{Node, Open, Shape, Ty, Var, View};
use syntax::{Name, Span};

use crate::body::Names;
use crate::context::Context;
use crate::diagnostics::{Flow, Speller, surround};
use crate::entities::{Entity, Namespace};
use crate::infer::Shapes;
use crate::infer::show::Shower;
use crate::types::TypeKind;
use crate::{Code, Diagnostic, Key};

pub(in crate::infer) fn ambiguity(
    cx: &Context<'_>,
    names: &Names,
    shapes: &Shapes,
    var: Var,
    open: Open,
) -> Diagnostic {
    let span = shapes.first_span(var);
    let error = |message: String| Diagnostic::new(Code::AmbiguousType, span, message);
    let Shape::AtLeast(least) = open.shape else {
        return error("the type of the values that are compared here is not known".to_owned())
            .note("`==` and `!=` do not work on a type parameter. Add a type annotation.");
    };
    let least = Ty::Node(least);
    let mut shower = Shower::new(names, shapes, cx.site.owner, &[least]);
    let seen = shower.ty(least);
    let View::Node(_, Node::Sum(constructors)) = shapes.solver.view(least) else {
        return error(format!(
            "this record type is not fully known: the fields seen so far make `{seen}`"
        ))
        .note("It could have more fields. Add a type annotation where the value is bound.");
    };
    let diagnostic = error(format!(
        "this sum type is not fully known: the constructors seen so far make `{seen}`"
    ))
    .note("It could have more constructors. Add a type annotation.");
    let is_local =
        |var: crate::types::Var, local: crate::LocalId| var.key == Key::local(local.index());
    let speller = Speller { cx, names, at: span, is_local: &is_local };
    let used: Vec<_> = constructors.iter().map(|it| (it.0, shapes.payload(it.1).len())).collect();
    let mut choices = sums_in_scope(&speller, &used);
    choices.extend(speller.spell(&shower.with_defaults(least)));
    let flow = Flow::new(cx.decl, names);
    choices.into_iter().fold(diagnostic, |diagnostic, ty| {
        diagnostic.fix(format!("Annotate with `{ty}`"), annotation(&flow, span, &ty))
    })
}

fn annotation(flow: &Flow<'_>, span: Span, ty: &str) -> Vec<(Span, String)> {
    match flow.expr_at(span) {
        Some(expr) => flow.typing(expr, ":", ty),
        None => surround(span, "((".to_owned(), format!(") : {ty})")),
    }
}

/// The names of the visible sum types that have these constructors, with these arities.
fn sums_in_scope(speller: &Speller<'_, '_>, used: &[(Name, usize)]) -> Vec<String> {
    const MOST: usize = 3;
    let has_all = |name: &Name| {
        let Some(Entity::Type(def)) = speller.global(Namespace::Type, name.as_str()) else {
            return false;
        };
        let Some(TypeKind::Sum(constructors)) = def.body.expanded() else { return false };
        let has = |used: &(Name, usize)| constructors.iter().any(|it| (it.0, it.1.len()) == *used);
        def.params.is_empty() && used.iter().all(has)
    };
    let types = speller.cx.scope.names().into_iter().filter(|it| it.0 == Namespace::Type);
    let mut found: Vec<String> =
        types.map(|it| it.1).filter(has_all).map(|it| it.to_string()).collect();
    found.sort();
    found.dedup();
    found.truncate(MOST);
    found
}
