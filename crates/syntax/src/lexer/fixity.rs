//! How tightly operators bind, which their first characters decide.

/// The levels that the grammar needs by name.
pub(crate) mod precedence {
    pub const RANGE: u8 = 1;
    pub const BACKTICK: u8 = 2;
    pub const WITH: u8 = 3;
}

/// The precedence of an unqualified operator, higher binding tighter, and whether it groups to the
/// right. Any other name gets the fixity that it has between backticks.
pub fn operator_fixity(name: &str) -> (u8, bool) {
    let level = match name.as_bytes() {
        [b'|', b'>', ..] => 4,
        [b'<', b'|', ..] => return (5, true),
        [b'|', b'|', ..] => 6,
        [b'&', b'&', ..] => 7,
        [b'<', b'<', ..] | [b'>', b'>', ..] => 10,
        [b'<' | b'>' | b'=' | b'!', ..] => 8,
        [b'&' | b'^' | b'|', ..] => 9,
        [b'+' | b'-', ..] => 11,
        [b'*', b'*', ..] => 13,
        [b'*' | b'/' | b'%', ..] => 12,
        _ => precedence::BACKTICK,
    };
    (level, false)
}
