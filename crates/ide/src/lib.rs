//! Editor features: a snapshot and an offset in, plain data out, one module a feature.
//! Internal to futhark-analyzer: no stable interface.

use syntax::Span;

/// A replacement of a span of a file.
pub type Edit = (Span, String);
