//! A copy of the prelude in the user's cache folder, for editors to open.

use std::fs;
use std::hash::BuildHasher;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use rustc_hash::FxBuildHasher;

const FOLDER: &str = "futhark-analyzer";
const NAME: &str = "prelude.fut";

/// Writes `text` to a read-only file, unless it is there already. Each text gets its own folder,
/// so that two releases can run side by side.
pub fn prelude_file(text: &str) -> io::Result<PathBuf> {
    let cache = etcetera::choose_base_strategy().map_err(io::Error::other)?.cache_dir();
    let folder = cache.join(FOLDER).join(format!("{:016x}", FxBuildHasher.hash_one(text)));
    let path = folder.join(NAME);
    if fs::read(&path).is_ok_and(|found| found == text.as_bytes()) {
        return Ok(path);
    }
    fs::create_dir_all(&folder)?;
    let mut file = tempfile::NamedTempFile::new_in(&folder)?;
    file.write_all(text.as_bytes())?;
    let file = file.persist(&path)?;
    let mut permissions = file.metadata()?.permissions();
    permissions.set_readonly(true);
    file.set_permissions(permissions)?;
    Ok(path)
}

pub fn is_prelude_file(path: &Path) -> bool {
    let mut names = path.iter().rev();
    let is_hash = |name: &str| name.len() == 16 && name.bytes().all(|b| b.is_ascii_hexdigit());
    names.next().is_some_and(|name| name == NAME)
        && names.next().and_then(|name| name.to_str()).is_some_and(is_hash)
        && names.next().is_some_and(|name| name == FOLDER)
}
