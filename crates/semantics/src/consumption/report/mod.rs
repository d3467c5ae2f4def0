//! The errors of consumption, and the related places that they share.

mod consuming;
mod results;

use syntax::ast::{ExprId, ExprKind, LetKind, NodeId, PatId};
use syntax::{Name, Span};

use super::memory::{Holder, PlaceId};
use super::{Checker, Consumer, stars};
use crate::body::{LocalId, LocalKind, Resolved};
use crate::diagnostics::{callee, ordinal};
use crate::{DefId, Diagnostic, Part, Place, dotted};

/// Explaining an error searches the whole definition, so their number is bounded.
const MOST_ERRORS: usize = 50;
/// Of a longer chain of aliases, only both ends are shown.
const MOST_LINKS: usize = 8;

/// "part `a.0`"
fn part_name(path: &[Name]) -> String {
    format!("part `{}`", dotted(path.iter().copied()).map_or("", Name::as_str))
}

impl Checker<'_> {
    fn report(&mut self, explain: impl FnOnce(&Self) -> Diagnostic) {
        if self.diagnostics.len() < MOST_ERRORS {
            self.diagnostics.push(explain(self));
        }
    }

    fn holder(&self, place: PlaceId) -> Holder {
        self.memory.owner_of(place).holder
    }

    fn describe(&self, holder: Holder) -> String {
        match holder {
            Holder::Local(local) => format!("`{}`", self.body.names.local(local).ident.name),
            Holder::Global(name) => callee(self.decl, name),
            Holder::Result(id) => match self.decl[id].kind {
                ExprKind::Apply { function, .. } | ExprKind::Binary { op: function, .. } => {
                    format!("the result of {}", callee(self.decl, function))
                }
                _ => "the result of a loop".to_owned(),
            },
        }
    }

    fn binding_span(&self, local: LocalId) -> Span {
        self.body.names.local(local).ident.span
    }

    fn global_definition(&self, name: ExprId) -> Option<DefId> {
        if let (Resolved::Global(global), _) = self.body.names.resolved(name)? {
            Some(global.source.def)
        } else {
            None
        }
    }

    /// Points to each binding by which the places came to alias another.
    fn with_chain(&self, mut diagnostic: Diagnostic, from: &[PlaceId], to: PlaceId) -> Diagnostic {
        let target = self.memory.owner_id(to);
        let mut chain = self.memory.chain(from, |place| self.memory.owner_id(place) == target);
        // A call with one result has no place, so leave out those with several too, unless the
        // sharing starts there.
        chain.retain(|place| {
            self.memory.owner_id(*place) == target
                || matches!(self.holder(*place), Holder::Local(_))
        });
        let links = chain.len().saturating_sub(1);
        for (at, link) in chain.windows(2).enumerate().rev() {
            let (Holder::Local(local), source) = (self.holder(link[0]), self.holder(link[1]))
            else {
                continue;
            };
            let span = self.binding_span(local);
            let is_known =
                diagnostic.related.iter().any(|related| related.place == Place::Here(span));
            if !is_known && (at < MOST_LINKS / 2 || links - at <= MOST_LINKS / 2) {
                let message = format!(
                    "{} becomes an alias of {} here",
                    self.describe(Holder::Local(local)),
                    self.describe(source)
                );
                diagnostic = diagnostic.related(span, message);
            }
        }
        match self.holder(to) {
            Holder::Result(id)
                if !diagnostic
                    .related
                    .iter()
                    .any(|related| related.place == Place::Here(self.decl[id].span)) =>
            {
                diagnostic.related(
                    self.decl[id].span,
                    "the parts of this result may alias each other, as they have no `*`",
                )
            }
            _ => diagnostic,
        }
    }

    /// "this in-place update", and so on.
    fn consumer(&self, by: Consumer) -> String {
        match by {
            Consumer::Update => "an in-place update".to_owned(),
            Consumer::Call(function, _) => callee(self.decl, function),
            Consumer::Loop => "a loop that updates it in place".to_owned(),
        }
    }

    /// Points to the `*` of the parameter that consumes.
    fn with_star(&self, diagnostic: Diagnostic, by: Consumer) -> Diagnostic {
        let Consumer::Call(function, index) = by else { return diagnostic };
        let Some(place) = self.star(function, index) else { return diagnostic };
        let message = format!(
            "{} consumes its {} argument, as the `*` says",
            callee(self.decl, function),
            ordinal(index as u32)
        );
        diagnostic.related(place, message)
    }

    fn star(&self, function: ExprId, index: usize) -> Option<Place> {
        let in_params = |params: &[PatId]| {
            stars::first_star(self.decl, NodeId::Pat(*params.get(index)?)).map(Place::Here)
        };
        let function = super::copies::part_expr(self.decl, function, &[]);
        if let ExprKind::Lambda(lambda) = &self.decl[function].kind {
            return in_params(&lambda.params);
        }
        match self.body.names.resolved(function)?.0 {
            Resolved::Global(global) => {
                Some(Place::Def(match global.source.spec.unwrap_or(global.source.def) {
                    def @ DefId { part: Part::Name, .. } => {
                        DefId { part: Part::Star(index as u32), ..def }
                    }
                    spec => spec,
                }))
            }
            Resolved::Local(local) => {
                let lets = self.decl.exprs.iter().filter_map(|it| {
                    if let ExprKind::Let { bindings, .. } = &it.kind {
                        Some(bindings)
                    } else {
                        None
                    }
                });
                let star = lets.flatten().find_map(|binding| match &binding.kind {
                    LetKind::Function(it) if self.body.names.binder(it.name) == Some(local) => {
                        in_params(&it.params)
                    }
                    _ => None,
                });
                star.or(Some(Place::Here(self.binding_span(local))))
            }
        }
    }

    /// Points to where a `*` would let a parameter be consumed, and offers to put it there.
    fn with_missing_star(&self, diagnostic: Diagnostic, local: LocalId) -> Diagnostic {
        let (name, span) = (self.describe(Holder::Local(local)), self.binding_span(local));
        let pat = (0..self.decl.pats.len() as u32)
            .map(PatId)
            .find(|pat| self.body.names.bound_by(*pat) == Some(local));
        if self.body.names.local(local).kind == LocalKind::Counter {
            return diagnostic.related(
                span,
                format!("{name} is an element of the array that the loop runs through"),
            );
        }
        if pat.is_some_and(|pat| self.body.pat_type(pat).as_function().is_some()) {
            return diagnostic.related(span, format!("{name} may return an array that it holds on to, unless its result type has a `*`"));
        }
        match pat.and_then(|pat| stars::annotation_for(self.decl, pat)) {
            Some(ty) => diagnostic
                .related(
                    span.cover(self.decl[ty].span),
                    format!("a `*` before the type of {name} would make it consumable"),
                )
                .fix(
                    format!("Make {name} consumable with `*`"),
                    vec![(Span::empty(self.decl[ty].span.start), "*".to_owned())],
                ),
            None => diagnostic.related(
                span,
                format!("to make {name} consumable, write its type with a `*` before it"),
            ),
        }
    }
}
