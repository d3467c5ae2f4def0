//! Pointing at text, and making the edits that the server sends.

use serde_json::{Value, json};

use crate::client::{Client, position};

/// The parameters for a cursor at the start of the first `needle`.
pub fn at(client: &Client, name: &str, needle: &str) -> Value {
    json!({"textDocument": client.document(name), "position": client.range_of(name, needle)["start"]})
}

/// The file's text after edits that come in order.
pub fn edited(client: &Client, name: &str, edits: &Value) -> String {
    let before = client.text(name);
    let offset = |wanted: &Value| {
        let mut offsets = (0..=before.len()).filter(|at| before.is_char_boundary(*at));
        offsets.find(|at| position(&before, *at) == *wanted).unwrap()
    };
    let mut text = before.clone();
    for edit in edits.as_array().unwrap().iter().rev() {
        let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        text.replace_range(range, edit["newText"].as_str().unwrap());
    }
    text
}
