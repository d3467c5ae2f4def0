//! Local names that nothing uses.

use syntax::Span;

use crate::body::{LocalKind, Names};
use crate::context::Context;
use crate::{Code, Diagnostic};

pub(crate) fn unused_names(cx: &mut Context<'_>, names: &Names) {
    for local in names
        .locals
        .iter()
        .filter(|local| !local.is_used && !local.ident.name.as_str().starts_with('_'))
    {
        let noun = match local.kind {
            LocalKind::Parameter => "parameter",
            LocalKind::Function => "function",
            LocalKind::Let | LocalKind::Loop | LocalKind::Counter | LocalKind::Case => "variable",
            LocalKind::LetSize => "size",
            LocalKind::Recursive
            | LocalKind::SizeParameter
            | LocalKind::TypeBound
            | LocalKind::TypeParameter(_) => continue,
        };
        let (name, span) = (local.ident.name, local.ident.span);
        let mut diagnostic =
            Diagnostic::new(Code::Unused, span, format!("the {noun} `{name}` is never used"));
        if let Some(text) = silencer(cx, span, name) {
            diagnostic = diagnostic.fix(format!("Rename to `_{name}`"), vec![(span, text)]);
        }
        cx.report(diagnostic);
    }
}

/// What to write instead of a name to say that it is unused. There is nothing where the name is
/// also a use, as in `let xs[i] = x`.
fn silencer(cx: &Context<'_>, span: Span, name: syntax::Name) -> Option<String> {
    use syntax::ast::{ExprKind, PatKind};
    /// Searching the tree for each of a great many names would take quadratic time.
    const MOST: usize = 200;
    let is_also_use = || {
        cx.decl.exprs.iter().any(|expr| expr.span == span && matches!(expr.kind, ExprKind::Name(_)))
    };
    if name.is_operator() || cx.diagnostics.len() > MOST || is_also_use() {
        return None;
    }
    let puns = |pat: &syntax::ast::Pat| matches!(&pat.kind, PatKind::Record(fields) if fields.iter().any(|it| it.name.span == span));
    Some(if cx.decl.pats.iter().any(puns) {
        format!("{name} = _{name}")
    } else {
        format!("_{name}")
    })
}
