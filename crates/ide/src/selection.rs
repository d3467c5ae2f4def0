//! The ever larger pieces of syntax around a cursor, for growing a selection.

use syntax::ast::{Decl, ExprKind};
use syntax::{SourceFile, Span, TokenKind};

use crate::{declarations, line_tokens};

/// Smallest first, each within the next. The last is the whole file.
pub fn selection_ranges(source: &SourceFile, offset: u32) -> Vec<Span> {
    let mut spans = vec![Span::new(0, source.text.len_bytes() as u32)];
    spans.extend(token_at(source, offset));
    let is_around = |(start, decl): &(u32, &Decl)| (*start..=start + decl.len).contains(&offset);
    let mut next = declarations::placed(&source.items, 0).filter(is_around).last();
    while let Some((start, decl)) = next {
        spans.extend(parts(decl).map(|span| span.shifted(start)).filter(|it| it.touches(offset)));
        next = declarations::nested(decl, start).filter(is_around).last();
    }
    spans.sort_by_key(|span| span.len());
    let mut chain: Vec<Span> = Vec::new();
    for span in spans {
        let grows = |inner: &Span| span.contains(*inner) && span != *inner;
        if chain.last().map_or(!span.is_empty(), grows) {
            chain.push(span);
        }
    }
    chain
}

/// The word, literal, operator or comment that the cursor touches. Of two, a name wins.
fn token_at(source: &SourceFile, offset: u32) -> Option<Span> {
    let near = line_tokens::before(source, offset + 1).take(2);
    let is_punctuation = |kind: TokenKind, span: Span| {
        span.len() == 1 && kind != TokenKind::Name && !kind.is_number() && !kind.is_operator()
    };
    let touched = near.filter(|&(kind, span)| span.touches(offset) && !is_punctuation(kind, span));
    touched.min_by_key(|token| token.0 != TokenKind::Name).map(|token| token.1)
}

fn parts(decl: &Decl) -> impl Iterator<Item = Span> {
    let groups = decl.exprs.iter().flat_map(|expr| match &expr.kind {
        ExprKind::Let { bindings, .. } => bindings.iter().map(|binding| binding.span).collect(),
        ExprKind::Match { cases, .. } => cases.iter().map(|case| case.span).collect(),
        ExprKind::Record(fields) => {
            fields.iter().map(|field| field.name.span.cover(decl[field.value].span)).collect()
        }
        _ => Vec::new(),
    });
    groups
        .chain(decl.exprs.iter().map(|it| it.span))
        .chain(decl.pats.iter().map(|it| it.span))
        .chain(decl.types.iter().map(|it| it.span))
        .chain(decl.mod_exprs.iter().map(|it| it.span))
        .chain(decl.sigs.iter().map(|it| it.span))
        .chain(decl.specs.iter().map(|it| it.span))
        .chain([Span::new(0, decl.len)])
}
