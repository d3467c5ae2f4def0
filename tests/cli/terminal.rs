//! What reaches the terminal, and what happens when nobody reads it.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::project::Project;
use crate::run::Run;

#[test]
fn control_characters_stay_out_of_the_output() {
    let hostile = "\u{1b}[2J\u{9b}31m\u{7}\u{8}\u{7f}\u{202e}";
    let text = format!("import \"{hostile}\" -- {hostile}\rx\ndef a = {hostile} (\n");
    let project = Project::new(&[("a.fut", &text)]);
    #[cfg(unix)]
    project.write(&format!("{hostile}/b.fut"), "(");
    let missing = format!("{hostile}.fut");
    for format in ["text", "json"] {
        let run = project.run(&["check", "--format", format, ".", &missing]);
        let all = run.stdout + &run.stderr;
        assert!(run.code == 2 && all.contains("[2J"), "{all:?}");
        assert!(!all.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}'), "{all:?}");
    }
}

#[test]
fn colour_is_for_terminals() {
    let project = Project::new(&[("a.fut", "(")]);
    assert!(!project.run(&["check"]).stdout.contains('\u{1b}'));
    assert!(
        Run::of(project.command(&["check"]).env("CLICOLOR_FORCE", "1")).stdout.contains('\u{1b}')
    );
}

#[test]
fn a_huge_line_is_not_printed() {
    let project = Project::new(&[("a.fut", &format!("{} import \"gone\"\n", " ".repeat(100_000)))]);
    let text = project.run(&["check"]).stdout;
    assert!(text.contains("a.fut:1:100009") && text.len() < 500, "{text}");
}

#[test]
fn a_reader_that_leaves_early_ends_the_run_quietly() {
    let imports: String = (0..2000).map(|n| format!("import \"/prelude/{n}\"\n")).collect();
    let project = Project::new(&[("a.fut", &imports), ("b.fut", &imports)]);
    for format in ["text", "json"] {
        let mut command = project.command(&["check", "--format", format]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(2), Vec::new()));
    }
}
