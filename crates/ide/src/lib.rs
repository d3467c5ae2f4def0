//! Editor features: a snapshot and an offset in, plain data out, one module a feature.
//! Internal to futhark-analyzer: no stable interface.

pub mod docs;
pub mod listing;
pub mod markup;
pub mod scope;
pub mod signature;
mod text;
mod wrap;

use syntax::Span;

/// A replacement of a span of a file.
pub type Edit = (Span, String);
