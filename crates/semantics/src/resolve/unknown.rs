//! Reporting names that do not exist or may not be bound.

use syntax::ast::Ident;
use syntax::{Name, Prim};

use crate::context::Context;
use crate::entities::{Entity, Members, Module, Namespace};
use crate::{Code, Diagnostic, Place, prelude};

/// The candidate that is closest in spelling, if any is close enough to be a likely slip.
pub(crate) fn nearest(wanted: Name, candidates: impl IntoIterator<Item = Name>) -> Option<Name> {
    /// Comparing two names takes the product of their lengths.
    const LONGEST: usize = 100;
    if wanted.as_str().len() > LONGEST {
        return None;
    }
    let text = wanted.as_str().to_lowercase();
    let most = (text.len() + 1) / 3;
    let close = |name: &Name| {
        *name != wanted
            && name.as_str().len().abs_diff(text.len()) <= most
            && name.is_operator() == wanted.is_operator()
    };
    let scored = candidates
        .into_iter()
        .filter(close)
        .map(|name| (strsim::osa_distance(&text, &name.as_str().to_lowercase()), name));
    scored.filter(|it| it.0 <= most).min().map(|it| it.1)
}

impl Diagnostic {
    /// Offers `suggestion` in place of `ident`, which may start with a `prefix` such as `#`.
    pub(crate) fn suggest(
        self,
        ident: Ident,
        prefix: &str,
        suggestion: Option<Name>,
    ) -> Diagnostic {
        let Some(name) = suggestion else { return self };
        let text = format!("{prefix}{name}");
        self.note(format!("Did you mean `{text}`?"))
            .fix(format!("Change to `{text}`"), vec![(ident.span, text)])
    }
}

/// Offers a name that is a member of these modules.
fn qualify(diagnostic: Diagnostic, ident: Ident, modules: &[Name]) -> Diagnostic {
    const MOST: usize = 4;
    let paths = modules.iter().take(MOST).map(|module| format!("{module}.{}", ident.name));
    let shown: Vec<String> = paths.clone().map(|path| format!("`{path}`")).collect();
    let diagnostic = diagnostic.note(format!("Did you mean {}?", shown.join(" or ")));
    paths.fold(diagnostic, |it, path| {
        it.fix(format!("Change to `{path}`"), vec![(ident.span, path)])
    })
}

/// A label for a definition, unless it is in the prelude.
fn defined_here((name, entity): (Name, &Entity)) -> Option<(Place, String)> {
    let def = entity.source().spec.unwrap_or(entity.source().def);
    (def.file != crate::FileId::PRELUDE).then(|| (def.into(), format!("`{name}` is defined here")))
}

fn noun(namespace: Namespace) -> &'static str {
    match namespace {
        Namespace::Term => "name",
        Namespace::Type => "type",
        Namespace::ModuleType => "module type",
    }
}

