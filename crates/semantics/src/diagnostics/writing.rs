//! Writing the text of quick fixes, so that it means at its place what the message says.

use syntax::ast::{ExprId, ExprKind};
use syntax::{Name, Span};

use super::Flow;
use crate::body::{LocalId, LocalKind, Names};
use crate::context::Context;
use crate::entities::{Entity, Namespace};
use crate::types::{Printer, Size, Style, Type, TypeArg, TypeKind, Var};

pub(crate) type Edits = Vec<(Span, String)>;

pub(crate) fn surround(span: Span, before: String, after: String) -> Edits {
    let edits = [(Span::empty(span.start), before), (Span::empty(span.end), after)];
    edits.into_iter().filter(|edit| !edit.1.is_empty()).collect()
}

impl Flow<'_> {
    /// Whether the expression's text is its own. In `{x}` and `loop x for …` a name does two jobs.
    pub fn is_editable(&self, expr: ExprId) -> bool {
        let span = self.decl[expr].span;
        let is_punned = |parent: ExprId| matches!(&self.decl[parent].kind, ExprKind::Record(fields) if fields.iter().any(|it| it.punned && it.value == expr));
        !self.parent(expr).is_some_and(is_punned)
            && !self.decl.pats.iter().any(|pat| pat.span == span)
            && self.decl.errors.is_empty()
    }

    /// Whether it could be an argument without parentheses.
    pub fn is_atom(&self, expr: ExprId) -> bool {
        use ExprKind::*;
        matches!(
            self.decl[expr].kind,
            Hole | Literal(_)
                | String(_)
                | Name(_)
                | Paren(_)
                | LocalOpen { .. }
                | Tuple(_)
                | Record(_)
                | Array(_)
                | Project { .. }
                | Index { .. }
                | Section { .. }
        )
    }

    /// Applies `function` to the expression, with the parentheses that this needs.
    pub fn applying(&self, function: &str, expr: ExprId) -> Edits {
        let must_be_atom = self.parent(expr).is_some_and(|parent| match &self.decl[parent].kind {
            ExprKind::Apply { .. } | ExprKind::Construct { .. } | ExprKind::Project { .. } => true,
            ExprKind::Assert { condition: it, .. } | ExprKind::Index { array: it, .. } => {
                *it == expr
            }
            _ => false,
        });
        let (outer, inner) = (usize::from(must_be_atom), usize::from(!self.is_atom(expr)));
        let before = format!("{}{function} {}", "(".repeat(outer), "(".repeat(inner));
        surround(self.decl[expr].span, before, ")".repeat(outer + inner))
    }

    /// Writes `operator` and a type after the expression, as in `(xs :> [n]i32)`.
    pub fn typing(&self, expr: ExprId, operator: &str, ty: &str) -> Edits {
        let is_tight = self.is_atom(expr)
            || matches!(self.decl[expr].kind, ExprKind::Apply { .. } | ExprKind::Construct { .. });
        let (open, close) = if is_tight { ("(", "") } else { ("((", ")") };
        surround(self.decl[expr].span, open.to_owned(), format!("{close} {operator} {ty})"))
    }
}

/// The names that are visible at one place in a declaration.
pub(crate) struct Speller<'s, 'a> {
    pub cx: &'s Context<'a>,
    pub names: &'s Names,
    pub at: Span,
    /// Whether a size or type variable stands for this local.
    pub is_local: &'s dyn Fn(Var, LocalId) -> bool,
}

impl Speller<'_, '_> {
    /// The type as it can be written here, if every name in it is visible.
    pub fn spell(&self, ty: &Type) -> Option<String> {
        [Style::Named, Style::Expanded].into_iter().find_map(|style| {
            let mut printer = Printer::new(style, [ty]).inside(self.cx.site.owner);
            self.can_write(ty, style, &mut printer).then(|| printer.ty(ty).to_string())
        })
    }

    fn can_write(&self, ty: &Type, style: Style, printer: &mut Printer) -> bool {
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            let ty = if style == Style::Expanded { ty.bare() } else { ty };
            let is_visible = match ty.kind() {
                None => matches!(ty, Type::Prim(_)),
                Some(TypeKind::Function(_)) => false,
                Some(TypeKind::Param(var, _)) => {
                    self.is_variable(Namespace::Type, &printer.ty(ty).to_string(), *var)
                }
                Some(TypeKind::Abstract(name, args) | TypeKind::Alias(name, args, _)) => {
                    let text = printer.ty(ty).to_string();
                    let found = self.global(Namespace::Type, text.split(' ').next().unwrap_or(""));
                    if !matches!(found, Some(Entity::Type(def)) if def.name.key == name.key) {
                        return false;
                    }
                    for arg in args {
                        match arg {
                            TypeArg::Size(size) if !self.can_write_size(size, printer) => {
                                return false;
                            }
                            TypeArg::Size(_) => {}
                            TypeArg::Type(ty) => pending.push(ty),
                        }
                    }
                    continue;
                }
                Some(TypeKind::Array(size, _)) => self.can_write_size(size, printer),
                Some(TypeKind::Record(_) | TypeKind::Sum(_)) => true,
            };
            if !is_visible {
                return false;
            }
            ty.for_each_part(|part| pending.push(part));
        }
        true
    }

    fn can_write_size(&self, size: &Size, printer: &mut Printer) -> bool {
        let mut is_hidden = |var: Var| {
            let text = printer.size(&Size::Var(var));
            var.name.is_none()
                || !self.is_variable(Namespace::Term, text.trim_matches(['(', ')']), var)
        };
        *size != Size::Any && size.find_var(&mut is_hidden).is_none()
    }

    fn is_variable(&self, namespace: Namespace, text: &str, var: Var) -> bool {
        match self.local(namespace, text) {
            Some(local) => (self.is_local)(var, local),
            None => {
                matches!(self.global(namespace, text), Some(Entity::Value(it)) if it.key == var.key)
            }
        }
    }

    fn local(&self, namespace: Namespace, text: &str) -> Option<LocalId> {
        let position = self.names.locals.iter().rposition(|local| {
            local.ident.name.as_str() == text
                && local.scope.contains(self.at)
                && matches!(local.kind, LocalKind::TypeParameter(_))
                    == (namespace == Namespace::Type)
        });
        position.map(|index| LocalId(index as u32))
    }

    /// What a path stands for, unless a local or a local `open` hides its first name.
    pub fn global(&self, namespace: Namespace, text: &str) -> Option<&Entity> {
        let path: Vec<Name> = text.split('.').map(Name::new).collect();
        let first = if path.len() == 1 { namespace } else { Namespace::Term };
        let is_opened = (self.names.opens.iter())
            .any(|(span, members)| span.contains(self.at) && members.get(first, path[0]).is_some());
        if is_opened || self.local(first, path[0].as_str()).is_some() {
            return None;
        }
        self.cx.scope.get_path(namespace, &path)
    }
}
