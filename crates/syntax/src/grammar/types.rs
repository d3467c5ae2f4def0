//! Types, type parameters and type bindings.

use super::combinators::*;
use super::expr::expr;
use super::names::{constructor, field_name, name, path};
use crate::ast::*;

pub fn type_expr<'a>() -> impl Rule<'a, TypeId> {
    custom(|input: &mut Input<'a, '_>| {
        let start = input.position();
        let result = nested(type_expr());
        if input.eat(T::Question) {
            let sizes = at_least_one(T::is_left_bracket, size_binder());
            let (sizes, body) = input.parse(sizes.then(after(T::Dot, result)))?;
            return Ok(input.finish(start, TypeKind::Exists { sizes, body }));
        }
        let (name, param) = if at_named_parameter(input) {
            input.parse(named_parameter(result).map(|(name, param)| (Some(name), param)))?
        } else {
            (None, input.parse(type_term())?)
        };
        if name.is_none() && input.kind(0) != T::Arrow {
            return Ok(param);
        }
        let result = input.parse(after(T::Arrow, result))?;
        Ok(input.finish(start, TypeKind::Function { name, param, result }))
    })
}

pub fn at_named_parameter(input: &mut Input) -> bool {
    input.kind(0) == T::OpenParen
        && matches!(input.kind(1), T::Name | T::Missing)
        && input.kind(2) == T::Colon
}

/// `(name: inner)`
pub fn named_parameter<'a, O>(inner: impl Rule<'a, O>) -> impl Rule<'a, (Ident, O)> {
    name().then(after(T::Colon, inner)).delimited_by(token(T::OpenParen), token(T::CloseParen))
}

/// A type with no arrow outside brackets.
pub fn type_term<'a>() -> impl Rule<'a, TypeId> {
    nested(by_token! {
        T::Star => node(after(T::Star, type_term()).map(TypeKind::Unique)),
        T::Constructor => node(sum()),
        T::Name => node(
            path().then(many(starts_atom, argument())).map(|(path, args)| TypeKind::Named { path, args })
        ),
        _ => atom(),
    })
}

fn sum<'a>() -> impl Rule<'a, TypeKind> {
    let case = constructor().then(many(starts_atom, atom()));
    case.then(many(is(T::Bar), after(T::Bar, case))).map(|(first, mut cases)| {
        cases.insert(0, first);
        TypeKind::Sum(cases)
    })
}

fn starts_atom(kind: T) -> bool {
    matches!(kind, T::Name | T::OpenParen | T::OpenBrace) || kind.is_left_bracket()
}

fn atom<'a>() -> impl Rule<'a, TypeId> {
    by_token! {
        T::Name => node(path().map(|path| TypeKind::Named { path, args: Vec::new() })),
        T::OpenParen => node(parenthesised(type_expr(), TypeKind::Paren, TypeKind::Tuple)),
        T::OpenBrace => node(
            list(field_name().then(after(T::Colon, type_expr())), T::CloseBrace).map(TypeKind::Record)
        ),
        T::OpenBracket | T::OpenIndex => node(
            size().then(type_term()).map(|(size, element)| TypeKind::Array { size, element })
        ),
        _ => missing(|| TypeKind::Error, Expected::Type),
    }
}

/// Brackets here are a size, so `t [n]i32` gives `t` two arguments, unless a sum type follows.
fn argument<'a>() -> impl Rule<'a, TypeArg> {
    let sized = spanned(size().then(optional(is(T::Constructor), type_term()))).map_with(
        |((size, element), span), extra| match element {
            Some(element) => {
                TypeArg::Type(extra.state().add(TypeKind::Array { size, element }, span))
            }
            None => TypeArg::Size(size),
        },
    );
    by_token! { T::OpenBracket | T::OpenIndex => sized, _ => atom().map(TypeArg::Type) }
}

fn size<'a>() -> impl Rule<'a, SizeExpr> {
    let inside = optional(|kind| kind != T::CloseBracket, expr());
    spanned(inside.delimited_by(next(), token(T::CloseBracket)))
        .map(|(expr, span)| SizeExpr { expr, span })
}

/// `[n]`
pub fn size_binder<'a>() -> impl Rule<'a, Ident> {
    let open = token_where(T::is_left_bracket, Expected::Token(T::OpenBracket));
    name().delimited_by(open, token(T::CloseBracket))
}

pub fn type_params<'a>() -> impl Rule<'a, Vec<TypeParam>> {
    let quote =
        next().map_with(|quote, extra| TypeParamKind::Type(lift(extra.state().text_of(quote))));
    let param = by_token! {
        T::Quote => quote.then(name()),
        _ => size_binder().map(|name| (TypeParamKind::Size, name)),
    };
    many(
        |kind: T| kind == T::Quote || kind.is_left_bracket(),
        spanned(param).map(|((kind, name), span)| TypeParam { name, kind, span }),
    )
}

fn lift(mark: &str) -> Lift {
    match mark.as_bytes().last() {
        Some(b'~') => Lift::Sizes,
        Some(b'^') => Lift::Functions,
        _ => Lift::Unlifted,
    }
}

/// What follows `type`, given the rule for the part from `=` on.
pub fn type_bind<'a>(definition: impl Rule<'a, Option<TypeId>>) -> impl Rule<'a, TypeBind> {
    let mark = next().map_with(|mark, extra| lift(extra.state().text_of(mark)));
    let mark = optional(|kind| matches!(kind, T::Tilde | T::Caret), mark);
    group((mark, name(), type_params(), definition)).map(|(lift, name, params, definition)| {
        TypeBind { name, lift: lift.unwrap_or(Lift::Unlifted), params, definition }
    })
}
