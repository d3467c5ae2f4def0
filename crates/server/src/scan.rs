//! Learning in the background which files the project has and what each imports, so that a search
//! for references knows where to look. Nothing is checked, and no text or tree is kept.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread;
use std::time::Duration;

use tower_lsp_server::ls_types::*;
use workspace::Loader;

use crate::server::Server;

/// How long the user must have stopped typing before the scan goes on.
const QUIET: Duration = Duration::from_millis(50);

impl Server {
    /// A request that needs the whole project never waits for this: it reads what is left itself.
    pub fn scan(self: &Arc<Self>) {
        if self.disk.roots().is_empty() {
            return;
        }
        let server = self.clone();
        self.runtime.spawn(async move {
            let token = server.progress_token().await;
            server.runtime.clone().spawn_blocking(move || server.scan_files(token));
        });
    }

    async fn progress_token(&self) -> Option<ProgressToken> {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        let client = self.state().client.clone();
        client.capabilities.window.as_ref()?.work_done_progress.filter(|&supported| supported)?;
        let token = ProgressToken::String(format!("scan-{}", NEXT.fetch_add(1, Ordering::Relaxed)));
        self.client.create_work_done_progress(token.clone()).await.ok()?;
        Some(token)
    }

    fn scan_files(&self, token: Option<ProgressToken>) {
        let report = |progress| {
            let Some(token) = token.clone() else { return };
            let params = ProgressParams { token, value: ProgressParamsValue::WorkDone(progress) };
            self.runtime.block_on(self.client.send_notification::<notification::Progress>(params));
        };
        let title = "Scanning Futhark files".to_owned();
        let begin = WorkDoneProgressBegin { title, percentage: Some(0), ..Default::default() };
        report(WorkDoneProgress::Begin(begin));
        let mut changes = 0;
        self.give_way(&mut changes);
        let files = self.disk.project_files();
        let percent = |done: usize| (done * 100 / files.len()) as u32;
        for (done, path) in files.iter().enumerate() {
            self.give_way(&mut changes);
            if self.has_ended.load(Ordering::Relaxed) {
                return;
            }
            let snapshot = self.context().snapshot;
            _ = self.guard(|| snapshot.scanned_imports(snapshot.file_id(path)));
            if percent(done + 1) / 10 > percent(done) / 10 {
                report(WorkDoneProgress::Report(WorkDoneProgressReport {
                    message: Some(format!("{} of {}", done + 1, files.len())),
                    percentage: Some(percent(done + 1)),
                    cancellable: None,
                }));
            }
        }
        report(WorkDoneProgress::End(WorkDoneProgressEnd::default()));
    }

    /// Sleeps until nothing has changed for a while, and nothing is being checked.
    fn give_way(&self, seen: &mut u64) {
        while *seen != self.publisher.changes() || self.publisher.is_busy() {
            *seen = self.publisher.changes();
            thread::sleep(QUIET);
        }
    }
}
