//! The real binary, over standard input and output.

mod client;
mod project;

mod diagnostics;
