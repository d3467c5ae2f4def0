//! Why a constraint could not be met.

use crate::types::Ty;

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    /// The index of the constraint, which was undone and skipped.
    pub constraint: u32,
    pub kind: FailureKind,
    /// The earlier constraints that gave the expected and the actual type the clashing form.
    pub causes: [Option<u32>; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FailureKind {
    /// The innermost parts that differ.
    Mismatch { expected: Ty, actual: Ty },
    /// A variable would have to contain itself.
    Infinite,
    /// This parameter would be used outside its scope.
    Escapes(Ty),
    /// This function, parameter or abstract type is more lifted than its place allows.
    TooLifted(Ty),
    /// This part does not support `==`.
    NoEquality(Ty),
    /// A type has more than [`MAX_TYPE_SIZE`](crate::MAX_TYPE_SIZE) parts, or the problem has
    /// taken too much work. Solving stops here.
    TooLarge,
}
