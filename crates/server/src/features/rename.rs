//! `textDocument/prepareRename` and `textDocument/rename`. A refusal is an error with its reason.

use semantics::FileId;
use tower_lsp_server::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp_server::ls_types::*;

use crate::context::{ClientProfile, Context};

/// LSP's `RequestFailed`.
const REFUSED: i64 = -32803;

/// Options may only be sent to a client that knows `prepareRename`.
pub fn capability(client: &ClientProfile) -> OneOf<bool, RenameOptions> {
    if !client.text_document(|it| it.rename.as_ref()?.prepare_support) {
        return OneOf::Left(true);
    }
    OneOf::Right(RenameOptions {
        prepare_provider: Some(true),
        work_done_progress_options: Default::default(),
    })
}

pub fn prepare_rename(
    cx: &Context,
    params: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    let Some((file, offset)) = cx.cursor(&params) else { return Ok(None) };
    refuse_prelude(cx, file)?;
    let span = ide::rename::prepare(&cx.snapshot, file, offset).map_err(refusal)?;
    Ok(Some(PrepareRenameResponse::Range(cx.range(file, span))))
}

pub fn rename(cx: &Context, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let Some((file, offset)) = cx.cursor(&params.text_document_position) else { return Ok(None) };
    refuse_prelude(cx, file)?;
    let edits =
        ide::rename::rename(&cx.snapshot, file, offset, &params.new_name).map_err(refusal)?;
    Ok(cx.workspace_edit(edits))
}

/// The copy of the prelude that an editor has opened is, to the workspace, an ordinary file.
fn refuse_prelude(cx: &Context, file: FileId) -> Result<()> {
    match host::is_prelude_file(&cx.snapshot.path(file)) {
        true => Err(refusal("Nothing in the prelude can be renamed.".into())),
        false => Ok(()),
    }
}

fn refusal(reason: String) -> Error {
    Error { code: ErrorCode::ServerError(REFUSED), message: reason.into(), data: None }
}
