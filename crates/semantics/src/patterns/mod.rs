//! Patterns: a `match` covers every value, a binding cannot fail, and every `case` can be reached.

mod coverage;
mod missing;
mod shape;

use syntax::Span;
use syntax::ast::{Case, Decl, ExprId, ExprKind, Function, LetKind, LoopForm, PatId, PatKind};

use crate::body::Body;
use crate::{Code, Diagnostic};
use coverage::{Coverage, MOST_MISSING, TooHard, coverage};
use missing::Missing;

/// The most missing cases that a message lists.
const MOST_LISTED: usize = 8;

/// The definition's types must be free of errors.
pub(crate) fn check(decl: &Decl, body: &Body, function: &Function) -> Vec<Diagnostic> {
    if !decl
        .pats
        .iter()
        .any(|pat| matches!(pat.kind, PatKind::Literal { .. } | PatKind::Construct { .. }))
        && !decl
            .exprs
            .iter()
            .any(|expr| matches!(&expr.kind, ExprKind::Match { cases, .. } if cases.len() > 1))
    {
        return Vec::new();
    }
    let mut checker = Checker { decl, body, diagnostics: Vec::new(), gave_up: false };
    checker.bindings(&function.params);
    for expr in &decl.exprs {
        match &expr.kind {
            ExprKind::Match { scrutinee, cases } => checker.cases(expr.span, *scrutinee, cases),
            ExprKind::Lambda(lambda) => checker.bindings(&lambda.params),
            ExprKind::Loop(it) => match it.form {
                LoopForm::ForIn { element, .. } => checker.bindings(&[it.pat, element]),
                _ => checker.bindings(&[it.pat]),
            },
            ExprKind::Let { bindings, .. } => {
                bindings.iter().for_each(|binding| match &binding.kind {
                    LetKind::Value { pat, .. } => checker.bindings(&[*pat]),
                    LetKind::Function(function) => checker.bindings(&function.params),
                    LetKind::Update { .. } => {}
                })
            }
            _ => {}
        }
    }
    checker.diagnostics
}

struct Checker<'a> {
    decl: &'a Decl,
    body: &'a Body,
    diagnostics: Vec<Diagnostic>,
    /// The limit on work was reached, which is allowed to happen once in a definition.
    gave_up: bool,
}

impl Checker<'_> {
    fn coverage(&mut self, span: Span, patterns: impl Iterator<Item = PatId>) -> Option<Coverage> {
        let tests: Vec<_> = patterns
            .map(|pat| shape::lower(self.decl, self.body, pat).ok())
            .collect::<Option<_>>()?;
        if self.gave_up || matches!(tests[..], [None]) {
            return None;
        }
        let too_hard = |TooHard| {
            self.gave_up = true;
            let diagnostic = Diagnostic::new(
                Code::Limit,
                span,
                "these patterns have too many combinations to check that they cover every value",
            );
            self.diagnostics
                .push(diagnostic.note("End with `case _`, or match on fewer values at a time."));
        };
        coverage(&tests).map_err(too_hard).ok()
    }

    fn bindings(&mut self, patterns: &[PatId]) {
        for &pat in patterns {
            let span = self.decl[pat].span;
            let Some(Coverage { missing, .. }) = self.coverage(span, [pat].into_iter()) else {
                continue;
            };
            if !missing.is_empty() {
                let diagnostic = Diagnostic::new(
                    Code::RefutablePattern,
                    span,
                    listing("this pattern does not match", &missing),
                );
                self.diagnostics.push(
                    diagnostic.note("Only a `case` may have a pattern that can fail. Use `match`."),
                );
            }
        }
    }

    fn cases(&mut self, whole: Span, scrutinee: ExprId, cases: &[Case]) {
        let head = Span::new(whole.start, self.decl[scrutinee].span.end);
        let Some(Coverage { missing, redundant }) =
            self.coverage(head, cases.iter().map(|case| case.pat))
        else {
            return;
        };
        if !missing.is_empty() {
            let diagnostic = Diagnostic::new(
                Code::MissingCases,
                head,
                listing("this `match` has no case for", &missing),
            );
            let title =
                if missing.len() == 1 { "Add the missing case" } else { "Add the missing cases" };
            self.diagnostics.push(diagnostic.fix(title, self.additions(head, cases, &missing)));
        }
        for (index, mut covering) in redundant {
            covering.sort_unstable();
            let (earlier, share) = if covering.len() == 1 {
                ("an earlier case takes", "them")
            } else {
                ("earlier cases take", "some of them")
            };
            let message = format!("this case can never match, because {earlier} all its values");
            let mut diagnostic = Diagnostic::new(Code::RedundantCase, cases[index].span, message);
            for other in covering {
                diagnostic = diagnostic
                    .related(self.decl[cases[other].pat].span, format!("this takes {share}"));
            }
            let Some(previous) = index.checked_sub(1).map(|at| cases[at].span) else { continue };
            self.diagnostics.push(diagnostic.fix(
                "Remove this case",
                vec![(Span::new(previous.end, cases[index].span.end), String::new())],
            ));
        }
    }

    /// The edits that append the missing cases, laid out like those that are there.
    fn additions(&self, head: Span, cases: &[Case], missing: &[Missing]) -> Vec<(Span, String)> {
        let Some(last) = cases.last() else { return Vec::new() };
        // The narrowest gap before a case has no comment in it: it is a blank, or a line break and an indentation.
        let ends = [head.end].into_iter().chain(cases.iter().map(|case| case.span.end));
        let gap = ends
            .zip(cases)
            .map(|(end, case)| case.span.start.saturating_sub(end))
            .min()
            .unwrap_or(1);
        let separator =
            if gap <= 1 { " ".to_owned() } else { format!("\n{}", " ".repeat(gap as usize - 1)) };
        let patterns = if missing.len() > MOST_MISSING {
            vec!["_".to_owned()]
        } else {
            missing.iter().map(Missing::pattern).collect()
        };
        let text: String =
            patterns.iter().map(|pattern| format!("{separator}case {pattern} -> ???")).collect();
        let (body, end) = (self.decl[last.body].span, Span::empty(last.span.end));
        let would_take_them = |expr: &syntax::ast::Expr| {
            matches!(expr.kind, ExprKind::Match { .. })
                && body.contains(expr.span)
                && expr.span.end == body.end
        };
        if self.decl.exprs.iter().any(would_take_them) {
            return vec![(Span::empty(body.start), "(".to_owned()), (end, format!("){text}"))];
        }
        vec![(end, text)]
    }
}

/// The first line names the first missing case, and further lines the others.
fn listing(start: &str, missing: &[Missing]) -> String {
    let mut lines: Vec<_> = missing.iter().take(MOST_LISTED).map(Missing::describe).collect();
    if missing.len() > MOST_LISTED {
        lines.push("others besides".to_owned());
    }
    let in_one_line = lines.iter().all(|line| line.ends_with('`'))
        && lines.iter().map(String::len).sum::<usize>() < 60;
    match lines.pop() {
        Some(last) if lines.is_empty() => format!("{start} {last}"),
        Some(last) if in_one_line => format!("{start} {} or {last}", lines.join(", ")),
        last => {
            format!("{start} {}", lines.into_iter().chain(last).collect::<Vec<_>>().join(",\nnor "))
        }
    }
}
