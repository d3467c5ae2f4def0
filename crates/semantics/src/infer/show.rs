//! Putting the solver's types into words, solved or not.

use solver::{AtomSet, Node, Shape, Ty, View};
use syntax::Name;
use syntax::ast::{Lift, TypeParamKind};

use super::{BITS, FLOATS, INTEGERS, NUMBERS, SIGNED, Shapes, prim_of, syntax_lift};
use crate::body::{LocalId, Names};
use crate::diagnostics::{list, shorten};
use crate::types::{Printer, Size, Style, Type, TypeArg, TypeKind, TypeName, Var};
use crate::{Key, with_stack};

/// Prints the types of one message, so that they name their variables alike.
pub(super) struct Shower<'a> {
    converter: Converter<'a>,
    printer: Printer,
}

#[derive(Clone, Copy)]
struct Converter<'a> {
    names: &'a Names,
    shapes: &'a Shapes,
}

/// A word for the set in a type, and a phrase for it in a sentence.
pub(super) fn words_for(atoms: AtomSet) -> (&'static str, &'static str) {
    match atoms {
        SIGNED => ("integer", "a signed integer"),
        INTEGERS => ("integer", "an integer"),
        FLOATS => ("float", "a floating-point number"),
        NUMBERS => ("number", "a number"),
        BITS => ("integer", "an integer or a `bool`"),
        _ => ("number", "a number or a `bool`"),
    }
}

impl<'a> Shower<'a> {
    pub fn new(names: &'a Names, shapes: &'a Shapes, types: &[Ty]) -> Self {
        let converter = Converter { names, shapes };
        let types: Vec<Type> = types.iter().map(|ty| converter.convert(*ty)).collect();
        Shower { converter, printer: Printer::new(Style::Readable, &types) }
    }

    pub fn inside(self, module: Option<Name>) -> Self {
        Shower { printer: self.printer.inside(module), ..self }
    }

    pub fn ty(&mut self, ty: Ty) -> String {
        shorten(self.printer.ty(&self.converter.convert(ty)).to_string())
    }

    /// The type in backticks, or what is known of it in words.
    pub fn describe(&mut self, ty: Ty) -> String {
        let solver = &self.converter.shapes.solver;
        let View::Open(_, open) = solver.view(ty) else { return format!("`{}`", self.ty(ty)) };
        match open.shape {
            Shape::Any => format!("`{}`", self.ty(ty)),
            Shape::OneOf(atoms) => words_for(atoms).1.to_owned(),
            Shape::AtLeast(least) => match solver.view(Ty::Node(least)) {
                View::Node(_, Node::Record(fields)) => {
                    let plural = if fields.len() == 1 { "" } else { "s" };
                    format!(
                        "a record with the field{plural} {}",
                        list(fields.iter().map(|field| format!("`{}`", field.0)))
                    )
                }
                _ => format!("a sum type with `{}`", self.ty(Ty::Node(least))),
            },
        }
    }
}

impl Converter<'_> {
    fn convert(self, ty: Ty) -> Type {
        let named =
            |key: Key, name: Option<Name>, lift| TypeKind::Param(Var { key, name }, lift).into();
        match self.shapes.solver.view(ty) {
            View::Error => Type::Error,
            View::Atom(atom) => Type::Prim(prim_of(atom)),
            View::Open(var, open) => match open.shape {
                Shape::Any => named(
                    Key::ROOT.child(var),
                    self.shapes.var_names.get(&var).copied(),
                    syntax_lift(open.limits.lift),
                ),
                Shape::OneOf(atoms) => {
                    let word = Name::new(words_for(atoms).0);
                    named(Key::ROOT.child(word), Some(word), Lift::Unlifted)
                }
                Shape::AtLeast(least) => self.convert(Ty::Node(least)),
            },
            View::Node(_, Node::Param { id, lift, .. }) => named(
                Key::local(id as usize),
                Some(self.names.local(LocalId(id)).ident.name),
                syntax_lift(lift),
            ),
            View::Node(_, node) => with_stack(|| self.convert_node(&node)),
        }
    }

    fn convert_node(self, node: &Node<Name>) -> Type {
        let name = |id: &u32| self.shapes.type_names[*id as usize].clone();
        match node {
            Node::Array(element) => Type::array(Size::Any, self.convert(*element)),
            Node::Function(param, result) => {
                Type::function(self.convert(*param), self.convert(*result))
            }
            Node::Record(fields) => {
                Type::record(fields.iter().map(|(name, ty)| (*name, self.convert(*ty))).collect())
            }
            Node::Sum(constructors) => {
                let payload = |ty: Ty| {
                    self.shapes.payload(ty).iter().map(|part| self.convert(*part)).collect()
                };
                TypeKind::Sum(constructors.iter().map(|(name, ty)| (*name, payload(*ty))).collect())
                    .into()
            }
            Node::Payload(parts) => Type::tuple(parts.iter().map(|part| self.convert(*part))),
            Node::Named { id, args, .. } => {
                TypeKind::Abstract(name(id), self.args(&name(id), args)).into()
            }
            Node::Alias { id, args, ty } => {
                TypeKind::Alias(name(id), self.args(&name(id), args), self.convert(*ty)).into()
            }
            Node::Param { .. } => Type::Error,
        }
    }

    fn args(self, name: &TypeName, types: &[Ty]) -> Vec<TypeArg> {
        let mut types = types.iter();
        let arg = |kind: &TypeParamKind| match kind {
            TypeParamKind::Size => TypeArg::Size(Size::Any),
            TypeParamKind::Type(_) => {
                TypeArg::Type(types.next().map_or(Type::Error, |ty| self.convert(*ty)))
            }
        };
        name.params.iter().map(arg).collect()
    }
}

impl Shapes {
    pub(crate) fn payload(&self, ty: Ty) -> std::sync::Arc<[Ty]> {
        if let View::Node(_, Node::Payload(parts)) = self.solver.view(ty) {
            parts
        } else {
            Default::default()
        }
    }
}
