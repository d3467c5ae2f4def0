//! What kind of thing belongs at the cursor, from the place of the trial's name in its tree.

use syntax::ast::*;
use syntax::{Name, TokenKind};

use super::keywords::Preceding;
use crate::trial::Trial;

/// Each `qualifier` is the names before the cursor's, as in `a.b.`.
pub(super) enum Site {
    Value {
        qualifier: Vec<Name>,
        hole: Option<ExprId>,
    },
    Type {
        qualifier: Vec<Name>,
    },
    Module {
        qualifier: Vec<Name>,
    },
    ModuleType {
        qualifier: Vec<Name>,
    },
    /// `sig with …`
    Refinement {
        sig: Vec<Name>,
        qualifier: Vec<Name>,
    },
    Field(FieldSite),
    /// `cases` are the constructors that other cases of the same `match` have.
    Constructor {
        of: Typed,
        cases: Vec<Name>,
    },
    /// A new name is being made up, or no name can stand here.
    Nothing,
}

pub(super) struct FieldSite {
    pub of: Typed,
    /// The steps from that type to the record.
    pub path: Vec<Access>,
    /// The fields that have been written already.
    pub given: Vec<Name>,
    /// The expression whose value the field will be.
    pub hole: Option<ExprId>,
    pub may_be_punned: bool,
}

/// Where to read a type from.
#[derive(Clone, Copy)]
pub(super) enum Typed {
    Expr(ExprId),
    Pat(PatId),
    /// The parameter of this function.
    Parameter(ExprId),
}

/// Finds the site, and takes the name out of the tree so that it makes no type wrong.
pub(super) fn prepare(trial: &mut Trial<'_>, preceding: &Preceding) -> Site {
    let (exprs, pats) = (0..trial.decl.exprs.len() as u32, 0..trial.decl.pats.len() as u32);
    // A field comes before a name, since `{x}` has both.
    let found = exprs.clone().find_map(|id| in_record(trial, ExprId(id)));
    found
        .or_else(|| exprs.clone().find_map(|id| in_expr(trial, ExprId(id))))
        .or_else(|| pats.clone().find_map(|id| in_pattern(trial, PatId(id))))
        .or_else(|| in_type_or_module(trial))
        .unwrap_or_else(|| outside_tree(trial, preceding))
}

fn names(path: &[Ident]) -> Vec<Name> {
    path.iter().map(|ident| ident.name).collect()
}

fn qualifier(trial: &Trial<'_>, path: &[Ident]) -> Option<Vec<Name>> {
    Some(names(&path[..path.iter().position(|ident| trial.is_name(ident))?]))
}

fn field(of: Typed) -> FieldSite {
    FieldSite { of, path: Vec::new(), given: Vec::new(), hole: None, may_be_punned: false }
}

fn other_fields<T>(trial: &Trial<'_>, fields: &[Field<T>]) -> Option<Vec<Name>> {
    let names =
        fields.iter().filter(|field| !trial.is_name(&field.name)).map(|field| field.name.name);
    fields.iter().any(|field| trial.is_name(&field.name)).then(|| names.collect())
}

fn steps_before(trial: &Trial<'_>, path: &[Access]) -> Option<Vec<Access>> {
    let is_name = |step: &Access| matches!(step, Access::Field(it) if trial.is_name(it));
    Some(path[..path.iter().position(is_name)?].to_vec())
}

fn in_record(trial: &mut Trial<'_>, id: ExprId) -> Option<Site> {
    let ExprKind::Record(fields) = &trial.decl[id].kind else { return None };
    let given = other_fields(trial, fields)?;
    let may_be_punned = fields.iter().any(|field| field.punned && trial.is_name(&field.name));
    trial.make_hole(id, Vec::new());
    Some(Site::Field(FieldSite { given, may_be_punned, ..field(Typed::Expr(id)) }))
}

