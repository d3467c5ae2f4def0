//! Declarations.

use super::binding::{Head, function};
use super::combinators::*;
use super::module::{import, mod_expr, mod_param, sig_expr};
use super::names::*;
use super::pattern::{parameter, starts_parameter};
use super::types::{type_bind, type_expr, type_params};
use crate::ast::*;

/// Fills in the builder's declaration.
pub fn declaration<'a>() -> impl Rule<'a, ()> {
    custom(|input: &mut Input<'a, '_>| {
        modifiers(input)?;
        let start = input.position();
        let is_import = input.kind(0) == T::Import;
        let kind = input.parse(kind())?;
        let builder = input.state();
        builder.decl.kind = kind;
        builder.decl.keyword = builder.span(start..start + 1);
        builder.decl.local |= is_import;
        Ok(())
    })
}

/// Doc comments, attributes and `local`. A doc comment stands first, or right after `local`.
fn modifiers(input: &mut Input) -> Outcome<()> {
    let mut allows_doc = true;
    loop {
        let kind = input.kind(0);
        match kind {
            T::DocComment if allows_doc => {
                let doc = input.parse(doc_comment())?;
                input.state().decl.doc.get_or_insert(doc);
            }
            T::OpenAttribute => input.parse(attribute().ignored())?,
            T::Local => input.state().decl.local = input.eat(T::Local),
            _ => return Ok(()),
        }
        allows_doc = kind == T::Local;
    }
}

fn kind<'a>() -> impl Rule<'a, DeclKind> {
    let module_type = after(T::Type, name().then(after(T::Equals, sig_expr())))
        .map(|(name, sig)| DeclKind::ModuleType { name, sig });
    let module = group((
        name(),
        many(is(T::OpenParen), mod_param()),
        optional_after(T::Colon, sig_expr()),
        after(T::Equals, mod_expr()),
    ))
    .map(|(name, params, sig, body)| DeclKind::Module { name, params, sig, body });
    by_token! {
        T::Def | T::Let | T::Entry => custom(value),
        T::Type => after(T::Type, type_bind(after(T::Equals, type_expr()).map(Some))).map(DeclKind::Type),
        T::Module => after(T::Module, by_token! { T::Type => module_type, _ => module }),
        T::Open => after(T::Open, mod_expr()).map(DeclKind::Open),
        T::Import => import().map(DeclKind::Open),
        _ => token_where(is(T::Missing), Expected::Declaration).map(|_| DeclKind::Error),
    }
}

fn value(input: &mut Input) -> Outcome<DeclKind> {
    let entry = input.parse(next())?.kind == T::Entry;
    let builder = input.state();
    builder.decl.exprs.reserve(builder.expected_exprs);
    let head = custom(move |input: &mut Input| -> Outcome<Head> {
        if entry || !at_infix_head(input) {
            return input.parse(group((
                bound_name(),
                type_params(),
                many(starts_parameter, parameter()),
            )));
        }
        let (left, name, right) =
            input.parse(group((parameter(), bound_operator(), parameter())))?;
        Ok((name, Vec::new(), vec![left, right]))
    });
    Ok(DeclKind::Value { entry, function: input.parse(function(head))? })
}

/// Whether a definition goes `def x + y`, rather than starting with its name.
fn at_infix_head(input: &mut Input) -> bool {
    let after_name = match input.kind(0) {
        T::Name | T::Missing => 1,
        T::OpenParen if at_bound_operator(input) => {
            if input.kind(1) == T::Backtick {
                5
            } else {
                3
            }
        }
        kind => return starts_parameter(kind),
    };
    starts_operator(input.kind(after_name)) || input.kind(after_name) == T::Bang
}
