//! Errors where something is consumed, or used afterwards.

use syntax::ast::{ExprId, ExprKind};
use syntax::{Name, Span};

use super::part_name;
use crate::body::{LocalId, LocalKind};
use crate::consumption::copies::{offer_copy, part_expr};
use crate::consumption::memory::{EventId, Holder, PlaceId};
use crate::consumption::{Barrier, Checker, Consumer, Event};
use crate::{Code, Diagnostic, result_span};

impl Checker<'_> {
    pub(in crate::consumption) fn use_after_consume(
        &mut self,
        local: LocalId,
        span: Span,
        dead: PlaceId,
    ) {
        let consumed = |place| self.memory.owner_of(place).consumed;
        let Some(&root) = self
            .memory
            .reach(&[dead], |place| consumed(place).is_none())
            .iter()
            .find(|it| consumed(**it).is_some())
        else {
            return;
        };
        let Some(id) = consumed(root).filter(|id| !self.events[*id].reported) else { return };
        self.events[id].reported = true;
        self.report(|this| {
            let event = &this.events[id];
            let (name, at) = (this.describe(Holder::Local(local)), this.decl[event.expr].span);
            let target = this.memory.owner_id(root);
            let given = this.memory.chain(&event.aliases, |place| this.memory.owner_id(place) == target);
            let given = this.holder(given.first().copied().unwrap_or(root));
            let what = this.describe(given);
            let mut message = match given {
                Holder::Local(it) if it == local => format!("{name} is used after it was consumed"),
                _ if this.body.local_scheme(local).ty.as_function().is_some() => {
                    format!("{name} is used after {what}, which it holds on to, was consumed")
                }
                _ => format!("{name} is used after {what}, which may share its memory, was consumed"),
            };
            match event.by {
                Consumer::Loop if this.in_body_of_loop(event.expr, span) => {
                    message = format!("{name} is used in a loop that consumes {}", if name == what { "it" } else { &what });
                    message.push_str("\nThe initial value is updated in place, so only the loop's parameter can be used here.");
                }
                Consumer::Call(..) if span.start < at.start => message.push_str("\nArguments are evaluated from right to left."),
                _ => {}
            }
            let diagnostic = Diagnostic::new(Code::UseAfterConsume, span, message)
                .related(at, format!("{what} is consumed here, by {}", this.consumer(event.by)));
            let diagnostic = this.with_chain(this.with_chain(diagnostic, &[dead], root), &event.aliases, root);
            offer_copy(this.with_star(diagnostic, event.by), this.decl, event.expr)
        });
    }

    fn in_body_of_loop(&self, init: ExprId, span: Span) -> bool {
        self.decl.exprs.iter().any(|expr| {
            matches!(&expr.kind, ExprKind::Loop(it) if it.init == init) && expr.span.contains(span)
        })
    }

    pub(in crate::consumption) fn not_consumable(&mut self, event: &Event) {
        let chain = self.memory.chain(&event.aliases, |place| !self.is_consumable(place));
        let (Some(&first), Some(&blocker)) = (chain.first(), chain.last()) else { return };
        self.report(|this| {
            let (name, reason) =
                (this.describe(this.holder(blocker)), this.why_not_consumable(blocker));
            let subject = match this.decl[part_expr(this.decl, event.expr, &[])].kind {
                ExprKind::Name(_) if first == blocker => format!("{name}, which"),
                ExprKind::Name(_) => format!(
                    "{}: it may share memory with {name}, which",
                    this.describe(this.holder(first))
                ),
                _ => format!("this value: it may share memory with {name}, which"),
            };
            let consumer = if let Consumer::Loop = event.by {
                "this loop".to_owned()
            } else {
                this.consumer(event.by)
            };
            let message = format!("{consumer} cannot consume {subject} {reason}");
            let diagnostic =
                Diagnostic::new(Code::NotConsumable, result_span(this.decl, event.expr), message);
            let diagnostic = match this.holder(blocker) {
                Holder::Local(local) if this.is_outer(blocker) => {
                    diagnostic.related(this.binding_span(local), format!("{name} is bound here"))
                }
                Holder::Local(local) => this.with_missing_star(diagnostic, local),
                Holder::Global(global) => this.with_definition(diagnostic, global),
                Holder::Result(_) => diagnostic,
            };
            let diagnostic =
                this.with_star(this.with_chain(diagnostic, &event.aliases, blocker), event.by);
            offer_copy(diagnostic, this.decl, event.expr)
        });
    }

    pub(super) fn with_definition(&self, diagnostic: Diagnostic, global: ExprId) -> Diagnostic {
        let Some(def) = self.global_definition(global) else { return diagnostic };
        diagnostic
            .related(def, format!("{} is defined here", self.describe(Holder::Global(global))))
    }

    fn why_not_consumable(&self, place: PlaceId) -> &'static str {
        match (self.holder(place), self.barriers.last().filter(|_| self.is_outer(place))) {
            (Holder::Global(_), _) => "is a top-level value",
            (_, Some(Barrier::Function)) => {
                "is bound outside this function, and the function may be called many times"
            }
            (_, Some(Barrier::Loop)) => {
                "is bound outside this loop, and the body may run many times"
            }
            (_, Some(Barrier::Condition)) => "is still needed after the loop's condition",
            (_, Some(Barrier::Size)) => "a size may only read",
            (Holder::Local(local), None)
                if self.body.names.local(local).kind == LocalKind::Counter =>
            {
                "belongs to another array"
            }
            (_, None) => "is a parameter without a `*`",
        }
    }

    pub(in crate::consumption) fn overlapping_update(
        &mut self,
        target: ExprId,
        value: ExprId,
        written: &[PlaceId],
        shared: PlaceId,
    ) {
        self.report(|this| {
            let message = format!(
                "this value may share memory with {}, which it is written into",
                this.describe(this.holder(shared))
            );
            let diagnostic =
                Diagnostic::new(Code::AliasedArgument, result_span(this.decl, value), message)
                    .note("The update would overwrite it while reading it.")
                    .related(this.decl[target].span, "the array that is updated");
            offer_copy(this.with_chain(diagnostic, written, shared), this.decl, value)
        });
    }

    pub(in crate::consumption) fn aliased_argument(
        &mut self,
        arg: ExprId,
        by: Consumer,
        other: ExprId,
        theirs: &[PlaceId],
        shared: PlaceId,
    ) {
        self.report(|this| {
            let (consumer, name) = (this.consumer(by), this.describe(this.holder(shared)));
            let message = format!("{consumer} consumes this argument, but another of its arguments also refers to {name}");
            let diagnostic = Diagnostic::new(Code::AliasedArgument, this.decl[arg].span, message).related(this.decl[other].span, "the other argument");
            offer_copy(this.with_star(this.with_chain(diagnostic, theirs, shared), by), this.decl, arg)
        });
    }

    pub(in crate::consumption) fn self_aliased(
        &mut self,
        arg: ExprId,
        by: Consumer,
        paths: [&[Name]; 2],
        second: &[PlaceId],
        shared: PlaceId,
    ) {
        self.report(|this| {
            let consumer = if let Consumer::Loop = by { "this loop".to_owned() } else { this.consumer(by) };
            let ([one, other], name) = (paths.map(part_name), this.describe(this.holder(shared)));
            let message = format!("{consumer} consumes a value whose parts must be separate, but {one} and {other} may both be {name}");
            let diagnostic = Diagnostic::new(Code::AliasedArgument, result_span(this.decl, arg), message);
            let part = part_expr(this.decl, arg, paths[1]);
            let copied = if part == part_expr(this.decl, arg, &[]) { arg } else { part };
            offer_copy(this.with_star(this.with_chain(diagnostic, second, shared), by), this.decl, copied)
        });
    }

    pub(in crate::consumption) fn consuming_function(&mut self, id: ExprId, event: EventId) {
        if std::mem::replace(&mut self.events[event].reported, true) {
            return;
        }
        self.report(|this| {
            let Event { expr, by, .. } = this.events[event];
            let message = "a function cannot be named or passed on if making it consumes something";
            let diagnostic = Diagnostic::new(Code::ConsumingFunction, result_span(this.decl, id), message)
                .note("Each call of it would consume the same memory again. Give it all its arguments at once, or consume a copy.")
                .related(this.decl[expr].span, format!("this is consumed, by {}", this.consumer(by)));
            offer_copy(this.with_star(diagnostic, by), this.decl, expr)
        });
    }
}
