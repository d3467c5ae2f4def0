//! Tests of the checker through its public interface.

mod programs;
mod reuse;

use futhark_analyzer_semantics::{
    CheckedFile, FileId, FileInput, Imports, LanguageVersion, check_file,
};
use syntax::SourceFile;

fn check(
    source: &SourceFile,
    version: LanguageVersion,
    previous: Option<&CheckedFile>,
) -> CheckedFile {
    check_with(FileId(0), source, Vec::new(), version, previous)
}

fn check_with(
    id: FileId,
    source: &SourceFile,
    imports: Imports,
    version: LanguageVersion,
    previous: Option<&CheckedFile>,
) -> CheckedFile {
    check_file(FileInput { id, source, imports, version, previous, cancelled: &|| false }).unwrap()
}
