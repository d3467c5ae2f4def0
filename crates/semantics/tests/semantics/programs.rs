//! Checks each Futhark file in `programs/` against the expectations in its comments:
//!
//! - `--: name: type` says that a name bound on this line has this type, as it is shown to people;
//! - `--! code` says that a diagnostic with this code starts on this line.
//!
//! A line can have several. No other diagnostic may occur, except `unused`. A file whose name ends
//! in `-0.26.fut` is checked under that version's rules.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use futhark_analyzer_semantics::types::{Printer, Style};
use futhark_analyzer_semantics::{
    CheckedFile, Code, Entity, LanguageVersion, LocalId, Module, PRELUDE_SOURCE, Part,
    locate_in_prelude, prelude_declaration,
};
use syntax::SourceFile;

/// A line, counted from 1, and something that holds of it.
type Fact = (usize, String);

fn expectations(text: &str, marker: &str) -> BTreeSet<Fact> {
    let comments = (1..)
        .zip(text.lines())
        .flat_map(|(number, line)| line.split(" --").skip(1).map(move |it| (number, it)));
    comments
        .filter_map(|(number, comment)| {
            Some((number, comment.strip_prefix(marker)?.trim().to_owned()))
        })
        .collect()
}

fn line_of(file: &CheckedFile, offset: u32) -> usize {
    file.source().text.byte_to_line(offset as usize) + 1
}

pub fn bindings(file: &CheckedFile) -> BTreeSet<Fact> {
    let mut found = BTreeSet::new();
    for decl in file.declarations() {
        let body = &decl.analyse().body;
        let locals = (0..)
            .zip(&body.names.locals)
            .map(|(id, local)| (local.ident, body.local_scheme(LocalId(id)).ty));
        let own = match (decl.syntax().name(), decl.entity()) {
            (Some(name), Some(Entity::Value(value))) => Some((name, value.scheme.ty.clone())),
            _ => None,
        };
        for (ident, ty) in locals.chain(own) {
            let shown = Printer::new(Style::Readable, [&ty]).inside(decl.owner()).ty(&ty);
            found.insert((
                line_of(file, decl.offset + ident.span.start),
                format!("{}: {shown}", ident.name),
            ));
        }
    }
    found
}

fn faults(path: &Path) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap();
    let is_old = path.to_string_lossy().ends_with("-0.26.fut");
    let file = crate::check(
        &SourceFile::parse(&text),
        if is_old { LanguageVersion::V0_26 } else { LanguageVersion::V0_27 },
        None,
    );
    let mut faults = Vec::new();

    let mut awaited = expectations(&text, "! ");
    for diagnostic in file.diagnostics() {
        let fact = (line_of(&file, diagnostic.span.start), diagnostic.code.as_str().to_owned());
        if !awaited.remove(&fact) && diagnostic.code != Code::Unused {
            faults.push((fact.0, format!("unexpected {}: {}", fact.1, diagnostic.message)));
        }
    }
    faults.extend(awaited.into_iter().map(|(line, code)| (line, format!("no {code}"))));

    let actual = bindings(&file);
    for (line, wanted) in expectations(&text, ": ").difference(&actual) {
        let here: Vec<_> =
            actual.iter().filter(|fact| fact.0 == *line).map(|fact| &fact.1).collect();
        faults.push((*line, format!("expected `{wanted}` among {here:?}")));
    }
    faults
        .into_iter()
        .map(|(line, fault)| format!("{}:{line}: {fault}", path.file_name().unwrap().display()))
        .collect()
}

pub fn paths() -> Vec<std::path::PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/semantics/programs");
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

#[test]
fn programs_meet_their_expectations() {
    let faults: Vec<String> = paths().iter().flat_map(|path| faults(path)).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn every_name_of_the_prelude_has_a_type_and_a_doc_comment() {
    let file = crate::check(&SourceFile::parse(""), LanguageVersion::V0_27, None);
    let mut pending = file.visible_at(0);
    let mut values = 0;
    while let Some((name, entity)) = pending.pop() {
        match &entity {
            Entity::Module(it) if let Module::Structure(members) = &it.module => {
                pending.extend(members.iter().map(|(name, member)| (name, member.clone())));
            }
            Entity::Module(_) => panic!("the module `{name}` is broken"),
            Entity::Value(value) => {
                let (_, decl) = prelude_declaration(value.source.def).unwrap();
                let doc = if let Part::Spec(spec) = value.source.def.part {
                    &decl[spec].doc
                } else {
                    &decl.doc
                };
                assert!(
                    doc.is_some() && !value.scheme.ty.has_error(),
                    "`{name}` lacks a type or a doc comment"
                );
                assert_eq!(
                    PRELUDE_SOURCE[locate_in_prelude(value.source.def).unwrap().range()],
                    *name.as_str()
                );
                values += 1;
            }
            Entity::Type(_) | Entity::ModuleType(_) => {}
        }
    }
    assert!(values > 800, "only {values} values");
}
