//! Telling how a module differs from its module type.

use syntax::Span;
use syntax::ast::ModExprId;

use super::ModuleChecker;
use super::matching::Matcher;
use crate::diagnostics::{list, shorten};
use crate::types::{Printer, Style, Type};
use crate::{Code, DefId, Diagnostic};

/// A module that lacks more members than this is unfinished, not misspelt.
pub(super) const FEW_MISSING: usize = 3;

pub(super) struct Missing {
    /// Such as "the value `x`".
    pub what: String,
    pub spec: DefId,
    /// Definitions that the module type does not ask for, and that may be meant for this one.
    pub stand_ins: Vec<(DefId, String)>,
}

pub(super) struct Mismatch {
    pub message: String,
    pub spec: Option<DefId>,
    pub definition: Option<DefId>,
    /// The module's definitions of the types that the specification mentions.
    pub types: Vec<(DefId, String)>,
}

/// Each type binds its own parameters, so the two may use the same names for them, unless that
/// makes them read alike.
pub(super) fn show(wanted: &Type, given: &Type) -> [String; 2] {
    let with = |(style, apart): (Style, bool)| {
        let mut printer = Printer::new(style, [wanted, given]);
        [wanted, given].map(|ty| {
            if apart {
                printer.release_bound_names();
            }
            shorten(printer.ty(ty).to_string())
        })
    };
    let mut tries = [(Style::Named, true), (Style::Expanded, true)].into_iter().map(with);
    tries.find(|[a, b]| a != b).unwrap_or_else(|| with((Style::Expanded, false)))
}

fn lacking(missing: &[Missing], span: Span) -> Diagnostic {
    let message = format!("this module lacks {}", list(missing.iter().map(|it| it.what.clone())));
    let mut diagnostic = Diagnostic::new(Code::ModuleMismatch, span, message);
    for Missing { what, spec, stand_ins } in missing {
        diagnostic = diagnostic.related(*spec, format!("{what} is specified here"));
        let stand_ins = stand_ins
            .iter()
            .filter(|_| missing.len() <= FEW_MISSING)
            .map(|(def, label)| ((*def).into(), label.clone()));
        diagnostic = diagnostic.related_as_fit(stand_ins);
    }
    diagnostic
}

impl ModuleChecker<'_, '_> {
    /// Errors go on the offending definition if it is written in `module`, and else at `fallback`.
    pub(super) fn report_mismatches(
        &mut self,
        mut matcher: Matcher,
        fallback: Span,
        module: ModExprId,
    ) {
        self.cx.depends_on_version |= matcher.depends_on_version;
        if let Some(details) = &mut self.cx.details {
            details.links.extend(matcher.links);
        }
        // A span of many lines would underline a whole module.
        let is_written_out = !self.decl.specs.is_empty()
            || self.decl.blocks.iter().any(|block| fallback.touches(block.start));
        let fallback =
            if is_written_out { Span::new(fallback.start, fallback.start + 1) } else { fallback };
        matcher.missing.sort_by(|a, b| a.what.cmp(&b.what));
        matcher.mismatches.sort_by(|a, b| a.message.cmp(&b.message));
        if !matcher.missing.is_empty() {
            self.cx.report(lacking(&matcher.missing, fallback));
        }
        for Mismatch { message, spec, definition, types } in matcher.mismatches {
            let inside = definition
                .and_then(|def| self.locate(def))
                .filter(|span| self.decl[module].span.contains(*span));
            let definition = definition.filter(|_| inside.is_none());
            let places = (definition.map(|def| (def, "it is defined here".to_owned())).into_iter())
                .chain(spec.map(|spec| (spec, "it is specified here".to_owned())))
                .chain(types);
            let diagnostic =
                Diagnostic::new(Code::ModuleMismatch, inside.unwrap_or(fallback), message);
            self.cx.report(diagnostic.related_as_fit(places.map(|it| (it.0.into(), it.1))));
        }
    }

    fn locate(&self, def: DefId) -> Option<Span> {
        self.decl
            .blocks
            .iter()
            .zip(&*self.blocks)
            .find_map(|(block, checked)| Some(checked.as_ref()?.locate(def)?.shifted(block.start)))
    }
}
