//! Surviving a panic in the analysis.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering;

use semantics::Cancelled;
use tower_lsp_server::jsonrpc::Error;
use tower_lsp_server::ls_types::MessageType;

use crate::server::Server;

/// Why a piece of work gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stopped {
    Cancelled,
    Panicked,
}

impl From<Stopped> for Error {
    fn from(stopped: Stopped) -> Error {
        match stopped {
            Stopped::Cancelled => Error::request_cancelled(),
            Stopped::Panicked => Error::internal_error(),
        }
    }
}

impl Server {
    /// Runs `work`, and catches its cancellation or panic. The panic hook has logged the place.
    pub fn guard<T>(&self, work: impl FnOnce() -> T) -> Result<T, Stopped> {
        catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
            if payload.is::<Cancelled>() {
                return Stopped::Cancelled;
            }
            tracing::error!("a panic cost one answer; the server goes on");
            if !self.told_of_fault.swap(true, Ordering::Relaxed) {
                let message = "futhark-analyzer hit a fault of its own and skipped one answer. \
                    It goes on with your next edit. The server's log has the details.";
                self.tell(MessageType::ERROR, message.to_owned());
            }
            Stopped::Panicked
        })
    }
}

/// Lets tests of a debug build provoke a panic: in a text that contains the value of
/// `FUTHARK_ANALYZER_PANIC_AT`.
#[cfg(debug_assertions)]
pub fn provoke(text: &ropey::Rope) {
    if let Ok(marker) = std::env::var("FUTHARK_ANALYZER_PANIC_AT") {
        assert!(!text.to_string().contains(&marker), "provoked by a test");
    }
}
