//! The token iterator and the questions about words.

use futhark_analyzer_syntax::{is_keyword, is_valid_name, operator_fixity, tokens};

fn lexed(text: &str) -> String {
    let shown =
        tokens(text).map(|token| format!("{:?}({})", token.kind, &text[token.span.range()]));
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn neighbours_matter() {
    assert_eq!(lexed("a[ ["), "Name(a) OpenIndex([) OpenBracket([)");
    assert_eq!(lexed("p.0.1 0.1"), "Name(p) Dot(.) Natural(0) Dot(.) Natural(1) Float(0.1)");
    assert_eq!(lexed("m.n.+ m.n"), "Operator(m.n.+) Name(m) Dot(.) Name(n)");
    assert_eq!(lexed("0..<n"), "Natural(0) Range(..<) Name(n)");
    assert_eq!(lexed("'a 'b' '^c"), "Quote(') Name(a) Char('b') Quote('^) Name(c)");
}

#[test]
fn comments() {
    assert_eq!(
        lexed("--| a\n-- | b\n -- c\n\n-- d"),
        "Comment(--| a) DocComment(-- | b\n -- c) Comment(-- d)"
    );
    assert_eq!(lexed("+-- \"--\" -->"), "Operator(+--) String(\"--\") Comment(-->)");
}

#[test]
fn words() {
    assert!(["let", "true", "with", "assert"].into_iter().all(is_keyword));
    assert!(!["lets", "", "let ", "i32"].into_iter().any(is_keyword));
    assert!(["x'", "_x", "A_1"].into_iter().all(is_valid_name));
    assert!(!["_", "1x", "in", "a.b", "é", "+", "", " a"].into_iter().any(is_valid_name));
    assert!(operator_fixity("*^") > operator_fixity("+^"));
    assert!(operator_fixity("max") < operator_fixity("|>"));
    assert!(operator_fixity("<|").1);
}
