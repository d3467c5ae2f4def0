//! How a record or sum is stored. The compiler flattens it into primitives and arrays of them, and
//! an array of it into one array for each of those.

use semantics::types::{Printer, Size, Type, TypeKind};
use syntax::Prim;

use crate::text;

/// A type with more parts than this is not described.
const MOST_PARTS: usize = 256;
/// In characters.
const LONGEST: usize = 200;

#[derive(Clone)]
struct Part {
    sizes: Vec<Size>,
    prim: Prim,
}

impl Part {
    /// The compiled program does not tell signed integers from unsigned ones.
    fn can_hold(&self, other: &Part) -> bool {
        let (ours, theirs) = (self.prim, other.prim);
        let both_integers = ours.is_integer() && theirs.is_integer();
        (ours == theirs || both_integers && ours.bytes() == theirs.bytes())
            && self.sizes.len() == other.sizes.len()
            && self.sizes.iter().zip(&other.sizes).all(|(ours, theirs)| ours.same(theirs))
    }

    fn bytes(&self) -> Option<u64> {
        self.sizes.iter().try_fold(u64::from(self.prim.bytes()), |bytes, size| match size {
            Size::Const(length) => bytes.checked_mul(*length),
            _ => None,
        })
    }

    fn show(&self, printer: &mut Printer) -> String {
        let array = |element, size: &Size| Type::array(size.clone(), element);
        printer.ty(&self.sizes.iter().rev().fold(Type::Prim(self.prim), array)).to_string()
    }
}

/// A sentence, unless the type is no record or sum, or has an abstract type or a function in it.
pub fn describe(ty: &Type, mut printer: Printer) -> Option<String> {
    let has_tag = match ty.expanded()? {
        TypeKind::Sum(constructors) => constructors.len() > 1,
        TypeKind::Record(_) => false,
        _ => return None,
    };
    let parts = flatten(ty).filter(|parts| !parts.is_empty())?;
    let shown: Vec<String> = parts.iter().map(|part| part.show(&mut printer)).collect();
    let (tag, shown) = if has_tag { ("a u8 tag", &shown[1..]) } else { ("", &shown[..]) };
    let stored = match (tag, text::cut(shown.join(", "), LONGEST)) {
        ("", parts) => format!("({parts})"),
        (tag, parts) if parts.is_empty() => tag.to_owned(),
        (tag, parts) => format!("{tag} and ({parts})"),
    };
    let fixed = parts.iter().filter_map(Part::bytes).fold(0, u64::saturating_add);
    let bytes = format!("{fixed} byte{} per array element", if fixed == 1 { "" } else { "s" });
    Some(match parts.iter().filter(|part| part.bytes().is_none()).count() {
        0 => format!("Stored as {stored}: {bytes}."),
        _ if fixed == 0 => format!("Stored as {stored}."),
        _ => format!("Stored as {stored}: {bytes}, besides the arrays of variable size."),
    })
}

fn flatten(ty: &Type) -> Option<Vec<Part>> {
    if let Some(prim) = ty.as_prim() {
        return Some(vec![Part { sizes: Vec::new(), prim }]);
    }
    let parts = semantics::with_stack(|| match ty.expanded()? {
        TypeKind::Array(size, element) => {
            let mut parts = flatten(element)?;
            parts.iter_mut().for_each(|part| part.sizes.insert(0, size.clone()));
            Some(parts)
        }
        TypeKind::Record(fields) => flatten_all(fields.iter().map(|field| &field.1)),
        TypeKind::Sum(constructors) => {
            let mut shared = Vec::new();
            for (_, payload) in constructors {
                share(&mut shared, flatten_all(payload.iter())?);
            }
            let tag =
                (constructors.len() > 1).then_some(Part { sizes: Vec::new(), prim: Prim::U8 });
            Some(tag.into_iter().chain(shared).collect())
        }
        _ => None,
    })?;
    (parts.len() <= MOST_PARTS).then_some(parts)
}

fn flatten_all<'a>(types: impl Iterator<Item = &'a Type>) -> Option<Vec<Part>> {
    Some(types.map(flatten).collect::<Option<Vec<_>>>()?.concat())
}

/// Gives each part of one constructor's payload a place of its own, adding one if none is free.
fn share(places: &mut Vec<Part>, payload: Vec<Part>) {
    let mut free = places.clone();
    for part in payload {
        match free.iter().position(|place| place.can_hold(&part)) {
            Some(index) => drop(free.swap_remove(index)),
            None => places.push(part),
        }
    }
}
