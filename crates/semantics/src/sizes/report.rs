//! Messages about sizes. Each invented size in one is explained by pointing to where it arose.

use syntax::Span;
use syntax::ast::{ExprId, PatId, TypeId};

use super::{Cause, Clash, Sizer};
use crate::diagnostics::{Flow, argument, callee, shorten};
use crate::types::{Printer, Size, Style, Type, Var};
use crate::{Code, Diagnostic, result_span};

/// Why a type is expected.
#[derive(Clone, Copy)]
pub(super) enum Expectation {
    Argument {
        function: ExprId,
        index: u32,
    },
    Annotation(TypeId),
    Result(TypeId),
    /// It must be like this other expression, which the text names.
    Like(ExprId, &'static str),
    LoopBody(PatId),
    LoopStart(PatId),
    Update,
}

impl Sizer<'_, '_> {
    pub(super) fn expect(&mut self, expected: &Type, actual: &Type, span: Span, why: Expectation) {
        if let Err(clash) = self.unifier.unify(expected, actual) {
            self.report_clash(clash, expected, actual, span, why);
            self.unifier.forget(expected);
        }
    }

    /// Reports something that an earlier error might have caused, unless there is one.
    pub(super) fn report_late(&mut self, diagnostic: Diagnostic) {
        if !self.cx.tainted {
            self.cx.report(diagnostic);
        }
    }

    fn printer<'t>(&self, types: impl IntoIterator<Item = &'t Type>, style: Style) -> Printer {
        Printer::new(style, types)
            .inside(self.cx.site.owner)
            .avoiding(self.names.locals.iter().map(|local| local.ident.name))
    }

    pub(super) fn report_holes(&mut self) {
        for hole in std::mem::take(&mut self.holes) {
            let ty = self.unifier.zonk(&self.exprs[hole.index()]);
            let shown = shorten(
                Printer::new(Style::Readable, [&ty]).inside(self.cx.site.owner).ty(&ty).to_string(),
            );
            self.cx.error(
                Code::Hole,
                self.decl[hole].span,
                format!("a value of type `{shown}` is missing here"),
            );
        }
    }

    pub(super) fn report_clash(
        &mut self,
        clash: Clash,
        expected: &Type,
        actual: &Type,
        span: Span,
        why: Expectation,
    ) {
        /// A definition with more errors than this is one long mistake.
        const MOST: usize = 100;
        let overlaps = |other: &Diagnostic| {
            other.is_error() && other.span.start <= span.end && span.start <= other.span.end
        };
        if matches!(clash, Clash::Shapes | Clash::TooLifted)
            || self.cx.tainted && self.cx.diagnostics.len() > MOST
            || self.cx.diagnostics.iter().any(overlaps)
        {
            self.cx.tainted = true;
            return;
        }
        let (expected, actual) = (self.force_all(expected, 0), self.force_all(actual, 0));
        let mut printer = self.printer([&expected, &actual], Style::Named);
        let (wanted, given) =
            (shorten(printer.ty(&expected).to_string()), shorten(printer.ty(&actual).to_string()));
        let flow = Flow::new(self.decl, self.names);
        let demand = match why {
            Expectation::Argument { function, index } => {
                format!("{} must be", argument(&flow, function, index))
            }
            Expectation::Result(_) => "the result must be".to_owned(),
            _ => "expected".to_owned(),
        };
        let error = |code, message: String| Diagnostic::new(code, span, message);
        let mismatch = format!("{demand} `{wanted}`, but this is `{given}`");
        let mut sources = [self.function_sources(&flow, span), Vec::new()];
        let diagnostic = match clash {
            Clash::Sizes(a, b) => {
                let sizes = [a, b].map(|size| self.unifier.zonk_size(&size));
                let shown = sizes.each_ref().map(|size| printer.size(size));
                let diagnostic = error(Code::SizeMismatch, mismatch);
                let diagnostic = self.with_coercion(diagnostic, &flow, &expected, &sizes, shown);
                sources = self.size_sources(&flow, &mut printer, &sizes, span, why);
                self.explain(diagnostic, &mut printer, &sizes)
            }
            Clash::Circular(var, size) => {
                let note = format!(
                    "The size `{}` would have to equal `{}`.",
                    printer.size(&var),
                    printer.size(&size)
                );
                error(Code::SizeMismatch, mismatch).note(note)
            }
            Clash::Escapes(var) => {
                let name = printer.size(&Size::Var(var));
                let diagnostic = error(
                    Code::SizeScope,
                    format!(
                        "this would give the size `{name}` to an array that is bound before `{name}` is"
                    ),
                );
                self.explain_var(
                    diagnostic.note(format!("Bind `{name}` before that array.")),
                    &mut printer,
                    var,
                )
            }
            Clash::Varying => error(
                Code::ExistentialSize,
                format!("this is `{given}`, whose result can have a different size in each call"),
            )
            .note("Here every call must give the same size, as the rows of an array do."),
            Clash::Consumes => error(
                Code::ConsumingFunction,
                format!(
                    "this is `{given}`, which consumes an argument, but the expected function does not"
                ),
            )
            .note("Remove the `*` from its parameter, or pass a lambda that gives it a `copy`."),
            Clash::Aliases => error(
                Code::AliasedResult,
                format!("this is `{given}`, but the expected function has a `*` on its result"),
            ),
            Clash::Shapes | Clash::TooLifted => return,
        };
        let diagnostic = match why {
            Expectation::Annotation(ty) => {
                diagnostic.related(self.decl[ty].span, "expected because of this annotation")
            }
            Expectation::Result(ty) => {
                diagnostic.related(self.decl[ty].span, "expected because of this return type")
            }
            Expectation::Like(other, what) => {
                diagnostic.related(result_span(self.decl, other), format!("{what} is `{wanted}`"))
            }
            Expectation::LoopBody(pat) | Expectation::LoopStart(pat) => diagnostic
                .related(self.decl[pat].span, format!("the loop's variable is `{wanted}`")),
            Expectation::Argument { .. } | Expectation::Update => diagnostic,
        };
        let [roots, nearest] = sources;
        let function = match why {
            Expectation::Argument { function, .. } if !flow.is_from_prelude(function) => flow
                .definition(function)
                .map(|place| (place, format!("{} is defined here", callee(self.decl, function)))),
            _ => None,
        };
        self.cx.report(diagnostic.related_as_fit(roots.into_iter().chain(function).chain(nearest)));
    }

