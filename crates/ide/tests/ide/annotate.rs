//! Writing inferred types into the source.

use expect_test::{Expect, expect};
use futhark_analyzer_ide::inlay_hints::inlay_hints;
use futhark_analyzer_ide::{annotate, listing};
use syntax::Span;

use crate::fixture::{Fixture, apply};
use crate::inlay_hints::{ALL, WHOLE};
use crate::sample;

/// Each offer's title, and the line with the cursor once it is taken.
fn check(texts: &[&str], expected: Expect) {
    let mut shown = String::new();
    for fixture in texts.iter().map(|text| Fixture::new(text)) {
        let text = fixture.text(fixture.file);
        let line = text[..fixture.offset as usize].matches('\n').count();
        for offer in annotate::at(&fixture.snapshot, fixture.file, Span::empty(fixture.offset)) {
            shown += &format!(
                "{}\n  {}\n",
                offer.title,
                apply(&text, offer.edits).lines().nth(line).unwrap()
            );
        }
        shown += "--\n";
    }
    expected.assert_eq(&shown);
}

#[test]
fn a_whole_signature_declares_its_sizes_and_types() {
    check(
        &[
            "def $0pair xs ys = zip xs ys",
            "def $0scale k (xs: []f32) = map (* k) xs",
            "def $0keep [m] (xs: [m]i32) = filter (> 0) xs",
            "def $0count n = iota n",
            "def n = 1i64\ndef $0dot xs ys = n + i64.sum (map2 (*) xs ys)",
            "def f (a: u8) = let $0add b = a + b in add 1",
            "def $0done (x: i32) : i32 = x",
        ],
        expect![[r#"
            Write the signature of `pair`
              def pair [n] 'a 'b (xs: [n]a) (ys: [n]b) : *[n](a, b) = zip xs ys
            --
            Write the signature of `scale`
              def scale [n] (k: f32) (xs: [n]f32) : *[n]f32 = map (* k) xs
            --
            Write the signature of `keep`
              def keep [m] (xs: [m]i32) : *[]i32 = filter (> 0) xs
            --
            Write the signature of `count`
              def count (n: i64) : *[n]i64 = iota n
            --
            Write the signature of `dot`
              def dot [m] (xs: [m]i64) (ys: [m]i64) : i64 = n + i64.sum (map2 (*) xs ys)
            --
            Write the signature of `add`
              def f (a: u8) = let add (b: u8) : u8 = a + b in add 1
            --
            --
        "#]],
    );
}

#[test]
fn a_binding_gets_a_type_in_the_names_that_are_in_scope() {
    check(
        &[
            "def f [n] (xs: *[n]u8) = loop $0xs for i < n do xs with [i] = 0",
            "def f (r: {x: i32}) = let {$0x} = r in x",
            "def f (o: #some i32) = match o case #some $0x -> x",
            "module m = { type t = (i32, bool) def v : t = (1, true) }\ndef f = let $0a = m.v in a",
            "module m = { type t = (i32, bool) def v : t = (1, true) }\nopen m\ndef f = let $0a = v in a",
            "module m = { local type t = (i32, bool) def v : t = (1, true) }\ndef f = let $0a = m.v in a",
            "def f (n: i64) = let xs = iota n let n = 2i64 let $0ys = xs in length ys + n",
        ],
        expect![[r#"
            Write the type of `xs`
              def f [n] (xs: *[n]u8) = loop xs: *[n]u8 for i < n do xs with [i] = 0
            --
            Write the type of `x`
              def f (r: {x: i32}) = let {x: i32} = r in x
            --
            Write the type of `x`
              def f (o: #some i32) = match o case #some (x: i32) -> x
            --
            Write the type of `a`
              def f = let a: m.t = m.v in a
            --
            Write the type of `a`
              def f = let a: m.t = v in a
            --
            Write the type of `a`
              def f = let a: (i32, bool) = m.v in a
            --
            Write the type of `ys`
              def f (n: i64) = let xs = iota n let n = 2i64 let ys: []i64 = xs in length ys + n
            --
        "#]],
    );
}

#[test]
fn every_offered_annotation_keeps_the_program_valid() {
    let fixture = Fixture::new(sample::PROJECT);
    assert_eq!(fixture.errors(), [""; 0]);
    let mut offers = 0;
    for (path, _) in &fixture.files {
        let file = fixture.snapshot.file_id(path.as_ref());
        let assert_valid = |edits| {
            let edited = fixture.edited(&[(file, edits)]);
            assert_eq!(
                edited.errors(),
                [""; 0],
                "{}",
                edited.files.iter().find(|it| it.0 == *path).unwrap().1
            );
        };
        for binding in listing::bindings(&fixture.snapshot.checked(file)) {
            for offer in annotate::at(&fixture.snapshot, file, binding.span) {
                assert_valid(offer.edits);
                offers += 1;
            }
        }
        let mut hints = inlay_hints(&fixture.snapshot, file, WHOLE, ALL);
        hints.retain(|hint| hint.label != "(");
        hints.iter().for_each(|hint| assert_valid(hint.edits.clone()));
        assert_valid(hints.into_iter().flat_map(|hint| hint.edits).collect());
    }
    assert!(offers > 60, "only {offers} offers");
}
