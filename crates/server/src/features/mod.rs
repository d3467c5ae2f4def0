//! The requests that read a program: one module a feature. Each handler takes a
//! [`Context`](crate::context::Context) and the request's parameters, and `backend` routes to it.

use tower_lsp_server::ls_types::ServerCapabilities;

use crate::client::ClientProfile;

/// Adds these features to what the server offers.
pub fn capabilities(_client: &ClientProfile, _offered: &mut ServerCapabilities) {}
