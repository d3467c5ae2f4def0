//! The expression, pattern or type that a token belongs to.

use semantics::types::Type;
use semantics::{Body, DeclRef};
use syntax::ast::{Decl, ExprId, ExprKind, NodeId, PatId, TypeId};
use syntax::{Span, TokenKind};

use crate::text::{self, covers};

/// The smallest expression, pattern or type that has the character at `offset` as one of its own
/// tokens. A `let` does not count: its tokens are about its bindings, not its value.
pub fn at(decl: &DeclRef, offset: u32) -> Option<NodeId> {
    let syntax = decl.syntax();
    // A loop without an initial value has an expression with the span of its pattern.
    let pats = (0..syntax.pats.len() as u32).map(|id| NodeId::Pat(PatId(id)));
    let exprs = (0..syntax.exprs.len() as u32).map(|id| NodeId::Expr(ExprId(id)));
    let types = (0..syntax.types.len() as u32).map(|id| NodeId::Type(TypeId(id)));
    let around =
        pats.chain(exprs).chain(types).filter(|node| covers(syntax.span_of(*node), offset));
    let node = around.min_by_key(|node| syntax.span_of(*node).len())?;
    let is_silent = |id: ExprId| {
        matches!(
            syntax[id].kind,
            ExprKind::Let { .. } | ExprKind::Attributed { .. } | ExprKind::Error
        )
    };
    (!matches!(node, NodeId::Expr(id) if is_silent(id)) && is_on_token(decl, node, offset))
        .then_some(node)
}

fn is_on_token(decl: &DeclRef, node: NodeId, offset: u32) -> bool {
    let gap = gap_around(decl.syntax(), node, offset);
    let text = text::slice_of(decl, gap);
    let mut tokens = syntax::tokens(&text);
    let token = tokens.find(|token| covers(token.span.shifted(gap.start), offset));
    token.is_some_and(|token| !matches!(token.kind, TokenKind::Comment | TokenKind::DocComment))
}

/// The part of a node around `offset` that lies between its children.
fn gap_around(decl: &Decl, node: NodeId, offset: u32) -> Span {
    let mut gap = decl.span_of(node);
    decl.for_each_child(node, |child| {
        let span = decl.span_of(child);
        if span.end <= offset {
            gap.start = gap.start.max(span.end);
        } else if span.start > offset {
            gap.end = gap.end.min(span.start);
        }
    });
    gap
}

pub fn type_of(body: &Body, node: NodeId) -> Type {
    match node {
        NodeId::Expr(id) => body.expr_type(id),
        NodeId::Pat(id) => body.pat_type(id),
        NodeId::Type(id) => body.written_type(id),
        NodeId::ModExpr(_) | NodeId::Sig(_) | NodeId::Spec(_) => Type::Error,
    }
}

/// The type at this use of the value whose name is at `span`, unless fields follow the name.
pub fn type_at_use(decl: &Decl, body: &Body, span: Span) -> Option<Type> {
    let ends_here = |kind: &ExprKind| matches!(kind, ExprKind::Name(path) if path.last().is_some_and(|last| last.span == span));
    let index = decl.exprs.iter().position(|expr| ends_here(&expr.kind))?;
    Some(body.expr_type(ExprId(index as u32)))
}
