//! Type declarations, and other types that stand outside any expression.

use std::sync::{Arc, LazyLock};

use syntax::ast::{self, Lift, TypeBind, TypeId, TypeParamKind};
use syntax::{Name, Span};

use crate::body::Body;
use crate::context::Context;
use crate::entities::TypeDef;
use crate::infer::{Shapes, infer_type};
use crate::resolve::resolve_type;
use crate::sizes::{Sizer, Written};
use crate::types::{Scheme, Size, Type, TypeArg, TypeKind, TypeName, TypeParam};
use crate::{Code, DefId, Diagnostic, Key};

pub(crate) fn standalone_type(
    cx: &mut Context<'_>,
    body: &mut Body,
    params: &[ast::TypeParam],
    ty: Option<TypeId>,
) -> (Vec<TypeParam>, Written) {
    resolve_type(cx, &mut body.names, params, ty);
    let place = ty.map_or(cx.decl.keyword, |ty| cx.decl[ty].span);
    cx.bounded(place, |cx| resolved_type(cx, body, params, ty))
        .unwrap_or_else(|| resolved_type(cx, body, params, None))
}

fn resolved_type(
    cx: &mut Context<'_>,
    body: &mut Body,
    params: &[ast::TypeParam],
    ty: Option<TypeId>,
) -> (Vec<TypeParam>, Written) {
    // Most types have no size expression, and so nothing to infer.
    static NOTHING: LazyLock<Shapes> = LazyLock::new(Shapes::empty);
    let shapes = match cx.decl.exprs.is_empty() {
        true => &*NOTHING,
        false => &infer_type(cx, &body.names, params, ty),
    };
    let mut sizer = Sizer::new(cx, &body.names, shapes, &mut body.sizes);
    let bound = sizer.type_params(params);
    let Some(ty) = ty.filter(|_| !shapes.oversized) else { return (bound, Written::default()) };
    let written = sizer.written(ty);

    sizer.force_remaining();
    (bound, written)
}

/// An abbreviation, or an abstract type if there is no definition.
pub(crate) fn type_binding(
    cx: &mut Context<'_>,
    body: &mut Body,
    bind: &TypeBind,
    key: Key,
    def: DefId,
    owner: Option<Name>,
) -> TypeDef {
    let (params, mut written) = standalone_type(cx, body, &bind.params, bind.definition);
    let kinds = params.iter().map(|param| param.kind).collect();
    let name = Arc::new(TypeName {
        key,
        name: bind.name.name,
        owner,
        lift: bind.lift,
        params: kinds,
        def,
    });
    if bind.definition.is_some() {
        check_lift(cx, bind, &written);
        cx.check_size_params(&bind.params, &params, &written.ty);
    } else {
        let as_arg = |param: &TypeParam| match param.kind {
            TypeParamKind::Size => TypeArg::Size(Size::Var(param.var)),
            TypeParamKind::Type(lift) => TypeArg::Type(TypeKind::Param(param.var, lift).into()),
        };
        written.ty = TypeKind::Abstract(name.clone(), params.iter().map(as_arg).collect()).into();
    }
    // After an error, sizes that cannot be hidden are left to fit anything.
    let mut exists = if bind.lift == Lift::Unlifted { Vec::new() } else { written.exists };
    if written.ty == Type::Error {
        // They would go on doubling from one abbreviation to the next.
        exists.clear();
    }
    let Scheme { params, ty } = Scheme { params, ty: written.ty }.close(key, &mut exists);
    TypeDef { source: def.into(), name, params, exists, body: ty }
}

fn check_lift(cx: &mut Context<'_>, bind: &TypeBind, written: &Written) {
    let (name, span) = (bind.name.name, bind.name.span);
    let (keyword, reason) = match written.lift {
        _ if !written.in_params.is_empty() => {
            let message = format!(
                "`{name}` has a function parameter with an anonymous size, which nothing could give a value"
            );
            return cx.report(
                Diagnostic::new(Code::UnusedSize, span, message)
                    .note("Give the type a size parameter, and use it there."),
            );
        }
        Lift::Functions if bind.lift < Lift::Functions => ("type^", "can hold a function"),
        Lift::Sizes if bind.lift == Lift::Unlifted => ("type~", "hides sizes"),
        _ if bind.lift == Lift::Unlifted && !written.exists.is_empty() => {
            ("type~", "has anonymous sizes")
        }
        _ => return,
    };
    let mut diagnostic = Diagnostic::new(
        Code::LiftedType,
        span,
        format!("`{name}` {reason}, so it must be declared with `{keyword}`"),
    );
    if matches!(cx.decl.kind, ast::DeclKind::Type(_)) {
        diagnostic = diagnostic.fix(
            format!("Declare with `{keyword}`"),
            vec![(Span::new(cx.decl.keyword.start, span.start), format!("{keyword} "))],
        );
    }
    cx.report(diagnostic);
}
