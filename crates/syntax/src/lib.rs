//! Futhark's tokens, grammar and syntax trees, with recovery and reparsing. Knows no types.
//! Internal to futhark-analyzer: no stable interface.

pub mod ast;
mod error;
mod file;
mod name;
mod prim;
mod seq;
mod span;

pub use error::{SyntaxError, SyntaxErrorKind};
pub use file::SourceFile;
pub use name::Name;
pub use prim::Prim;
pub use seq::{Measured, Seq};
pub use span::Span;
