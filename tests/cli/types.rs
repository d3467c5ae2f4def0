//! `types`

use expect_test::expect;
use serde_json::json;

use crate::project::Project;

const PROGRAM: &str = "\
type vec = {x: f32, y: f32}
def xs [n] (ps: [n]vec) = map (\\p -> p.x) ps
module m = { def one = 1u8 }
";

fn project() -> Project {
    Project::new(&[("a.fut", PROGRAM), ("bad.fut", "def a = 1u8\ndef b = a + true\n")])
}

#[test]
fn text_has_the_signatures() {
    let run = project().run(&["types", "a.fut"]);
    assert_eq!((run.code, &*run.stderr), (0, ""));
    expect![[r#"
        type vec = {x: f32, y: f32}
        val xs [n] : (ps: [n]vec) -> *[n]f32
        module m : {
          val one : u8
        }
    "#]]
    .assert_eq(&run.stdout);
}

#[test]
fn json_has_every_binding() {
    let lines = project().run(&["types", "--format", "json", "a.fut"]).json();
    let bindings = lines[0]["bindings"].as_array().unwrap();
    assert_eq!(Vec::from_iter(bindings.iter().map(|it| &it["name"])), ["xs", "ps", "p", "one"]);
    let ps = json!({"name": "ps", "line": 2, "column": 13, "type": "[n]vec", "expanded": "[n]{x: f32, y: f32}"});
    assert_eq!((&lines[0]["file"], &bindings[1]), (&json!("a.fut"), &ps));
}

#[test]
fn a_file_with_errors_or_a_missing_one_does_not_hide_the_others() {
    let run = project().run(&["types", "bad.fut", "missing.fut", "a.fut"]);
    assert_eq!(run.code, 2);
    assert!(
        run.stdout.starts_with("-- bad.fut\nval a : u8\n") && run.stdout.contains("-- a.fut\n")
    );
    assert!(
        run.stderr.contains("`bad.fut` has errors")
            && run.stderr.contains("cannot read `missing.fut`")
    );
}

#[test]
fn every_expression() {
    let project = Project::new(&[("a.fut", "def f (x: u8) =\n  (x + 1,\n   true)\n")]);
    expect![[r#"
        2:3-3:9         (x + 1, … : (u8, bool)
        2:4-2:9         x + 1 : u8
        2:4-2:5         x : u8
        2:6-2:7         + : u8 -> u8 -> u8
        2:8-2:9         1 : u8
        3:4-3:8         true : bool
    "#]]
    .assert_eq(&project.run(&["types", "--expressions", "a.fut"]).stdout);
    let json = project.run(&["types", "--expressions", "--format", "json", "a.fut"]).json();
    let whole = json!({
        "start": {"line": 2, "column": 3}, "end": {"line": 3, "column": 9},
        "type": "(u8, bool)", "expanded": "(u8, bool)",
    });
    assert_eq!(json[0]["expressions"][0], whole);
}

#[test]
fn one_expression_in_the_files_environment() {
    let project = project();
    let infer = |expression| {
        let run = project.run(&["types", "a.fut", "--expr", expression]);
        format!("{} {}{}", run.code, run.stdout, run.stderr)
    };
    let answers = ["map (+ m.one)", "xs", "-1.5f32", "nope", "1 +", "1 def a = 2"].map(infer);
    expect![[r#"
        0 (as: [n]u8) -> *[n]u8
        0 (ps: [n]vec) -> *[n]f32
        0 f32
        2 error: unknown name `nope`
        2 error: expected an expression after `+`
        2 error: this is not one expression
    "#]]
    .assert_eq(&answers.concat());
}
