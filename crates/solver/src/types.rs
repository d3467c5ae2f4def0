//! Types as the solver sees them: ids in an arena, without sizes or uniqueness.

use std::fmt::Debug;
use std::sync::Arc;

/// The name of a field or constructor.
pub trait Label: Copy + Ord + Debug {}

impl<T: Copy + Ord + Debug> Label for T {}

/// A primitive type, numbered by the caller from 0 to 15.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Atom(pub u8);

/// A set of primitive types, one bit each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AtomSet(pub u16);

impl AtomSet {
    pub fn contains(self, atom: Atom) -> bool {
        self.0 >> atom.0 & 1 == 1
    }
}

/// Marks the variables and nodes that solving made. They are numbered apart from the problem's
/// own, so that a snapshot stays valid for every problem that starts the same way.
pub(crate) const DERIVED: u32 = 1 << 31;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    /// Unknown because of an error that has been reported. It fits everything.
    Error,
    Atom(Atom),
    Var(Var),
    Node(NodeId),
}

/// Sorted by label, without repeats.
pub type Fields<L> = Arc<[(L, Ty)]>;

#[derive(Clone, Debug, PartialEq)]
pub enum Node<L> {
    Array(Ty),
    Function(Ty, Ty),
    Record(Fields<L>),
    /// Each constructor has a `Payload`.
    Sum(Fields<L>),
    Payload(Arc<[Ty]>),
    /// An abstract type. Two are the same if their ids and arguments are.
    Named {
        id: u32,
        lift: Lift,
        args: Arc<[Ty]>,
    },
    /// A rigid type parameter, in scope at `level` and deeper.
    Param {
        id: u32,
        lift: Lift,
        level: u32,
    },
    /// `ty` under the name that it was written with.
    Alias {
        id: u32,
        args: Arc<[Ty]>,
        ty: Ty,
    },
}

impl<L: Label> Node<L> {
    pub fn for_each(&self, mut visit: impl FnMut(Ty)) {
        let Ok(()) = self.try_for_each(|ty| {
            visit(ty);
            Ok::<(), std::convert::Infallible>(())
        });
    }

    /// Visits the types that this one is made of; for an abbreviation, the type it stands for.
    pub fn try_for_each<E>(&self, mut visit: impl FnMut(Ty) -> Result<(), E>) -> Result<(), E> {
        match self {
            Node::Array(ty) | Node::Alias { ty, .. } => visit(*ty),
            Node::Function(param, result) => visit(*param).and_then(|()| visit(*result)),
            Node::Record(fields) | Node::Sum(fields) => {
                fields.iter().try_for_each(|field| visit(field.1))
            }
            Node::Payload(args) | Node::Named { args, .. } => {
                args.iter().try_for_each(|arg| visit(*arg))
            }
            Node::Param { .. } => Ok(()),
        }
    }
}

/// What a type may hide. Each level allows what the earlier ones do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lift {
    Unlifted,
    Sizes,
    Functions,
}

/// Demands on a type that also hold for all its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// It may mention no parameter of a deeper level.
    pub level: u32,
    pub lift: Lift,
    /// It must support `==`.
    pub equality: bool,
}

impl Limits {
    pub const NONE: Limits = Limits::at(u32::MAX);

    pub const fn at(level: u32) -> Limits {
        Limits { level, lift: Lift::Functions, equality: false }
    }

    pub(crate) fn and(self, other: Limits) -> Limits {
        Limits {
            level: self.level.min(other.level),
            lift: self.lift.min(other.lift),
            equality: self.equality || other.equality,
        }
    }
}

/// What is known of the outermost form of an unsolved variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Any,
    OneOf(AtomSet),
    /// A record or sum type with at least the fields or constructors of this node.
    AtLeast(NodeId),
}

/// An unsolved variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Open {
    pub shape: Shape,
    pub limits: Limits,
    /// It met an error, so its staying unsolved is no news.
    pub poisoned: bool,
}

/// The outermost form of a type, with solved variables looked through.
#[derive(Clone, Debug)]
pub enum View<L> {
    Error,
    Atom(Atom),
    /// The representative of a class of unsolved variables.
    Open(Var, Open),
    Node(NodeId, Node<L>),
}
