//! Any bytes decode and parse to a well-formed tree.

#![no_main]

// The tests of the syntax crate know it by this name.
extern crate syntax as futhark_analyzer_syntax;

#[path = "../../crates/syntax/tests/syntax/well_formed.rs"]
mod well_formed;

use syntax::SourceFile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = workspace::decode(bytes.to_vec()).text;
    let source = SourceFile::parse(&text);
    assert_eq!(source.text, text);
    well_formed::assert_well_formed(&source);
    source.imports().iter().for_each(|import| harness::assert_within(&text, import.span));
});
