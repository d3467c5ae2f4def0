//! Telling the user when a definition fails only because of the language version.

use syntax::ast::{Decl, Function};

use crate::body::{LocalKind, Names};
use crate::context::{Context, Session};
use crate::declaration::{self, Reusable};
use crate::entities::Namespace;
use crate::{Code, LanguageVersion};

pub(crate) fn explain_version(cx: &mut Context<'_>, names: &Names, function: &Function) {
    let has_local_function = || names.locals.iter().any(|local| local.kind == LocalKind::Function);
    let name = function.name.name;
    let (codes, advice): (&[Code], String) = if names.recursive.is_some()
        && cx.scope.get(Namespace::Term, name).is_some()
    {
        (
            &[],
            format!(
                "Since 0.27, `{name}` in this body means the function itself, not the earlier `{name}`: rename one of them."
            ),
        )
    } else if cx.diagnostics.iter().any(|it| it.code == Code::LiftedType) {
        (
            &[Code::LiftedType],
            "Since 0.27, the `~` or `^` of an abstract type is enforced: remove it, or give the same mark to the type parameter that takes the type."
                .to_owned(),
        )
    } else if cx.has_errors() && has_local_function() {
        let advice = "Since 0.27, a local function has one type unless it has type parameters: add them, as in `let f 'a (x: a)`.";
        (
            &[
                Code::TypeMismatch,
                Code::InfiniteType,
                Code::FunctionNotAllowed,
                Code::UnknownField,
                Code::ArgumentCount,
            ],
            advice.to_owned(),
        )
    } else {
        return;
    };
    let is_affected = |diagnostic: &crate::Diagnostic| {
        diagnostic.is_error() && (codes.is_empty() || codes.contains(&diagnostic.code))
    };
    if cx.is_old_language() || !cx.diagnostics.iter().any(is_affected) {
        return;
    }
    cx.depends_on_version = true;
    if cx.diagnostics.iter().any(|it| it.is_error() && it.code == Code::UnknownName)
        || !passes_in_old_version(cx, cx.decl)
    {
        return;
    }
    if let Some(first) = cx.diagnostics.iter_mut().find(|diagnostic| is_affected(diagnostic)) {
        // A fix, and the advice that goes with it, would only hide the symptom.
        if !std::mem::take(&mut first.fixes).is_empty() {
            first.message.truncate(first.message.find('\n').unwrap_or(usize::MAX));
        }
        first.message +=
            &format!("\nFuthark 0.26 accepts this. {advice} Or set the language version to 0.26.");
    }
}

fn passes_in_old_version(cx: &Context<'_>, decl: &Decl) -> bool {
    let session =
        Session::new(cx.session.file, LanguageVersion::V0_26, cx.session.imports, &|| false);
    let mut old = Context::new(&session, cx.scope, cx.site, cx.key, decl);
    declaration::run(&mut old, Reusable::default());
    !old.has_errors()
}
