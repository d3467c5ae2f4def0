//! The expressions that can be arguments: names, literals, brackets, and what is indexed from them.

use smallvec::smallvec;

use super::combinators::*;
use super::expr::{ascriptions, expr, operand, operation, operator_name, operators, starts_expr};
use super::names::{constructor, field_name, literal, name, starts_operator, string};
use crate::ast::*;

pub fn starts_atom(kind: T) -> bool {
    use T::*;
    kind.is_literal()
        || matches!(kind, Name | Constructor | String | Hole | OpenParen | OpenBracket | OpenBrace)
}

pub fn atom<'a>() -> impl Rule<'a, ExprId> {
    custom(|input: &mut Input<'a, '_>| {
        let start = input.position();
        let mut atom = input.parse(primary())?;
        loop {
            let kind = match input.kind(0) {
                T::OpenIndex => ExprKind::Index { array: atom, indices: input.parse(indices())? },
                T::Dot => {
                    let field = input.parse(after(T::Dot, field_name()))?;
                    ExprKind::Project { record: atom, field }
                }
                _ => return Ok(atom),
            };
            atom = input.finish(start, kind);
        }
    })
}

fn primary<'a>() -> impl Rule<'a, ExprId> {
    by_token! {
        T::Name => node(custom(name_or_local_open)),
        T::OpenParen => node(custom(inside_parens).delimited_by(next(), token(T::CloseParen))),
        T::OpenBracket => node(array().map(ExprKind::Array)),
        T::OpenBrace => node(list(custom(field), T::CloseBrace).map(ExprKind::Record)),
        T::Constructor => node(constructor().map(|name| ExprKind::Construct { name, args: Vec::new() })),
        T::String => node(string().map(ExprKind::String)),
        T::Hole => node(next().map(|_| ExprKind::Hole)),
        kind if kind.is_literal() => node(literal().map(ExprKind::Literal)),
        _ => missing(|| ExprKind::Error, Expected::Expression),
    }
}

#[inline]
fn name_or_local_open(input: &mut Input) -> Outcome<ExprKind> {
    let mut path: Path = smallvec![input.parse(name())?];
    while input.kind(0) == T::Dot {
        match input.kind(1) {
            T::Name | T::Missing => path.push(input.parse(after(T::Dot, name()))?),
            T::OpenParen => {
                let body = input
                    .parse(after(T::Dot, expr().delimited_by(next(), token(T::CloseParen))))?;
                return Ok(ExprKind::LocalOpen { module: path, body });
            }
            _ => break,
        }
    }
    Ok(ExprKind::Name(path))
}

/// A tuple, a section or a plain expression.
fn inside_parens(input: &mut Input) -> Outcome<ExprKind> {
    match input.kind(0) {
        T::CloseParen => return Ok(ExprKind::Tuple(Vec::new())),
        T::Dot => return input.parse(section_path()).map(ExprKind::AccessSection),
        T::Minus if input.kind(1) != T::CloseParen => {}
        kind if starts_operator(kind) => {
            let (op, right) =
                input.parse(operator_name().then(optional(starts_expr, operation(0))))?;
            return Ok(ExprKind::Section { op, left: None, right });
        }
        _ => {}
    }
    let start = input.position();
    let first = input.parse(nested(operand()))?;
    let first = operators(input, start, first, 0, true)?;
    if starts_operator(input.kind(0)) {
        let op = input.parse(operator_name())?;
        return Ok(ExprKind::Section { op, left: Some(first), right: None });
    }
    let first = ascriptions(input, start, first)?;
    if !input.eat(T::Comma) {
        return Ok(ExprKind::Paren(first));
    }
    elements(input, vec![first], T::CloseParen).map(ExprKind::Tuple)
}

fn array<'a>() -> impl Rule<'a, Vec<ExprId>> {
    custom(|input: &mut Input<'a, '_>| match input.kind(0) {
        T::CloseBracket => Ok(Vec::new()),
        _ => elements(input, Vec::new(), T::CloseBracket),
    })
    .delimited_by(next(), token(T::CloseBracket))
}

/// Adds one or more expressions, each followed by any number of commas.
fn elements(input: &mut Input, mut elements: Vec<ExprId>, close: T) -> Outcome<Vec<ExprId>> {
    loop {
        elements.push(input.parse(expr())?);
        let separated = input.eat(T::Comma);
        while input.eat(T::Comma) {}
        if !separated || input.kind(0) == close {
            return Ok(elements);
        }
    }
}

fn field(input: &mut Input) -> Outcome<Field<ExprId>> {
    let punned = input.kind(0) != T::Natural && input.kind(1) != T::Equals;
    let name = input.parse(field_name())?;
    let value = match punned {
        true => input.state().add(ExprKind::Name(smallvec![name]), name.span),
        false => input.parse(after(T::Equals, expr()))?,
    };
    Ok(Field { name, value, punned })
}

fn indices<'a>() -> impl Rule<'a, Vec<Index>> {
    list(custom(index), T::CloseBracket)
}

fn index(input: &mut Input) -> Outcome<Index> {
    let start = input.parse(optional(|kind| kind != T::Colon, operation(0)))?;
    if let (Some(at), false) = (start, input.eat(T::Colon)) {
        return Ok(Index::At(at));
    }
    let rest = optional(starts_expr, operation(0)).then(optional_after(T::Colon, operation(0)));
    let (end, stride) = input.parse(rest)?;
    Ok(Index::Slice { start, end, stride })
}

/// `.field` or `[indices]`, with no space before the bracket.
fn access<'a>() -> impl Rule<'a, Access> {
    by_token! {
        T::OpenIndex => indices().map(Access::Index),
        _ => after(T::Dot, field_name()).map(Access::Field),
    }
}

pub fn starts_access(kind: T) -> bool {
    matches!(kind, T::Dot | T::OpenIndex)
}

/// The `.a[i]` of `let r.a[i] = …`.
pub fn access_path<'a>() -> impl Rule<'a, Vec<Access>> {
    many(starts_access, access())
}

/// The `.[i].a` of `(.[i].a)`.
fn section_path<'a>() -> impl Rule<'a, Vec<Access>> {
    after(T::Dot, bare_access()).then(access_path()).map(|(first, mut path)| {
        path.insert(0, first);
        path
    })
}

fn bare_access<'a>() -> impl Rule<'a, Access> {
    by_token! {
        kind if kind.is_left_bracket() => indices().map(Access::Index),
        _ => field_name().map(Access::Field),
    }
}

/// What stands between `with` and `=`, where dots are optional.
pub fn update_path<'a>() -> impl Rule<'a, Vec<Access>> {
    let starts = |kind: T| kind.is_left_bracket() || matches!(kind, T::Dot | T::Name | T::Natural);
    at_least_one(starts, by_token! { T::Dot => access(), _ => bare_access() })
}
