//! Link options that shorten the start of a release build on Linux, where starting is a large part
//! of a whole `check`. Each is used only if a trial program links and runs with it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let variable = |name| env::var(name).unwrap_or_default();
    // Whoever sets flags or a linker, such as a distribution, has a policy of their own.
    let is_customised =
        !variable("CARGO_ENCODED_RUSTFLAGS").is_empty() || !variable("RUSTC_LINKER").is_empty();
    let is_native = variable("TARGET") == variable("HOST");
    let is_wanted = variable("PROFILE") == "release" && variable("TARGET").ends_with("-linux-gnu");
    if !is_wanted || !is_native || is_customised {
        return;
    }
    let folder = PathBuf::from(variable("OUT_DIR"));
    let candidates = [
        // No relocation. The price is that the program's code is not at a random address.
        vec!["-no-pie".to_owned()],
        // No dynamic loader.
        static_options(&folder),
        // Fewer pages of code to map.
        layout_options(&folder),
    ];
    let mut options = Vec::new();
    for candidate in candidates {
        if works(&folder, options.iter().chain(&candidate)) {
            options.extend(candidate);
        }
    }
    options.iter().for_each(|option| println!("cargo::rustc-link-arg-bins={option}"));
}

/// What `+crt-static` does, which a package cannot ask for. The standard library links to shared
/// libraries by name, so linker scripts of those names lead to the archives instead.
fn static_options(folder: &Path) -> Vec<String> {
    for library in ["c", "dl", "gcc_s", "m", "pthread", "rt", "util"] {
        let script = "GROUP(-l:libc.a -l:libm.a -l:libgcc.a -l:libgcc_eh.a)";
        if fs::write(folder.join(format!("lib{library}.so")), script).is_err() {
            return Vec::new();
        }
    }
    vec!["-static".to_owned(), format!("-L{}", folder.display())]
}

/// Puts side by side the functions that a check runs, which are a small part of the program.
/// `packaging/list-hot-functions` writes the list. A stale one only gains less.
fn layout_options(folder: &Path) -> Vec<String> {
    let sections: String = include_str!("packaging/hot-functions.txt")
        .lines()
        .map(|name| format!("*(.text.{name} .text.unlikely.{name})\n"))
        .collect();
    let script = format!("SECTIONS {{ .text.check : {{\n{sections}}} }} INSERT AFTER .text;");
    let path = folder.join("layout.ld");
    fs::write(&path, script).map_or(Vec::new(), |()| vec![format!("-T{}", path.display())])
}

fn works<'a>(folder: &Path, options: impl Iterator<Item = &'a String>) -> bool {
    const THREADS_AND_UNWINDING: &str = "fn main() {
        assert!(std::thread::spawn(|| std::panic::resume_unwind(Box::new(()))).join().is_err());
    }";
    let (source, program) = (folder.join("trial.rs"), folder.join("trial"));
    let succeeds = |command: &mut Command| command.output().is_ok_and(|it| it.status.success());
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.arg(&source).arg("-o").arg(&program);
    rustc.args(options.map(|option| format!("-Clink-arg={option}")));
    fs::write(&source, THREADS_AND_UNWINDING).is_ok()
        && succeeds(&mut rustc)
        && succeeds(&mut Command::new(&program))
}
