//! Module expressions and module types.

use super::*;

#[derive(Clone, Debug, PartialEq)]
pub struct ModExpr {
    pub kind: ModExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ModExprKind {
    Error,
    Name(Path),
    Paren(ModExprId),
    Import(Import),
    /// `{ declarations }`
    Block(BlockId),
    Apply {
        function: ModExprId,
        arg: ModExprId,
    },
    Ascribe {
        module: ModExprId,
        sig: SigId,
    },
    /// `\(param) : sig -> body`
    Lambda {
        param: ModParam,
        sig: Option<SigId>,
        body: ModExprId,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    /// As written, without `.fut`.
    pub path: Box<str>,
    /// The string literal, with its quotes.
    pub span: Span,
}

/// `(name: sig)`
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ModParam {
    pub name: Ident,
    pub sig: SigId,
}

/// A module type expression.
#[derive(Clone, Debug, PartialEq)]
pub struct SigExpr {
    pub kind: SigKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SigKind {
    Error,
    Name(Path),
    Paren(SigId),
    Specs(Vec<SpecId>),
    /// `sig with path params = definition`
    With {
        sig: SigId,
        path: Path,
        params: Vec<TypeParam>,
        definition: TypeId,
    },
    /// `param -> result` or `(name: param) -> result`.
    Function {
        name: Option<Ident>,
        param: SigId,
        result: SigId,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Spec {
    pub kind: SpecKind,
    pub doc: Option<Box<str>>,
    /// From its keyword to its last token.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SpecKind {
    /// Text that recovery could make nothing of.
    Error,
    Value {
        name: Ident,
        type_params: Vec<TypeParam>,
        ty: TypeId,
    },
    Type(TypeBind),
    Module {
        name: Ident,
        sig: SigId,
    },
    Include(SigId),
}

impl Spec {
    pub fn name(&self) -> Option<Ident> {
        match &self.kind {
            SpecKind::Value { name, .. } | SpecKind::Module { name, .. } => Some(*name),
            SpecKind::Type(bind) => Some(bind.name),
            SpecKind::Include(_) | SpecKind::Error => None,
        }
    }
}
