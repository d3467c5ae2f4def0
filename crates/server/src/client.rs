//! What the client said that it can do.

use tower_lsp_server::ls_types::*;

use crate::positions::Encoding;

#[derive(Default)]
pub struct ClientProfile {
    pub capabilities: ClientCapabilities,
    pub encoding: Encoding,
}

impl ClientProfile {
    pub(crate) fn new(capabilities: ClientCapabilities) -> ClientProfile {
        let offered = capabilities.general.as_ref().and_then(|it| it.position_encodings.as_ref());
        let utf8 = offered.is_some_and(|offered| offered.contains(&PositionEncodingKind::UTF8));
        ClientProfile {
            capabilities,
            encoding: if utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
        }
    }

    /// Reads a flag, as in `text_document(|it| it.definition.as_ref()?.link_support)`.
    pub fn text_document(
        &self,
        flag: impl Fn(&TextDocumentClientCapabilities) -> Option<bool>,
    ) -> bool {
        self.capabilities.text_document.as_ref().and_then(flag).unwrap_or(false)
    }

    pub fn workspace(&self, flag: impl Fn(&WorkspaceClientCapabilities) -> Option<bool>) -> bool {
        self.capabilities.workspace.as_ref().and_then(flag).unwrap_or(false)
    }

    /// Whether a hover may be Markdown. Otherwise it is plain text.
    pub fn hover_markdown(&self) -> bool {
        self.text_document(|it| has_markdown(&it.hover.as_ref()?.content_format))
    }

    pub fn completion_markdown(&self) -> bool {
        self.text_document(|it| {
            has_markdown(&it.completion.as_ref()?.completion_item.as_ref()?.documentation_format)
        })
    }

    pub fn signature_markdown(&self) -> bool {
        self.text_document(|it| {
            let information = it.signature_help.as_ref()?.signature_information.as_ref()?;
            has_markdown(&information.documentation_format)
        })
    }

    pub(crate) fn refreshes_diagnostics(&self) -> bool {
        self.workspace(|it| it.diagnostics.as_ref()?.refresh_support)
    }

    /// A client that cannot be asked to pull again would miss what an edit does to the files that
    /// import the edited one, so it gets pushed diagnostics if it takes those at all.
    pub(crate) fn should_pull_diagnostics(&self) -> bool {
        self.text_document(|it| {
            let can_stay_fresh = self.refreshes_diagnostics() || it.publish_diagnostics.is_none();
            Some(it.diagnostic.is_some() && can_stay_fresh)
        })
    }
}

fn has_markdown(formats: &Option<Vec<MarkupKind>>) -> Option<bool> {
    Some(formats.as_ref()?.contains(&MarkupKind::Markdown))
}
