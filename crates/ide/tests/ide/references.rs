//! References and highlights.

use expect_test::{Expect, expect};
use futhark_analyzer_ide::references::{highlights, references};

use crate::fixture::{Fixture, apply};

fn check(text: &str, with_definitions: bool, expected: Expect) {
    let fixture = Fixture::new(text);
    let found =
        references(&fixture.snapshot, fixture.file, fixture.offset, with_definitions).unwrap();
    expected.assert_eq(&found.into_iter().map(|it| fixture.show(it) + "\n").collect::<String>());
}

const PROJECT: &str = r#"
--- a.fut
import "lib"
def a = m.one + 1
def other one = one + 1i32
--- b.fut
import "sig"
module f (P: s) = { def b = P.one }
--- lib.fut
import "sig"
module m : s = {
  def one = 1i32
  def two = one + 1
}
--- sig.fut
module type s = { val one : i32 }
"#;

#[test]
fn a_definition_has_its_uses_and_its_specification() {
    check(
        &PROJECT.replace("def one", "def $0one"),
        true,
        expect![[r#"
        a.fut: def a = m.«one» + 1
        lib.fut: def «one» = 1i32
        lib.fut: def two = «one» + 1
        sig.fut: module type s = { val «one» : i32 }
    "#]],
    );
    check(
        &PROJECT.replace("m.one", "m.$0one"),
        false,
        expect![[r#"
        a.fut: def a = m.«one» + 1
        lib.fut: def two = «one» + 1
    "#]],
    );
}

#[test]
fn a_specification_has_its_implementations_and_the_uses_through_it() {
    check(
        &PROJECT.replace("val one", "val $0one"),
        true,
        expect![[r#"
        a.fut: def a = m.«one» + 1
        b.fut: module f (P: s) = { def b = P.«one» }
        lib.fut: def «one» = 1i32
        sig.fut: module type s = { val «one» : i32 }
    "#]],
    );
}

#[test]
fn a_primitive_type_is_not_the_module_of_its_name() {
    check(
        "def a : $0f32 = f32.pi\n--- b.fut\ntype t = f32",
        false,
        expect![[r#"
        b.fut: type t = «f32»
        main.fut: def a : «f32» = f32.pi
    "#]],
    );
}

#[test]
fn highlights_follow_a_variable_through_updates_and_loops() {
    let fixture = Fixture::new(
        "def f (xs: *[]i32) = let xs[0] = 1 in (loop xs for _i < 2 do $0xs, \\xs -> xs + 1i32)",
    );
    let found = highlights(&fixture.snapshot, fixture.file, fixture.offset).unwrap();
    let marks =
        found.iter().map(|it| (it.at.span, if it.is_definition { "WRITE" } else { "READ" }.into()));
    expect![[r#"
        def f (WRITE: *[]i32) = let WRITE[0] = 1 in (loop WRITE for _i < 2 do READ, \xs -> xs + 1i32)
    "#]].assert_eq(&apply(&fixture.text(fixture.file), marks.collect()));
}
