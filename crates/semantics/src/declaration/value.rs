//! The passes over the definition of a value or function, in order.

use solver::Checkpoints;
use syntax::Name;
use syntax::ast::Function;

use crate::body::Body;
use crate::context::Context;
use crate::entities::Value;
use crate::infer::{Shapes, infer_function};
use crate::resolve::resolve_function;
use crate::sizes::{Sizer, Sizes};
use crate::types::{Rewrite, Scheme, Size, Substitution, Var};
use crate::{FileId, Part, checks, consumption, patterns, prelude};

pub(super) fn check(
    cx: &mut Context<'_>,
    body: &mut Body,
    function: &Function,
    is_entry: bool,
    checkpoints: Option<&Checkpoints<Name>>,
) -> (Value, Option<Shapes>) {
    cx.check_bindable(function.name);
    resolve_function(cx, &mut body.names, function);
    let in_prelude = cx.session.file == FileId::PRELUDE;
    let checked = cx.bounded(function.name.span, |cx| {
        let shapes = infer_function(cx, &body.names, function, checkpoints);
        let scheme = if in_prelude {
            Sizer::new(cx, &body.names, &shapes, &mut body.sizes).declared_signature(function)
        } else if shapes.oversized {
            Scheme::default()
        } else {
            check_body(cx, body, &shapes, function, is_entry)
        };
        (scheme, Some(shapes))
    });
    let (scheme, shapes) = checked.unwrap_or_else(|| {
        (body.sizes, body.consumed) = (Sizes::new(cx.decl), Vec::new());
        (Scheme::default(), None)
    });
    let overload = in_prelude.then(|| prelude::overload(function.name.name)).flatten();
    let (source, key) = (cx.def(Part::Name).into(), cx.key.at_level(cx.site.level));
    (Value { source, key, scheme: scheme.close(cx.key, &mut []), overload }, shapes)
}

fn check_body(
    cx: &mut Context<'_>,
    body: &mut Body,
    shapes: &Shapes,
    function: &Function,
    is_entry: bool,
) -> Scheme {
    let signature = Sizer::new(cx, &body.names, shapes, &mut body.sizes).definition(function);
    let mut scheme = signature.scheme;
    if scheme.ty.is_oversized() {
        cx.report_oversized(function.name.span);
        return Scheme::default();
    }
    let coverage = if cx.tainted { Vec::new() } else { patterns::check(cx.decl, body, function) };
    consumption::check(cx, body, function, &mut scheme);
    coverage.into_iter().for_each(|diagnostic| cx.report(diagnostic));
    checks::literals(cx, shapes);
    checks::recursion(cx, body, function);
    checks::entry_point(cx, function, is_entry, &scheme);
    checks::unused_names(cx, &body.names);
    checks::explain_version(cx, &body.names, function);
    // The unknown sizes of a constant are fixed from here on, like any other top-level value.
    let mut constants = Substitution::default();
    for (index, var) in signature.exists.into_iter().enumerate() {
        constants.add_size(
            var,
            Size::Var(Var {
                key: cx.key.child(("size", index)).at_level(cx.site.level),
                name: None,
            }),
        );
    }
    scheme.ty = constants.ty(&scheme.ty);
    scheme
}
