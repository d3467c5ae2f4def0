//! Just enough of an editor to time the real server. Of an answer it builds only the envelope.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::{Value, json};

pub struct Client {
    process: Child,
    output: BufReader<ChildStdout>,
    /// The last request id or document version.
    counter: i64,
}

#[derive(Deserialize)]
struct Envelope {
    id: Option<Value>,
    method: Option<IgnoredAny>,
    error: Option<Value>,
    params: Option<Params>,
}

#[derive(Deserialize)]
struct Params {
    version: Option<i64>,
}

pub fn uri(path: &Path) -> String {
    let spell = |byte: u8| match byte {
        b'\\' => "/".to_owned(),
        _ if byte.is_ascii_alphanumeric() || b"/.-_".contains(&byte) => char::from(byte).into(),
        _ => format!("%{byte:02X}"),
    };
    let path = path.to_string_lossy();
    let path = path.trim_start_matches(['/', '\\', '?']);
    format!("file:///{}", path.bytes().map(spell).collect::<String>())
}

impl Client {
    pub fn start(folder: &Path) -> Client {
        let mut command = Command::new(env!("CARGO_BIN_EXE_futhark-analyzer"));
        command.arg("lsp").env("PATH", "").stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = command.spawn().unwrap();
        let output = BufReader::new(process.stdout.take().unwrap());
        let mut client = Client { process, output, counter: 0 };
        let capabilities = json!({
            "general": {"positionEncodings": ["utf-8"]},
            "textDocument": {
                "hover": {"contentFormat": ["markdown"]},
                "completion": {"completionItem": {"documentationFormat": ["markdown"]}},
            },
        });
        client.request("initialize", json!({"rootUri": uri(folder), "capabilities": capabilities}));
        client.send(json!({"method": "initialized", "params": {}}));
        client
    }

    /// Returns when the answer has come.
    pub fn request(&mut self, method: &str, params: Value) {
        self.counter += 1;
        let id = json!(self.counter);
        self.send(json!({"id": id, "method": method, "params": params}));
        self.wait(|it| it.method.is_none() && it.id.as_ref() == Some(&id));
    }

    /// Returns when the document's diagnostics have come.
    pub fn open(&mut self, uri: &str, text: &str) {
        let item = json!({"uri": uri, "languageId": "futhark", "text": text});
        self.update("textDocument/didOpen", json!({"textDocument": item}));
    }

    /// Returns when the diagnostics of the new text have come.
    pub fn change(&mut self, uri: &str, start: &Value, end: &Value, text: &str) {
        let change = json!({"range": {"start": start, "end": end}, "text": text});
        let params = json!({"textDocument": {"uri": uri}, "contentChanges": [change]});
        self.update("textDocument/didChange", params);
    }

    fn update(&mut self, method: &str, mut params: Value) {
        self.counter += 1;
        let version = self.counter;
        params["textDocument"]["version"] = version.into();
        self.send(json!({"method": method, "params": params}));
        self.wait(|it| it.params.as_ref().is_some_and(|it| it.version == Some(version)));
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.process.stdin.as_mut().unwrap().write_all(frame.as_bytes()).unwrap();
    }

    fn wait(&mut self, is_awaited: impl Fn(&Envelope) -> bool) {
        loop {
            let mut header = String::new();
            while !header.ends_with("\r\n\r\n") {
                assert!(self.output.read_line(&mut header).unwrap() > 0, "the server has ended");
            }
            let length = header.trim_start_matches("Content-Length:").trim().parse().unwrap();
            let mut body = vec![0; length];
            self.output.read_exact(&mut body).unwrap();
            let envelope: Envelope = serde_json::from_slice(&body).unwrap();
            assert_eq!(envelope.error, None);
            if is_awaited(&envelope) {
                return;
            }
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
