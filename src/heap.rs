//! A heap for runs that last a few milliseconds: one region in huge pages, with a list of free
//! blocks for each size. The system's allocator and its page faults take a fifth of such a run,
//! and general replacements such as mimalloc spend as long on starting up as they save.
//!
//! Only a thread that calls [`claim`] takes new blocks from the region, and the system serves the
//! rest. Blocks are never merged, which is why the server does not use it.

#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::{self, null_mut};
use std::sync::atomic::{AtomicBool, Ordering};

const HUGE_PAGE: usize = 2 << 20;
/// Linux charges nothing for the part that is never used.
const REGION_BYTES: usize = if cfg!(target_os = "linux") { 256 << 20 } else { 32 << 20 };
/// Every block's size and address are multiples of this.
const GRAIN: usize = 16;
/// Up to here every multiple of the grain is a size. Above, every power of two is.
const SMALL: usize = 512;
const LARGEST: usize = 256 << 10;
const CLASSES: usize = SMALL / GRAIN + (LARGEST / SMALL).ilog2() as usize + 1;

static mut REGION: [u8; REGION_BYTES] = [0; REGION_BYTES];

struct Lists {
    /// The part of the region that has not been handed out yet, and its length.
    unused: Cell<(*mut u8, usize)>,
    /// The first free block of each size. A free block starts with the address of the next.
    free: [Cell<*mut u8>; CLASSES],
}

thread_local! {
    static LISTS: Lists = const {
        Lists { unused: Cell::new((null_mut(), 0)), free: [const { Cell::new(null_mut()) }; CLASSES] }
    };
}

pub struct Heap;

/// Gives the region to this thread, unless another has it.
pub fn claim() {
    static CLAIMED: AtomicBool = AtomicBool::new(false);
    if CLAIMED.swap(true, Ordering::Relaxed) {
        return;
    }
    let region = (&raw mut REGION).cast::<u8>();
    let start = region.map_addr(|address| address.next_multiple_of(HUGE_PAGE));
    let length = REGION_BYTES - HUGE_PAGE;
    #[cfg(target_os = "linux")]
    // SAFETY: the range lies within the region, and this advice leaves its contents as they are.
    unsafe {
        libc::madvise(start.cast(), length, libc::MADV_HUGEPAGE);
    }
    LISTS.with(|lists| lists.unused.set((start, length)));
}

fn is_in_region(block: *mut u8) -> bool {
    block.addr().wrapping_sub((&raw const REGION).addr()) < REGION_BYTES
}

/// The list for a request of at most [`LARGEST`] bytes, and the size of its blocks.
fn class(size: usize) -> (usize, usize) {
    if size <= SMALL {
        return (size.div_ceil(GRAIN), size.next_multiple_of(GRAIN));
    }
    let rounded = size.next_power_of_two();
    (SMALL / GRAIN + (rounded / SMALL).ilog2() as usize, rounded)
}

impl Lists {
    fn take(&self, layout: Layout) -> Option<*mut u8> {
        if layout.size() > LARGEST || layout.align() > GRAIN {
            return None;
        }
        let (class, size) = class(layout.size());
        let block = self.free[class].get();
        if !block.is_null() {
            // SAFETY: `dealloc` wrote the link, and nothing has used the block since.
            self.free[class].set(unsafe { block.cast::<*mut u8>().read() });
            return Some(block);
        }
        let (block, length) = self.unused.get();
        self.unused.set((block.wrapping_add(size), length.checked_sub(size)?));
        Some(block)
    }
}

// SAFETY: a block of the region is at all times either handed out or on the list of one thread,
// that which freed it last. Its class follows from the layout, which callers must give back.
unsafe impl GlobalAlloc for Heap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        LISTS.with(|lists| lists.take(layout)).unwrap_or_else(|| unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if !is_in_region(block) {
            // SAFETY: any other block came from the system.
            return unsafe { System.dealloc(block, layout) };
        }
        let next = LISTS.with(|lists| lists.free[class(layout.size()).0].replace(block));
        // SAFETY: the block is ours again, and has the size and alignment of a grain at least.
        unsafe { block.cast::<*mut u8>().write(next) };
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if !is_in_region(block) {
            // SAFETY: any other block came from the system.
            return unsafe { System.realloc(block, layout, size) };
        }
        if size <= LARGEST && class(size) == class(layout.size()) {
            return block;
        }
        // SAFETY: the caller promises a valid size, and the two blocks are distinct.
        unsafe {
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                ptr::copy_nonoverlapping(block, moved, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Vectors grow, shrink, move between threads and outgrow the lists, each with its own byte.
    #[test]
    fn blocks_keep_their_contents() {
        claim();
        let mut random = fastrand::Rng::with_seed(1);
        let mut blocks = vec![Vec::<u8>::new(); 1000];
        let mut served = [0, 0];
        for step in 0..20_000 {
            let at = random.usize(..blocks.len());
            let (block, most) = (&mut blocks[at], 2 << random.u32(..19));
            assert!(*block == vec![at as u8; block.len()]);
            if step % 100 == 0 {
                let moved = std::mem::take(block);
                *block = std::thread::spawn(|| drop(moved)).join().map(|()| vec![]).unwrap();
            }
            block.resize(random.usize(1..most), at as u8);
            block.shrink_to_fit();
            served[usize::from(is_in_region(block.as_mut_ptr()))] += 1;
        }
        assert!(served.iter().all(|count| *count > 100), "{served:?}");
    }
}
