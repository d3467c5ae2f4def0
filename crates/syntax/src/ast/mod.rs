//! The syntax tree: a list of declarations, each with its own node arenas and with spans
//! relative to its own start, so that an edit elsewhere leaves it untouched.

mod decl;
mod expr;
mod module;
mod pat;
mod ty;
mod walk;

pub use decl::*;
pub use expr::*;
pub use module::*;
pub use pat::*;
pub use ty::*;
pub use walk::NodeId;

use smallvec::SmallVec;

use crate::{Name, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ident {
    /// Empty where recovery found no name.
    pub name: Name,
    /// Without an operator's parentheses or backticks; with a constructor's `#`.
    pub span: Span,
}

/// `x`, `m.x` or `m.+`; never empty. In an expression the later segments may be record fields.
pub type Path = SmallVec<[Ident; 1]>;

macro_rules! node_ids {
    ($($id:ident indexes $arena:ident: $node:ty;)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $id(pub u32);

        impl $id {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::ops::Index<$id> for Decl {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$arena[id.index()]
            }
        }
    )*};
}

node_ids! {
    ExprId indexes exprs: Expr;
    PatId indexes pats: Pat;
    TypeId indexes types: TypeExpr;
    ModExprId indexes mod_exprs: ModExpr;
    SigId indexes sigs: SigExpr;
    SpecId indexes specs: Spec;
    BlockId indexes blocks: Block;
}
