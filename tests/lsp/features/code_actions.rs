//! Each code action, applied as an editor would, leaves a program without diagnostics.

use serde_json::{Value, json};

use super::support::edited;
use crate::client::Client;

fn actions(client: &mut Client, needle: &str, only: &[&str]) -> Vec<Value> {
    let start = client.range_of("a.fut", needle)["start"].take();
    let params = json!({
        "textDocument": client.document("a.fut"),
        "range": {"start": start, "end": start},
        "context": {"diagnostics": [], "only": only},
    });
    client.request("textDocument/codeAction", params).as_array().unwrap().clone()
}

/// Every action of `kind` at `needle` must leave no diagnostic but a hole's, and one of them must
/// write `expected`.
fn assert_action(text: &str, needle: &str, kind: &str, expected: &str) {
    let mut client = Client::with_open(&[("a.fut", text)]);
    let uri = client.uri("a.fut");
    let actions = actions(&mut client, needle, &[kind]);
    let result = |action: &Value| {
        let mut edits = action["edit"]["changes"][&uri].as_array().unwrap().clone();
        edits.sort_by_key(|it| ["line", "character"].map(|key| it["range"]["start"][key].as_u64()));
        edited(&client, "a.fut", &edits.into())
    };
    let results: Vec<String> = actions.iter().map(result).collect();
    assert!(results.iter().any(|result| result.contains(expected)), "{results:#?}");
    for result in results {
        client.change("a.fut", json!([{"text": result}]), &result);
        let codes = client.codes("a.fut");
        assert!(codes.iter().all(|code| code == "hole"), "{result}\n{codes:?}");
    }
}

fn assert_fix(text: &str, needle: &str, expected: &str) {
    assert_action(text, needle, "quickfix", expected);
}

#[test]
fn takes_the_suggested_name() {
    assert_fix("def f (count: i32) = (\"😀\", count, cuont)", "cuont", "count, count)");
}

#[test]
fn prefixes_an_unused_name() {
    assert_fix("def f (spare: i32) = 1i32", "spare", "(_spare: i32)");
}

#[test]
fn adds_the_missing_cases() {
    let text = "type t = #a | #b i32 | #c\ndef f (x: t) : i32 =\n  match x\n  case #a -> 1\n";
    assert_fix(text, "match", "\n  case #b _ -> ???\n  case #c -> ???");
}

#[test]
fn inserts_copy() {
    assert_fix("def f (xs: []i32) = xs with [0] = 1", "xs with", "copy xs");
}

#[test]
fn mends_a_slip_of_syntax() {
    assert_fix("def f (x: i32) =\n  let y = x\n  y * 2", "y * 2", "in y * 2");
}

#[test]
fn writes_an_inferred_type_and_a_whole_signature() {
    let text = "def f x =\n  let s = (\"😀\", 1i8).1 let y = f32.sqrt x\n  in (s, y)";
    assert_action(text, "y =", "refactor", "y: f32");
    assert_action(text, "f x", "refactor.rewrite", "def f (x: f32) : (i8, f32) =");
}

#[test]
fn offers_only_what_is_asked_for_and_what_is_at_the_cursor() {
    let mut client = Client::with_open(&[("a.fut", "def f spare = 1i32\ndef g : i32 = 2")]);
    let fixes = actions(&mut client, "spare", &["quickfix"]);
    assert_eq!(fixes.len(), 1);
    assert_eq!(fixes[0]["diagnostics"], json!(client.diagnostics("a.fut")));
    assert!(actions(&mut client, "spare", &["source", "quick"]).is_empty());
    assert!(actions(&mut client, "g :", &["quickfix", "refactor"]).is_empty());
}
