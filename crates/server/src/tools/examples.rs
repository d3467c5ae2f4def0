//! `-- >>> expression` comments, and the values that stand below them.

use ropey::Rope;
use syntax::Span;

pub struct Example {
    pub line: usize,
    pub expression: String,
    /// From the `--` to the end of the expression.
    pub span: Span,
    indent: String,
}

impl Example {
    pub fn all(text: &Rope) -> impl Iterator<Item = Example> {
        let is_comment =
            |line: &ropey::RopeSlice| line.chars().find(|c| !c.is_whitespace()) == Some('-');
        let comments = text.lines().enumerate().filter(move |(_, line)| is_comment(line));
        comments.filter_map(|(line, _)| Example::on_line(text, line))
    }

    pub fn on_line(text: &Rope, line: usize) -> Option<Example> {
        let whole = text.get_line(line)?.to_string();
        let (indent, comment) = split_comment(&whole)?;
        let expression = comment.trim_start().strip_prefix(">>>")?.trim();
        let span = Span::new(indent.len() as u32, whole.trim_end().len() as u32);
        (!expression.is_empty()).then(|| Example {
            line,
            expression: expression.to_owned(),
            span: span.shifted(text.line_to_byte(line) as u32),
            indent: indent.to_owned(),
        })
    }

    /// The edit that puts `value` below the example, in place of an earlier value. Any other
    /// comment there is the user's own, and stays.
    pub fn answer(&self, text: &Rope, value: &str, line_break: &str) -> (Span, String) {
        let mut end = self.span.end;
        for (index, line) in text.lines_at(self.line + 1).enumerate() {
            let line = line.to_string();
            match split_comment(&line) {
                // A value's later lines are indented.
                Some((_, old)) if is_value(old) && (index == 0 || old.starts_with("  ")) => {
                    end = (text.line_to_byte(self.line + 1 + index) + line.trim_end().len()) as u32;
                }
                _ => break,
            }
        }
        let comment = |line: &str| format!("{line_break}{}-- {}", self.indent, line.trim_end());
        let lines = value.split(['\r', '\n']).filter(|line| !line.trim().is_empty());
        (Span::new(self.span.end, end), lines.map(comment).collect())
    }
}

/// The indentation and the text of a line that is all comment.
fn split_comment(line: &str) -> Option<(&str, &str)> {
    line.split_once("--").filter(|(indent, _)| indent.trim().is_empty())
}

/// Whether this could be a line of a value as the interpreter prints it.
fn is_value(line: &str) -> bool {
    let is_atom = |word: &str| {
        let word = word.strip_prefix('-').unwrap_or(word);
        word.starts_with(|c: char| c.is_ascii_digit() || c == '#')
            || matches!(word, "true" | "false" | "empty" | "…")
            || word.ends_with(".nan")
            || word.ends_with(".inf")
    };
    let words: Vec<&str> = line
        .split(|c: char| c.is_whitespace() || "()[]{},".contains(c))
        .filter(|it| !it.is_empty())
        .collect();
    let fits =
        |at: usize| is_atom(words[at]) || words[at] == "=" || words.get(at + 1) == Some(&"=");
    let opens = line.trim_start().starts_with(['(', '[', '{']) || line.starts_with("  ");
    (opens && !line.trim().is_empty() || words.first().is_some_and(|word| is_atom(word)))
        && (0..words.len()).all(fits)
}
