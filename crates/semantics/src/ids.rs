//! Identities that depend neither on a position in a file nor on the order of checking.

use std::hash::{Hash, Hasher};

use syntax::Span;
use syntax::ast::SpecId;

/// A file, as numbered by the caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

impl FileId {
    /// The built-in prelude.
    pub const PRELUDE: FileId = FileId(u32::MAX);
}

/// A 64-bit identity, made by hashing the path that leads to a thing: its file, the names of the
/// declarations around it, and so on. Checking the same text again yields the same keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Key(u64);

impl Key {
    pub(crate) const ROOT: Key = Key(0);

    pub(crate) fn child(self, step: impl Hash) -> Key {
        let mut hasher = Mixer(self.0);
        step.hash(&mut hasher);
        Key(hasher.0)
    }
}

/// Keys stand for identity, so every word is mixed fully (SplitMix64's finaliser).
struct Mixer(u64);

impl Hasher for Mixer {
    fn write_u64(&mut self, word: u64) {
        let mut x = (self.0.rotate_left(23) ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
        x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        self.0 = x ^ (x >> 31);
    }

    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            self.write_u64(chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)));
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// Where a name was defined. [`CheckedFile::locate`](crate::CheckedFile::locate) finds its span.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DefId {
    pub file: FileId,
    pub decl: Key,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// The name that the declaration defines.
    Name,
    /// A specification in one of the declaration's module types.
    Spec(SpecId),
    /// A parameter or local name, by its span in the declaration.
    Local(Span),
}
