//! Running the installed `futhark`: never through a shell, and always with a time limit.

use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use semantics::LanguageVersion;
use workspace::MAX_FILE_BYTES;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compiler {
    program: PathBuf,
}

#[derive(Debug)]
pub enum RunError {
    Start(io::Error),
    TimedOut(Duration),
    /// With what it printed.
    Failed(String),
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RunError::Start(error) => write!(f, "could not be started: {error}"),
            RunError::TimedOut(limit) => write!(f, "was stopped after {} s", limit.as_secs()),
            RunError::Failed(output) => write!(f, "failed: {output}"),
        }
    }
}

impl Compiler {
    /// Looks for a bare name on `PATH`, and for any other relative path in `folder`.
    pub fn find(name: &str, folder: &Path) -> Option<Compiler> {
        let program = which::which_in(name, std::env::var_os("PATH"), folder).ok()?;
        Some(Compiler { program })
    }

    /// The rules that it follows, if `--version` says.
    pub fn language_version(&self) -> Option<LanguageVersion> {
        let output = self.run(&["--version".as_ref()], None, "", Duration::from_secs(5)).ok()?;
        let (_, rest) = output.split_once("Futhark ")?;
        let mut numbers = rest.split(|c: char| !c.is_ascii_digit()).map(str::parse::<u32>);
        let version = (numbers.next()?.ok()?, numbers.next()?.ok()?);
        Some(if version < (0, 27) { LanguageVersion::V0_26 } else { LanguageVersion::V0_27 })
    }

    /// What it prints on standard output, if it succeeds.
    pub fn run(
        &self,
        args: &[&OsStr],
        folder: Option<&Path>,
        input: &str,
        limit: Duration,
    ) -> Result<String, RunError> {
        let mut command = Command::new(&self.program);
        command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        if let Some(folder) = folder {
            command.current_dir(folder);
        }
        let mut child = command.spawn().map_err(RunError::Start)?;
        if let Some(mut stdin) = child.stdin.take() {
            let input = input.to_owned();
            thread::spawn(move || stdin.write_all(input.as_bytes()));
        }
        let Some((status, stdout, stderr)) = finish(&mut child, Instant::now() + limit) else {
            _ = child.kill();
            _ = child.wait();
            return Err(RunError::TimedOut(limit));
        };
        match (status.success(), String::from_utf8(stdout)) {
            (true, Ok(stdout)) if stdout.len() <= MAX_FILE_BYTES => Ok(stdout),
            (true, _) => Err(RunError::Failed("its output is too long, or not UTF-8".to_owned())),
            (false, stdout) => {
                let said = [String::from_utf8_lossy(&stderr).into(), stdout.unwrap_or_default()];
                let said = said.into_iter().find(|text: &String| !text.trim().is_empty());
                Err(RunError::Failed(said.map_or(status.to_string(), |it| it.trim().to_owned())))
            }
        }
    }
}

fn finish(child: &mut Child, deadline: Instant) -> Option<(ExitStatus, Vec<u8>, Vec<u8>)> {
    let (stdout, stderr) = (collect(child.stdout.take()?), collect(child.stderr.take()?));
    let left = || deadline.saturating_duration_since(Instant::now());
    let (stdout, stderr) = (stdout.recv_timeout(left()).ok()?, stderr.recv_timeout(left()).ok()?);
    // Its output has ended, so it is almost always gone by now.
    while !left().is_zero() {
        match child.try_wait().ok()? {
            Some(status) => return Some((status, stdout, stderr)),
            None => thread::sleep(Duration::from_millis(1)),
        }
    }
    None
}

fn collect(pipe: impl Read + Send + 'static) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = Vec::new();
        _ = pipe.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
        sender.send(bytes)
    });
    receiver
}
