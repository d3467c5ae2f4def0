//! What every pass over one declaration shares: its surroundings, look-ups and diagnostics.

use std::cell::Cell;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use syntax::ast::{Decl, Ident};
use syntax::{Name, Span};

use crate::blocks::{Lookup, Scope, Site};
use crate::body::{Link, Occurrence, Target};
use crate::entities::{Entity, Members, Module, Namespace};
use crate::{Code, DefId, Diagnostic, Exports, FileId, Imports, Key, LanguageVersion, Part, Work};

/// One check of one file.
pub(crate) struct Session<'a> {
    pub file: FileId,
    pub version: LanguageVersion,
    pub imports: &'a Imports,
    pub work: Cell<Work>,
    cancelled: &'a dyn Fn() -> bool,
    pub gave_up: Cell<bool>,
    /// How many names have been considered as suggestions for unknown ones.
    pub names_compared: Cell<usize>,
}

impl<'a> Session<'a> {
    pub fn new(
        file: FileId,
        version: LanguageVersion,
        imports: &'a Imports,
        cancelled: &'a dyn Fn() -> bool,
    ) -> Self {
        Session {
            file,
            version,
            imports,
            work: Cell::default(),
            cancelled,
            gave_up: Cell::new(false),
            names_compared: Cell::new(0),
        }
    }

    pub fn is_cancelled(&self) -> bool {
        self.gave_up.set(self.gave_up.get() || (self.cancelled)());
        self.gave_up.get()
    }

    pub fn import(&self, path: &str) -> Option<Exports> {
        self.imports.iter().find(|import| *import.0 == *path)?.1.clone()
    }

    pub fn count(&self, add: impl FnOnce(&mut Work)) {
        let mut work = self.work.get();
        add(&mut work);
        self.work.set(work);
    }
}

/// What a declaration's place in its block decides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slot {
    pub key: Key,
    /// An earlier definition of the same name that it may not repeat.
    pub duplicates: Option<DefId>,
}

/// Facts that only editor features need.
#[derive(Default)]
pub(crate) struct Details {
    pub occurrences: Vec<Occurrence>,
    pub links: Vec<Link>,
}

pub(crate) struct Context<'a> {
    pub session: &'a Session<'a>,
    pub scope: &'a Scope<'a>,
    pub site: &'a Site,
    pub decl: &'a Decl,
    pub key: Key,
    /// Names that the declaration itself brings into scope: module parameters and specifications.
    pub frames: Vec<Members>,
    pub diagnostics: Vec<Diagnostic>,
    /// An error, here or in something that is used here, may have hidden information.
    pub tainted: bool,
    pub depends_on_version: bool,
    pub details: Option<Details>,
    pub lookups: Vec<Lookup>,
    /// The module parameters that paths have started with.
    pub used_parameters: Vec<DefId>,
    looked_up: FxHashSet<Key>,
}

/// The start of a path, already resolved.
pub(crate) struct Start {
    pub entity: Entity,
    /// It was found outside the declaration, so the declaration depends on it.
    pub is_outer: bool,
}

impl<'a> Context<'a> {
    pub fn new(
        session: &'a Session<'a>,
        scope: &'a Scope<'a>,
        site: &'a Site,
        key: Key,
        decl: &'a Decl,
    ) -> Self {
        // About as many outer names as most declarations use.
        let names = (decl.exprs.len() / 4 + decl.types.len() / 2).min(28);
        Context {
            session,
            scope,
            site,
            decl,
            key,
            frames: Vec::new(),
            diagnostics: Vec::new(),
            tainted: !decl.errors.is_empty(),
            depends_on_version: false,
            details: None,
            lookups: Vec::with_capacity(names),
            used_parameters: Vec::new(),
            looked_up: FxHashSet::with_capacity_and_hasher(names, Default::default()),
        }
    }

    pub fn def(&self, part: Part) -> DefId {
        DefId { file: self.session.file, decl: self.key, part }
    }

    pub fn is_old_language(&self) -> bool {
        self.session.version == LanguageVersion::V0_26
    }

