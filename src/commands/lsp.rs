//! `lsp`: the language server.

use std::io;

use server::Ending;

use crate::Status;

#[derive(clap::Args)]
pub struct Args {
    /// Accepted because some editors pass it: there is no other transport
    #[arg(long)]
    stdio: bool,
}

pub fn run() -> io::Result<Status> {
    Ok(match server::serve()? {
        Ending::AfterShutdown => Status::Success,
        Ending::WithoutShutdown => Status::Usage,
    })
}
