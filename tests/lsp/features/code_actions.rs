//! Each code action, applied as an editor would, leaves a program without diagnostics.

use serde_json::{Value, json};

use crate::client::{Client, position};

fn actions(client: &mut Client, needle: &str, only: &[&str]) -> Vec<Value> {
    let start = client.range_of("a.fut", needle)["start"].take();
    let params = json!({
        "textDocument": client.document("a.fut"),
        "range": {"start": start, "end": start},
        "context": {"diagnostics": [], "only": only},
    });
    client.request("textDocument/codeAction", params).as_array().unwrap().clone()
}

/// Takes the first action of `kind` at `needle`, and returns the new text and its diagnostics' codes.
fn take(text: &str, needle: &str, kind: &str) -> (String, Vec<String>) {
    let mut client = Client::with_open(&[("a.fut", text)]);
    let actions = actions(&mut client, needle, &[kind]);
    let action = actions.first().unwrap_or_else(|| panic!("{:#?}", client.diagnostics("a.fut")));
    let offset = |at: &Value| {
        (0..=text.len()).find(|&it| text.is_char_boundary(it) && position(text, it) == *at).unwrap()
    };
    let mut edits = action["edit"]["changes"][client.uri("a.fut")].as_array().unwrap().clone();
    edits.sort_by_key(|edit| offset(&edit["range"]["start"]));
    let mut result = text.to_owned();
    for edit in edits.iter().rev() {
        let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        result.replace_range(range, edit["newText"].as_str().unwrap());
    }
    client.change("a.fut", json!([{"text": result}]), &result);
    let codes = client.codes("a.fut");
    (result, codes)
}

fn assert_fix(text: &str, needle: &str, expected: &str) {
    let (result, codes) = take(text, needle, "quickfix");
    assert!(result.contains(expected) && codes.is_empty(), "{result}\n{codes:?}");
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
fn mends_a_slip_of_syntax() {
    assert_fix("def f (x: i32) =\n  let y = x\n  y * 2", "y * 2", "in y * 2");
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