    #[cold]
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.tainted |= diagnostic.is_error();
        self.diagnostics.push(diagnostic);
    }

    #[cold]
    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::new(code, span, message));
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Records what a name in the source stands for.
    pub fn occurrence(
        &mut self,
        ident: Ident,
        is_definition: bool,
        target: impl FnOnce() -> Target,
    ) {
        if let Some(details) = &mut self.details {
            details.occurrences.push(Occurrence { ident, target: target(), is_definition });
        }
    }

    pub fn find(&self, namespace: Namespace, name: Name) -> Option<Start> {
        let inner = self.frames.iter().rev().find_map(|frame| frame.get(namespace, name));
        let entity = inner.or_else(|| self.scope.get(namespace, name))?.clone();
        Some(Start { entity, is_outer: inner.is_none() })
    }

    /// Resolves a whole path whose first name no expression binds.
    pub fn resolve(&mut self, namespace: Namespace, path: &[Ident]) -> Option<Entity> {
        let first = *path.first()?;
        let first_namespace = if path.len() == 1 { namespace } else { Namespace::Term };
        let Some(start) = self.find(first_namespace, first.name) else {
            self.unknown_name(first_namespace, first, []);
            return None;
        };
        self.follow(namespace, path, start, false).map(|found| found.0)
    }

    /// Follows a path through modules, and says how many of its names that took. With
    /// `stop_at_value`, the names after a value are left as its fields.
    pub fn follow(
        &mut self,
        namespace: Namespace,
        path: &[Ident],
        start: Start,
        stop_at_value: bool,
    ) -> Option<(Entity, usize)> {
        let mut entity = start.entity;
        let mut used = 1;
        if let def @ DefId { part: Part::Local(_), .. } = entity.source().def
            && !self.used_parameters.contains(&def)
        {
            self.used_parameters.push(def);
        }
        loop {
            self.occurrence(path[used - 1], false, || Target::Entity(entity.clone()));
            if used == path.len() || stop_at_value && matches!(entity, Entity::Value(_)) {
                break;
            }
            let member_namespace = if used + 1 == path.len() { namespace } else { Namespace::Term };
            let Some(member) = self.member(&entity, path[used - 1], member_namespace, path[used])
            else {
                self.give_up();
                return None;
            };
            entity = member;
            used += 1;
        }
        let names = path[..used].iter().map(|ident| ident.name);
        if start.is_outer
            && self.looked_up.insert(names.clone().fold(Key::local(namespace as usize), Key::child))
        {
            let path: SmallVec<_> = names.collect();
            self.lookups.push(Lookup::Found { namespace, path, entity: entity.clone() });
        }
        Some((entity, used))
    }

    fn member(
        &mut self,
        entity: &Entity,
        written: Ident,
        namespace: Namespace,
        member: Ident,
    ) -> Option<Entity> {
        let members = self.structure(entity, written)?;
        let found = members.get(namespace, member.name).cloned();
        if found.is_none() && !members.incomplete {
            self.unknown_member(members, written, namespace, member);
        }
        found
    }

    /// The members of a module, or an error if it is something else.
    pub fn structure<'e>(
        &mut self,
        entity: &'e Entity,
        written: Ident,
    ) -> Option<&'e std::sync::Arc<Members>> {
        let name = written.name;
        let message = match entity {
            Entity::Module(it) => match &it.module {
                Module::Structure(members) => return Some(members),
                Module::Error => return None,
                Module::Functor(_) => format!(
                    "`{name}` is a parametric module, so it has no members until it is applied"
                ),
            },
            other => format!("`{name}` is a {}, not a module", other.noun()),
        };
        let diagnostic = Diagnostic::new(Code::ModuleKind, written.span, message);
        self.report(diagnostic.related(entity.source().def, format!("`{name}` is defined here")));
        None
    }

    /// Notes that a name could not be resolved.
    pub fn give_up(&mut self) {
        self.tainted = true;
        self.lookups.push(Lookup::Failed);
    }
}