fn in_expr(trial: &mut Trial<'_>, id: ExprId) -> Option<Site> {
    let (site, args) = match &trial.decl[id].kind {
        ExprKind::Name(path) => {
            let hole = path.last().is_some_and(|last| trial.is_name(last)).then_some(id);
            (Site::Value { qualifier: qualifier(trial, path)?, hole }, Vec::new())
        }
        ExprKind::LocalOpen { module, .. } => {
            return Some(Site::Module { qualifier: qualifier(trial, module)? });
        }
        ExprKind::Construct { name, args } if trial.is_name(name) => {
            (Site::Constructor { of: Typed::Expr(id), cases: Vec::new() }, args.clone())
        }
        ExprKind::Project { record, field: name } if trial.is_name(name) => {
            let site = FieldSite { hole: Some(id), ..field(Typed::Expr(*record)) };
            (Site::Field(site), vec![*record])
        }
        ExprKind::AccessSection(path) => {
            let site =
                FieldSite { path: steps_before(trial, path)?, ..field(Typed::Parameter(id)) };
            (Site::Field(site), Vec::new())
        }
        ExprKind::Update { target, path, .. } => {
            let site =
                FieldSite { path: steps_before(trial, path)?, ..field(Typed::Expr(*target)) };
            (Site::Field(site), vec![*target])
        }
        _ => return None,
    };
    trial.make_hole(id, args);
    Some(site)
}

fn in_pattern(trial: &mut Trial<'_>, id: PatId) -> Option<Site> {
    let of = Typed::Pat(id);
    let site = match &trial.decl[id].kind {
        PatKind::Record(fields) => {
            Site::Field(FieldSite { given: other_fields(trial, fields)?, ..field(of) })
        }
        PatKind::Construct { name, .. } if trial.is_name(name) => {
            Site::Constructor { of, cases: sibling_cases(&trial.decl, id).unwrap_or_default() }
        }
        PatKind::Name(name) if trial.is_name(name) => {
            Site::Constructor { of, cases: sibling_cases(&trial.decl, id)? }
        }
        _ => return None,
    };
    trial.decl.pats[id.index()].kind = PatKind::Wildcard;
    Some(site)
}

/// The constructors at the top of a `match`'s patterns, if `pat` is one of those patterns.
fn sibling_cases(decl: &Decl, pat: PatId) -> Option<Vec<Name>> {
    let cases = decl.exprs.iter().find_map(|expr| match &expr.kind {
        ExprKind::Match { cases, .. } if cases.iter().any(|case| case.pat == pat) => Some(cases),
        _ => None,
    })?;
    let constructor = |case: &Case| match &decl[case.pat].kind {
        PatKind::Construct { name, .. } => Some(name.name),
        _ => None,
    };
    Some(cases.iter().filter_map(constructor).collect())
}

fn in_type_or_module(trial: &Trial<'_>) -> Option<Site> {
    let decl = &trial.decl;
    let types = decl.types.iter().filter_map(|ty| match &ty.kind {
        TypeKind::Named { path, .. } => Some(Site::Type { qualifier: qualifier(trial, path)? }),
        _ => None,
    });
    let modules = decl.mod_exprs.iter().filter_map(|module| match &module.kind {
        ModExprKind::Name(path) => Some(Site::Module { qualifier: qualifier(trial, path)? }),
        _ => None,
    });
    let sigs = decl.sigs.iter().filter_map(|sig| match &sig.kind {
        SigKind::Name(path) => Some(Site::ModuleType { qualifier: qualifier(trial, path)? }),
        SigKind::With { sig, path, .. } => {
            let qualifier = qualifier(trial, path)?;
            Some(Site::Refinement { sig: named_sig(decl, *sig)?, qualifier })
        }
        _ => None,
    });
    types.chain(modules).chain(sigs).next()
}

/// The module type that `sig` names or refines.
pub(super) fn named_sig(decl: &Decl, mut sig: SigId) -> Option<Vec<Name>> {
    loop {
        match &decl[sig].kind {
            SigKind::Name(path) => return Some(names(path)),
            SigKind::Paren(inner) | SigKind::With { sig: inner, .. } => sig = *inner,
            _ => return None,
        }
    }
}

/// The name is a binder, or else recovery has dropped it. Then the tokens are all there is to go on.
fn outside_tree(trial: &Trial<'_>, preceding: &Preceding) -> Site {
    use TokenKind::*;
    let decl = &trial.decl;
    let is_binder = decl.name().is_some_and(|name| trial.is_name(&name))
        || decl.pats.iter().any(|pat| pat.span == trial.name);
    match preceding.kind {
        _ if is_binder || decl.errors.is_empty() => Site::Nothing,
        Some(Colon | Coerce) => Site::Type { qualifier: Vec::new() },
        Some(Let | Def | Entry | Type | Module | Val | Quote | Hash | Backslash) => Site::Nothing,
        Some(Dot) if preceding.qualifier.is_empty() => Site::Nothing,
        _ => Site::Value { qualifier: preceding.qualifier.clone(), hole: None },
    }
}
