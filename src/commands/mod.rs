//! One module for each subcommand, with its `Args` and its `run`.

pub mod check;
pub mod constraints;
pub mod explain;
pub mod generate;
pub mod lsp;
pub mod types;
