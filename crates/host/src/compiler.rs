//! Running the installed `futhark`: never through a shell, and always with a time limit.

use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};
use std::{fmt, thread};

use semantics::LanguageVersion;
use workspace::MAX_FILE_BYTES;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compiler {
    program: PathBuf,
}

/// One run of the compiler.
pub struct Run<'a> {
    pub args: &'a [&'a OsStr],
    pub folder: Option<&'a Path>,
    pub input: &'a str,
    pub time_limit: Duration,
    /// Asked while it runs.
    pub cancelled: &'a dyn Fn() -> bool,
}

impl Run<'_> {
    pub fn within(time_limit: Duration) -> Self {
        Run { args: &[], folder: None, input: "", time_limit, cancelled: &|| false }
    }
}

#[derive(Debug)]
pub enum RunError {
    Cancelled,
    Start(io::Error),
    TimedOut(Duration),
    /// With what it printed.
    Failed(String),
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RunError::Cancelled => write!(f, "was cancelled"),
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
        let run = Run { args: &["--version".as_ref()], ..Run::within(Duration::from_secs(5)) };
        let output = self.run(&run).ok()?;
        let (_, rest) = output.split_once("Futhark ")?;
        let mut numbers = rest.split(|c: char| !c.is_ascii_digit()).map(str::parse::<u32>);
        let version = (numbers.next()?.ok()?, numbers.next()?.ok()?);
        Some(if version < (0, 27) { LanguageVersion::V0_26 } else { LanguageVersion::V0_27 })
    }

    /// What it prints on standard output, if it succeeds.
    pub fn run(&self, run: &Run<'_>) -> Result<String, RunError> {
        let mut command = Command::new(&self.program);
        command.args(run.args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        if let Some(folder) = run.folder {
            command.current_dir(folder);
        }
        let mut child = command.spawn().map_err(RunError::Start)?;
        if let Some(mut stdin) = child.stdin.take() {
            let input = run.input.to_owned();
            thread::spawn(move || stdin.write_all(input.as_bytes()));
        }
        let (stdout, stderr) = (collect(child.stdout.take()), collect(child.stderr.take()));
        let status = wait(&mut child, run, || stdout.is_finished() && stderr.is_finished())?;
        let (stdout, stderr) =
            (stdout.join().unwrap_or_default(), stderr.join().unwrap_or_default());
        if !status.success() {
            let said = [stderr, stdout].map(|it| String::from_utf8_lossy(&it).trim().to_owned());
            let said = said.into_iter().find(|text| !text.is_empty());
            return Err(RunError::Failed(said.unwrap_or_else(|| status.to_string())));
        }
        let printed = String::from_utf8(stdout).ok().filter(|text| text.len() <= MAX_FILE_BYTES);
        printed.ok_or_else(|| RunError::Failed("its output is too long, or not UTF-8".to_owned()))
    }
}

/// Waits until the program has ended and its output is read, or else kills it.
fn wait(
    child: &mut Child,
    run: &Run<'_>,
    is_read: impl Fn() -> bool,
) -> Result<ExitStatus, RunError> {
    let start = Instant::now();
    let error = loop {
        match child.try_wait() {
            Ok(Some(status)) if is_read() => return Ok(status),
            Err(error) => break RunError::Failed(error.to_string()),
            _ if (run.cancelled)() => break RunError::Cancelled,
            _ if start.elapsed() > run.time_limit => break RunError::TimedOut(run.time_limit),
            _ => thread::sleep(Duration::from_millis(1)),
        }
    };
    _ = child.kill();
    _ = child.wait();
    Err(error)
}

fn collect(pipe: Option<impl Read + Send + 'static>) -> JoinHandle<Vec<u8>> {
    thread::spawn(move || {
        let mut bytes = Vec::new();
        _ = pipe.map(|pipe| pipe.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
        bytes
    })
}
