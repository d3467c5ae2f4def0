//! The features that run the installed compiler. They are offered only while it is found.

mod eval;
mod examples;
mod format;

use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{Error, ErrorCode};
use tower_lsp_server::ls_types::*;

pub use self::eval::code_lenses;
pub use self::format::format;
use crate::client::ClientProfile;
use crate::lifecycle::registration;
use crate::server::Server;

#[derive(Clone, Copy)]
enum Offer {
    Formatting,
    CodeLens,
    Command,
}

impl Offer {
    const ALL: [Offer; 3] = [Offer::Formatting, Offer::CodeLens, Offer::Command];

    /// Whether the client lets it come and go while the server runs.
    fn is_dynamic(self, client: &ClientProfile) -> bool {
        match self {
            Offer::Formatting => client.text_document(|it| it.formatting?.dynamic_registration),
            Offer::CodeLens => client.text_document(|it| it.code_lens?.dynamic_registration),
            Offer::Command => client.workspace(|it| it.execute_command?.dynamic_registration),
        }
    }

    fn method_and_options(self) -> (&'static str, Value) {
        match self {
            Offer::Formatting => ("textDocument/formatting", json!({"documentSelector": null})),
            Offer::CodeLens => ("textDocument/codeLens", json!({"documentSelector": null})),
            Offer::Command => ("workspace/executeCommand", json!({"commands": [eval::COMMAND]})),
        }
    }

    fn add_to(self, offered: &mut ServerCapabilities) {
        match self {
            Offer::Formatting => offered.document_formatting_provider = Some(OneOf::Left(true)),
            Offer::CodeLens => {
                offered.code_lens_provider = Some(CodeLensOptions { resolve_provider: None });
            }
            Offer::Command => {
                let commands = vec![eval::COMMAND.to_owned()];
                offered.execute_command_provider =
                    Some(ExecuteCommandOptions { commands, ..Default::default() });
            }
        }
    }
}

impl Server {
    /// For a client that learns of a feature only at the start.
    pub fn offer_tools_statically(&self, offered: &mut ServerCapabilities) {
        let context = self.context();
        if context.compiler.is_some() {
            let fixed = Offer::ALL.into_iter().filter(|offer| !offer.is_dynamic(&context.client));
            fixed.for_each(|offer| offer.add_to(offered));
        }
    }

    /// Registers or withdraws the features, if the compiler has come or gone.
    pub fn offer_tools(&self) {
        let mut state = self.state();
        let found = state.configuration.compiler.is_some();
        let dynamic = Offer::ALL.into_iter().filter(|offer| offer.is_dynamic(&state.client));
        let offers: Vec<(&str, Value)> = dynamic.map(Offer::method_and_options).collect();
        if offers.is_empty() || std::mem::replace(&mut state.offers_tools, found) == found {
            return;
        }
        let offers = offers.into_iter().map(|(method, options)| registration(method, options));
        let client = self.client.clone();
        self.runtime.spawn(async move {
            if found {
                return client.register_capability(offers.collect()).await;
            }
            let withdraw = |Registration { id, method, .. }| Unregistration { id, method };
            client.unregister_capability(offers.map(withdraw).collect()).await
        });
    }
}

const NOT_FOUND: &str = "`futhark` was not found. Install it, or set `futharkPath`.";

/// The protocol's `RequestFailed`, with as much of `message` as fits a notification.
fn failed(message: &str) -> Error {
    let kept = message.floor_char_boundary(600);
    let message = format!("{}{}", &message[..kept], if kept < message.len() { "…" } else { "" });
    Error { message: message.into(), ..Error::new(ErrorCode::ServerError(-32803)) }
}

/// The line break that `text` uses.
fn line_break(text: &str) -> &'static str {
    if text.split_once('\n').is_some_and(|(first, _)| first.ends_with('\r')) {
        "\r\n"
    } else {
        "\n"
    }
}
