//! The Language Server Protocol. Internal to futhark-analyzer: no stable interface.
//!
//! `transport` reads and writes messages, `backend` routes them, `server` holds the state that
//! notifications change, and a request reads a [`context::Context`] taken when it arrived.

mod backend;
mod client;
mod configuration;
pub mod context;
mod diagnostics;
mod documents;
mod faults;
mod features;
mod lifecycle;
mod positions;
mod refresh;
mod scan;
mod server;
mod settings;
mod sync;
mod text;
mod tools;
mod transport;
mod uris;

pub use transport::{Ending, serve};