    fn explain(&self, diagnostic: Diagnostic, printer: &mut Printer, sizes: &[Size]) -> Diagnostic {
        let mut vars: Vec<Var> = Vec::new();
        sizes.iter().for_each(|size| {
            size.for_each_var(&mut |var| vars.extend((!vars.contains(&var)).then_some(var)))
        });
        let needs_explaining = |var: &&Var| {
            var.name.is_none()
                || vars.iter().any(|other| other.name == var.name && other.key != var.key)
        };
        vars.iter()
            .filter(needs_explaining)
            .fold(diagnostic, |diagnostic, var| self.explain_var(diagnostic, printer, *var))
    }

    fn explain_var(&self, diagnostic: Diagnostic, printer: &mut Printer, var: Var) -> Diagnostic {
        let Some(origin) = self.unifier.info(var).map(|info| info.origin) else {
            return diagnostic;
        };
        let what = match origin.cause {
            Cause::Auxiliary => return diagnostic,
            Cause::Named => "bound here".to_owned(),
            Cause::Instance(Some(name)) => {
                format!("what the size parameter `{name}` stands for here")
            }
            Cause::Anonymous => "the size that is left blank here".to_owned(),
            Cause::Instance(None) | Cause::Inferred | Cause::Elastic => {
                "the length of an array here".to_owned()
            }
            Cause::Result(function) => {
                format!("the length of the result of {} here", callee(self.decl, function))
            }
            Cause::Argument => "the value of this expression".to_owned(),
            Cause::Slice => "the length of this slice".to_owned(),
            Cause::Range => "the length of this range".to_owned(),
            Cause::Branches => "the length that differs between these branches".to_owned(),
            Cause::Loop => "a length that changes in this loop".to_owned(),
            Cause::OutOfScope => "a length that depends on a name bound in here".to_owned(),
        };
        diagnostic.related(origin.span, format!("`{}` is {what}", printer.size(&Size::Var(var))))
    }

    /// Reports a fault of one size in a type. `message` gets the two as they are printed.
    fn report_size(
        &mut self,
        code: Code,
        span: Span,
        ty: &Type,
        var: Var,
        message: impl FnOnce(&str, &str) -> String,
    ) {
        let ty = self.unifier.zonk(ty);
        let mut printer = self.printer([&ty], Style::Named);
        let (shown, size) = (shorten(printer.ty(&ty).to_string()), printer.size(&Size::Var(var)));
        let diagnostic = self.explain_var(
            Diagnostic::new(code, span, message(&shown, &size)),
            &mut printer,
            var,
        );
        self.report_late(diagnostic);
    }

    pub(super) fn report_existential_parameter(&mut self, call: ExprId, ty: &Type, var: Var) {
        self.report_size(Code::ExistentialSize, self.decl[call].span, ty, var, |ty, size| {
            format!("this would be a function of type `{ty}`, but no caller can know the size `{size}`\nApply the functions one at a time, for example with `|>`.")
        });
    }

    pub(super) fn report_unknown_parameter(&mut self, span: Span, ty: &Type, var: Var) {
        self.report_size(Code::ExistentialSize, span, ty, var, |ty, size| {
            format!("this function could never be called: `{ty}` needs an array of size `{size}`, which only its body knows")
        });
    }

    pub(super) fn report_causality(&mut self, span: Span, ty: &Type, var: Var) {
        self.report_size(Code::Causality, span, ty, var, |ty, size| {
            format!("this has type `{ty}`, but the size `{size}` is computed only later\nBind the expression that gives the size with an earlier `let`.")
        });
    }
}
