//! Turning failed constraints into messages.

use solver::{Constraint, Failure, FailureKind, Lift, Node, Ty, View};
use syntax::ast::{ExprId, ExprKind, Ident};

use super::Shapes;
use super::origin::{Origin, Why};
use super::show::Shower;
use crate::body::Names;
use crate::context::Context;
use crate::diagnostics::{callee, count, ordinal};
use crate::resolve::nearest;
use crate::{Code, Diagnostic, result_span};

pub(super) fn report_failures(cx: &mut Context<'_>, names: &Names, shapes: &Shapes) {
    /// A definition with more errors than this is one long mistake.
    const MOST: usize = 50;
    for failure in shapes.solver.failures().iter().take(MOST) {
        let index = failure.constraint as usize;
        let (expected, actual) = match &shapes.solver.problem().constraints()[index] {
            Constraint::Equal { expected, actual } => (*expected, *actual),
            Constraint::Limit { ty, .. } => (*ty, *ty),
            Constraint::Instance(instance) => (instance.target, instance.scheme),
        };
        let shower = Shower::new(names, shapes, &[expected, actual]).inside(cx.site.owner);
        let origin = shapes.tables.origins[index];
        let diagnostic =
            Reporter { cx, shapes, shower, failure, origin, expected, actual }.explain();
        cx.report(diagnostic);
    }
}

struct Reporter<'r, 'a> {
    cx: &'r Context<'a>,
    shapes: &'r Shapes,
    shower: Shower<'r>,
    failure: &'r Failure,
    origin: Origin,
    expected: Ty,
    actual: Ty,
}

impl Reporter<'_, '_> {
    fn error(&self, code: Code, message: String) -> Diagnostic {
        Diagnostic::new(code, self.origin.span, message)
    }

    fn explain(mut self) -> Diagnostic {
        match self.failure.kind {
            FailureKind::Mismatch { expected, actual } => self.mismatch(expected, actual),
            FailureKind::Infinite => {
                let (expected, actual) =
                    (self.shower.ty(self.expected), self.shower.ty(self.actual));
                self.error(
                    Code::InfiniteType,
                    format!(
                        "this type would have to contain itself: `{expected}` would be `{actual}`"
                    ),
                )
            }
            FailureKind::Escapes(param) => {
                let param = self.shower.ty(param);
                self.error(Code::ScopeViolation, format!("this would give the type `{param}` to something that is bound before `{param}` is"))
            }
            FailureKind::TooLifted(part) => self.too_lifted(part),
            FailureKind::NoEquality(part) => {
                let part = self.shower.ty(part);
                self.error(
                    Code::TypeMismatch,
                    format!("values of type `{part}` cannot be compared with `==` or `!=`"),
                )
            }
            FailureKind::TooLarge => self.error(Code::Limit, "this type is too large".to_owned()),
        }
    }

    fn too_lifted(&mut self, part: Ty) -> Diagnostic {
        let shown = self.shower.ty(part);
        let (code, what) = match self.shapes.solver.view(part) {
            View::Node(_, Node::Function(..)) => {
                (Code::FunctionNotAllowed, format!("a function (`{shown}`)"))
            }
            View::Node(
                _,
                Node::Param { lift: Lift::Sizes, .. } | Node::Named { lift: Lift::Sizes, .. },
            ) => (Code::LiftedType, format!("of the size-lifted type `{shown}`")),
            _ => (Code::LiftedType, format!("of the lifted type `{shown}`")),
        };
        match self.origin.why {
            Why::Needs(place) => self.error(code, format!("{place} cannot be {what}")),
            _ => self
                .error(code, format!("something here is {what}, which is not allowed in its place"))
                .note("Arrays, branches, loops and type parameters without `^` cannot hold functions."),
        }
    }

