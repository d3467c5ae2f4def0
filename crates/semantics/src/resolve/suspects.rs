//! What the other bindings of a declaration say about a name that is unknown in it.

use syntax::Span;
use syntax::ast::Ident;

use super::Resolver;
use crate::body::{Local, LocalKind};
use crate::entities::Namespace;

/// An unknown name that has been reported.
pub(super) struct Unknown {
    pub namespace: Namespace,
    pub ident: Ident,
    /// Its place among the declaration's diagnostics.
    pub diagnostic: usize,
    pub repeats: Vec<Span>,
}

impl Resolver<'_, '_> {
    /// Runs last, as only then is it known which bindings are never used. One of those is often
    /// the misspelt side.
    pub(super) fn explain_unknown_names(&mut self) {
        /// A declaration with more is one long mistake.
        const MOST: usize = 20;
        for (number, unknown) in std::mem::take(&mut self.unknown).into_iter().enumerate() {
            let suspects = if number < MOST { self.suspects(&unknown) } else { Vec::new() };
            let slot = &mut self.cx.diagnostics[unknown.diagnostic];
            let mut diagnostic = slot.clone().related_as_fit(suspects);
            for span in unknown.repeats {
                diagnostic = diagnostic.related(span, "it is also used here");
                for fix in &mut diagnostic.fixes {
                    fix.edits.extend(fix.edits.first().map(|edit| (span, edit.1.clone())));
                }
            }
            *slot = diagnostic;
        }
    }

    fn suspects(&self, unknown: &Unknown) -> Vec<(crate::Place, String)> {
        const MOST_UNUSED: usize = 3;
        let Ident { name, span } = unknown.ident;
        let locals = self.names.locals.iter().rev().filter(|local| {
            matches!(local.kind, LocalKind::TypeParameter(_))
                == (unknown.namespace == Namespace::Type)
        });
        let distance = |local: &&Local| local.ident.span.start.abs_diff(span.start);
        let namesake = locals.clone().filter(|local| local.ident.name == name).min_by_key(distance);
        let namesake = namesake.map(|local| {
            let when = if local.scope.start > span.start { "only later" } else { "out of reach" };
            (local.ident.span.into(), format!("`{name}` is bound here, but {when}"))
        });
        let mut unused: Vec<&Local> = locals
            .filter(|it| !it.is_used && it.scope.contains(span))
            .filter(|it| !it.ident.name.as_str().starts_with('_') && !it.ident.span.is_empty())
            .collect();
        unused.sort_by_cached_key(|it| strsim::osa_distance(it.ident.name.as_str(), name.as_str()));
        let unused = unused.into_iter().take(MOST_UNUSED).map(|local| {
            (
                local.ident.span.into(),
                format!("`{}` is bound here, and never used", local.ident.name),
            )
        });
        unused.chain(namesake).collect()
    }
}