impl Context<'_> {
    /// `nearby` are the visible names that the declaration's expressions bind.
    pub(crate) fn unknown_name(
        &mut self,
        namespace: Namespace,
        ident: Ident,
        nearby: impl IntoIterator<Item = (Namespace, Name)>,
    ) {
        self.give_up();
        if self.scope.is_incomplete() || self.frames.iter().any(|frame| frame.incomplete) {
            return;
        }
        let diagnostic = Diagnostic::new(
            Code::UnknownName,
            ident.span,
            format!("unknown {} `{}`", noun(namespace), ident.name),
        );
        if namespace == Namespace::Term && prelude::is_new(ident.name) {
            self.depends_on_version = true;
            return self.report(diagnostic.note("The prelude has it from Futhark 0.27 on: upgrade the compiler and the language version."));
        }
        if !self.may_suggest() {
            return self.report(diagnostic);
        }
        let framed = self.frames.iter().flat_map(Members::iter);
        let nearby = nearby.into_iter().chain(framed.map(|(name, it)| (it.namespace(), name)));
        let closest = |names: Vec<(Namespace, Name)>| {
            self.suggestion(ident, names.into_iter().filter(|it| it.0 == namespace).map(|it| it.1))
        };
        let visible = self.scope.names();
        let owners = self.modules_with(namespace, ident.name, &visible);
        // Among all the names of a file, a short one is always near some other.
        let is_distinctive = ident.name.as_str().len() > 2;
        let diagnostic = match closest(nearby.collect()) {
            Some(name) => diagnostic.suggest(ident, "", Some(name)),
            None if is_distinctive && !owners.is_empty() => qualify(diagnostic, ident, &owners),
            None => {
                let name = closest(visible).filter(|_| is_distinctive);
                let found = name.and_then(|name| Some((name, self.scope.get(namespace, name)?)));
                diagnostic.suggest(ident, "", name).related_as_fit(found.and_then(defined_here))
            }
        };
        let diagnostic = self.with_namesake(diagnostic, namespace, ident.name);
        self.report(diagnostic);
    }

    /// The visible modules that have the name as a member.
    fn modules_with(
        &self,
        namespace: Namespace,
        name: Name,
        visible: &[(Namespace, Name)],
    ) -> Vec<Name> {
        let has_it = |module: &Name| {
            module.as_str() != prelude::INTRINSICS
                && self.scope.get_path(namespace, &[*module, name]).is_some()
        };
        let terms = visible.iter().filter(|it| it.0 == Namespace::Term).map(|it| it.1);
        let mut modules: Vec<Name> = terms.filter(has_it).collect();
        // The program's own come first, and then the numeric types that are most used.
        let rank = |module: &Name| {
            let usual = ["f32", "f64", "i32", "i64"].iter().position(|it| *it == module.as_str());
            (Prim::from_name(module.as_str()).is_some(), usual.is_none(), module.as_str())
        };
        modules.sort_by_key(rank);
        modules.dedup();
        modules
    }

    /// Tells of something of another kind that has the name.
    fn with_namesake(&self, diagnostic: Diagnostic, wanted: Namespace, name: Name) -> Diagnostic {
        let others = [Namespace::Term, Namespace::Type, Namespace::ModuleType].into_iter();
        let mut found = others.filter(|it| *it != wanted).filter_map(|it| self.find(it, name));
        let Some(entity) = found.next().map(|start| start.entity) else { return diagnostic };
        let needed = if wanted == Namespace::Term { "value or module" } else { noun(wanted) };
        diagnostic
            .note(format!("There is a {} `{name}`, but a {needed} is needed here.", entity.noun()))
            .related_as_fit(defined_here((name, &entity)))
    }

    pub(crate) fn unknown_member(
        &mut self,
        members: &Members,
        module: Ident,
        namespace: Namespace,
        ident: Ident,
    ) {
        let what = if namespace == Namespace::Term { "member" } else { noun(namespace) };
        let message = format!("the module `{}` has no {what} `{}`", module.name, ident.name);
        let candidates = members.iter().filter(|it| it.1.namespace() == namespace).map(|it| it.0);
        let suggestion = self.may_suggest().then(|| self.suggestion(ident, candidates)).flatten();
        let found = suggestion.and_then(|name| Some((name, members.get(namespace, name)?)));
        let owner = self.find(Namespace::Term, module.name).filter(|start| {
            matches!(&start.entity, Entity::Module(it) if matches!(&it.module, Module::Structure(it) if std::ptr::eq(&**it, members)))
        });
        let owner = owner.and_then(|start| defined_here((module.name, &start.entity)));
        let diagnostic = Diagnostic::new(Code::UnknownName, ident.span, message)
            .suggest(ident, "", suggestion)
            .related_as_fit(found.and_then(defined_here).into_iter().chain(owner));
        self.report(diagnostic);
    }

    /// Looking for suggestions costs time in a declaration or file that is one long mistake.
    fn may_suggest(&self) -> bool {
        const MOST_IN_DECLARATION: usize = 20;
        const MOST_COMPARED_IN_FILE: usize = 1_000_000;
        self.diagnostics.len() < MOST_IN_DECLARATION
            && self.session.names_compared.get() < MOST_COMPARED_IN_FILE
    }

    fn suggestion(&self, ident: Ident, candidates: impl Iterator<Item = Name>) -> Option<Name> {
        let compared = &self.session.names_compared;
        nearest(ident.name, candidates.inspect(|_| compared.update(|count| count + 1)))
    }

    pub(crate) fn check_bindable(&mut self, ident: Ident) {
        if matches!(ident.name.as_str(), "&&" | "||") && self.session.file != crate::FileId::PRELUDE
        {
            let message = format!(
                "`{}` cannot be redefined, because no function can skip its second argument",
                ident.name
            );
            self.error(Code::ReservedOperator, ident.span, message);
        }
    }
}
