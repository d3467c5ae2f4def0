//! Errors in what the result of a function or of a loop's body aliases.

use syntax::Name;
use syntax::ast::{ExprId, Ident, Loop, NodeId, TypeId};

use super::part_name;
use crate::consumption::bindings::Slot;
use crate::consumption::copies::{offer_copy, part_expr};
use crate::consumption::functions::Component;
use crate::consumption::memory::{Holder, PlaceId};
use crate::consumption::{Checker, stars};
use crate::{Code, Diagnostic};

fn result_name(path: &[Name]) -> String {
    if path.is_empty() {
        "the result".to_owned()
    } else {
        format!("{} of the result", part_name(path))
    }
}

impl Checker<'_> {
    /// An error on one part of a body's value, with the fix that copies it.
    fn aliased_result(&self, body: ExprId, path: &[Name], message: String) -> Diagnostic {
        let part = part_expr(self.decl, body, path);
        offer_copy(
            Diagnostic::new(Code::AliasedResult, self.decl[part].span, message),
            self.decl,
            part,
        )
    }

    fn with_promise(&self, diagnostic: Diagnostic, ty: TypeId) -> Diagnostic {
        diagnostic.related(
            self.decl[ty].span,
            "the `*` in this type promises a result that aliases nothing",
        )
    }

    pub(in crate::consumption) fn unique_constant(&mut self, name: Ident, ty: TypeId) {
        let Some(star) = stars::first_star(self.decl, NodeId::Type(ty)) else { return };
        self.report(|_| {
            let message = format!("`{}` is a top-level value, which can never be consumed, so its type cannot have a `*`", name.name);
            Diagnostic::new(Code::NotConsumable, star, message).fix("Remove the `*`", vec![(star, String::new())])
        });
    }

    pub(in crate::consumption) fn returns_global(
        &mut self,
        body: ExprId,
        component: &Component,
        global: ExprId,
    ) {
        self.report(|this| {
            let name = this.describe(Holder::Global(global));
            let message = format!(
                "{} may share memory with the top-level value {name}",
                result_name(&component.path)
            );
            let diagnostic = this
                .aliased_result(body, &component.path, message)
                .note("A function cannot return a top-level array; return a copy.");
            let diagnostic = this.with_definition(diagnostic, global);
            match this
                .memory
                .chain(&component.aliases, |place| this.holder(place) == Holder::Global(global))
                .last()
            {
                Some(place) => this.with_chain(diagnostic, &component.aliases, *place),
                None => diagnostic,
            }
        });
    }

    pub(in crate::consumption) fn returns_borrowed(
        &mut self,
        body: ExprId,
        ty: TypeId,
        component: &Component,
        borrowed: PlaceId,
    ) {
        self.report(|this| {
            let (result, name) = (result_name(&component.path), this.describe(this.holder(borrowed)));
            let message = format!("{result} is marked `*`, but may share memory with {name}, which is a parameter without a `*`");
            let mut diagnostic = this.with_promise(this.aliased_result(body, &component.path, message), ty);
            if let Holder::Local(local) = this.holder(borrowed) {
                diagnostic = this.with_missing_star(diagnostic, local);
            }
            this.with_chain(diagnostic, &component.aliases, borrowed)
        });
    }

    pub(in crate::consumption) fn returns_twice(
        &mut self,
        body: ExprId,
        ty: TypeId,
        [marked, other]: [&Component; 2],
        shared: PlaceId,
    ) {
        self.report(|this| {
            let message = format!(
                "{} is marked `*`, but may share memory with {}",
                result_name(&marked.path),
                part_name(&other.path)
            );
            let diagnostic =
                this.with_promise(this.aliased_result(body, &marked.path, message), ty);
            this.with_chain(
                this.with_chain(diagnostic, &marked.aliases, shared),
                &other.aliases,
                shared,
            )
        });
    }

    fn slot_name(&self, slot: &Slot) -> String {
        self.body
            .names
            .bound_by(slot.pat)
            .map_or_else(|| "`_`".to_owned(), |local| self.describe(Holder::Local(local)))
    }

    pub(in crate::consumption) fn loop_returns_outer(
        &mut self,
        it: &Loop,
        slot: &Slot,
        next: &[PlaceId],
        outer: PlaceId,
    ) {
        self.report(|this| {
            let (name, source) = (this.slot_name(slot), this.describe(this.holder(outer)));
            let message = format!("the loop consumes {name}, but its next value may share memory with {source}, from outside the loop");
            let diagnostic = this.aliased_result(it.body, &slot.path, message).related(this.decl[slot.pat].span, "each iteration consumes this");
            this.with_chain(diagnostic, next, outer)
        });
    }

    pub(in crate::consumption) fn loop_returns_twice(
        &mut self,
        it: &Loop,
        [consumed, other]: [&Slot; 2],
        next: &[PlaceId],
        shared: PlaceId,
    ) {
        self.report(|this| {
            let (name, other_name) = (this.slot_name(consumed), this.slot_name(other));
            let message = format!("the loop consumes {name}, but its next value may share memory with that of {other_name}");
            let diagnostic = this.aliased_result(it.body, &other.path, message).related(this.decl[consumed.pat].span, "each iteration consumes this");
            this.with_chain(diagnostic, next, shared)
        });
    }
}
