//! Makes a tree of a broken declaration.

use crate::ast::Decl;
use crate::grammar::{self, Expected, Failure};
use crate::lexer::{Token, TokenKind as T};
use crate::{MAX_NESTING, Span, SyntaxError, SyntaxErrorKind};

pub(crate) fn recover(text: &str, tokens: &[Token], failure: Failure) -> (Decl, usize) {
    if failure.expected == Expected::LessNesting {
        return (too_deep(text, tokens), tokens.len());
    }
    let base = tokens[0].span.start;
    let span = tokens[failure.at.min(tokens.len() - 1)].span;
    let mut decl = completed(text, &tokens[..failure.at.min(tokens.len())], base);
    let span = Span::new(span.start - base, span.end - base);
    decl.errors.push(SyntaxError::grammar(span, "this does not follow the grammar"));
    (decl, tokens.len())
}

pub(crate) fn too_deep(text: &str, tokens: &[Token]) -> Decl {
    let mut decl = completed(text, &tokens[..2], tokens[0].span.start);
    let message = format!("this declaration is nested more than {MAX_NESTING} levels deep");
    decl.errors.push(SyntaxError::new(SyntaxErrorKind::Limit, decl.keyword, message));
    decl
}

fn completed(text: &str, tokens: &[Token], base: u32) -> Decl {
    let mut tokens = tokens.to_vec();
    let span = Span::empty(tokens.last().map_or(base, |token| token.span.end));
    for _ in 0..40 {
        let kind = match grammar::declaration(text, &tokens, base) {
            Ok(parsed) => return parsed.decl,
            Err(Failure { expected: Expected::Token(kind), .. }) => kind,
            Err(_) => T::Missing,
        };
        tokens.push(Token { kind, span, column: 0, starts_line: false });
    }
    Decl::default()
}
