//! Interned identifiers, so that comparing and hashing a name costs one word.

use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Mutex, OnceLock, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

struct Entry {
    text: &'static str,
    /// A hash of the text, so that nothing observable depends on an address.
    hash: u64,
    position: Option<u32>,
}

/// An identifier, operator, field or constructor (without its `#`).
///
/// Each distinct spelling is stored once and never freed.
#[derive(Clone, Copy)]
pub struct Name(&'static Entry);

const SHARDS: usize = 8;
static TABLE: [Mutex<FxHashMap<&'static str, Name>>; SHARDS] =
    [const { Mutex::new(FxHashMap::with_hasher(FxBuildHasher)) }; SHARDS];

thread_local! {
    /// Names by hash, which spare most look-ups the lock.
    static RECENT: [Cell<Option<Name>>; 1024] = const { [const { Cell::new(None) }; 1024] };
}

impl Name {
    pub fn new(text: &str) -> Name {
        let hash = FxBuildHasher.hash_one(text);
        RECENT.with(|recent| {
            let slot = &recent[hash as usize % recent.len()];
            let cached = slot.get().filter(|name| name.as_str() == text);
            let name = cached.unwrap_or_else(|| Name::from_table(text, hash));
            slot.set(Some(name));
            name
        })
    }

    fn from_table(text: &str, hash: u64) -> Name {
        let shard = &TABLE[(hash >> 32) as usize % SHARDS];
        let mut table = shard.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&name) = table.get(text) {
            return name;
        }
        let text: &'static str = Box::leak(text.into());
        let name = Name(Box::leak(Box::new(Entry { text, hash, position: text.parse().ok() })));
        // Growing hashes every text again, so the small sizes are skipped.
        if table.is_empty() {
            table.reserve(100);
        }
        table.insert(text, name);
        name
    }

    /// The name of a tuple's field.
    pub fn of_position(position: usize) -> Name {
        static COMMON: OnceLock<[Name; 16]> = OnceLock::new();
        let spell = |position: usize| Name::new(&position.to_string());
        let common = COMMON.get_or_init(|| std::array::from_fn(spell));
        common.get(position).copied().unwrap_or_else(|| spell(position))
    }

    pub fn as_str(self) -> &'static str {
        self.0.text
    }

    /// The number that the name spells, if it is a tuple's field.
    pub fn position(self) -> Option<u32> {
        self.0.position
    }

    pub fn is_operator(self) -> bool {
        self.as_str().starts_with(|c| "+-*/%=!><|&^".contains(c))
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Name) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// Tuple fields come first, by number; other names follow by spelling.
impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        let key = |name: &Name| (name.position().unwrap_or(u32::MAX), name.as_str());
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
