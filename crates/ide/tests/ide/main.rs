//! Each feature on small programs, with `$0` for the cursor.

mod fixture;

mod completion;
mod half_typed;
mod semantic_tokens;
mod signature_help;
mod structure;
