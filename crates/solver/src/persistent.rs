//! An array with cheap, immutable snapshots.
//!
//! The live version is a flat vector, so reading costs what it does in a plain array. A snapshot
//! is a list of frozen chunks, and shares each chunk that has not been written with the one before.

use std::sync::Arc;

const CHUNK: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Frozen<T> {
    chunks: Arc<[Arc<[T]>]>,
}

#[derive(Clone, Debug)]
pub(crate) struct PersistentArray<T> {
    live: Vec<T>,
    /// For each chunk, whether it has been written since `last` was taken.
    written: Vec<bool>,
    last: Frozen<T>,
}

impl<T> Default for PersistentArray<T> {
    fn default() -> Self {
        PersistentArray {
            live: Vec::new(),
            written: Vec::new(),
            last: Frozen { chunks: Arc::default() },
        }
    }
}

impl<T: Copy> PersistentArray<T> {
    pub fn len(&self) -> usize {
        self.live.len()
    }

    pub fn get(&self, index: usize) -> T {
        self.live[index]
    }

    pub fn set(&mut self, index: usize, value: T) {
        self.live[index] = value;
        self.written[index / CHUNK] = true;
    }

    /// Writes as a plain array would, which spoils later snapshots. For measuring their cost.
    pub fn set_untracked(&mut self, index: usize, value: T) {
        self.live[index] = value;
    }

    pub fn extend(&mut self, values: impl IntoIterator<Item = T>) {
        self.written.truncate(self.live.len() / CHUNK);
        self.live.extend(values);
        self.written.resize(self.live.len().div_ceil(CHUNK), true);
    }

    /// A snapshot of the first `len` elements.
    pub fn freeze(&mut self, len: usize) -> Frozen<T> {
        let chunks = self.live[..len].chunks(CHUNK).enumerate().map(|(at, live)| {
            let written = std::mem::take(&mut self.written[at]);
            match self.last.chunks.get(at) {
                Some(old) if !written && old.len() == live.len() => old.clone(),
                _ => Arc::from(live),
            }
        });
        self.last = Frozen { chunks: chunks.collect() };
        self.last.clone()
    }

    pub fn thaw(frozen: &Frozen<T>) -> Self {
        PersistentArray {
            live: frozen.chunks.concat(),
            written: vec![false; frozen.chunks.len()],
            last: frozen.clone(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn snapshots_share_the_chunks_that_were_not_written() {
        let mut array = PersistentArray::default();
        array.extend(0..3 * CHUNK);
        let before = array.freeze(array.len());
        array.set(CHUNK, 0);
        let after = array.freeze(array.len());
        let shared = before.chunks.iter().zip(&*after.chunks).map(|(a, b)| Arc::ptr_eq(a, b));
        assert_eq!(shared.collect::<Vec<_>>(), [true, false, true]);
        assert_eq!(PersistentArray::thaw(&before).get(CHUNK), CHUNK);
        assert_eq!(PersistentArray::thaw(&after).get(CHUNK), 0);
    }
}
