//! What the fuzzing targets share. See "Fuzzing" in `docs/limits.md`.

mod mutate;

pub use mutate::mutate;

use semantics::FileId;
use syntax::{Span, tokens};
use workspace::Workspace;

/// A workspace whose one file has this text.
pub fn workspace_of(text: &str) -> (Workspace, FileId) {
    let workspace = Workspace::in_memory([("/main.fut", text)]);
    let file = workspace.file_id("/main.fut");
    (workspace, file)
}

pub fn token_spans(text: &str) -> Vec<Span> {
    tokens(text).map(|token| token.span).collect()
}

#[track_caller]
pub fn assert_within(text: &str, span: Span) {
    assert!(text.get(span.range()).is_some(), "{span:?} is not a part of:\n{text}");
}
