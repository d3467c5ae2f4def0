//! What names stand for outside expressions: values, types, modules and module types.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use syntax::Name;
use syntax::ast::Ident;

use crate::prelude::PrimitiveModule;
use crate::types::{Scheme, Type, TypeKind, TypeName, TypeParam, Var};
use crate::{DefId, FileId, Key, dotted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Namespace {
    Type,
    /// Values and modules.
    Term,
    ModuleType,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entity {
    Value(Arc<Value>),
    Type(Arc<TypeDef>),
    Module(Arc<ModuleDef>),
    ModuleType(Arc<ModuleType>),
}

/// Where an entity comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Source {
    /// The real definition, or the specification if that is all that is known.
    pub def: DefId,
    /// The specification through which an ascription shows the definition.
    pub spec: Option<DefId>,
}

impl From<DefId> for Source {
    fn from(def: DefId) -> Source {
        Source { def, spec: None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub source: Source,
    /// Its identity where it is used in a size.
    pub key: Key,
    pub scheme: Scheme,
    /// Set for the built-in operators, whose type parameter is restricted.
    pub overload: Option<Overload>,
}

/// The types that a built-in operator takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overload {
    Numbers,
    Integers,
    /// Any primitive; gives `bool`.
    Ordering,
    /// Any type that supports equality; gives `bool`.
    Equality,
    Logic,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeDef {
    pub source: Source,
    pub name: Arc<TypeName>,
    pub params: Vec<TypeParam>,
    /// The sizes that the definition hides.
    pub exists: Vec<Var>,
    /// For an abstract type, the type itself at its parameters.
    pub body: Type,
}

impl TypeDef {
    pub fn is_abstract(&self) -> bool {
        matches!(self.body.kind(), Some(TypeKind::Abstract(name, _)) if name.key == self.name.key)
    }

    /// The name under which to remember the type where it is written as `path`, unless it is
    /// abstract or primitive and so already has one.
    pub(crate) fn abbreviation(&self, path: &[Ident]) -> Option<Arc<TypeName>> {
        let (_, modules) = path.split_last()?;
        if self.is_abstract() || modules.is_empty() && self.source.def.file == FileId::PRELUDE {
            return None;
        }
        let owner = dotted(modules.iter().map(|ident| ident.name)).or(self.name.owner);
        Some(if owner == self.name.owner {
            self.name.clone()
        } else {
            Arc::new(TypeName { owner, ..(*self.name).clone() })
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleDef {
    pub source: Source,
    pub module: Module,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Module {
    /// Unknown because of an error. It has every member and matches every type.
    Error,
    Structure(Arc<Members>),
    Functor(Arc<Functor>),
}

/// A parametric module. Keys of `level` or deeper belong to it, and are renamed when it is applied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Functor {
    pub(crate) level: u8,
    pub param_name: Option<Name>,
    pub param: Module,
    pub result: Module,
}

/// A module type, as a typical module of it. Keys of `level` or deeper are renamed at each use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleType {
    pub source: Source,
    pub(crate) level: u8,
    pub module: Module,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Members {
    map: FxHashMap<(Namespace, Name), Entity>,
    /// Set, in place of `map`, for a module of the prelude whose members are made on first use.
    builtin: Option<&'static PrimitiveModule>,
    /// In a module type, the abstract types that an `include` has hidden. Other members can still
    /// mention them, and a module gives them the definition that it has for their name.
    pub(crate) shadowed: Vec<Arc<TypeDef>>,
    /// An error has hidden some members, so a missing one is no news.
    pub(crate) incomplete: bool,
    /// The number of members, with those of nested modules.
    weight: u32,
    /// How deeply modules nest in it, at most.
    nesting: u8,
}

impl Entity {
    pub fn source(&self) -> Source {
        match self {
            Entity::Value(it) => it.source,
            Entity::Type(it) => it.source,
            Entity::Module(it) => it.source,
            Entity::ModuleType(it) => it.source,
        }
    }

    pub fn namespace(&self) -> Namespace {
        match self {
            Entity::Value(_) | Entity::Module(_) => Namespace::Term,
            Entity::Type(_) => Namespace::Type,
            Entity::ModuleType(_) => Namespace::ModuleType,
        }
    }

    /// What to call it in a message.
    pub fn noun(&self) -> &'static str {
        match self {
            Entity::Value(_) => "value",
            Entity::Type(_) => "type",
            Entity::Module(_) => "module",
            Entity::ModuleType(_) => "module type",
        }
    }

    pub(crate) fn module(source: impl Into<Source>, module: Module) -> Entity {
        Entity::Module(Arc::new(ModuleDef { source: source.into(), module }))
    }

    fn weight(&self) -> u32 {
        match self {
            Entity::Value(_) | Entity::Type(_) => 1,
            Entity::Module(it) => it.module.weight().saturating_add(1),
            Entity::ModuleType(it) => it.module.weight().saturating_add(1),
        }
    }
}

impl Module {
    pub(crate) fn nesting(&self) -> u8 {
        match self {
            Module::Error => 0,
            Module::Structure(members) => members.nesting,
            Module::Functor(functor) => {
                functor.param.nesting().max(functor.result.nesting()).saturating_add(1)
            }
        }
    }

    pub(crate) fn weight(&self) -> u32 {
        match self {
            Module::Error => 0,
            Module::Structure(members) => members.weight,
            Module::Functor(functor) => {
                functor.param.weight().saturating_add(functor.result.weight()).saturating_add(1)
            }
        }
    }
}

impl From<Members> for Module {
    fn from(members: Members) -> Module {
        Module::Structure(Arc::new(members))
    }
}

impl Members {
    pub(crate) fn unknown() -> Members {
        Members { incomplete: true, ..Members::default() }
    }

    pub(crate) fn builtin(module: &'static PrimitiveModule) -> Members {
        Members { builtin: Some(module), ..Members::default() }
    }

    pub(crate) fn is_builtin(&self) -> bool {
        self.builtin.is_some()
    }

    /// The same members, all of them made.
    fn whole(&self) -> &Members {
        self.builtin.map_or(self, |module| module.all())
    }

    pub fn get(&self, namespace: Namespace, name: Name) -> Option<&Entity> {
        match self.builtin {
            Some(module) => module.get(namespace, name),
            None => self.map.get(&(namespace, name)),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.whole().map.len()
    }

    /// In no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (Name, &Entity)> {
        self.whole().map.iter().map(|((_, name), entity)| (*name, entity))
    }

    /// Types first, then by name.
    pub fn sorted(&self) -> Vec<(Name, &Entity)> {
        let mut members: Vec<_> = self.iter().collect();
        members.sort_by_key(|(name, entity)| (entity.namespace(), *name));
        members
    }

    pub(crate) fn insert(&mut self, name: Name, entity: Entity) {
        self.weight = self.weight.saturating_add(entity.weight());
        if let Entity::Module(inner) = &entity {
            self.nesting = self.nesting.max(inner.module.nesting().saturating_add(1));
        }
        if let Some(shadowed) = self.map.insert((entity.namespace(), name), entity) {
            self.weight = self.weight.saturating_sub(shadowed.weight());
        }
    }

    pub(crate) fn include(&mut self, other: &Members) {
        self.map.reserve(other.len());
        other.iter().for_each(|(name, entity)| self.insert(name, entity.clone()));
        self.incomplete |= other.incomplete;
    }

    /// The same names, each with a changed entity of the same kind.
    pub(crate) fn map(&self, mut change: impl FnMut(Name, &Entity) -> Entity) -> Members {
        let mut changed = self.whole().clone();
        changed.map.iter_mut().for_each(|((_, name), entity)| *entity = change(*name, entity));
        changed
    }
}
