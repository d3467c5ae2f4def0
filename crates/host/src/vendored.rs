//! Telling the packages that `futhark pkg sync` fetched from the project's own code.

use std::path::{Path, PathBuf};

use crate::read_file;

/// Whether `path` is under a project's `lib` folder, and outside that project's own package.
/// A `lib` above all roots, such as `/var/lib`, counts only with a `futhark.pkg` beside it.
pub(crate) fn is_vendored(path: &Path, roots: &[PathBuf]) -> bool {
    libs_above(path).any(|lib| match own_package(lib) {
        Manifest::Names(own) => !path.starts_with(own),
        Manifest::Unnamed => true,
        Manifest::Absent => roots.iter().any(|root| lib != root && lib.starts_with(root)),
    })
}

/// Whether a walk from `root` can skip this file or folder, as all of it is vendored.
pub(crate) fn is_skipped(path: &Path, root: &Path) -> bool {
    libs_above(path).filter(|&lib| lib != root && lib.starts_with(root)).any(
        |lib| match own_package(lib) {
            Manifest::Names(own) => !path.starts_with(&own) && !own.starts_with(path),
            Manifest::Unnamed | Manifest::Absent => true,
        },
    )
}

fn libs_above(path: &Path) -> impl Iterator<Item = &Path> {
    path.ancestors().skip(1).filter(|folder| folder.file_name().is_some_and(|name| name == "lib"))
}

enum Manifest {
    Absent,
    Unnamed,
    /// The folder of the package that it names.
    Names(PathBuf),
}

fn own_package(lib: &Path) -> Manifest {
    let Ok(bytes) = read_file(&lib.with_file_name("futhark.pkg")) else { return Manifest::Absent };
    let text = workspace::decode(bytes).text;
    let code = text.trim_start_matches('\u{feff}').lines().filter(|line| !is_comment(line));
    let mut words = code.flat_map(str::split_whitespace);
    match (words.next(), words.next()) {
        (Some("package"), Some(name)) => Manifest::Names(lib.join(name)),
        _ => Manifest::Unnamed,
    }
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with("--")
}