    fn mismatch(&mut self, expected_part: Ty, actual_part: Ty) -> Diagnostic {
        let (expected, actual) =
            (self.shower.describe(self.expected), self.shower.describe(self.actual));
        let decl = self.cx.decl;
        let plain = |this: &Self, lead: &str| {
            this.error(
                Code::TypeMismatch,
                format!("{lead}expected {expected}, but this is {actual}"),
            )
        };
        let other = |expr: ExprId| result_span(decl, expr);
        let mut diagnostic = match self.origin.why {
            Why::Field(field) if expected_part == self.expected => {
                return self.missing_field(field, &actual);
            }
            Why::Callable { call, function, index } if expected_part == self.expected => {
                return self.not_callable(call, function, index, &actual);
            }
            Why::Indexed(1) => {
                self.error(Code::TypeMismatch, format!("expected an array, but this is {actual}"))
            }
            Why::Indexed(rank) => self.error(
                Code::TypeMismatch,
                format!("expected an array of {rank} dimensions, but this is {actual}"),
            ),
            Why::Argument { function, index } => plain(
                self,
                &format!("in the {} argument of {}: ", ordinal(index), callee(decl, function)),
            ),
            Why::Operand { op, other: None } => {
                plain(self, &format!("in an operand of {}: ", callee(decl, op)))
            }
            Why::Operand { op, other: Some(left) } => plain(
                self,
                &format!("the operands of {} must have the same type: ", callee(decl, op)),
            )
            .related(other(left), format!("the left operand is {expected}")),
            Why::Annotation(ty) => {
                plain(self, "").related(decl[ty].span, "expected because of this annotation")
            }
            Why::Result(ty) => {
                plain(self, "").related(decl[ty].span, "expected because of this return type")
            }
            Why::Branch { first } => plain(self, "the branches must have the same type: ")
                .related(other(first), format!("the first branch is {expected}")),
            Why::Element { first } => plain(self, "the elements must have the same type: ")
                .related(other(first), format!("the first element is {expected}")),
            Why::Bound { first } => plain(self, "the bounds must have the same type: ")
                .related(other(first), format!("the start is {expected}")),
            Why::Bind(pat) => {
                plain(self, "").related(decl[pat].span, "expected because of this pattern")
            }
            Why::Case { scrutinee } => plain(self, "this pattern does not fit: ")
                .related(other(scrutinee), format!("the matched value is {expected}")),
            Why::LoopBody(pat) => plain(self, "the body must give the loop's next value: ")
                .related(decl[pat].span, format!("the loop's variable is {expected}")),
            Why::Update { target } => plain(self, "an update cannot change the type: ")
                .related(other(target), "this is updated"),
            Why::Needs(place) => self.error(
                Code::TypeMismatch,
                format!("{place} must be {expected}, but this is {actual}"),
            ),
            Why::Recursion | Why::Instance | Why::Field(_) | Why::Callable { .. } => {
                plain(self, "")
            }
        };
        let parts = (self.shower.describe(expected_part), self.shower.describe(actual_part));
        if parts.0 != expected && parts.1 != actual {
            diagnostic =
                diagnostic.note(format!("They differ where {} meets {}.", parts.0, parts.1));
        }
        for (cause, part) in self.failure.causes.iter().zip([parts.0, parts.1]) {
            let span = cause.map(|cause| self.shapes.tables.origins[cause as usize].span);
            let is_new = |span: &_| {
                !self.origin.span.contains(*span)
                    && diagnostic.related.iter().all(|it| it.place != (*span).into())
            };
            if let Some(span) = span.filter(is_new) {
                diagnostic = diagnostic.related(span, format!("the type became {part} here"));
            }
        }
        diagnostic
    }

    fn missing_field(&mut self, field: Ident, actual: &str) -> Diagnostic {
        let View::Node(_, Node::Record(fields)) = self.shapes.solver.expand(self.actual) else {
            return self.error(
                Code::TypeMismatch,
                format!("this is {actual}, not a record, so it has no field `{}`", field.name),
            );
        };
        Diagnostic::new(
            Code::UnknownField,
            field.span,
            format!("{actual} has no field `{}`", field.name),
        )
        .suggest(field, "", nearest(field.name, fields.iter().map(|it| it.0)))
    }

    fn not_callable(
        &mut self,
        call: ExprId,
        function: ExprId,
        index: u32,
        actual: &str,
    ) -> Diagnostic {
        let decl = self.cx.decl;
        match &decl[call].kind {
            ExprKind::Apply { args, .. } if index > 0 => {
                let message = format!(
                    "{} takes {}, but is given {}",
                    callee(decl, function),
                    count(index as usize, "argument"),
                    args.len()
                );
                let extra = args.get(index as usize).map_or(decl[call].span, |arg| {
                    syntax::Span::new(decl[*arg].span.start, decl[call].span.end)
                });
                Diagnostic::new(Code::ArgumentCount, extra, message)
            }
            _ => self.error(
                Code::TypeMismatch,
                format!("this is {actual}, not a function, so it cannot be given an argument"),
            ),
        }
    }
}
