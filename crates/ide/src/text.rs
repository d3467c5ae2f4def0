//! Small operations on source text.

use semantics::DeclRef;
use syntax::{SourceFile, Span};

use crate::Edit;

/// Empty if the span is not within the file.
pub fn slice(source: &SourceFile, span: Span) -> String {
    source.text.get_byte_slice(span.range()).map(String::from).unwrap_or_default()
}

/// The text of a span that is relative to a declaration.
pub fn slice_of(decl: &DeclRef, span: Span) -> String {
    slice(decl.file().source(), span.shifted(decl.offset))
}

/// Makes edits that do not overlap. Insertions at one place keep their order.
pub fn apply<'a>(text: &str, edits: impl IntoIterator<Item = &'a Edit>) -> String {
    let mut edits: Vec<&Edit> = edits.into_iter().collect();
    edits.sort_by_key(|edit| edit.0);
    let (mut result, mut done) = (String::with_capacity(text.len()), 0);
    for (span, new) in edits {
        result += text.get(done..span.start as usize).unwrap_or_default();
        result += new;
        done = span.end as usize;
    }
    result + text.get(done..).unwrap_or_default()
}

/// At most `most` characters, of which the last is an ellipsis if any are left out.
pub fn cut(mut text: String, most: usize) -> String {
    let mut ends = text.char_indices().map(|it| it.0).skip(most.saturating_sub(1));
    if let (Some(end), Some(_)) = (ends.next(), ends.next()) {
        text.truncate(end);
        text.push('…');
    }
    text
}

/// Whether the character at `offset` is part of the span.
pub fn covers(span: Span, offset: u32) -> bool {
    span.start <= offset && offset < span.end
}
