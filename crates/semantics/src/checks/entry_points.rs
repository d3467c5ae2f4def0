//! What an entry point may take and give, as other languages must be able to call it.

use syntax::ast::{Function, Lift};

use crate::context::Context;
use crate::types::{Scheme, Type};
use crate::{Code, Diagnostic};

pub(crate) fn entry_point(
    cx: &mut Context<'_>,
    function: &Function,
    is_entry: bool,
    scheme: &Scheme,
) {
    let (name, span) = (function.name.name, function.name.span);
    if !cx.scope.is_top_level() {
        if is_entry {
            let diagnostic = Diagnostic::new(
                Code::EntryPoint,
                cx.decl.keyword,
                "an entry point cannot be declared inside a module",
            );
            let diagnostic =
                diagnostic.note("Use `def` here, and call it from an `entry` at the top level.");
            cx.report(diagnostic.fix("Change to `def`", vec![(cx.decl.keyword, "def".to_owned())]));
        }
        return;
    }
    if !is_entry && (name.as_str() != "main" || cx.decl.local) {
        return;
    }
    if let Some(problem) = problem(scheme).filter(|_| !cx.tainted) {
        cx.error(Code::EntryPoint, span, format!("the entry point `{name}` {problem}"));
    }
}

fn problem(scheme: &Scheme) -> Option<String> {
    let (mut params, mut result): (Vec<&Type>, _) = (Vec::new(), &scheme.ty);
    while let Some(function) = result.as_function() {
        params.push(&function.param);
        result = &function.result;
    }
    if scheme.params.iter().any(|param| !param.is_size()) {
        return Some(
            "cannot be polymorphic\nAnnotate its parameters with the types that it is called with."
                .to_owned(),
        );
    }
    if params.iter().chain([&result]).any(|ty| ty.lift() == Lift::Functions) {
        return Some(
            "cannot take or give a function, or a lifted type that may hide one".to_owned(),
        );
    }
    let unread =
        scheme.params.iter().find(|size| !params.iter().any(|ty| ty.witnesses(size.var)))?.var;
    let size = unread.name.map_or_else(|| "a size".to_owned(), |name| format!("the size `{name}`"));
    Some(if params.iter().any(|ty| ty.mentions(unread)) {
        format!("has {size} only as part of other sizes, so it cannot be read off the arguments")
    } else {
        format!("has {size} in its result that no argument decides")
    })
}
