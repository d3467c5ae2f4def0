//! Where a constraint arose, and why.

use syntax::Span;
use syntax::ast::{ExprId, Ident, PatId, TypeId};

#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    /// What has the actual type.
    pub span: Span,
    pub why: Why,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Why {
    /// An argument of an application, or an operand of an operator that is not built in.
    Argument {
        function: ExprId,
        index: u32,
    },
    /// The function must take one more argument.
    Callable {
        function: ExprId,
    },
    /// An operand of a built-in operator, which must have the type of the `other` one if given.
    Operand {
        op: ExprId,
        other: Option<ExprId>,
    },
    Annotation(TypeId),
    Result(TypeId),
    /// A body must have the type that its recursive calls are used at.
    Recursion,
    /// A use of a polymorphic local function.
    Instance,
    Branch {
        first: ExprId,
    },
    Element {
        first: ExprId,
    },
    /// The bounds of a range must agree.
    Bound {
        first: ExprId,
    },
    /// A value must fit the pattern that binds it.
    Bind(PatId),
    /// A pattern must fit the value that it is matched against.
    Case {
        scrutinee: ExprId,
    },
    LoopBody(PatId),
    Field(Ident),
    /// The value must be an array of at least this many dimensions.
    Indexed(u32),
    /// A new value must have the type of the part that it replaces.
    Update {
        target: ExprId,
    },
    /// The place, such as "a condition", decides the type.
    Needs(&'static str),
}

impl Why {
    pub fn label(self) -> &'static str {
        match self {
            Why::Argument { .. } => "an argument",
            Why::Callable { .. } => "a function that is applied",
            Why::Operand { .. } => "an operand",
            Why::Annotation(_) => "an annotated value",
            Why::Result(_) | Why::Recursion => "the result of a function",
            Why::Instance => "a use of a local function",
            Why::Branch { .. } => "a branch",
            Why::Element { .. } => "an element of an array",
            Why::Bound { .. } => "a bound of a range",
            Why::Bind(_) => "a value bound to a pattern",
            Why::Case { .. } => "a pattern",
            Why::LoopBody(_) => "the body of a loop",
            Why::Field(_) => "a record",
            Why::Indexed(_) => "an array",
            Why::Update { .. } => "a new value",
            Why::Needs(place) => place,
        }
    }
}
