use expect_test::{Expect, expect};
use futhark_analyzer_ide::{SemanticToken, semantic_tokens};
use syntax::Span;

use crate::fixture::Fixture;

/// The program with each token's role after it. `=` marks a definition, `^` a name from the
/// prelude, and `!` consumption.
fn check(fixture: &str, expected: Expect) {
    let fixture = Fixture::new(fixture);
    let tokens = semantic_tokens(&fixture.snapshot, fixture.file, Span::new(0, u32::MAX));
    let mark = |it: &SemanticToken| {
        let marks = [(it.is_definition, '='), (it.is_from_prelude, '^'), (it.is_consumed, '!')];
        let marks: String = marks.iter().filter(|it| it.0).map(|it| it.1).collect();
        (Span::empty(it.span.end), format!("‹{:?}{marks}›", it.role))
    };
    let marked =
        crate::fixture::apply(&fixture.text(fixture.file), tokens.iter().map(mark).collect());
    expected.assert_eq(&marked);
}

#[test]
fn sizes_and_type_parameters() {
    check(
        "def f [n] 'a (xs: [n]a) : ?[m].[m]a =\n  let [k] (ys: [k]a) = xs ++ xs\n  in take (k - n) ys",
        expect![[r#"
        def f‹Function=› [n‹Size=›] 'a‹TypeParameter=› (xs‹Parameter=›: [n‹Size›]a‹TypeParameter›) : ?[m‹Size=›].[m‹Size›]a‹TypeParameter› =
          let [k‹Size=›] (ys‹Variable=›: [k‹Size›]a‹TypeParameter›) = xs‹Parameter› ++ xs‹Parameter›
          in take‹Function^› (k‹Size› - n‹Size›) ys‹Variable›
    "#]],
    );
}

#[test]
fn modules_and_their_types() {
    check(
        "module type s = { type t val make : (n: i64) -> (x: t) -> [n]t }\nmodule m (P: s) = { def g = P.make 1 }",
        expect![[r#"
            module type s‹ModuleType=› = { type t‹Type=› val make‹Function=› : (n‹Size=›: i64‹Type^›) -> (x‹Parameter=›: t‹Type›) -> [n‹Size›]t‹Type› }
            module m‹Module=› (P‹Module=›: s‹ModuleType›) = { def g‹Function=› = P‹Module›.make‹Function› 1 }
        "#]],
    );
}

#[test]
fn fields_and_constructors() {
    check(
        "type o = #some {x: f32} | #none\ndef f (v: o) =\n  match v case #some {x} -> {y = x}.y case #none -> f32.pi",
        expect![[r#"
            type o‹Type=› = #some‹Constructor› {x‹Field›: f32‹Type^›} | #none‹Constructor›
            def f‹Function=› (v‹Parameter=›: o‹Type›) =
              match v‹Parameter› case #some‹Constructor› {x‹Variable=›} -> {y‹Field› = x‹Variable›}.y‹Field› case #none‹Constructor› -> f32‹Module^›.pi‹Variable^›
        "#]],
    );
}

#[test]
fn a_variable_is_marked_where_it_is_consumed() {
    check(
        "def f (a: *[]i32) (b: *[]i32) i =\n  let first = a[0]\n  let b[i] = first\n  in scatter a [i] [b[0]]",
        expect![[r#"
            def f‹Function=› (a‹Parameter=›: *[]i32‹Type^›) (b‹Parameter=›: *[]i32‹Type^›) i‹Parameter=› =
              let first‹Variable=› = a‹Parameter›[0]
              let b‹Parameter!›[i‹Parameter›] = first‹Variable›
              in scatter‹Function^› a‹Parameter!› [i‹Parameter›] [b‹Variable›[0]]
        "#]],
    );
}

#[test]
fn broken_code_keeps_the_tokens_around_it() {
    check(
        "def f (r: {x: i32}) = unknown (r.x + r.",
        expect![[r#"
        def f‹Function=› (r‹Parameter=›: {x‹Field›: i32‹Type^›}) = unknown (r‹Parameter›.x‹Field› + r‹Parameter›.
    "#]],
    );
}

#[test]
fn a_range_has_only_its_own_tokens() {
    let fixture = Fixture::new("def a = 1\ndef b = a\ndef c = b");
    let tokens = semantic_tokens(&fixture.snapshot, fixture.file, Span::new(10, 20));
    assert_eq!(Vec::from_iter(tokens.iter().map(|it| fixture.slice(it.span))), ["b", "a"]);
}
