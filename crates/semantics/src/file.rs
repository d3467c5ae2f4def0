//! Checking a whole file, and reading the result.

use std::sync::Arc;

use syntax::ast::Item;
use syntax::{Seq, SourceFile, Span};

use crate::{DefId, Diagnostic, FileId, LanguageVersion};

/// What a file offers to those that import it.
#[derive(Clone, Debug)]
pub struct Exports(pub(crate) Arc<()>);

impl Exports {
    /// Cheap. Holds across an edit that changes no signature.
    pub fn same(&self, other: &Exports) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// The files that a file imports, by the path as written. `None` stands for one that cannot be
/// had: the caller reports that, and names that might come from it cause no further errors.
pub type Imports = Vec<(Box<str>, Option<Exports>)>;

pub struct FileInput<'a> {
    pub id: FileId,
    pub source: &'a SourceFile,
    pub imports: Imports,
    pub version: LanguageVersion,
    /// An earlier result for the same file. Whatever still holds in it is reused.
    pub previous: Option<&'a CheckedFile>,
    /// Asked before each declaration.
    pub cancelled: &'a dyn Fn() -> bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

pub struct CheckedFile {
    source: SourceFile,
    exports: Exports,
}

pub fn check_file(input: FileInput<'_>) -> Result<CheckedFile, Cancelled> {
    Ok(CheckedFile { source: input.source.clone(), exports: Exports(Arc::new(())) })
}

impl CheckedFile {
    pub fn source(&self) -> &SourceFile {
        &self.source
    }

    pub fn exports(&self) -> &Exports {
        &self.exports
    }

    /// Syntax errors and all others, in source order. The cost follows their number, not the file's size.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        fn collect(items: &Seq<Item>, start: u32, found: &mut Vec<Diagnostic>) {
            for (_, offset, item) in items.flagged(Item::HAS_ERRORS) {
                let at = start + offset + item.gap;
                found.extend(
                    item.decl.errors.iter().map(|error| Diagnostic::from(error).shifted(at)),
                );
                item.decl
                    .blocks
                    .iter()
                    .for_each(|block| collect(&block.items, at + block.start, found));
            }
        }
        let mut found = Vec::new();
        collect(&self.source.items, 0, &mut found);
        found
    }

    /// The span of a name that this file defines.
    pub fn locate(&self, _def: DefId) -> Option<Span> {
        None
    }

    /// Whether the other language version might give other diagnostics.
    pub fn depends_on_version(&self) -> bool {
        false
    }
}
