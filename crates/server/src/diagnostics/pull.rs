//! Diagnostics for a client that asks for them.

use std::sync::Arc;

use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::*;

use crate::context::Context;
use crate::server::Server;

impl Server {
    /// A client that asks without having been offered this stops getting pushed diagnostics too.
    pub async fn pull_diagnostics(
        self: &Arc<Self>,
        uri: Uri,
    ) -> Result<DocumentDiagnosticReportResult> {
        if self.publisher.switch_to_pull() {
            self.publisher.invalidate();
        }
        self.read(uri, report).await
    }
}

/// A file that is not open has its errors pushed, so none is given for it here.
fn report(context: &Context, uri: Uri) -> DocumentDiagnosticReportResult {
    let file = context.documents.file(&context.snapshot, &uri);
    let items =
        if context.snapshot.is_open(file) { context.lsp_diagnostics(file) } else { Vec::new() };
    let report = RelatedFullDocumentDiagnosticReport {
        related_documents: None,
        full_document_diagnostic_report: FullDocumentDiagnosticReport { result_id: None, items },
    };
    DocumentDiagnosticReport::Full(report).into()
}
