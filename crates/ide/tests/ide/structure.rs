//! Symbols, folding and selection ranges.

use expect_test::expect;
use futhark_analyzer_ide::*;

use crate::fixture::Fixture;

const PROGRAM: &str = r#"
    import "a"
    module b = import "b"
    -- | Shapes,
    -- of two kinds.
    type shape = #dot | #disc f32
    module type sized = {
      type t = {width: f32}
      val area : t -> f32
    }
    module geometry = {
      def origin = 0f32
      def (+++) (a: f32) b = a + b
      def area (s: shape) =
        let square x =
          x * x
        in match s
           case #dot -> 0
           case #disc r ->
             square r
    }
    def broken (x: i32) = (x +
    def
    --- a.fut
    def geo_area = 1
    --- lib/c.fut
    def area = 1
    --- b.fut
    def a_real_answer = 1
"#;

fn outline(symbols: &[Symbol], around: syntax::Span, depth: usize) -> String {
    let show = |it: &Symbol| {
        assert!(around.contains(it.span) && it.span.contains(it.name_span), "{it:?}");
        let detail = it.detail.as_ref().map_or(String::new(), |detail| format!(" : {detail}"));
        let children = outline(&it.children, it.span, depth + 2);
        format!("{:depth$}{:?} {}{detail}\n{children}", "", it.kind, it.name)
    };
    symbols.iter().map(show).collect()
}

#[test]
fn the_outline_nests_and_survives_errors() {
    let fixture = Fixture::new(PROGRAM);
    let symbols = document_symbols(&fixture.snapshot, fixture.file);
    expect![[r#"
        Module b
        SumType shape
          Constructor #dot
          Constructor #disc
        ModuleType sized
          Type t
            Field width
          Function area
        Module geometry
          Constant origin : f32
          Operator +++ : (a: f32) -> (b: f32) -> f32
          Function area : (s: shape) -> f32
            Function square
        Function broken : (x: i32) -> _
    "#]]
    .assert_eq(&outline(&symbols, syntax::Span::new(0, u32::MAX), 0));
}

#[test]
fn a_search_ranks_close_names_first() {
    let fixture = Fixture::new(PROGRAM);
    let search = |query| -> String {
        let found = workspace_symbols(&fixture.snapshot, query);
        found.iter().map(|it| fixture.show(it.location) + "\n").collect()
    };
    expect![[r#"
        main.fut: val «area» : t -> f32
        main.fut: def «area» (s: shape) =
        lib/c.fut: def «area» = 1
        a.fut: def «geo_area» = 1
        b.fut: def «a_real_answer» = 1
    "#]]
    .assert_eq(&search("Area"));
    expect![[r#"
        main.fut: def «area» (s: shape) =
        main.fut: let «square» x =
    "#]]
    .assert_eq(&search("geo.ar"));
    assert_eq!(search("zzz"), "");
}

fn folded(text: &str) -> String {
    let fixture = Fixture::new(text);
    let text = fixture.text(fixture.file);
    let line = |at: u32| text.lines().nth(at as usize).unwrap().trim();
    let show =
        |it: &Fold| format!("{:?}: {} … {}\n", it.kind, line(it.first_line), line(it.last_line));
    folds(&fixture.snapshot.source(fixture.file)).iter().map(show).collect()
}

#[test]
fn folds_cover_declarations_comments_imports_and_long_expressions() {
    expect![[r#"
        Imports: import "a" … module b = import "b"
        Comment: -- | Shapes, … -- of two kinds.
        Code: module type sized = { … val area : t -> f32
        Code: module geometry = { … square r
        Code: def area (s: shape) = … square r
        Code: let square x = … x * x
        Code: in match s … square r
        Code: case #disc r -> … square r
    "#]]
    .assert_eq(&folded(PROGRAM));
}

#[test]
fn folds_never_cross() {
    expect![[r#"
        Code: def a = … 6]
        Code: zip [1, … 2,
        Code: 3] [4, … 6]
    "#]]
    .assert_eq(&folded("def a =\n  zip [1,\n    2,\n    3] [4,\n    5,\n    6]"));
}

#[test]
fn a_selection_grows_through_the_tree() {
    let fixture = Fixture::new("module m = { def f r = let a = g (r.wi$0dth + 1) in a }");
    let spans = selection_ranges(&fixture.snapshot.source(fixture.file), fixture.offset);
    let texts: Vec<String> = spans.into_iter().map(|span| fixture.slice(span)).collect();
    expect![[r#"
        width
        r.width
        r.width + 1
        (r.width + 1)
        g (r.width + 1)
        let a = g (r.width + 1)
        let a = g (r.width + 1) in a
        def f r = let a = g (r.width + 1) in a
        { def f r = let a = g (r.width + 1) in a }
        module m = { def f r = let a = g (r.width + 1) in a }
        module m = { def f r = let a = g (r.width + 1) in a }
    "#]]
    .assert_eq(&texts.join("\n"));
}
