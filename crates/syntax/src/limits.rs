//! Bounds on what is parsed, far above real programs, so that no input exhausts time or stack.

use crate::ast::*;

/// The deepest tree within one declaration. Each operator of a chain and each `else if` is a
/// level; a run of `let`s, a list of arguments or an array literal is one level however long.
pub const MAX_NESTING: usize = 2_500;

/// How many `{ … }` module bodies can enclose a declaration.
pub const MAX_MODULE_NESTING: usize = 100;

/// The largest file that is parsed.
pub const MAX_FILE_BYTES: usize = 32 << 20;

/// Whether a tree is deeper than [`MAX_NESTING`]. The grammar bounds its own recursion, but builds
/// chains such as `a + b + c` in a loop.
pub(crate) fn is_too_deep(decl: &Decl) -> bool {
    const MOST_MADE_UP: usize = 500;
    let arenas = [
        decl.exprs.len(),
        decl.pats.len(),
        decl.types.len(),
        decl.mod_exprs.len(),
        decl.sigs.len(),
    ];
    if arenas.iter().sum::<usize>() <= MAX_NESTING {
        return false;
    }
    let mut pending = Vec::new();
    decl.kind.for_each_node(|node| pending.push((node, 1)));
    while let Some((node, depth)) = pending.pop() {
        if depth > MAX_NESTING {
            return true;
        }
        // Every level takes up a byte, except the few that recovery makes up.
        if depth + decl.span_of(node).len() as usize + MOST_MADE_UP > MAX_NESTING {
            decl.for_each_child(node, |child| pending.push((child, depth + 1)));
        }
    }
    false
}
