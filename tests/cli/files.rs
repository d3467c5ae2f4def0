//! Files as people save them, and paths that are no files at all.

use std::fs;

use crate::project::Project;

const PROGRAM: &str =
    "-- | Blå.\ndef f (x: i32) : i32 =\n  let unused = \"å\"\n  in x\n\ndef g : i32 = missing\n";
const FOUND: [&str; 2] = ["a.fut:3 unused", "a.fut:6 unknown-name"];

fn messages(project: &Project, args: &[&str]) -> Vec<String> {
    let first_line = |message: &str| message.lines().next().unwrap().to_owned();
    project
        .check(args)
        .diagnostics()
        .iter()
        .map(|it| first_line(it["message"].as_str().unwrap()))
        .collect()
}

#[test]
fn blanks_and_scripts_change_nothing() {
    let variants = [
        PROGRAM.to_owned(),
        PROGRAM.replace('\n', "\r\n"),
        PROGRAM.replace("  ", "\t"),
        PROGRAM.replace("\n\n", "\n\u{c}\n"),
        PROGRAM.trim_end().to_owned(),
        PROGRAM.replace('å', "日本語 עברית 😀 \u{2028}"),
    ];
    for text in variants {
        assert_eq!(Project::new(&[("a.fut", &text)]).check(&[]).found(), FOUND, "{text:?}");
    }
    for text in ["", "\n", "-- Only a comment."] {
        let run = Project::new(&[("a.fut", text)]).run(&["check"]);
        assert_eq!((run.code, run.stdout.as_str()), (0, "Checked 1 file: no errors.\n"));
    }
}

#[test]
fn what_the_compiler_cannot_read_is_analysed_with_one_more_error() {
    let marked = format!("\u{feff}{PROGRAM}");
    let cases: [(&str, Vec<u8>); 7] = [
        ("byte-order mark", marked.clone().into_bytes()),
        ("UTF-16", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("UTF-16", PROGRAM.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("Latin-1", PROGRAM.chars().map(|c| c as u8).collect()),
        ("#!", PROGRAM.replace("-- | Blå.", "#!/usr/bin/env futhark").into_bytes()),
    ];
    for (cause, bytes) in cases {
        let project = Project::new(&[]);
        project.write("a.fut", bytes);
        assert_eq!(
            project.check(&[]).found(),
            [&["a.fut:1 encoding"], &FOUND[..]].concat(),
            "{cause}"
        );
        assert!(messages(&project, &[])[0].contains(cause), "{cause}");
        assert_eq!(project.run(&["check"]).code, 2);
    }
}

#[test]
fn a_gigabyte_is_refused_unread_and_the_rest_is_checked() {
    let project = Project::new(&[("a.fut", "import \"huge\"\ndef f : i32 = (from_there\n")]);
    fs::File::create(project.path("huge.fut")).unwrap().set_len(1 << 30).unwrap();
    assert_eq!(project.check(&["huge.fut"]).found(), ["huge.fut:1 limit"]);
    let found = ["a.fut:1 import-has-errors", "a.fut:2 syntax", "huge.fut:1 limit"];
    assert_eq!(project.check(&["a.fut"]).found(), found);
    assert!(project.run(&["check"]).stdout.contains("larger than 32 MiB"));
}

#[test]
fn a_folder_cannot_be_imported() {
    let project = Project::new(&[("a.fut", "import \"b\"\n"), ("b.fut/c.fut", "")]);
    assert_eq!(messages(&project, &[]), ["cannot import `b.fut`: it is a folder"]);
}

#[test]
fn every_file_of_an_import_cycle_says_so() {
    let project = Project::new(&[("a.fut", "import \"b\"\n"), ("b.fut", "import \"a\"\n")]);
    assert_eq!(project.check(&["a.fut"]).found(), ["a.fut:1 import-cycle", "b.fut:1 import-cycle"]);
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::symlink;

    use super::*;

    #[test]
    fn a_device_or_pipe_is_never_opened() {
        let project = Project::new(&[("a.fut", "import \"device\"\nimport \"pipe\"\n")]);
        symlink("/dev/zero", project.path("device.fut")).unwrap();
        assert!(
            std::process::Command::new("mkfifo")
                .arg(project.path("pipe.fut"))
                .status()
                .unwrap()
                .success()
        );
        let reason = "it is a device, pipe or socket, not a regular file";
        let imports =
            ["device", "pipe"].map(|name| format!("cannot import `{name}.fut`: {reason}"));
        assert_eq!(messages(&project, &[]), imports);
        assert_eq!(
            messages(&project, &["pipe.fut"]),
            [format!("cannot read `pipe.fut`: {reason}")]
        );
    }

    #[test]
    fn loops_of_links_end() {
        let project = Project::new(&[
            ("a.fut", "import \"x/a\"\nimport \"y/a\"\n"),
            ("b.fut", "import \"self\"\n"),
        ]);
        symlink(".", project.path("x")).unwrap();
        symlink(".", project.path("y")).unwrap();
        symlink("self.fut", project.path("self.fut")).unwrap();
        assert_eq!(project.check(&[]).files(), ["a.fut", "b.fut"]);
        let reason = "its path goes round a loop of symbolic links";
        assert_eq!(messages(&project, &["b.fut"]), [format!("cannot import `self.fut`: {reason}")]);
        assert!(
            messages(&project, &["a.fut"]).contains(&format!("cannot import `x/a.fut`: {reason}"))
        );
    }

    #[test]
    fn an_import_is_relative_to_the_link_but_an_argument_follows_it() {
        let project = Project::new(&[
            ("main.fut", "import \"link/a\"\n"),
            ("sibling.fut", ""),
            ("far/real/a.fut", "import \"../sibling\"\n"),
            ("far/b.fut", ""),
        ]);
        symlink("far/real", project.path("link")).unwrap();
        assert_eq!(project.check(&["main.fut", "link/../b.fut"]).found(), [""; 0]);
    }
}
