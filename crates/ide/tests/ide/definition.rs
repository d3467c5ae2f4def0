//! Go to definition and to type definition.

use expect_test::{Expect, expect};
use futhark_analyzer_ide::definition::{Targets, definition, type_definition};
use semantics::FileId;
use workspace::Snapshot;

use crate::fixture::Fixture;

fn check_with(
    find: fn(&Snapshot, FileId, u32) -> Option<Targets>,
    texts: &[&str],
    expected: Expect,
) {
    let show = |text: &&str| {
        let fixture = Fixture::new(text);
        let Some(found) = find(&fixture.snapshot, fixture.file, fixture.offset) else {
            return "nothing\n".into();
        };
        let places: Vec<String> = found.locations.iter().map(|it| fixture.show(*it)).collect();
        format!("{} -> {}\n", fixture.slice(found.origin), places.join(" AND "))
    };
    expected.assert_eq(&texts.iter().map(show).collect::<String>());
}

#[test]
fn each_kind_of_name() {
    check_with(
        definition,
        &[
            "def f (x: i32) = let x = x + 1 in x$0",
            "def f (x: i32) = let x = $0x + 1 in x",
            "def f (xs: *[]i32) = let $0xs[0] = 1 in xs",
            "def f [n] (xs: [$0n]i32) = xs",
            "def f 't (x: $0t) = x",
            "type t = i32\ndef t : $0t = 1",
            "def (+++) (a: i32) b = a + b\ndef c = 1 $0+++ 2",
            "def go (n: i32) : i32 = $0go n",
            "module type s = {}\nmodule m : $0s = {}",
            "module f (P: {val x : i32}) = { def y = $0P.x }",
            "def a = $0nope",
            "def f (x: i32) = let y = in $0x",
        ],
        expect![[r#"
            x -> main.fut: def f (x: i32) = let «x» = x + 1 in x
            x -> main.fut: def f («x»: i32) = let x = x + 1 in x
            xs -> main.fut: def f («xs»: *[]i32) = let xs[0] = 1 in xs
            n -> main.fut: def f [«n»] (xs: [n]i32) = xs
            t -> main.fut: def f '«t» (x: t) = x
            t -> main.fut: type «t» = i32
            +++ -> main.fut: def («+++») (a: i32) b = a + b
            go -> main.fut: def «go» (n: i32) : i32 = go n
            s -> main.fut: module type «s» = {}
            P -> main.fut: module f («P»: {val x : i32}) = { def y = P.x }
            nothing
            x -> main.fut: def f («x»: i32) = let y = in x
        "#]],
    );
}

#[test]
fn through_modules_and_files() {
    check_with(
        definition,
        &[
            "import \"li$0b\"\n--- lib.fut\ndef one = 1i32",
            "import \"lib\"\ndef a = $0one\n--- lib.fut\nopen import \"deep\"\n--- deep.fut\ndef one = 1i32",
            "module m : {val x : i32} = {def x = 1i32}\ndef a = m.($0x)",
            "module f (P: {val x : i32}) = { def y = P.$0x }",
            "module f (P: {}) : {val y : i32} = {def y = 1i32}\nmodule m = f {}\ndef a = m.$0y",
            "module f (P: {val x : i32}) = {open P}\nmodule m = f {def x = 1i32}\ndef a = m.$0x",
            "module f (P: {type t}) = {module Q = P}\nmodule m = f {type t = i32}\ntype u = m.Q.$0t",
            "module type s = {type t}\nmodule type r = s with $0t = i32",
            "def a = $0iota 1",
            "def a = f32.$0sqrt 1",
        ],
        expect![[r#"
            "lib" -> lib.fut: «»def one = 1i32
            one -> deep.fut: def «one» = 1i32
            x -> main.fut: module m : {val x : i32} = {def «x» = 1i32}
            x -> main.fut: module f (P: {val «x» : i32}) = { def y = P.x }
            y -> main.fut: module f (P: {}) : {val y : i32} = {def «y» = 1i32}
            x -> main.fut: module m = f {def «x» = 1i32}
            t -> main.fut: module m = f {type «t» = i32}
            t -> main.fut: module type s = {type «t»}
            iota -> prelude.fut: def «iota» (n: i64) : *[n]i64 = ???
            sqrt -> prelude.fut: val «sqrt» : t -> t
        "#]],
    );
}

#[test]
fn a_field_or_constructor_leads_to_its_abbreviation() {
    check_with(
        definition,
        &[
            "type p = {x: f32}\ntype q = p\ndef f (a: q) = a.$0x",
            "type o = #none | #some i32\ndef f (a: o) = match a case $0#none -> 0 case _ -> 1i32",
            "def a = {x = 1i32}.$0x",
        ],
        expect![[r#"
            x -> main.fut: type p = {«x»: f32}
            #none -> main.fut: type o = «#none» | #some i32
            nothing
        "#]],
    );
}

#[test]
fn type_definitions() {
    check_with(
        type_definition,
        &[
            "type p = {x: f32}\ntype q = (p, p)\ndef f (a: [](p, q)) = $0a",
            "type p = {x: f32}\ndef f (a: {at: p}) = a.$0at",
            "def f 't (x: t) = $0x",
            "module m : {type t val v : t} = {type t = i32 def v = 1i32}\ndef $0a = m.v",
            "module type s = {type t}\nmodule f (P: s with t = i32) = {type u = $0P.t}",
            "def $0a = 1i32",
        ],
        expect![[r#"
            a -> main.fut: type «p» = {x: f32} AND main.fut: type «q» = (p, p)
            at -> main.fut: type «p» = {x: f32}
            x -> main.fut: def f '«t» (x: t) = x
            a -> main.fut: module m : {type «t» val v : t} = {type t = i32 def v = 1i32}
            P -> main.fut: module type «s» = {type t}
            nothing
        "#]],
    );
}
