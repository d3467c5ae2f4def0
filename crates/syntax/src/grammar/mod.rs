//! The grammar of one declaration, as chumsky parsers over its tokens.
//!
//! Every choice is made by looking ahead, never by trying and backtracking. So parsing takes linear
//! time, the first failure is the place of the error, and no node is built in vain. Rules are
//! plain `Copy` values without allocations, so there is no parser to construct or to cache.

mod atom;
mod binding;
mod builder;
mod combinators;
mod decl;
mod expr;
mod module;
mod names;
mod pattern;
mod types;

use self::builder::Builder;
use self::combinators::{Input, Parser, Rule, Steps, by_token, custom};
use crate::ast::Decl;
use crate::lexer::{Token, TokenKind};

/// A declaration whose blocks are still empty, each with the `start` of its `Block` token's inside.
pub(crate) struct Parsed {
    pub decl: Decl,
    /// How many tokens it took.
    pub length: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Failure {
    /// The index of the first token that does not fit.
    pub at: usize,
    pub expected: Expected,
}

/// What would have brought the innermost open construct closer to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    Token(TokenKind),
    Name,
    Expression,
    Pattern,
    Type,
    Module,
    ModuleType,
    Declaration,
    /// The declaration is complete, but tokens remain.
    End,
    /// The nesting limit was passed.
    LessNesting,
}

/// Parses the declaration that `tokens` start with. Spans come out relative to `base`.
pub(crate) fn declaration(text: &str, tokens: &[Token], base: u32) -> Result<Parsed, Failure> {
    run(decl::declaration(), text, tokens, base)
}

/// Whether `tokens` are exactly one `let` binding, without a body, or one specification.
pub(crate) fn is_binding_or_spec(text: &str, tokens: &[Token]) -> bool {
    fn rule<'a>() -> impl Rule<'a, usize> {
        let part = by_token! {
            TokenKind::Let => binding::let_binding().ignored(),
            _ => module::spec().ignored(),
        };
        part.map_with(|(), extra| extra.span().end)
    }
    run(rule(), text, tokens, 0).is_ok_and(|parsed| parsed.length == tokens.len())
}

fn run<'a>(
    rule: impl Rule<'a, usize>,
    text: &'a str,
    tokens: &'a [Token],
    base: u32,
) -> Result<Parsed, Failure> {
    let mut builder = Builder::new(text, tokens, base);
    match rule.lazy().parse_with_state(tokens, &mut builder).into_output() {
        Some(length) => Ok(Parsed { decl: builder.decl, length }),
        None => Err(builder.failure),
    }
}
