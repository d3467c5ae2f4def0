//! Reporting names that do not exist or may not be bound.

use syntax::Name;
use syntax::ast::Ident;

use crate::context::Context;
use crate::entities::{Members, Namespace};
use crate::{Code, Diagnostic, prelude};

/// The candidate that is closest in spelling, if any is close enough to be a likely slip.
pub(crate) fn nearest(wanted: Name, candidates: impl IntoIterator<Item = Name>) -> Option<Name> {
    let text = wanted.as_str().to_lowercase();
    let most = (text.len() + 1) / 3;
    let close = |name: &Name| {
        *name != wanted
            && name.as_str().len().abs_diff(text.len()) <= most
            && name.is_operator() == wanted.is_operator()
    };
    let scored = candidates
        .into_iter()
        .filter(close)
        .map(|name| (strsim::osa_distance(&text, &name.as_str().to_lowercase()), name));
    scored.filter(|it| it.0 <= most).min().map(|it| it.1)
}

impl Diagnostic {
    /// Offers `suggestion` in place of `ident`, which may start with a `prefix` such as `#`.
    pub(crate) fn suggest(
        self,
        ident: Ident,
        prefix: &str,
        suggestion: Option<Name>,
    ) -> Diagnostic {
        let Some(name) = suggestion else { return self };
        let text = format!("{prefix}{name}");
        self.note(format!("Did you mean `{text}`?"))
            .fix(format!("Change to `{text}`"), vec![(ident.span, text)])
    }
}

fn noun(namespace: Namespace) -> &'static str {
    match namespace {
        Namespace::Term => "name",
        Namespace::Type => "type",
        Namespace::ModuleType => "module type",
    }
}

impl Context<'_> {
    /// `nearby` are the visible names that the declaration's expressions bind.
    pub(crate) fn unknown_name(
        &mut self,
        namespace: Namespace,
        ident: Ident,
        mut nearby: Vec<(Namespace, Name)>,
    ) {
        /// Looking for suggestions costs time in a file that is one long mistake.
        const MOST_SUGGESTIONS: usize = 20;
        self.give_up();
        if self.scope.is_incomplete() || self.frames.iter().any(|frame| frame.incomplete) {
            return;
        }
        let diagnostic = Diagnostic::new(
            Code::UnknownName,
            ident.span,
            format!("unknown {} `{}`", noun(namespace), ident.name),
        );
        if namespace == Namespace::Term && prelude::is_new(ident.name) {
            self.depends_on_version = true;
            return self.report(diagnostic.note("The prelude has it from Futhark 0.27 on: upgrade the compiler and the language version."));
        }
        if self.diagnostics.len() >= MOST_SUGGESTIONS {
            return self.report(diagnostic);
        }
        nearby.extend(
            self.frames
                .iter()
                .flat_map(Members::iter)
                .map(|(name, entity)| (entity.namespace(), name)),
        );
        let closest = |names: Vec<(Namespace, Name)>| {
            nearest(ident.name, names.into_iter().filter(|it| it.0 == namespace).map(|it| it.1))
        };
        let suggestion = closest(nearby).or_else(|| closest(self.scope.names()));
        self.report(diagnostic.suggest(ident, "", suggestion));
    }

    pub(crate) fn unknown_member(
        &mut self,
        members: &Members,
        module: Ident,
        namespace: Namespace,
        ident: Ident,
    ) {
        let what = if namespace == Namespace::Term { "member" } else { noun(namespace) };
        let message = format!("the module `{}` has no {what} `{}`", module.name, ident.name);
        let candidates = members.iter().filter(|it| it.1.namespace() == namespace).map(|it| it.0);
        self.report(Diagnostic::new(Code::UnknownName, ident.span, message).suggest(
            ident,
            "",
            nearest(ident.name, candidates),
        ));
    }

    pub(crate) fn check_bindable(&mut self, ident: Ident) {
        if matches!(ident.name.as_str(), "&&" | "||") && self.session.file != crate::FileId::PRELUDE
        {
            let message = format!(
                "`{}` cannot be redefined, because no function can skip its second argument",
                ident.name
            );
            self.error(Code::ReservedOperator, ident.span, message);
        }
    }
}
