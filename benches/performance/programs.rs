//! The programs that are measured, and the places in them.

use std::path::PathBuf;
use std::sync::Arc;
use std::{env, fs};

use semantics::{FileId, LanguageVersion};
use syntax::TokenKind;
use workspace::{Snapshot, Workspace};

const MOST_FILES: usize = 20;
const MOST_PLACES: usize = 20;

pub struct Programs {
    pub folder: PathBuf,
    pub snapshot: Snapshot,
    /// Every file without errors, smallest first.
    pub valid: Vec<FileId>,
    /// Some of those, spread evenly from the smallest to the largest.
    pub sample: Vec<Program>,
}

pub struct Program {
    pub path: PathBuf,
    pub text: String,
    /// The line and byte column at the end of some names, spread evenly over the file.
    pub places: Vec<(usize, usize)>,
}

impl Programs {
    pub fn find() -> Programs {
        let folder = env::var_os("FUTHARK_ANALYZER_BENCH").unwrap_or("examples".into());
        let folder = fs::canonicalize(&folder)
            .unwrap_or_else(|error| panic!("cannot read {}: {error}", folder.display()));
        let workspace = Workspace::new(Arc::new(host::Disk::default()), LanguageVersion::default());
        let snapshot = workspace.snapshot();
        let files = host::walk(&folder).files.into_iter().map(|path| snapshot.file_id(&path));
        let mut valid: Vec<FileId> = files.filter(|&file| !snapshot.has_errors(file)).collect();
        valid.sort_by_key(|&file| snapshot.source(file).text.len_bytes());
        let programs = spread(&valid, MOST_FILES).map(|file| Program::new(&snapshot, file));
        let sample: Vec<Program> = programs.filter(|it| !it.places.is_empty()).collect();
        assert!(!sample.is_empty(), "found no valid Futhark program in {}", folder.display());
        let lines: usize = sample.iter().map(|it| it.text.lines().count()).sum();
        println!(
            "{} valid files; the sample has {} with {lines} lines\n",
            valid.len(),
            sample.len()
        );
        Programs { folder, snapshot, valid, sample }
    }
}

impl Program {
    fn new(snapshot: &Snapshot, file: FileId) -> Program {
        let rope = &snapshot.source(file).text;
        let text = rope.to_string();
        let names = syntax::tokens(&text).filter(|token| token.kind == TokenKind::Name);
        let ends: Vec<usize> = names.map(|token| token.span.end as usize).collect();
        let place = |end| (rope.byte_to_line(end), end - rope.line_to_byte(rope.byte_to_line(end)));
        let places = spread(&ends, MOST_PLACES).map(place).collect();
        Program { path: snapshot.path(file).to_path_buf(), text, places }
    }
}

/// At most `most` evenly spaced items, the first and the last among them.
fn spread<T: Copy>(items: &[T], most: usize) -> impl Iterator<Item = T> {
    let count = items.len().min(most);
    (0..count).map(move |at| items[at * (items.len() - 1) / (count - 1).max(1)])
}
