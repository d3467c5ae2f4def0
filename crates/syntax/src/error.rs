//! What the parser reports.

use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub kind: SyntaxErrorKind,
    pub span: Span,
    pub message: String,
    /// Other places that explain the error, such as the bracket that was left open.
    pub related: Vec<(Span, String)>,
    /// The text to put in place of a span, where the mend is clear.
    pub fix: Option<(Span, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxErrorKind {
    /// The tokens do not follow the grammar.
    Grammar,
    /// A character or literal that is no token.
    InvalidToken,
    MisplacedDocComment,
    /// A byte-order mark or a `#!` line.
    Encoding,
    /// The text is too large or too deeply nested.
    Limit,
}
