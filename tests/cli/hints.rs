//! The hints of the counting analysis in `check`.

use crate::project::Project;

const PROGRAM: &str = "def helper : i32 = 1\ndef main (xs: *[]i32) = copy xs with [0] = 1\n";

#[test]
fn hints_are_shown_with_the_warnings_and_fail_only_on_request() {
    let project = Project::new(&[("a.fut", PROGRAM)]);
    assert_eq!(project.check(&[]).found(), ["a.fut:1 unused-definition", "a.fut:2 needless-copy"]);
    assert_eq!(project.check(&["--allow", "needless-copy"]).found(), ["a.fut:1 unused-definition"]);
    assert!(project.check(&["-w"]).found().is_empty());
    assert_eq!([project.check(&["--Werror"]).code, project.check(&["--Werror=all"]).code], [0, 2]);
}

#[test]
fn a_program_that_another_imports_keeps_its_definitions() {
    let project = Project::new(&[("a.fut", PROGRAM), ("b.fut", "import \"a\"\n")]);
    assert_eq!(project.check(&[]).found(), ["a.fut:2 needless-copy"]);
}
