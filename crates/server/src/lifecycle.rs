//! The start of a session: what the server offers, and what it sets going.

use std::sync::Arc;

use serde_json::json;
use tower_lsp_server::ls_types::*;

use crate::client::ClientProfile;
use crate::features;
use crate::positions::Encoding;
use crate::server::Server;

impl Server {
    pub fn initialize(self: &Arc<Self>, params: InitializeParams) -> InitializeResult {
        self.change_roots(roots(&params), &[]);
        let client = Arc::new(ClientProfile::new(params.capabilities));
        self.state().client = client.clone();
        self.configure_initially(&params.initialization_options.unwrap_or_default());
        if client.should_pull_diagnostics() {
            self.publisher.switch_to_pull();
        }
        if let Some(process) = params.process_id {
            self.follow_process(process);
        }
        let mut capabilities = core_capabilities(&client);
        self.offer_tools_statically(&mut capabilities);
        features::capabilities(&client, &mut capabilities);
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        let server_info = Some(ServerInfo { name: "futhark-analyzer".to_owned(), version });
        InitializeResult { capabilities, server_info, ..InitializeResult::default() }
    }

    pub fn initialized(self: &Arc<Self>) {
        self.warn_of_initial_settings();
        self.fetch_configuration();
        self.offer_tools();
        self.watch_files();
        self.watch_settings();
        self.scan();
    }

    fn watch_files(self: &Arc<Self>) {
        let client = self.state().client.clone();
        if !client.workspace(|it| it.did_change_watched_files?.dynamic_registration) {
            return;
        }
        // A folder that is deleted or renamed is reported alone, without the files in it.
        let watchers = json!({"watchers": [
            {"globPattern": "**/*.fut"},
            {"globPattern": "**/futhark.pkg"},
            {"globPattern": "**/*", "kind": WatchKind::Delete},
        ]});
        let server = self.clone();
        self.runtime.spawn(async move {
            let registration = registration("workspace/didChangeWatchedFiles", watchers);
            let accepted = server.client.register_capability(vec![registration]).await.is_ok();
            server.state().watches_files = accepted;
        });
    }

    /// Some clients report a change of settings only to a server that has registered for it.
    fn watch_settings(&self) {
        if self.state().client.workspace(|it| it.did_change_configuration?.dynamic_registration) {
            let section = json!({"section": crate::settings::SECTION});
            let (client, wish) = (self.client.clone(), "workspace/didChangeConfiguration");
            let registrations = vec![registration(wish, section)];
            self.runtime.spawn(async move { client.register_capability(registrations).await });
        }
    }

    /// Ends the server when the client's process is gone, even if its pipe has been inherited.
    /// A process that we cannot see even now is in another container, and is not followed.
    #[cfg(unix)]
    fn follow_process(self: &Arc<Self>, id: u32) {
        use rustix::process::{Pid, test_kill_process};
        let Some(pid) = i32::try_from(id).ok().and_then(Pid::from_raw) else { return };
        let exists = move || test_kill_process(pid) != Err(rustix::io::Errno::SRCH);
        if exists() {
            let server = self.clone();
            self.runtime.spawn(async move {
                while exists() {
                    tokio::time::sleep(std::time::Duration::from_secs(1)).await;
                }
                server.stop(crate::Ending::WithoutShutdown);
            });
        }
    }

    /// Here only the end of the input tells that the client is gone.
    #[cfg(not(unix))]
    fn follow_process(self: &Arc<Self>, _id: u32) {}
}

/// Each method is registered at most once, so it serves as its own id.
pub fn registration(method: &str, options: serde_json::Value) -> Registration {
    Registration {
        id: method.to_owned(),
        method: method.to_owned(),
        register_options: Some(options),
    }
}

#[expect(deprecated, reason = "many clients still send only `rootUri`")]
fn roots(params: &InitializeParams) -> Vec<Uri> {
    match &params.workspace_folders {
        Some(folders) if !folders.is_empty() => folders.iter().map(|it| it.uri.clone()).collect(),
        _ => params.root_uri.iter().cloned().collect(),
    }
}

fn core_capabilities(client: &ClientProfile) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(TextDocumentSyncSaveOptions::Supported(true)),
        ..Default::default()
    };
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    let pull = DiagnosticOptions { inter_file_dependencies: true, ..Default::default() };
    ServerCapabilities {
        position_encoding: Some(match client.encoding {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(sync.into()),
        diagnostic_provider: client
            .should_pull_diagnostics()
            .then_some(DiagnosticServerCapabilities::Options(pull)),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        ..Default::default()
    }
}
