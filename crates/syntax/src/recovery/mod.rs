//! Makes a tree of a broken declaration, by finding the smallest change to its tokens that the
//! grammar accepts and that agrees with the indentation. That change is also the error message.

mod candidates;
mod explain;
mod flaws;
mod guesses;
mod layout;
mod repair;
mod sample;
mod search;

use self::repair::{Repair, Trials};
use crate::ast::{Decl, DeclKind};
use crate::grammar::{self, Expected, Failure};
use crate::lexer::{Token, TokenKind as T};
use crate::{MAX_NESTING, Span, SyntaxError, SyntaxErrorKind};

/// After this many, the rest of the declaration is dropped.
const MOST_REPAIRS: usize = 12;

/// The declaration that `tokens` start with, and how many of them it takes. `failure` is what the
/// grammar makes of them, if that is known.
pub(crate) fn recover(text: &str, tokens: &[Token], failure: Option<Failure>) -> (Decl, usize) {
    let base = tokens[0].span.start;
    if let Some(parsed) = before_keywordless_declaration(text, tokens) {
        return (parsed.decl, parsed.length);
    }
    let (mended, errors) = flaws::excuse(text, tokens);
    let failure = failure.filter(|_| errors.is_empty());
    let trials = Trials::new(text, base, tokens.len());
    let mut recovery = Recovery {
        trials,
        tokens: mended,
        errors,
        guesses: Vec::new(),
        may_have_lost_parts: false,
    };
    let Some(mut decl) = recovery.run(failure) else {
        return (too_deep(text, tokens), tokens.len());
    };
    decl.len = recovery.tokens.last().map_or(0, |last| last.span.end - base);
    if matches!(decl.kind, DeclKind::Type(_)) && recovery.may_have_lost_parts {
        // A record or sum that lacks a field or constructor would make errors of all its uses.
        decl = Decl { len: decl.len, ..head_alone(text, &recovery.tokens, base) };
    }
    guesses::drop_unnamed_type_params(&mut decl);
    guesses::mark(&mut decl, recovery.guesses.iter().map(|at| at - base));
    let relative = |span: Span| Span::new(span.start - base, span.end - base);
    decl.errors.extend(recovery.errors.into_iter().map(|error| error.map_spans(relative)));
    decl.errors.sort_by_key(|error| error.span);
    (decl, tokens.len())
}

/// A declaration past the nesting limit: its head, and the error.
pub(crate) fn too_deep(text: &str, tokens: &[Token]) -> Decl {
    let mut decl = head_alone(text, tokens, tokens[0].span.start);
    let message = format!(
        "this declaration is nested more than {MAX_NESTING} levels deep, so it is not analysed; \
         split it into smaller ones"
    );
    let span = decl.name().map_or(decl.keyword, |name| name.span);
    decl.errors = vec![SyntaxError::new(SyntaxErrorKind::Limit, span, message)];
    decl
}

struct Recovery<'a> {
    trials: Trials<'a>,
    tokens: Vec<Token>,
    errors: Vec<SyntaxError>,
    /// The offsets of the repairs that may not be what was meant.
    guesses: Vec<u32>,
    /// Some repair did more than add one token that has no name.
    may_have_lost_parts: bool,
}

