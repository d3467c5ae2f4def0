//! The parameters of the function or constructor that is being given arguments.

use std::ops::Range;

use semantics::types::{FunctionType, Printer, Scheme, Size, Style, Type, TypeKind};
use semantics::{Analysis, Entity, FileId, Resolved};
use syntax::ast::{Decl, ExprId, ExprKind};
use syntax::{Name, SourceFile, Span};
use workspace::Snapshot;

use crate::trial::Trial;
use crate::{docs, line_tokens};

#[derive(Debug, Default)]
pub struct SignatureHelp {
    pub label: String,
    /// Bytes of the label.
    pub parameters: Vec<Range<usize>>,
    pub active: usize,
    pub doc: Option<String>,
}

/// For the innermost application that has a parameter for the argument at the cursor.
pub fn signature_help(snapshot: &Snapshot, file: FileId, offset: u32) -> Option<SignatureHelp> {
    let checked = snapshot.checked(file);
    if line_tokens::quoted_at(checked.source(), offset).is_some_and(|it| it.0.is_comment()) {
        return None;
    }
    let mut trial = match awaits_argument(checked.source(), offset) {
        true => Trial::new(&checked, Span::empty(offset))?,
        false => Trial::unchanged(&checked, offset)?,
    };
    let calls = calls_around(&trial, checked.source());
    let innermost = calls.first()?.0;
    // With arguments missing a constructor is an error, which would hide the type that is wanted.
    let kinds: Vec<ExprKind> = calls.iter().map(|call| trial.decl[call.0].kind.clone()).collect();
    if let ExprKind::Construct { args, .. } = &kinds[0] {
        trial.make_hole(innermost, args.clone());
    }
    let (analysis, inside) = (trial.place.analyse_instead(&trial.decl), trial.place.owner());
    calls.iter().zip(&kinds).find_map(|(&(call, active), kind)| {
        let help = match kind {
            ExprKind::Construct { name, .. } => {
                of_constructor(name.name, &analysis.body.expr_type(call), inside)?
            }
            ExprKind::Apply { function, .. } => {
                of_callee(snapshot, &trial, &analysis, *function, active)
            }
            _ => return None,
        };
        (active < help.parameters.len()).then_some(SignatureHelp { active, ..help })
    })
}

/// Whether the cursor is after a blank, with no argument starting there.
fn awaits_argument(source: &SourceFile, offset: u32) -> bool {
    let (text, at) = (&source.text, offset as usize);
    let is_blank = |byte: u8| byte.is_ascii_whitespace();
    at.checked_sub(1).and_then(|before| text.get_byte(before)).is_some_and(is_blank)
        && text.get_byte(at).is_none_or(|next| is_blank(next) || b")]},".contains(&next))
}

/// The applications that have the cursor among their arguments, innermost first, each with that
/// argument's number. A lambda of several lines is a place of its own, which hides those around it.
fn calls_around(trial: &Trial<'_>, source: &SourceFile) -> Vec<(ExprId, usize)> {
    let (decl, cursor) = (&trial.decl, trial.name.start);
    let line = |at: u32| source.text.try_byte_to_line((trial.offset + at) as usize).ok();
    let mut around: Vec<ExprId> = (0..decl.exprs.len() as u32).map(ExprId).collect();
    around.retain(|&expr| decl[expr].span.touches(cursor));
    around.sort_by_key(|&expr| decl[expr].span.len());
    let is_near = |expr: &ExprId| {
        !matches!(decl[*expr].kind, ExprKind::Lambda(_) | ExprKind::Let { .. })
            || line(decl[*expr].span.start) == line(cursor)
    };
    let call = |expr| Some((expr, argument_at(decl, expr, cursor)?));
    around.into_iter().take_while(is_near).filter_map(call).collect()
}

fn argument_at(decl: &Decl, call: ExprId, cursor: u32) -> Option<usize> {
    let (head, args) = match &decl[call].kind {
        ExprKind::Apply { function, args } => (decl[*function].span, args),
        ExprKind::Construct { name, args } => (name.span, args),
        _ => return None,
    };
    args.iter().position(|&arg| cursor <= decl[arg].span.end).filter(|_| head.end < cursor)
}

fn of_callee(
    snapshot: &Snapshot,
    trial: &Trial<'_>,
    analysis: &Analysis,
    callee: ExprId,
    active: usize,
) -> SignatureHelp {
    let (body, inside) = (&analysis.body, trial.place.owner());
    let here = Scheme::mono(body.expr_type(callee));
    let ExprKind::Name(path) = &trial.decl[callee].kind else {
        return of_function(None, &here, inside);
    };
    let (declared, doc) = match body.names.resolved(callee).filter(|it| it.1 == path.len()) {
        Some((Resolved::Local(local), _)) => (body.local_scheme(local), None),
        Some((Resolved::Global(value), _)) => {
            (value.scheme.clone(), docs::of_entity(snapshot, &Entity::Value(value.clone())))
        }
        None => (Scheme::default(), None),
    };
    // As in `id f x`, the type at this use can have more parameters than the declared one.
    let scheme = if arrows(&declared.ty).nth(active).is_some() { &declared } else { &here };
    let name = semantics::dotted(path.iter().map(|ident| ident.name));
    SignatureHelp { doc, ..of_function(name, scheme, inside) }
}

fn arrows(ty: &Type) -> impl Iterator<Item = &FunctionType> {
    std::iter::successors(ty.as_function(), |function| function.result.as_function())
}

fn of_function(name: Option<Name>, scheme: &Scheme, inside: Option<Name>) -> SignatureHelp {
    let mut printer = Printer::new(Style::Readable, [scheme.ty.bare()]).inside(inside);
    let (mut help, params) = (SignatureHelp::default(), printer.params(&scheme.params));
    match name {
        Some(name) if name.is_operator() => help.label = format!("({name}){params} : "),
        Some(name) => help.label = format!("{name}{params} : "),
        None => {}
    }
    for function in arrows(&scheme.ty) {
        let ty = printer.marked(&function.param, &function.consumes);
        let binder = function.binder.map(|var| printer.size(&Size::Var(var)));
        let is_loose =
            matches!(function.param.kind(), Some(TypeKind::Function(_) | TypeKind::Sum(_)));
        help.push_parameter(&match binder.or(function.label.map(|label| label.to_string())) {
            Some(label) => format!("({label}: {ty})"),
            None if is_loose => format!("({ty})"),
            None => ty.to_string(),
        });
        help.label += " -> ";
    }
    if let Some(last) = arrows(&scheme.ty).last() {
        help.label += &printer.result(last).to_string();
    }
    help
}

fn of_constructor(name: Name, sum: &Type, inside: Option<Name>) -> Option<SignatureHelp> {
    let payload = sum.payload(name)?;
    let mut printer = Printer::new(Style::Readable, payload).inside(inside);
    let mut help = SignatureHelp { label: format!("#{name}"), ..SignatureHelp::default() };
    for ty in payload {
        let text = printer.ty(ty).to_string();
        let is_loose = !matches!(ty.kind(), Some(TypeKind::Record(_))) && text.contains([' ', '[']);
        help.label += " ";
        help.push_parameter(&if is_loose { format!("({text})") } else { text });
    }
    Some(help)
}

impl SignatureHelp {
    fn push_parameter(&mut self, text: &str) {
        self.parameters.push(self.label.len()..self.label.len() + text.len());
        self.label += text;
    }
}
