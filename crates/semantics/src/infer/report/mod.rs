//! Turning failed constraints into messages. Each submodule knows one kind of mistake.

mod ambiguity;
mod arguments;
mod compare;
mod conversion;
mod labels;
mod limits;
mod mismatch;
mod sources;

pub(super) use ambiguity::ambiguity;

use solver::{Constraint, Failure, FailureKind, Node, Solver, Ty, View};
use syntax::Name;
use syntax::ast::ExprId;

use self::compare::{Comparer, Difference};
use super::Shapes;
use super::origin::{Origin, Why};
use super::show::Shower;
use crate::body::Names;
use crate::context::Context;
use crate::diagnostics::{Flow, Symptom, merge};
use crate::{Code, Diagnostic};

pub(super) fn report_failures(cx: &mut Context<'_>, names: &Names, shapes: &Shapes) {
    /// A definition with more errors than this is one long mistake.
    const MOST: usize = 50;
    let failures = shapes.solver.failures();
    if failures.is_empty() {
        return;
    }
    let flow = Flow::new(cx.decl, names);
    let (mut symptoms, mut explained_calls) = (Vec::new(), Vec::new());
    for failure in failures.iter().take(MOST) {
        let mut reporter = Reporter::new(cx, &flow, shapes, failure);
        let function = reporter.function();
        // The type of a wrong call is no news either.
        let called = reporter.expr.and_then(|expr| flow.call(flow.result(expr))).map(|call| call.0);
        if function.into_iter().chain(called).any(|it| explained_calls.contains(&it)) {
            continue;
        }
        match reporter.wrong_call() {
            Some(diagnostic) => {
                explained_calls.extend(function);
                symptoms.push(diagnostic.into());
            }
            None => symptoms.push(reporter.explain()),
        }
    }
    merge(symptoms).into_iter().for_each(|diagnostic| cx.report(diagnostic));
}

struct Reporter<'r, 'a> {
    cx: &'r Context<'a>,
    flow: &'r Flow<'r>,
    shapes: &'r Shapes,
    solver: &'r Solver<Name>,
    shower: Shower<'r>,
    failure: &'r Failure,
    origin: Origin,
    /// What has the actual type, if that is an expression.
    expr: Option<ExprId>,
    expected: Ty,
    actual: Ty,
}

impl<'r, 'a> Reporter<'r, 'a> {
    fn new(
        cx: &'r Context<'a>,
        flow: &'r Flow<'r>,
        shapes: &'r Shapes,
        failure: &'r Failure,
    ) -> Self {
        let (index, solver) = (failure.constraint as usize, &shapes.solver);
        let (expected, actual) = match &solver.problem().constraints()[index] {
            Constraint::Equal { expected, actual } => (*expected, *actual),
            Constraint::Limit { ty, .. } => (*ty, *ty),
            Constraint::Instance(instance) => (instance.target, instance.scheme),
        };
        let shower = Shower::new(flow.names, shapes, cx.site.owner, &[expected, actual]);
        let origin = shapes.tables.origins[index];
        let expr = flow.expr_at(origin.span).or_else(|| match origin.why {
            // The record is the start of a dotted name.
            Why::Field(field) => flow.path_with(field),
            _ => None,
        });
        Reporter { cx, flow, shapes, solver, shower, failure, origin, expr, expected, actual }
    }

    fn error(&self, code: Code, message: String) -> Diagnostic {
        Diagnostic::new(code, self.origin.span, message)
    }

    /// The function of the call that the constraint belongs to.
    fn function(&self) -> Option<ExprId> {
        match self.origin.why {
            Why::Argument { function, .. } | Why::Callable { function } => Some(function),
            _ => None,
        }
    }

    fn type_of(&self, expr: ExprId) -> Ty {
        self.shapes.tables.exprs[expr.index()]
    }

    fn node(&self, ty: Ty) -> Option<Node<Name>> {
        if let View::Node(_, node) = self.solver.expand(ty) { Some(node) } else { None }
    }

    fn is_function(&self, ty: Ty) -> bool {
        matches!(self.node(ty), Some(Node::Function(..)))
    }

    fn explain(&mut self) -> Symptom {
        let diagnostic = match self.failure.kind {
            FailureKind::Mismatch { expected, actual } => {
                let found = Comparer::new(self.solver).difference(self.expected, self.actual);
                let (path, abbreviations) = Default::default();
                let difference =
                    found.unwrap_or(Difference { expected, actual, path, abbreviations });
                return self.mismatch(&difference);
            }
            FailureKind::Infinite => self.infinite(),
            FailureKind::Escapes(param) => self.escapes(param),
            FailureKind::TooLifted(part) => self.too_lifted(part),
            FailureKind::NoEquality(part) => self.no_equality(part),
            FailureKind::TooLarge => self.error(Code::Limit, "this type is too large".to_owned()),
        };
        diagnostic.into()
    }
}
