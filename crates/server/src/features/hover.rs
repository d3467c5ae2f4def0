//! `textDocument/hover`

use ide::hover::Options;
use tower_lsp_server::ls_types::*;

use crate::context::Context;

pub fn hover(cx: &Context, params: HoverParams) -> Option<Hover> {
    let (file, offset) = cx.cursor(&params.text_document_position_params)?;
    let analyses = &cx.settings.analyses;
    let options =
        Options { usage_counts: analyses.usage_counts, memory_layout: analyses.memory_layout };
    let hover = ide::hover::hover(&cx.snapshot, file, offset, options)?;
    let contents = if cx.client.hover_markdown() {
        MarkupContent { kind: MarkupKind::Markdown, value: hover.markdown() }
    } else {
        MarkupContent { kind: MarkupKind::PlainText, value: hover.plain_text() }
    };
    Some(Hover {
        contents: HoverContents::Markup(contents),
        range: Some(cx.range(file, hover.span)),
    })
}
