//! Applying settings as they arrive, and following the compiler that they name.

use std::sync::Arc;

use host::Compiler;
use semantics::LanguageVersion;
use serde_json::Value;
use tower_lsp_server::ls_types::{ConfigurationItem, MessageType};

use crate::refresh::Refresh;
use crate::server::{Server, State};
use crate::settings::{SECTION, Settings};

#[derive(Default)]
pub struct Configuration {
    pub settings: Arc<Settings>,
    pub compiler: Option<Arc<Compiler>>,
    /// From `initializationOptions`. They hold wherever later settings are silent.
    initial: Settings,
    /// The compiler that was last asked for its version, and its answer.
    asked: Option<(Arc<Compiler>, Option<LanguageVersion>)>,
    /// What is wrong with the settings. The user is told of each once.
    problems: Vec<String>,
    /// Counts the times that settings were pushed or asked for. Only those of the last one apply,
    /// so that a slow answer cannot undo a later change.
    round: u64,
}

impl State {
    fn apply_version(&mut self) {
        let Configuration { settings, asked, compiler, .. } = &self.configuration;
        let installed = asked.as_ref().filter(|_| compiler.is_some()).and_then(|asked| asked.1);
        self.workspace.set_version(settings.language_version.or(installed).unwrap_or_default());
    }
}

impl Server {
    pub fn configure_initially(self: &Arc<Self>, options: &Value) {
        self.configure(options, self.next_round());
        let configuration = &mut self.state().configuration;
        configuration.initial = Settings::clone(&configuration.settings);
    }

    /// A client that can be asked usually sends no settings, only word that they have changed.
    pub fn did_change_configuration(self: &Arc<Self>, settings: &Value) {
        if Settings::are_in(settings) {
            self.reconfigure(settings, self.next_round());
        } else {
            self.fetch_configuration();
        }
    }

    pub fn fetch_configuration(self: &Arc<Self>) {
        if !self.state().client.workspace(|it| it.configuration) {
            return;
        }
        let (server, round) = (self.clone(), self.next_round());
        self.runtime.spawn(async move {
            let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) };
            let answer = server.client.configuration(vec![item]).await.unwrap_or_default();
            if let Some(settings) = answer.first() {
                server.reconfigure(settings, round);
                server.publish_in_background();
            }
        });
    }

    fn next_round(&self) -> u64 {
        let configuration = &mut self.state().configuration;
        configuration.round += 1;
        configuration.round
    }

    fn reconfigure(self: &Arc<Self>, json: &Value, round: u64) {
        let before = self.context();
        let problems = self.configure(json, round);
        self.warn_of(&problems);
        let after = self.context();
        if before.settings != after.settings {
            self.refresh(&after.client, Refresh::InlayHints);
            self.refresh(&after.client, Refresh::Diagnostics);
        }
        if before.compiler != after.compiler {
            self.offer_tools();
            self.refresh(&after.client, Refresh::CodeLenses);
        }
    }

    /// Returns the problems that are new.
    fn configure(self: &Arc<Self>, json: &Value, round: u64) -> Vec<String> {
        self.change(|state| {
            let configuration = &mut state.configuration;
            if round != configuration.round {
                return Vec::new();
            }
            let mut settings = configuration.initial.clone();
            let mut problems = settings.update(json);
            let path = &settings.futhark_path;
            configuration.compiler =
                Compiler::find(path, &state.documents.main_folder()).map(Arc::new);
            if configuration.compiler.is_none() && *path != Settings::default().futhark_path {
                problems.push(format!("`futharkPath` names no program that can be run: `{path}`."));
            }
            configuration.settings = Arc::new(settings);
            let known = std::mem::replace(&mut configuration.problems, problems.clone());
            problems.retain(|problem| !known.contains(problem));
            self.ask_for_version(configuration);
            state.apply_version();
            problems
        })
    }

    pub fn warn_of_initial_settings(&self) {
        let problems = self.state().configuration.problems.clone();
        self.warn_of(&problems);
    }

    fn warn_of(&self, problems: &[String]) {
        if !problems.is_empty() {
            let message = format!("futhark-analyzer ignores a setting. {}", problems.join(" "));
            self.tell(MessageType::WARNING, message);
        }
    }

    /// In the background, so that nothing waits for the compiler to start.
    fn ask_for_version(self: &Arc<Self>, configuration: &mut Configuration) {
        let Some(compiler) = configuration.compiler.clone() else { return };
        let (asked, so_far) = configuration.asked.clone().unzip();
        if configuration.settings.language_version.is_some() || asked.as_ref() == Some(&compiler) {
            return;
        }
        configuration.asked = Some((compiler.clone(), so_far.flatten()));
        let server = self.clone();
        self.runtime.spawn_blocking(move || {
            let answer = compiler.language_version();
            server.change(|state| {
                if let Some(asked) =
                    state.configuration.asked.as_mut().filter(|it| it.0 == compiler)
                {
                    asked.1 = answer;
                }
                state.apply_version();
            });
            server.publish_in_background();
        });
    }
}
