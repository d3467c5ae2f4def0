//! One pass over the files that have diagnostics, sending what differs from what the client has.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use semantics::{CheckedFile, FileId};
use serde::Serialize;
use tower_lsp_server::ls_types::{Diagnostic, Uri};
use workspace::Snapshot;

use crate::context::Context;
use crate::documents::Document;
use crate::faults::Stopped;
use crate::refresh::Refresh;
use crate::server::Server;

/// What the client has been given.
#[derive(Default)]
pub struct Shown {
    pushed: FxHashMap<FileId, Pushed>,
    seen: FxHashMap<FileId, Seen>,
    /// Keeps the previous results alive, so that freeing them comes after publishing, not before.
    previous: Option<Snapshot>,
}

#[derive(PartialEq)]
struct Pushed {
    uri: Uri,
    /// That of the open document.
    stamp: Option<u64>,
    diagnostics: Vec<Diagnostic>,
}

/// An open document at the last pass, for telling whether the client should ask about it again.
struct Seen {
    stamp: u64,
    checked: Arc<CheckedFile>,
    /// Kept only for a client that pulls.
    diagnostics: Vec<Diagnostic>,
}

struct Pass<'a> {
    shown: &'a mut Shown,
    server: &'a Arc<Server>,
    context: &'a Context,
    pulls: bool,
    /// The files whose pushed diagnostics stay.
    current: FxHashSet<FileId>,
}

impl Shown {
    pub fn update(&mut self, server: &Arc<Server>, context: &Context, pulls: bool) {
        let mut pass = Pass { shown: self, server, context, pulls, current: FxHashSet::default() };
        if pass.run().is_some() {
            self.previous = Some(context.snapshot.uncancellable());
        }
    }
}

impl Pass<'_> {
    /// `None` if a newer change has cancelled it.
    fn run(&mut self) -> Option<()> {
        let context = self.context;
        let mut open: Vec<(FileId, &Document)> = context.documents.iter().collect();
        open.sort_unstable_by_key(|(_, document)| Reverse(document.stamp));
        for &(file, document) in &open {
            self.open_file(file, document)?;
        }
        let roots: Vec<FileId> = open.iter().map(|(file, _)| *file).collect();
        let reached = self.attempt(|| context.snapshot.with_dependencies(&roots))?;
        for file in reached.into_iter().flatten().skip(roots.len()) {
            self.imported_file(file)?;
        }
        self.shown.seen.retain(|file, _| context.snapshot.is_open(*file));
        for (_, old) in self.shown.pushed.extract_if(|file, _| !self.current.contains(file)) {
            send(self.server, &old.uri, &[], None);
        }
        Some(())
    }

    /// `None` if cancelled, and `Some(None)` after a panic, which costs only this piece of work.
    fn attempt<T>(&self, work: impl FnOnce() -> T) -> Option<Option<T>> {
        if self.context.snapshot.is_cancelled() {
            return None;
        }
        match self.server.guard(work) {
            Ok(result) => Some(Some(result)),
            Err(Stopped::Cancelled) => None,
            Err(Stopped::Panicked) => {
                // An earlier result may be what led to it.
                self.server.state().workspace.forget_results();
                Some(None)
            }
        }
    }

    fn open_file(&mut self, file: FileId, document: &Document) -> Option<()> {
        let context = self.context;
        let found =
            self.attempt(|| (context.snapshot.checked(file), context.lsp_diagnostics(file)))?;
        let (checked, mut diagnostics) = found.map_or((None, Vec::new()), |(a, b)| (Some(a), b));
        if !self.pulls {
            let (uri, stamp) = (document.uri.clone(), Some(document.stamp));
            let diagnostics = std::mem::take(&mut diagnostics);
            self.push(file, Pushed { uri, stamp, diagnostics }, Some(document.version));
        }
        if let Some(checked) = checked {
            self.compare(file, Seen { stamp: document.stamp, checked, diagnostics });
        }
        Some(())
    }

    fn imported_file(&mut self, file: FileId) -> Option<()> {
        let context = self.context;
        let errors = || context.snapshot.has_errors(file).then(|| context.lsp_diagnostics(file));
        if let Some(diagnostics) = self.attempt(errors)?.flatten()
            && let Some(uri) = context.uri(file)
        {
            self.push(file, Pushed { uri, stamp: None, diagnostics }, None);
        }
        Some(())
    }

    fn push(&mut self, file: FileId, new: Pushed, version: Option<i32>) {
        self.current.insert(file);
        match self.shown.pushed.get(&file) {
            Some(old) if *old == new => return,
            Some(old) if old.uri != new.uri => send(self.server, &old.uri, &[], None),
            _ => {}
        }
        send(self.server, &new.uri, &new.diagnostics, version);
        self.shown.pushed.insert(file, new);
    }

    /// After an edit the client asks again by itself, but only about the edited document.
    fn compare(&mut self, file: FileId, new: Seen) {
        let old = self.shown.seen.get(&file).filter(|old| old.stamp == new.stamp);
        // It may have asked between its own edit and a later change, neither seen by a pass.
        let overtaken = new.stamp + 1 != self.context.snapshot.revision();
        let refresh = |kind| self.server.refresh(&self.context.client, kind);
        if self.pulls && old.map_or(overtaken, |old| old.diagnostics != new.diagnostics) {
            refresh(Refresh::Diagnostics);
        }
        if old.map_or(overtaken, |old| !Arc::ptr_eq(&old.checked, &new.checked)) {
            refresh(Refresh::InlayHints);
            refresh(Refresh::SemanticTokens);
        }
        self.shown.seen.insert(file, new);
    }
}

/// Writes straight from this thread, without the copy that `Client` would make.
fn send(server: &Server, uri: &Uri, diagnostics: &[Diagnostic], version: Option<i32>) {
    #[derive(Serialize)]
    struct Notification<'a> {
        jsonrpc: &'static str,
        method: &'static str,
        params: Params<'a>,
    }
    #[derive(Serialize)]
    struct Params<'a> {
        uri: &'a Uri,
        #[serde(skip_serializing_if = "Option::is_none")]
        version: Option<i32>,
        diagnostics: &'a [Diagnostic],
    }
    let params = Params { uri, version, diagnostics };
    server.send(&Notification {
        jsonrpc: "2.0",
        method: "textDocument/publishDiagnostics",
        params,
    });
}
