//! Module expressions, module types and specifications.

use super::combinators::*;
use super::names::{
    attribute, bound_name, bound_operator, doc_comment, name, path, starts_operator, string,
};
use super::types::{at_named_parameter, named_parameter, type_bind, type_expr, type_params};
use crate::Seq;
use crate::ast::*;

pub fn mod_expr<'a>() -> impl Rule<'a, ModExprId> {
    custom(|input: &mut Input<'a, '_>| {
        let start = input.position();
        let mut module = input.parse(unascribed())?;
        while let Some(sig) = input.parse(optional_after(T::Colon, sig_expr()))? {
            module = input.finish(start, ModExprKind::Ascribe { module, sig });
        }
        Ok(module)
    })
}

fn unascribed<'a>() -> impl Rule<'a, ModExprId> {
    nested(by_token! {
        T::Import => import(),
        T::Backslash => node(
            group((
                after(T::Backslash, mod_param()),
                optional_after(T::Colon, sig_atom(false)),
                after(T::Arrow, unascribed()),
            ))
            .map(|(param, sig, body)| ModExprKind::Lambda { param, sig, body })
        ),
        _ => custom(application),
    })
}

pub fn import<'a>() -> impl Rule<'a, ModExprId> {
    let path = by_token! {
        T::Missing => next().map(|_| ModExprKind::Error),
        _ => spanned(string()).map(|(path, span)| ModExprKind::Import(Import { path, span })),
    };
    node(after(T::Import, path))
}

fn application(input: &mut Input) -> Outcome<ModExprId> {
    let start = input.position();
    let mut function = input.parse(atom())?;
    let starts_atom = |kind| matches!(kind, T::Name | T::OpenParen | T::Block);
    while let Some(arg) = input.parse(optional(starts_atom, atom()))? {
        function = input.finish(start, ModExprKind::Apply { function, arg });
    }
    Ok(function)
}

fn atom<'a>() -> impl Rule<'a, ModExprId> {
    let block = spanned(next()).map_with(|(_, span), extra| {
        let blocks = &mut extra.state().decl.blocks;
        blocks.push(Block { start: span.start + 1, items: Seq::default() });
        ModExprKind::Block(BlockId(blocks.len() as u32 - 1))
    });
    by_token! {
        T::Name => node(path().map(ModExprKind::Name)),
        T::OpenParen => node(mod_expr().delimited_by(next(), token(T::CloseParen)).map(ModExprKind::Paren)),
        T::Block => node(block),
        _ => missing(|| ModExprKind::Error, Expected::Module),
    }
}

pub fn mod_param<'a>() -> impl Rule<'a, ModParam> {
    named_parameter(sig_expr()).map(|(name, sig)| ModParam { name, sig })
}

pub fn sig_expr<'a>() -> impl Rule<'a, SigId> {
    nested(custom(|input: &mut Input<'a, '_>| {
        let start = input.position();
        let (name, param) = if at_named_parameter(input) {
            input.parse(mod_param().map(|param| (Some(param.name), param.sig)))?
        } else {
            (None, refined(input)?)
        };
        if name.is_none() && input.kind(0) != T::Arrow {
            return Ok(param);
        }
        let result = input.parse(after(T::Arrow, sig_expr()))?;
        Ok(input.finish(start, SigKind::Function { name, param, result }))
    }))
}

fn refined(input: &mut Input) -> Outcome<SigId> {
    let start = input.position();
    let mut sig = input.parse(sig_atom(true))?;
    let refinement = group((path(), type_params(), after(T::Equals, type_expr())));
    while let Some((path, params, definition)) = input.parse(optional_after(T::With, refinement))? {
        sig = input.finish(start, SigKind::With { sig, path, params, definition });
    }
    Ok(sig)
}

fn sig_atom<'a>(allows_braces: bool) -> impl Rule<'a, SigId> {
    by_token! {
        T::Name => node(path().map(SigKind::Name)),
        T::OpenParen => node(sig_expr().delimited_by(next(), token(T::CloseParen)).map(SigKind::Paren)),
        T::OpenBrace if allows_braces => node(
            many(starts_spec, spec()).delimited_by(next(), token(T::CloseBrace)).map(SigKind::Specs)
        ),
        _ => missing(|| SigKind::Error, Expected::ModuleType),
    }
}

fn starts_spec(kind: T) -> bool {
    use T::*;
    matches!(kind, Val | Type | Module | Include | DocComment | OpenAttribute | Missing)
}

pub fn spec<'a>() -> impl Rule<'a, SpecId> {
    custom(|input: &mut Input<'a, '_>| {
        let mut doc = None;
        loop {
            match input.kind(0) {
                T::DocComment => doc = doc.or(Some(input.parse(doc_comment())?)),
                T::OpenAttribute => input.parse(attribute().ignored())?,
                _ => break,
            }
        }
        let (kind, span) = input.parse(spanned(spec_kind()))?;
        let specs = &mut input.state().decl.specs;
        specs.push(Spec { kind, doc, span });
        Ok(SpecId(specs.len() as u32 - 1))
    })
}

fn spec_kind<'a>() -> impl Rule<'a, SpecKind> {
    let value_name = by_token! {
        kind if starts_operator(kind) || kind == T::Bang => bound_operator(),
        _ => bound_name(),
    };
    by_token! {
        T::Type => after(T::Type, type_bind(optional_after(T::Equals, type_expr()))).map(SpecKind::Type),
        T::Module => after(T::Module, name().then(after(T::Colon, sig_expr())))
            .map(|(name, sig)| SpecKind::Module { name, sig }),
        T::Include => after(T::Include, sig_expr()).map(SpecKind::Include),
        T::Missing => next().map(|_| SpecKind::Error),
        _ => after(T::Val, group((value_name, type_params(), after(T::Colon, type_expr()))))
            .map(|(name, type_params, ty)| SpecKind::Value { name, type_params, ty }),
    }
}
