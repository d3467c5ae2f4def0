//! Names, modules, type inference, sizes, patterns and consumption.
//! Internal to futhark-analyzer: no stable interface.

mod diagnostics;
mod file;
mod ids;
mod version;

pub use diagnostics::{Code, Diagnostic, Fix, Place, Related, Severity};
pub use file::{Cancelled, CheckedFile, Exports, FileInput, Imports, check_file};
pub use ids::{DefId, FileId, Key, Part};
pub use version::LanguageVersion;
