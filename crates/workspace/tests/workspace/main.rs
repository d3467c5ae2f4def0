//! The workspace, on files in memory.

mod edits;
mod imports;
mod reuse;
