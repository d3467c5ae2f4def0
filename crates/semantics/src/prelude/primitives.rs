//! The modules `f32`, `i64` and so on. A program uses a few of their hundred members, so each is
//! made from its own line of the module type when it is first asked for.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;
use syntax::ast::{Decl, DeclKind, SigKind, SpecId, TypeKind};
use syntax::{Name, Prim};

use super::{check, index, key, primitive};
use crate::entities::{Entity, Members, Module, Namespace, TypeDef, Value};
use crate::types::{Scheme, TypeName};
use crate::{DefId, FileId, Key, Part};

#[derive(Debug)]
struct Member {
    def: DefId,
    /// What follows the name in its specification.
    signature: &'static str,
    entity: OnceLock<Option<Entity>>,
}

#[derive(Debug)]
pub(crate) struct PrimitiveModule {
    key: Key,
    name: Name,
    /// What the module type's abstract types stand for.
    types: Members,
    members: FxHashMap<(Namespace, &'static str), Member>,
    /// The types of the values made so far, by their text: most are `t -> t`.
    schemes: Mutex<FxHashMap<&'static str, Scheme>>,
    all: OnceLock<Members>,
}

impl PartialEq for PrimitiveModule {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for PrimitiveModule {}

impl PrimitiveModule {
    /// Recognises `module name : module_type with t = primitive … = {}`.
    pub(super) fn declared_by(decl: &Decl, key: Key) -> Option<&'static PrimitiveModule> {
        let DeclKind::Module { name, sig: Some(mut sig), .. } = decl.kind else { return None };
        let mut types = Members::default();
        while let SigKind::With { sig: inner, path, definition, .. } = &decl[sig].kind {
            let TypeKind::Named { path: prim, .. } = &decl[*definition].kind else { return None };
            types.insert(
                path.first()?.name,
                primitive(Prim::from_name(prim.first()?.name.as_str())?).clone(),
            );
            sig = *inner;
        }
        let SigKind::Name(path) = &decl[sig].kind else { return None };
        let mut members = FxHashMap::with_capacity_and_hasher(100, Default::default());
        add_members(path.first()?.name.as_str(), &mut members);
        let (schemes, all) = Default::default();
        Some(Box::leak(Box::new(PrimitiveModule {
            key,
            name: name.name,
            types,
            members,
            schemes,
            all,
        })))
    }

    pub fn get(&self, namespace: Namespace, name: Name) -> Option<&Entity> {
        let member = self.members.get(&(namespace, name.as_str()))?;
        let (source, key) = (member.def.into(), self.key.child((namespace, name)));
        let make = || match self.types.get(namespace, name) {
            Some(Entity::Type(prim)) => {
                let name = Arc::new(TypeName {
                    key,
                    name,
                    owner: Some(self.name),
                    def: member.def,
                    ..(*prim.name).clone()
                });
                Some(Entity::Type(Arc::new(TypeDef { source, name, ..(**prim).clone() })))
            }
            _ => Some(Entity::Value(Arc::new(Value {
                source,
                key,
                scheme: self.scheme(member.signature)?,
                overload: None,
            }))),
        };
        member.entity.get_or_init(make).as_ref()
    }

    pub fn all(&self) -> &Members {
        self.all.get_or_init(|| {
            let mut all = Members::default();
            for (namespace, name) in self.members.keys().map(|it| (it.0, Name::new(it.1))) {
                self.get(namespace, name)
                    .into_iter()
                    .for_each(|entity| all.insert(name, entity.clone()));
            }
            all
        })
    }

    fn scheme(&self, signature: &'static str) -> Option<Scheme> {
        let mut schemes = self.schemes.lock().unwrap_or_else(PoisonError::into_inner);
        if !schemes.contains_key(signature) {
            let decl = syntax::parse_decl(&format!("module type one = {{ val it {signature} }}"));
            let Entity::ModuleType(one) =
                check(&decl, self.key.child(signature), self.types.clone())?
            else {
                return None;
            };
            let Module::Structure(members) = &one.module else { return None };
            let (_, Entity::Value(value)) = members.iter().next()? else { return None };
            schemes.insert(signature, value.scheme.clone());
        }
        schemes.get(signature).cloned()
    }
}

fn add_members(
    module_type: &'static str,
    members: &mut FxHashMap<(Namespace, &'static str), Member>,
) {
    let Some(item) = index().get(&(Namespace::ModuleType, module_type)) else { return };
    let decl = key(Namespace::ModuleType, module_type);
    let specs = item
        .text
        .lines()
        .filter_map(|line| line.strip_prefix("  "))
        .filter(|line| !line.starts_with("--"));
    for (spec, line) in (0..).map(SpecId).zip(specs) {
        let mut words = line.splitn(3, ' ');
        let [keyword, name, signature] = std::array::from_fn(|_| words.next().unwrap_or_default());
        if keyword == "include" {
            add_members(name, members);
            continue;
        }
        let namespace = if keyword == "type" { Namespace::Type } else { Namespace::Term };
        let def = DefId { file: FileId::PRELUDE, decl, part: Part::Spec(spec) };
        members.insert(
            (namespace, name.trim_matches(['(', ')'])),
            Member { def, signature, entity: OnceLock::new() },
        );
    }
}
