//! The names that are visible at a place inside a declaration.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use semantics::{Analysis, DeclRef, Entity, Local, LocalId, LocalKind, Members, Names, Namespace};
use syntax::Name;

#[derive(Clone, Debug)]
pub enum Visible {
    Local(LocalId),
    Entity(Entity),
}

/// A binding or a local open.
enum Layer<'a> {
    Local(LocalId, &'a Local),
    Open(&'a Members),
}

pub fn namespace_of(local: &Local) -> Namespace {
    if matches!(local.kind, LocalKind::TypeParameter(_)) {
        Namespace::Type
    } else {
        Namespace::Term
    }
}

/// Those around an offset in the declaration, each after a key that is greatest for the innermost.
fn layers(names: &Names, offset: u32) -> impl Iterator<Item = ((u32, u32), Layer<'_>)> {
    let locals = names.locals.iter().zip(0..).filter(move |it| it.0.scope.touches(offset));
    let locals = locals.map(|(it, id)| ((it.scope.start, id + 1), Layer::Local(LocalId(id), it)));
    let opens = names.opens.iter().filter(move |open| open.0.touches(offset));
    locals.chain(opens.map(|open| ((open.0.start, 0), Layer::Open(&open.1))))
}

/// Innermost first, without those that are shadowed. `offset` is relative to the declaration.
pub fn visible_in(decl: &DeclRef, analysis: &Analysis, offset: u32) -> Vec<(Name, Visible)> {
    let mut layers: Vec<_> = layers(&analysis.body.names, offset).collect();
    layers.sort_by_key(|layer| Reverse(layer.0));
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut add = |namespace, name: Name, visible| {
        if !name.as_str().is_empty() && seen.insert((namespace, name)) {
            found.push((name, visible));
        }
    };
    for (_, layer) in layers {
        match layer {
            Layer::Local(id, it) => add(namespace_of(it), it.ident.name, Visible::Local(id)),
            Layer::Open(members) => {
                for (name, entity) in members.sorted() {
                    add(entity.namespace(), name, Visible::Entity(entity.clone()));
                }
            }
        }
    }
    for (name, entity) in decl.visible() {
        add(entity.namespace(), name, Visible::Entity(entity));
    }
    found
}

/// What one name means there.
pub fn lookup(
    decl: &DeclRef,
    names: &Names,
    offset: u32,
    namespace: Namespace,
    name: Name,
) -> Option<Visible> {
    let meaning = |(depth, layer)| match layer {
        Layer::Local(id, it) => (it.ident.name == name && namespace_of(it) == namespace)
            .then_some((depth, Visible::Local(id))),
        Layer::Open(members) => {
            Some((depth, Visible::Entity(members.get(namespace, name)?.clone())))
        }
    };
    let inner = layers(names, offset).filter_map(meaning).max_by_key(|found| found.0);
    inner
        .map(|found| found.1)
        .or_else(|| decl.lookup(namespace, name).cloned().map(Visible::Entity))
}
