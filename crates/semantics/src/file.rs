//! Checking a whole file, and reading the result.

use std::sync::{Arc, Mutex};

use syntax::{SourceFile, Span};

use crate::blocks::{CheckedBlock, Entry, Previous, Scope, Site, check_block};
use crate::context::Session;
use crate::entities::Members;
use crate::{Analysis, DefId, Diagnostic, FileId, Key, LanguageVersion};

/// What a file offers to those that import it.
#[derive(Clone, Debug)]
pub struct Exports(pub(crate) Arc<Members>);

impl Exports {
    /// Cheap. Holds across an edit that changes no signature.
    pub fn same(&self, other: &Exports) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub fn members(&self) -> &Members {
        &self.0
    }
}

/// The files that a file imports, by the path as written. `None` stands for one that cannot be
/// had: the caller reports that, and names that might come from it cause no further errors.
pub type Imports = Vec<(Box<str>, Option<Exports>)>;

pub(crate) fn same_import(a: &Option<Exports>, b: &Option<Exports>) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => a.same(b),
        _ => a.is_none() && b.is_none(),
    }
}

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

/// How much a check did, rather than reuse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    pub declarations_checked: usize,
    pub constraints_solved: usize,
}

pub struct CheckedFile {
    pub(crate) id: FileId,
    source: SourceFile,
    pub(crate) imports: Imports,
    pub(crate) version: LanguageVersion,
    pub(crate) root: Arc<CheckedBlock>,
    exports: Exports,
    work: Work,
    /// The declaration that was last looked into. An editor asks many things about one place.
    pub(crate) last_analysis: Mutex<Option<(Key, Arc<Analysis>)>>,
}

pub fn check_file(input: FileInput<'_>) -> Result<CheckedFile, Cancelled> {
    let FileInput { id, source, imports, version, previous, cancelled } = input;
    let previous = previous
        .filter(|previous| previous.version == version && previous.id == id)
        .map(|previous| {
            let same =
                |(a, b): (&(Box<str>, _), &(Box<str>, _))| a.0 == b.0 && same_import(&a.1, &b.1);
            let same_scope = previous.imports.len() == imports.len()
                && previous.imports.iter().zip(&imports).all(same);
            Previous { result: &previous.root, same_scope }
        });
    let session = Session::new(id, version, &imports, cancelled);
    let site = Site { key: Key::ROOT.child(id), level: 0, owner: None, params: Vec::new() };
    let root = check_block(&session, &Scope::prelude(version), site, &source.items, previous);
    if session.gave_up.get() {
        return Err(Cancelled);
    }
    let (work, exports) = (session.work.get(), Exports(root.exports.clone()));
    let (source, last_analysis) = (source.clone(), Mutex::default());
    Ok(CheckedFile { id, source, imports, version, root, exports, work, last_analysis })
}

impl CheckedFile {
    pub fn id(&self) -> FileId {
        self.id
    }

    pub fn source(&self) -> &SourceFile {
        &self.source
    }

    pub fn exports(&self) -> &Exports {
        &self.exports
    }

    pub fn work(&self) -> Work {
        self.work
    }

    /// Syntax errors and all others, in source order. The cost follows their number, not the file's size.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut found = self.source.file_errors().iter().map(Diagnostic::from).collect();
        collect(&self.root, 0, &mut found);
        found.sort_by_key(|diagnostic| diagnostic.span.start);
        found
    }

    /// The span of a name that this file defines.
    pub fn locate(&self, def: DefId) -> Option<Span> {
        self.root.locate(def)
    }

    /// Whether the other language version might give other diagnostics.
    pub fn depends_on_version(&self) -> bool {
        self.root.entries.flags() & Entry::DEPENDS_ON_VERSION != 0
    }
}

fn collect(block: &CheckedBlock, start: u32, found: &mut Vec<Diagnostic>) {
    for (_, offset, entry) in block.entries.flagged(Entry::HAS_DIAGNOSTICS) {
        let (decl, at) = (&entry.decl, start + offset + entry.gap);
        let own =
            decl.syntax.errors.iter().map(Diagnostic::from).chain(decl.diagnostics.iter().cloned());
        found.extend(own.map(|diagnostic| diagnostic.shifted(at)));
        decl.inner_blocks().for_each(|(start, inner)| collect(inner, at + start, found));
    }
}
