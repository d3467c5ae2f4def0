//! Inlay hints: the types that were not written, shown where they would be.

use semantics::{DeclRef, FileId};
use syntax::Span;
use syntax::ast::DeclKind;
use workspace::Snapshot;

use crate::annotate::sites::{self, Form, Role, Site};
use crate::annotate::{Annotator, Trial};
use crate::{Edit, text};

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub bindings: bool,
    pub parameters: bool,
    pub return_types: bool,
    /// Of a type, in characters.
    pub max_length: usize,
}

pub struct Hint {
    pub offset: u32,
    pub label: String,
    /// Whether a space belongs before it.
    pub is_padded: bool,
    /// The whole type, if the label has only its start.
    pub tooltip: Option<String>,
    /// Writes the annotation. Empty where none would check.
    pub edits: Vec<Edit>,
}

/// In characters.
const LONGEST_TOOLTIP: usize = 1000;

impl Options {
    fn shows(&self, site: &Site) -> bool {
        let is_wanted = match site.role {
            Role::Binding => self.bindings,
            Role::Parameter => self.parameters,
            Role::Result => self.return_types,
            Role::Case => false,
        };
        let is_named = site.name.is_some_and(|name| !name.as_str().is_empty());
        is_wanted
            && is_named
            && !matches!(site.form, Form::Written(_))
            && !site.slot.result.has_error()
    }
}

/// The hints within `range`, in order.
pub fn inlay_hints(snapshot: &Snapshot, file: FileId, range: Span, options: Options) -> Vec<Hint> {
    let mut hints = Vec::new();
    for decl in snapshot.checked(file).declarations_in(range) {
        snapshot.stop_if_cancelled();
        if matches!(decl.syntax().kind, DeclKind::Value { .. }) {
            add_hints(&decl, range, options, &mut hints);
        }
    }
    hints.retain(|hint| range.touches(hint.offset));
    hints.sort_by_key(|hint| hint.offset);
    hints
}

fn add_hints(decl: &DeclRef, range: Span, options: Options, hints: &mut Vec<Hint>) {
    let analysis = decl.analyse();
    let annotator = Annotator { decl, analysis: &analysis };
    let groups = sites::groups(decl, &analysis.body);
    let is_in_range = |site: &&Site| {
        let span = site.span.shifted(decl.offset);
        span.start <= range.end && range.start <= span.end
    };
    let mut typed = Vec::new();
    for group in groups.iter().filter(|group| group.sites.iter().any(|site| is_in_range(&site))) {
        let shown = || group.sites.iter().filter(|site| options.shows(site));
        let mut printer = annotator.printer(shown().map(|site| &site.slot));
        let all = shown().map(|site| (site, printer.result(&site.slot).to_string()));
        typed.extend(all.filter(|(site, _)| is_in_range(site)));
    }
    let mut edits: Vec<_> =
        typed.iter().map(|it| annotator.one(it.0).unwrap_or_default()).collect();
    Trial::new(decl, &analysis).sift(&mut edits);
    for ((site, ty), mut edits) in typed.into_iter().zip(edits) {
        edits.iter_mut().for_each(|edit| edit.0 = edit.0.shifted(decl.offset));
        let span = site.span.shifted(decl.offset);
        let short = text::cut(ty.clone(), options.max_length);
        let tooltip = (short != ty).then(|| text::cut(ty, LONGEST_TOOLTIP));
        let mut label = format!(": {short}");
        if site.form == Form::Enclosed {
            let (offset, edits) = (span.start, edits.clone());
            hints.push(Hint { offset, label: "(".into(), is_padded: false, tooltip: None, edits });
            label.push(')');
        }
        hints.push(Hint {
            offset: span.end,
            label,
            is_padded: site.role == Role::Result,
            tooltip,
            edits,
        });
    }
}
