//! The state that notifications change, and running requests beside them.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use host::Disk;
use semantics::LanguageVersion;
use serde::Serialize;
use tokio::runtime::Handle;
use tokio::sync::mpsc::UnboundedSender;
use tower_lsp_server::Client;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::MessageType;
use workspace::Workspace;

use crate::client::ClientProfile;
use crate::configuration::Configuration;
use crate::context::Context;
use crate::diagnostics::{Hints, Publisher};
use crate::documents::Documents;
use crate::refresh::Refreshes;
use crate::transport::{Ending, Output};

/// A panic is caught and reported, and must not make every later lock fail too.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Server {
    pub client: Client,
    pub output: Output,
    pub runtime: Handle,
    pub disk: Arc<Disk>,
    pub publisher: Publisher,
    pub refreshes: Refreshes,
    pub told_of_fault: AtomicBool,
    /// Cancels every request that is left.
    pub has_ended: Arc<AtomicBool>,
    state: Mutex<State>,
    stop: UnboundedSender<Ending>,
}

pub struct State {
    pub workspace: Workspace,
    pub documents: Arc<Documents>,
    pub hints: Arc<Hints>,
    pub client: Arc<ClientProfile>,
    pub configuration: Configuration,
    /// Whether the client reports changes on disk.
    pub watches_files: bool,
    /// Whether the features that need the compiler are registered.
    pub offers_tools: bool,
}

impl Server {
    pub fn new(
        client: Client,
        output: Output,
        runtime: Handle,
        stop: UnboundedSender<Ending>,
    ) -> Arc<Server> {
        let disk = Arc::new(Disk::default());
        let state = Mutex::new(State {
            workspace: Workspace::new(disk.clone(), LanguageVersion::default()),
            documents: Arc::default(),
            hints: Arc::default(),
            client: Arc::default(),
            configuration: Configuration::default(),
            watches_files: false,
            offers_tools: false,
        });
        let (publisher, refreshes, told_of_fault, has_ended) = Default::default();
        Arc::new(Server {
            client,
            output,
            runtime,
            disk,
            publisher,
            refreshes,
            told_of_fault,
            has_ended,
            state,
            stop,
        })
    }

    /// For a look, or for a change that cannot affect a diagnostic.
    pub fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    /// Changes the state, and marks the diagnostics as out of date. Off the reading threads,
    /// [`publish_in_background`](Self::publish_in_background) has to follow.
    pub fn change<T>(&self, apply: impl FnOnce(&mut State) -> T) -> T {
        let mut state = self.state();
        self.publisher.invalidate();
        apply(&mut state)
    }

    pub fn context(&self) -> Context {
        let state = self.state();
        Context {
            snapshot: state.workspace.snapshot(),
            settings: state.configuration.settings.clone(),
            client: state.client.clone(),
            documents: state.documents.clone(),
            hints: state.hints.clone(),
            compiler: state.configuration.compiler.clone(),
        }
    }

    /// Answers a request on a thread of its own, from the state as it is at the first poll.
    /// A panic in `handler` costs this one answer, and cancelling the request stops it.
    pub async fn read<P: Send + 'static, R: Send + 'static>(
        self: &Arc<Self>,
        params: P,
        handler: impl FnOnce(&Context, P) -> R + Send + 'static,
    ) -> Result<R> {
        let (server, mut context) = (self.clone(), self.context());
        let abandoned = SetOnDrop(Arc::default());
        let flags = [abandoned.0.clone(), self.has_ended.clone()];
        let cancelled = move || flags.iter().any(|flag| flag.load(Ordering::Relaxed));
        context.snapshot = context.snapshot.cancellable(cancelled);
        let work = move || {
            server.guard(|| {
                context.snapshot.stop_if_cancelled();
                handler(&context, params)
            })
        };
        Ok(self.runtime.spawn_blocking(work).await.map_err(|_| Error::internal_error())??)
    }

    /// Like [`read`](Self::read), for a handler that can refuse.
    pub async fn try_read<P: Send + 'static, R: Send + 'static>(
        self: &Arc<Self>,
        params: P,
        handler: impl FnOnce(&Context, P) -> Result<R> + Send + 'static,
    ) -> Result<R> {
        self.read(params, handler).await?
    }

    /// Blocks while the client is not reading.
    pub fn send(&self, message: &impl Serialize) {
        if let Err(error) = self.output.write(message) {
            tracing::error!("cannot write to the client: {error}");
            self.stop(Ending::WithoutShutdown);
        }
    }

    pub fn tell(&self, kind: MessageType, message: String) {
        let client = self.client.clone();
        self.runtime.spawn(async move { client.show_message(kind, message).await });
    }

    pub fn stop(&self, ending: Ending) {
        _ = self.stop.send(ending);
    }
}

/// A cancelled request's future is dropped, and this tells its thread.
struct SetOnDrop(Arc<AtomicBool>);

impl Drop for SetOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
