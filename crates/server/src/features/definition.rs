//! `textDocument/definition` and `textDocument/typeDefinition`

use ide::definition::Targets;
use semantics::FileId;
use tower_lsp_server::ls_types::*;

use crate::context::Context;

pub fn definition(cx: &Context, params: GotoDefinitionParams) -> Option<GotoDefinitionResponse> {
    let (file, offset) = cx.cursor(&params.text_document_position_params)?;
    let as_links = cx.client.text_document(|it| it.definition?.link_support);
    respond(cx, file, ide::definition::definition(&cx.snapshot, file, offset)?, as_links)
}

pub fn type_definition(
    cx: &Context,
    params: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    let (file, offset) = cx.cursor(&params.text_document_position_params)?;
    let as_links = cx.client.text_document(|it| it.type_definition?.link_support);
    respond(cx, file, ide::definition::type_definition(&cx.snapshot, file, offset)?, as_links)
}

fn respond(
    cx: &Context,
    file: FileId,
    targets: Targets,
    as_links: bool,
) -> Option<GotoDefinitionResponse> {
    let locations = targets.locations.into_iter().map(|it| cx.location(it));
    let locations: Vec<Location> = locations.collect::<Option<_>>()?;
    if !as_links {
        return Some(GotoDefinitionResponse::Array(locations));
    }
    let link = |Location { uri, range }| LocationLink {
        origin_selection_range: Some(cx.range(file, targets.origin)),
        target_uri: uri,
        target_range: range,
        target_selection_range: range,
    };
    Some(GotoDefinitionResponse::Link(locations.into_iter().map(link).collect()))
}
