//! Asking the client to request something again, when it has changed without an edit to its file.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::client::ClientProfile;
use crate::server::Server;

#[derive(Clone, Copy)]
pub enum Refresh {
    Diagnostics,
    InlayHints,
    SemanticTokens,
    CodeLenses,
}

/// For each kind, how many wishes the client has not yet answered.
#[derive(Default)]
pub struct Refreshes([AtomicUsize; 4]);

impl Refresh {
    fn is_supported(self, client: &ClientProfile) -> bool {
        match self {
            Refresh::Diagnostics => client.refreshes_diagnostics(),
            Refresh::InlayHints => client.workspace(|it| it.inlay_hint.as_ref()?.refresh_support),
            Refresh::SemanticTokens => {
                client.workspace(|it| it.semantic_tokens.as_ref()?.refresh_support)
            }
            Refresh::CodeLenses => client.workspace(|it| it.code_lens.as_ref()?.refresh_support),
        }
    }
}

impl Server {
    /// At most one request of a kind is under way. All wishes made meanwhile lead to one more.
    pub fn refresh(self: &Arc<Self>, client: &ClientProfile, kind: Refresh) {
        if !kind.is_supported(client) || self.wishes(kind).fetch_add(1, Ordering::SeqCst) > 0 {
            return;
        }
        let server = self.clone();
        self.runtime.spawn(async move {
            let mut wishes = server.wishes(kind).load(Ordering::SeqCst);
            while wishes > 0 {
                _ = match kind {
                    Refresh::Diagnostics => server.client.workspace_diagnostic_refresh().await,
                    Refresh::InlayHints => server.client.inlay_hint_refresh().await,
                    Refresh::SemanticTokens => server.client.semantic_tokens_refresh().await,
                    Refresh::CodeLenses => server.client.code_lens_refresh().await,
                };
                wishes = server.wishes(kind).fetch_sub(wishes, Ordering::SeqCst) - wishes;
            }
        });
    }

    fn wishes(&self, kind: Refresh) -> &AtomicUsize {
        &self.refreshes.0[kind as usize]
    }
}
