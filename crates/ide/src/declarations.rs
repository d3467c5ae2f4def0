//! Walking a file's declarations, for the features that need no types.

use syntax::Seq;
use syntax::ast::{Decl, Item};

/// The declarations of a list that starts at `base`, each with its own start.
pub(crate) fn placed(items: &Seq<Item>, base: u32) -> impl Iterator<Item = (u32, &Decl)> {
    items.from_offset(0).map(move |(_, offset, item)| (base + offset + item.gap, &*item.decl))
}

/// The declarations directly within one that starts at `start`.
pub(crate) fn nested(decl: &Decl, start: u32) -> impl Iterator<Item = (u32, &Decl)> {
    decl.blocks.iter().flat_map(move |block| placed(&block.items, start + block.start))
}
