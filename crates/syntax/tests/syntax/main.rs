//! Tests of the public interface, in one binary.

mod editing;
mod grammar;
mod limits;
mod recovery;
mod sexp;
mod tokens;
mod well_formed;
