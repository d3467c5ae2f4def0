//! Swaps reparsed declarations for the old ones that they equal, so that `Arc::ptr_eq` tells
//! later stages what has changed.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::Name;
use crate::ast::{Decl, Item};

/// Old declarations by name and length, in source order.
#[derive(Default)]
struct Candidates<'a>(FxHashMap<(Option<Name>, u32), VecDeque<&'a Arc<Decl>>>);

pub fn reuse_equal<'a>(old: impl Iterator<Item = &'a Item>, new: Vec<Item>) -> Vec<Item> {
    // The last item is often the old one itself, which may be a huge module.
    let kept = new.last().map(|item| Arc::as_ptr(&item.decl));
    let mut candidates = Candidates::default();
    let mut is_kept = false;
    for item in old {
        match Some(Arc::as_ptr(&item.decl)) == kept {
            true => is_kept = true,
            false => candidates.add(item),
        }
    }
    let reparsed = new.len() - usize::from(is_kept);
    let reuse = |(index, item)| if index < reparsed { candidates.reuse(item) } else { item };
    new.into_iter().enumerate().map(reuse).collect()
}

fn key(decl: &Decl) -> (Option<Name>, u32) {
    (decl.name().map(|ident| ident.name), decl.len)
}

impl<'a> Candidates<'a> {
    fn add(&mut self, item: &'a Item) {
        self.0.entry(key(&item.decl)).or_default().push_back(&item.decl);
        item.decl
            .blocks
            .iter()
            .flat_map(|block| block.items.iter())
            .for_each(|item| self.add(item));
    }

    fn reuse(&mut self, mut item: Item) -> Item {
        /// Keeps the search linear among many namesakes.
        const MOST_COMPARED: usize = 4;
        if let Some(old) = self.0.get_mut(&key(&item.decl))
            && let Some(at) = old.iter().take(MOST_COMPARED).position(|old| **old == item.decl)
            && let Some(old) = old.remove(at)
        {
            item.decl = Arc::clone(old);
        } else if !item.decl.blocks.is_empty() {
            for block in &mut Arc::make_mut(&mut item.decl).blocks {
                block.items = block.items.iter().map(|item| self.reuse(item.clone())).collect();
            }
        }
        item
    }
}
