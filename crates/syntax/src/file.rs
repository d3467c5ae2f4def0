//! A file's text together with its tree.

use ropey::Rope;

use crate::Seq;
use crate::ast::Item;

/// Cheap to clone: the text and the declarations are shared.
#[derive(Clone, Debug)]
pub struct SourceFile {
    pub text: Rope,
    pub items: Seq<Item>,
}
