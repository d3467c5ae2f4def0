//! Running the binary in a project's folder, with no `futhark` on `PATH`.

use std::process::Command;

use serde_json::Value;

use crate::project::Project;

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Project {
    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_futhark-analyzer"));
        command.args(args).current_dir(self.root()).env("PATH", "");
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    pub fn run(&self, args: &[&str]) -> Run {
        Run::of(&mut self.command(args))
    }

    /// `check --format json`.
    pub fn check(&self, args: &[&str]) -> Run {
        self.run(&[&["check", "--format", "json"], args].concat())
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Run {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            code: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    pub fn json(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The file of each line of JSON.
    pub fn files(&self) -> Vec<String> {
        self.json().iter().map(|line| line["file"].as_str().unwrap().replace('\\', "/")).collect()
    }

    pub fn diagnostics(&self) -> Vec<Value> {
        self.json()
            .iter()
            .flat_map(|line| line["diagnostics"].as_array().unwrap().clone())
            .collect()
    }

    /// Each diagnostic as `FILE:LINE CODE`.
    pub fn found(&self) -> Vec<String> {
        let show = |it: &Value| format!("{}:{} {}", it["file"], it["start"]["line"], it["code"]);
        self.diagnostics().iter().map(|it| show(it).replace('"', "").replace("\\\\", "/")).collect()
    }
}
