//! `constraints`.

use expect_test::expect;

use crate::project::Project;

const PROGRAM: &str =
    "def twice f x = f (f x)\nmodule m = { def area (r: {w: f32}) = r.w * 2f32 }\n";

#[test]
fn prints_constraints_origins_and_the_solution() {
    let run = Project::new(&[("a.fut", PROGRAM)]).run(&["constraints", "a.fut", "twice"]);
    assert_eq!((run.code, &*run.stderr), (0, ""));
    expect![[r#"
        twice at 1:5: 4 constraints, 6 variables
          constraints
            1:17  (?2 -> ?3) = ?0  a function that is applied
            1:20  (?4 -> ?5) = ?0  a function that is applied
            1:22  ?4 = ?1          an argument
            1:19  ?2 = ?5          an argument
          solution
            1:11  ?0 = a -> a
            1:13  ?1 = a
            1:17  ?2 = a
            1:17  ?3 = a
            1:20  ?4 = a
            1:20  ?5 = a

    "#]]
    .assert_eq(&run.stdout);
}

#[test]
fn takes_every_definition_or_one_by_its_path() {
    let project = Project::new(&[("a.fut", PROGRAM)]);
    let heads = |args: &[&str]| -> Vec<String> {
        let output = project.run(&[&["constraints", "a.fut"], args].concat()).stdout;
        let heads = output.lines().filter(|line| !line.starts_with(' '));
        heads.filter_map(|line| Some(line.split_once(' ')?.0.to_owned())).collect()
    };
    assert_eq!(heads(&[]), ["twice", "m.area"]);
    assert_eq!(heads(&["m.area"]), ["m.area"]);
    assert_eq!(heads(&["area"]), ["m.area"]);
}

#[test]
fn marks_the_constraint_that_fails() {
    let run = Project::new(&[("a.fut", "def a : bool = 1i32")]).run(&["constraints", "a.fut"]);
    assert_eq!(run.code, 2);
    expect![[r#"
        a at 1:5: 1 constraint, 0 variables
          constraints
            1:16  bool = i32  FAILS: the result of a function

    "#]]
    .assert_eq(&run.stdout);
}

#[test]
fn says_what_is_wrong_with_its_arguments() {
    let project = Project::new(&[("a.fut", PROGRAM)]);
    let complaint = |args: &[&str]| {
        let run = project.run(&[&["constraints"], args].concat());
        format!("{} {}", run.code, run.stderr)
    };
    let all = [complaint(&["a.fut", "thrice"]), complaint(&["b.fut"]), complaint(&["."])];
    expect![[r#"
        1 error: `a.fut` defines no value or function `thrice`
        2 error: cannot read `b.fut`: there is no such file
        1 error: `.` is a folder
    "#]]
    .assert_eq(&all.concat());
}
