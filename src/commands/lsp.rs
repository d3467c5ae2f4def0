//! `lsp`: the language server.

use std::io;

use crate::Status;

#[derive(clap::Args)]
pub struct Args {
    /// Accepted because some editors pass it: there is no other transport
    #[arg(long)]
    stdio: bool,
}

pub fn run() -> io::Result<Status> {
    Err(io::Error::other("the server is not built yet"))
}
