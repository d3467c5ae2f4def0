//! Writing inferred types into the source. Every edit is checked before it is offered.

pub(crate) mod sites;
mod spelling;
mod trial;

use rustc_hash::FxHashSet;
use semantics::types::{FunctionType, Printer, Scheme, Style, TypeParam};
use semantics::{Analysis, DeclRef, FileId, Key};
use syntax::Span;
use syntax::ast::Function;
use workspace::Snapshot;

use self::sites::{Form, Group, Role, Site};
use self::spelling::Speller;
pub(crate) use self::trial::Trial;
use crate::Edit;

/// In bytes. Nobody wants a longer type written out.
const LONGEST: usize = 2000;

pub struct Annotation {
    pub title: String,
    pub edits: Vec<Edit>,
}

/// The types that can be written for the variable or the function's head at a selection.
pub fn at(snapshot: &Snapshot, file: FileId, selection: Span) -> Vec<Annotation> {
    let checked = snapshot.checked(file);
    let Some(decl) = checked.declaration_at(selection.start) else { return Vec::new() };
    let analysis = decl.analyse();
    let annotator = Annotator { decl: &decl, analysis: &analysis };
    let offset = selection.start.saturating_sub(decl.offset);
    let mut offers = Vec::new();
    for group in sites::groups(&decl, &analysis.body) {
        for site in
            group.sites.iter().filter(|it| it.role != Role::Result && it.span.touches(offset))
        {
            let title = format!("Write the type of `{}`", site.name.map_or("_", |it| it.as_str()));
            offers.push(Annotation { title, edits: annotator.one(site).unwrap_or_default() });
        }
        if let Some((function, scheme)) = &group.function
            && head(&decl, function).touches(offset)
        {
            let edits = annotator.signature(&group, function, scheme).unwrap_or_default();
            offers.push(Annotation {
                title: format!("Write the signature of `{}`", function.name.name),
                edits,
            });
        }
    }
    let trial = Trial::new(&decl, &analysis);
    offers.retain(|offer| !offer.edits.is_empty() && trial.accepts(&offer.edits));
    let edits = offers.iter_mut().flat_map(|offer| &mut offer.edits);
    edits.for_each(|edit| edit.0 = edit.0.shifted(decl.offset));
    offers
}

/// From the keyword, or a local function's name, to the end of the parameters or result type.
fn head(decl: &DeclRef, function: &Function) -> Span {
    let syntax = decl.syntax();
    let start =
        if syntax.name() == Some(function.name) { syntax.keyword } else { function.name.span };
    Span::new(start.start, function.result.map_or(function.head_end, |ty| syntax[ty].span.end))
}

/// Makes edits, relative to the declaration, that have yet to be tried.
pub(crate) struct Annotator<'a> {
    pub decl: &'a DeclRef<'a>,
    pub analysis: &'a Analysis,
}

impl Annotator<'_> {
    /// Invents no name that the declaration uses for something else.
    pub fn printer<'t>(&self, slots: impl IntoIterator<Item = &'t FunctionType>) -> Printer {
        let printer = Printer::new(Style::Readable, slots.into_iter().map(|slot| &slot.result));
        let short = self
            .analysis
            .occurrences
            .iter()
            .map(|it| it.ident.name)
            .filter(|it| it.as_str().len() <= 2);
        printer.inside(self.decl.owner()).avoiding(short)
    }

    /// The edits that write the type of a site that has none.
    pub fn one(&self, site: &Site) -> Option<Vec<Edit>> {
        if matches!(site.form, Form::Written(_)) {
            return None;
        }
        let slot = self.spell(site, FxHashSet::default())?;
        self.write(site, &slot, &mut self.printer([&slot]))
    }

    /// The edits that write all that is missing from a head, size and type parameters included.
    fn signature(&self, group: &Group, function: &Function, scheme: &Scheme) -> Option<Vec<Edit>> {
        let is_written = |param: &TypeParam| {
            let mut written = function.type_params.iter();
            written.any(|it| Some(it.name.name) == param.var.name && it.kind == param.kind)
        };
        let inferred: Vec<TypeParam> =
            scheme.params.iter().copied().filter(|it| !is_written(it)).collect();
        let declared: FxHashSet<Key> = inferred.iter().map(|param| param.var.key).collect();
        let slots = group.sites.iter().map(|site| self.spell(site, declared.clone()));
        let slots: Vec<FunctionType> = slots.collect::<Option<_>>()?;
        let mut printer = self.printer(&slots);
        let mut edits = Vec::new();
        match (printer.params(&inferred), function.params.first()) {
            (params, _) if params.is_empty() => {}
            (params, None) => edits.push((Span::empty(function.head_end), params)),
            (params, Some(&first)) => {
                let start = self.decl.syntax()[first].span.start;
                edits.push((Span::empty(start), format!("{} ", params.trim_start())));
            }
        }
        let is_named =
            |param: &&TypeParam| param.is_size() && !printer.params(&[**param]).is_empty();
        let named: FxHashSet<Key> = inferred.iter().filter(is_named).map(|it| it.var.key).collect();
        for (site, slot) in group.sites.iter().zip(&slots) {
            // A written type is replaced only to name a size that it leaves blank.
            let mut needs_writing = !matches!(site.form, Form::Written(_));
            slot.result.for_each_size_var(|var| needs_writing |= named.contains(&var.key));
            if needs_writing {
                edits.extend(self.write(site, slot, &mut printer)?);
            }
        }
        Some(edits)
    }

    fn spell(&self, site: &Site, declared: FxHashSet<Key>) -> Option<FunctionType> {
        let (decl, body) = (self.decl, &self.analysis.body);
        Speller { decl, body, offset: site.span.start, declared }.result(&site.slot)
    }

    fn write(&self, site: &Site, slot: &FunctionType, printer: &mut Printer) -> Option<Vec<Edit>> {
        let ty = Some(printer.result(slot).to_string()).filter(|ty| ty.len() <= LONGEST)?;
        let (start, end) = (Span::empty(site.span.start), Span::empty(site.span.end));
        Some(match site.form {
            Form::Bare if site.role == Role::Result => vec![(end, format!(" : {ty}"))],
            Form::Bare => vec![(end, format!(": {ty}"))],
            Form::Enclosed => vec![(start, "(".into()), (end, format!(": {ty})"))],
            Form::Written(old) => vec![(self.decl.syntax()[old].span, ty)],
            Form::Fixed => return None,
        })
    }
}
