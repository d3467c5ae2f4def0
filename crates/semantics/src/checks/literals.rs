//! Literals that do not fit the type inferred for them.

use solver::View;
use syntax::ast::{ExprKind, Literal};
use syntax::{Prim, Span};

use crate::Code;
use crate::context::Context;
use crate::infer::{Shapes, prim_of};

fn integer_range(prim: Prim) -> (i128, i128) {
    let bits = 8 * prim.bytes();
    if prim.is_signed() {
        (-(1 << (bits - 1)), (1 << (bits - 1)) - 1)
    } else {
        (0, (1 << bits) - 1)
    }
}

pub(crate) fn literals(cx: &mut Context<'_>, shapes: &Shapes) {
    for &(id, negation) in &shapes.tables.large_literals {
        let View::Atom(atom) = shapes.solver.expand(shapes.tables.exprs[id.index()]) else {
            continue;
        };
        let (prim, span): (Prim, Span) = (prim_of(atom), cx.decl[negation.unwrap_or(id)].span);
        match cx.decl[id].kind {
            ExprKind::Literal(Literal::Int { value, overflows, .. }) if prim.is_integer() => {
                let (least, most) = integer_range(prim);
                let value = if negation.is_some() { -i128::from(value) } else { value.into() };
                if overflows || !(least..=most).contains(&value) {
                    let message = format!(
                        "this number does not fit its type `{}`, which holds {least} to {most}",
                        prim.name()
                    );
                    cx.error(Code::LiteralOutOfRange, span, message);
                }
            }
            ExprKind::Literal(Literal::Float { value, .. }) => {
                let too_large = match prim {
                    // The compiler lets a literal overflow an `f16`.
                    Prim::F16 => false,
                    Prim::F32 => (value as f32).is_infinite(),
                    _ => value.is_infinite(),
                };
                if too_large {
                    cx.error(
                        Code::LiteralOutOfRange,
                        span,
                        format!("this number is too large for its type `{}`", prim.name()),
                    );
                }
            }
            _ => {}
        }
    }
}
