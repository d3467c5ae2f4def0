//! The primitive types, which literals name in their suffixes.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Prim {
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
    F16,
    F32,
    F64,
    Bool,
}

impl Prim {
    /// In the order of the discriminants.
    pub const ALL: [Prim; 12] = {
        use Prim::*;
        [I8, I16, I32, I64, U8, U16, U32, U64, F16, F32, F64, Bool]
    };

    pub fn name(self) -> &'static str {
        ["i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64", "f16", "f32", "f64", "bool"]
            [self as usize]
    }

    pub fn from_name(name: &str) -> Option<Prim> {
        Prim::ALL.into_iter().find(|prim| prim.name() == name)
    }

    pub fn bytes(self) -> u32 {
        [1, 2, 4, 8, 1, 2, 4, 8, 2, 4, 8, 1][self as usize]
    }

    pub fn is_signed(self) -> bool {
        self <= Prim::I64
    }

    pub fn is_integer(self) -> bool {
        self <= Prim::U64
    }

    pub fn is_float(self) -> bool {
        matches!(self, Prim::F16 | Prim::F32 | Prim::F64)
    }
}
