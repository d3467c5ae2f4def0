//! Types as they are written.

use super::*;

#[derive(Clone, Debug, PartialEq)]
pub struct TypeExpr {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeKind {
    Error,
    /// A type's name, with its arguments if it has any.
    Named {
        path: Path,
        args: Vec<TypeArg>,
    },
    Paren(TypeId),
    /// `*ty`
    Unique(TypeId),
    Array {
        size: SizeExpr,
        element: TypeId,
    },
    Tuple(Vec<TypeId>),
    Record(Vec<(Ident, TypeId)>),
    Sum(Vec<(Ident, Vec<TypeId>)>),
    /// `param -> result` or `(name: param) -> result`.
    Function {
        name: Option<Ident>,
        param: TypeId,
        result: TypeId,
    },
    /// `?[n][m]. body`
    Exists {
        sizes: Vec<Ident>,
        body: TypeId,
    },
}

/// `[expr]`, or `[]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SizeExpr {
    pub expr: Option<ExprId>,
    /// With the brackets.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TypeArg {
    Size(SizeExpr),
    Type(TypeId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TypeParam {
    pub name: Ident,
    pub kind: TypeParamKind,
    /// With the brackets or the quote.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeParamKind {
    /// `[n]`
    Size,
    /// `'t`, `'~t` or `'^t`
    Type(Lift),
}

/// What a type may hide. Each level allows what the earlier ones do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Lift {
    Unlifted,
    /// `~`: existential sizes.
    Sizes,
    /// `^`: functions too.
    Functions,
}