impl Recovery<'_> {
    /// Gives up only at the nesting limit.
    fn run(&mut self, mut known: Option<Failure>) -> Option<Decl> {
        for round in 0.. {
            let failure = match known.take().map_or_else(|| self.trials.parse(&self.tokens), Err) {
                Ok(decl) => return Some(decl),
                Err(Failure { expected: Expected::LessNesting, .. }) => return None,
                Err(failure) => failure,
            };
            let repair = (round < MOST_REPAIRS)
                .then(|| search::best(&mut self.trials, &self.tokens, failure));
            match repair.flatten() {
                Some(repair) => self.apply(&repair, failure),
                None => return Some(self.drop_rest(failure)),
            }
        }
        None
    }

    fn apply(&mut self, repair: &Repair, failure: Failure) {
        let error = explain::explain(self.trials.text, &self.tokens, repair, failure);
        let is_guess = repair.is_guess(self.trials.text, &self.tokens);
        if !self.is_aftermath(&error, repair) {
            self.errors.push(error);
        }
        self.may_have_lost_parts |= is_guess
            && !(repair.removed.is_empty() && repair.inserted.len() == 1)
            || repair.inserted.contains(&T::Constructor);
        self.tokens = repair.applied(self.trials.text, &self.tokens);
        let near = repair.removed.start.saturating_sub(usize::from(repair.inserted.is_empty()));
        self.guesses.extend(self.tokens.get(near).filter(|_| is_guess).map(|token| token.span.end));
    }

    /// Whether an earlier error is the likely cause of this one too.
    fn is_aftermath(&self, error: &SyntaxError, repair: &Repair) -> bool {
        let shares_line = |earlier: &SyntaxError| {
            let between = earlier.span.cover(error.span);
            !self.trials.text[between.range()].contains('\n')
        };
        self.errors.iter().any(shares_line)
            || !self.guesses.is_empty() && repair.only_rebalances(&self.tokens)
    }

    /// Keeps what comes before the failure, or failing that the declaration's head.
    fn drop_rest(&mut self, failure: Failure) -> Decl {
        let Trials { text, base, .. } = self.trials;
        if self.errors.is_empty() {
            self.errors.push(explain::unexpected(text, &self.tokens, failure));
        }
        self.may_have_lost_parts = true;
        let kept = &self.tokens[..failure.at];
        self.guesses.extend(kept.last().map(|token| token.span.end));
        let decl = completed(text, kept, base).unwrap_or_else(|| head_alone(text, kept, base));
        self.tokens.truncate(failure.at);
        decl
    }
}

/// Adds whatever the grammar asks for, until it is content.
fn completed(text: &str, tokens: &[Token], base: u32) -> Option<Decl> {
    let mut trials = Trials::new(text, base, tokens.len());
    let mut tokens = tokens.to_vec();
    let span = Span::empty(tokens.last().map_or(base, |token| token.span.end));
    for _ in 0..32 {
        match trials.parse(&tokens) {
            Ok(decl) => return Some(decl),
            Err(failure) if failure.at < tokens.len() || trials.is_spent() => break,
            Err(failure) => tokens.push(Token::synthetic(repair::filler(failure.expected)?, span)),
        }
    }
    None
}

/// The declaration up to its `=`, or else just its name, with an error node for the rest.
fn head_alone(text: &str, tokens: &[Token], base: u32) -> Decl {
    let keyword = tokens.iter().position(|token| token.kind.is_declaration_keyword()).unwrap_or(0);
    let through = |kind| tokens[keyword..].iter().position(|token| token.kind == kind);
    let heads = [through(T::Equals), through(T::Name)].into_iter().flatten();
    let mut decls = heads.filter_map(|last| completed(text, &tokens[..=keyword + last], base));
    decls.find(|decl| !crate::limits::is_too_deep(decl)).unwrap_or_default()
}

/// The valid declaration before a line such as `f x = …`, which has lost its `def` and so reads as
/// more of the same.
fn before_keywordless_declaration(text: &str, tokens: &[Token]) -> Option<grammar::Parsed> {
    /// Each such line has all the others in its tokens, so their number must be bounded.
    const MOST_TOKENS: usize = 4000;
    let first = tokens[0];
    let at = (1..tokens.len()).find(|&at| {
        let Token { kind, column, starts_line, .. } = tokens[at];
        let mut rest = tokens[at..].iter().map(|token| token.kind);
        starts_line
            && column <= first.indentation().saturating_add(1)
            && matches!(kind, T::Name | T::OpenParen)
            && tokens.len() - at < MOST_TOKENS
            && (tokens[at - 1].kind.ends_operand() || tokens[at - 1].kind == T::DocComment)
            && rest.find(|&kind| kind == T::Equals || kind.is_keyword() && kind != T::With)
                == Some(T::Equals)
    })?;
    let end = at - usize::from(tokens[at - 1].kind == T::DocComment);
    grammar::declaration(text, &tokens[..end], first.span.start)
        .ok()
        .filter(|parsed| parsed.length == end)
}
