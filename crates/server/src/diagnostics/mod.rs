//! Keeping the client's diagnostics up to date: those of the open documents, and the errors of the
//! files that they import. One thread at a time does it, always from the newest state.

mod convert;
mod hints;
mod pass;
mod pull;

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};
use std::sync::{Arc, Mutex};

pub use self::hints::Hints;
use self::pass::Shown;
use crate::server::{Server, lock};

#[derive(Default)]
pub struct Publisher {
    /// Counts the changes to the state.
    wanted: AtomicU64,
    /// The count that the client's diagnostics reflect.
    reached: AtomicU64,
    running: AtomicBool,
    /// Whether the client asks for the open documents' diagnostics, so that none is pushed.
    pulls: AtomicBool,
    /// Whether a thread is waiting for a pause to work out the hints in, or doing so.
    finds_hints: AtomicBool,
    shown: Mutex<Shown>,
}

impl Publisher {
    /// Also cancels the pass that is under way.
    pub fn invalidate(&self) {
        self.wanted.fetch_add(1, SeqCst);
    }

    pub fn changes(&self) -> u64 {
        self.wanted.load(SeqCst)
    }

    pub fn is_busy(&self) -> bool {
        self.changes() != self.reached.load(SeqCst)
    }

    /// If this returns true, the caller must call [`Server::publish`].
    pub fn claim(&self) -> bool {
        self.is_busy() && !self.running.swap(true, SeqCst)
    }

    /// Returns whether this is news.
    pub fn switch_to_pull(&self) -> bool {
        !self.pulls.swap(true, SeqCst)
    }
}

impl Server {
    /// Makes passes until one has seen the newest state.
    pub fn publish(self: &Arc<Self>) {
        let publisher = &self.publisher;
        loop {
            let (wanted, server) = (publisher.changes(), self.clone());
            let mut context = self.context();
            let outdated = move || server.publisher.changes() != wanted;
            context.snapshot = context.snapshot.cancellable(outdated);
            let pulls = publisher.pulls.load(SeqCst);
            _ = self.guard(|| lock(&publisher.shown).update(self, &context, pulls));
            drop(context);
            publisher.reached.store(wanted, SeqCst);
            publisher.running.store(false, SeqCst);
            if !publisher.claim() {
                return self.update_hints_when_idle();
            }
        }
    }

    pub fn publish_in_background(self: &Arc<Self>) {
        if self.publisher.claim() {
            let server = self.clone();
            self.runtime.spawn_blocking(move || server.publish());
        }
    }
}
