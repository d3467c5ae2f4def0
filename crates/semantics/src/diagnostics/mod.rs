//! Errors, warnings and hints as plain data.

mod codes;

pub use codes::Code;

use syntax::{Span, SyntaxError, SyntaxErrorKind};

use crate::DefId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Hint,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub code: Code,
    pub span: Span,
    /// Plain text. The first line stands on its own.
    pub message: String,
    pub related: Vec<Related>,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Related {
    pub place: Place,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    /// In the diagnostic's own file.
    Here(Span),
    /// A definition, perhaps in another file or in the prelude.
    Def(DefId),
}

/// A quick fix: replacements in the diagnostic's own file.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<(Span, String)>,
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { code, span, message: message.into(), related: Vec::new(), fixes: Vec::new() }
    }

    pub fn severity(&self) -> Severity {
        self.code.severity()
    }

    pub fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }

    pub fn related(mut self, place: impl Into<Place>, message: impl Into<String>) -> Diagnostic {
        self.related.push(Related { place: place.into(), message: message.into() });
        self
    }

    /// Adds a line of advice to the message.
    pub fn note(mut self, line: impl AsRef<str>) -> Diagnostic {
        self.message.push('\n');
        self.message.push_str(line.as_ref());
        self
    }

    pub fn fix(mut self, title: impl Into<String>, edits: Vec<(Span, String)>) -> Diagnostic {
        self.fixes.push(Fix { title: title.into(), edits });
        self
    }

    /// Moves spans that are relative to a declaration which starts at `offset`.
    pub fn shifted(mut self, offset: u32) -> Diagnostic {
        self.span = self.span.shifted(offset);
        for related in &mut self.related {
            if let Place::Here(span) = &mut related.place {
                *span = span.shifted(offset);
            }
        }
        for (span, _) in self.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
            *span = span.shifted(offset);
        }
        self
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Place {
        Place::Here(span)
    }
}

impl From<DefId> for Place {
    fn from(def: DefId) -> Place {
        Place::Def(def)
    }
}

impl From<&SyntaxError> for Diagnostic {
    fn from(error: &SyntaxError) -> Diagnostic {
        let code = match error.kind {
            SyntaxErrorKind::Grammar => Code::Syntax,
            SyntaxErrorKind::InvalidToken => Code::InvalidToken,
            SyntaxErrorKind::MisplacedDocComment => Code::MisplacedDocComment,
            SyntaxErrorKind::Encoding => Code::Encoding,
            SyntaxErrorKind::Limit => Code::Limit,
        };
        let mut diagnostic = Diagnostic::new(code, error.span, &error.message);
        for (span, message) in &error.related {
            diagnostic = diagnostic.related(*span, message);
        }
        let Some((span, text)) = &error.fix else { return diagnostic };
        let title = match text.trim() {
            "" => "Remove this".to_owned(),
            text if span.is_empty() => format!("Insert `{text}`"),
            text => format!("Replace with `{text}`"),
        };
        diagnostic.fix(title, vec![(*span, text.clone())])
    }
}

/// "no arguments", "1 argument", "2 arguments".
pub(crate) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// "a", "a and b", "a, b and c".
pub(crate) fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// "first" for 0, and so on.
pub(crate) fn ordinal(index: u32) -> String {
    let words =
        ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];
    let number = index + 1;
    let suffix = if (11..14).contains(&(number % 100)) {
        "th"
    } else {
        ["th", "st", "nd", "rd"].get(number as usize % 10).unwrap_or(&"th")
    };
    words.get(index as usize).map_or_else(|| format!("{number}{suffix}"), |word| (*word).to_owned())
}

/// What to call an expression that is applied: its name in backticks if it has one.
pub(crate) fn callee(decl: &syntax::ast::Decl, mut function: syntax::ast::ExprId) -> String {
    use syntax::ast::ExprKind;
    loop {
        match &decl[function].kind {
            ExprKind::Name(path) => {
                return crate::dotted(path.iter().map(|it| it.name))
                    .map_or_else(String::new, |name| format!("`{name}`"));
            }
            ExprKind::Paren(inner) | ExprKind::Section { op: inner, left: None, right: None } => {
                function = *inner
            }
            _ => return "this function".to_owned(),
        }
    }
}

/// Cuts a type short that would swamp a message.
pub(crate) fn shorten(mut text: String) -> String {
    const LONGEST: usize = 400;
    if text.len() > LONGEST {
        text.truncate(text.floor_char_boundary(LONGEST));
        text.push('…');
    }
    text
}
