//! Patterns.

use super::combinators::*;
use super::names::{at_bound_operator, attribute, bound_name, constructor, field_name, literal};
use super::types::type_expr;
use crate::ast::*;

pub fn pattern<'a>() -> impl Rule<'a, PatId> {
    nested(custom(|input: &mut Input<'a, '_>| match input.kind(0) {
        T::OpenAttribute => {
            input.parse(node(attribute().ignore_then(pattern()).map(PatKind::Paren)))
        }
        T::Constructor if starts_simple(input.kind(1)) => {
            let applied = constructor().then(many(starts_simple, simple()));
            input.parse(node(applied.map(|(name, args)| PatKind::Construct { name, args })))
        }
        _ => input.parse(ascribed(simple())),
    }))
}

fn ascribed<'a>(inner: impl Rule<'a, PatId>) -> impl Rule<'a, PatId> {
    spanned(inner.then(optional_after(T::Colon, type_expr()))).map_with(
        |((pat, ty), span), extra| {
            ty.map_or(pat, |ty| extra.state().add(PatKind::Ascribe { pat, ty }, span))
        },
    )
}

fn starts_simple(kind: T) -> bool {
    starts_parameter(kind) || kind == T::Minus
}

/// A parameter or a negative number.
fn simple<'a>() -> impl Rule<'a, PatId> {
    let number = by_token! {
        kind if kind.is_number() => literal().map(|literal| PatKind::Literal { negative: true, literal }),
        _ => token_where(is(T::Missing), Expected::Pattern).map(|_| PatKind::Error),
    };
    by_token! { T::Minus => node(after(T::Minus, number)), _ => parameter() }
}

pub fn starts_parameter(kind: T) -> bool {
    use T::*;
    kind.is_literal() || matches!(kind, Name | Underscore | OpenParen | OpenBrace | Constructor)
}

pub fn parameter<'a>() -> impl Rule<'a, PatId> {
    custom(|input: &mut Input<'a, '_>| {
        let start = input.position();
        let kind = match input.kind(0) {
            T::OpenParen if !at_bound_operator(input) => {
                input.parse(parenthesised(pattern(), PatKind::Paren, PatKind::Tuple))?
            }
            T::Name | T::OpenParen => PatKind::Name(input.parse(bound_name())?),
            T::Underscore => input.parse(next().map(|_| PatKind::Wildcard))?,
            T::OpenBrace => PatKind::Record(input.parse(list(custom(field), T::CloseBrace))?),
            T::Constructor => {
                PatKind::Construct { name: input.parse(constructor())?, args: Vec::new() }
            }
            kind if kind.is_literal() => {
                PatKind::Literal { negative: false, literal: input.parse(literal())? }
            }
            _ => return input.parse(missing(|| PatKind::Error, Expected::Pattern)),
        };
        Ok(input.finish(start, kind))
    })
}

/// `name = pattern`, `name: type` or `name`.
fn field(input: &mut Input) -> Outcome<Field<PatId>> {
    let start = input.position();
    let name = input.parse(field_name())?;
    if let Some(value) = input.parse(optional_after(T::Equals, pattern()))? {
        return Ok(Field { name, value, punned: false });
    }
    let pat = input.finish(start, PatKind::Name(name));
    let ty = input.parse(optional_after(T::Colon, type_expr()))?;
    let value = ty.map_or(pat, |ty| input.finish(start, PatKind::Ascribe { pat, ty }));
    Ok(Field { name, value, punned: true })
}
