//! Finding a project's own Futhark files.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use crate::vendored;

#[derive(Default)]
pub struct Walk {
    /// In order of their paths.
    pub files: Vec<PathBuf>,
    /// One sentence for each folder that could not be read.
    pub errors: Vec<String>,
}

pub fn is_futhark_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "fut")
}

/// Skips what is hidden, ignored by Git or vendored, links to folders, and all but regular files.
pub fn walk(root: &Path) -> Walk {
    let top = root.to_owned();
    let mut builder = WalkBuilder::new(root);
    // Outside a repository nothing says where the project ends, so only its own rules count.
    let in_repository = root.ancestors().any(|folder| folder.join(".git").exists());
    builder.require_git(in_repository).parents(in_repository).sort_by_file_name(Ord::cmp);
    builder.filter_entry(move |entry| !vendored::is_skipped(entry.path(), &top));
    let mut walk = Walk::default();
    for entry in builder.build() {
        match entry {
            Ok(entry) if is_futhark_file(entry.path()) && entry.path().is_file() => {
                walk.files.push(entry.into_path());
            }
            Err(error) if error.io_error().is_some() => walk.errors.push(error.to_string()),
            _ => {}
        }
    }
    walk
}
