//! A uniform view of the nodes of all arenas, for walks that cross between them.

use super::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NodeId {
    Expr(ExprId),
    Pat(PatId),
    Type(TypeId),
    ModExpr(ModExprId),
    Sig(SigId),
    Spec(SpecId),
}

type Visit<'a> = &'a mut dyn FnMut(NodeId);

impl DeclKind {
    /// Visits the roots of the declaration's tree.
    pub fn for_each_node(&self, mut visit: impl FnMut(NodeId)) {
        match self {
            DeclKind::Value { function, .. } => {
                head(&function.params, function.result, &mut visit);
                visit(NodeId::Expr(function.body));
            }
            DeclKind::Type(bind) => bind.definition.map(NodeId::Type).into_iter().for_each(visit),
            DeclKind::Module { params, sig, body, .. } => {
                let sigs = params.iter().map(|param| param.sig).chain(*sig);
                sigs.map(NodeId::Sig).chain([NodeId::ModExpr(*body)]).for_each(visit);
            }
            DeclKind::ModuleType { sig, .. } => visit(NodeId::Sig(*sig)),
            DeclKind::Open(module) => visit(NodeId::ModExpr(*module)),
            DeclKind::Error => {}
        }
    }
}

impl Decl {
    pub fn span_of(&self, node: NodeId) -> Span {
        match node {
            NodeId::Expr(id) => self[id].span,
            NodeId::Pat(id) => self[id].span,
            NodeId::Type(id) => self[id].span,
            NodeId::ModExpr(id) => self[id].span,
            NodeId::Sig(id) => self[id].span,
            NodeId::Spec(id) => self[id].span,
        }
    }

    /// Visits a node's direct children, in no stated order. Blocks are not entered.
    pub fn for_each_child(&self, node: NodeId, mut visit: impl FnMut(NodeId)) {
        match node {
            NodeId::Expr(id) => {
                self[id].kind.for_each_child(|child| visit(NodeId::Expr(child)));
                patterns_and_types(&self[id].kind, &mut visit);
            }
            NodeId::Pat(id) => {
                self[id].kind.for_each_child(|child| visit(NodeId::Pat(child)));
                if let PatKind::Ascribe { ty, .. } = self[id].kind {
                    visit(NodeId::Type(ty));
                }
            }
            NodeId::Type(id) => in_type(&self[id].kind, &mut visit),
            NodeId::ModExpr(id) => in_module(&self[id].kind, &mut visit),
            NodeId::Sig(id) => in_sig(&self[id].kind, &mut visit),
            NodeId::Spec(id) => match &self[id].kind {
                SpecKind::Error | SpecKind::Type(TypeBind { definition: None, .. }) => {}
                SpecKind::Value { ty, .. }
                | SpecKind::Type(TypeBind { definition: Some(ty), .. }) => visit(NodeId::Type(*ty)),
                SpecKind::Module { sig, .. } | SpecKind::Include(sig) => visit(NodeId::Sig(*sig)),
            },
        }
    }
}

fn head(params: &[PatId], result: Option<TypeId>, visit: Visit) {
    params.iter().copied().map(NodeId::Pat).chain(result.map(NodeId::Type)).for_each(visit);
}

fn patterns_and_types(expr: &ExprKind, visit: Visit) {
    match expr {
        ExprKind::Ascribe { ty, .. } | ExprKind::Coerce { ty, .. } => visit(NodeId::Type(*ty)),
        ExprKind::Let { bindings, .. } => bindings.iter().for_each(|binding| match &binding.kind {
            LetKind::Value { pat, .. } | LetKind::Update { pat, .. } => visit(NodeId::Pat(*pat)),
            LetKind::Function(function) => head(&function.params, function.result, visit),
        }),
        ExprKind::Lambda(lambda) => head(&lambda.params, lambda.result, visit),
        ExprKind::Loop(it) => {
            visit(NodeId::Pat(it.pat));
            if let LoopForm::For { counter: pat, .. } | LoopForm::ForIn { element: pat, .. } =
                it.form
            {
                visit(NodeId::Pat(pat));
            }
        }
        ExprKind::Match { cases, .. } => cases.iter().for_each(|case| visit(NodeId::Pat(case.pat))),
        _ => {}
    }
}

fn in_type(ty: &TypeKind, visit: Visit) {
    let size = |size: &SizeExpr| size.expr.map(NodeId::Expr);
    match ty {
        TypeKind::Error => {}
        TypeKind::Named { args, .. } => {
            let node = |arg: &TypeArg| match arg {
                TypeArg::Size(it) => size(it),
                TypeArg::Type(ty) => Some(NodeId::Type(*ty)),
            };
            args.iter().filter_map(node).for_each(visit)
        }
        TypeKind::Paren(ty) | TypeKind::Unique(ty) | TypeKind::Exists { body: ty, .. } => {
            visit(NodeId::Type(*ty))
        }
        TypeKind::Array { size: it, element } => {
            size(it).into_iter().chain([NodeId::Type(*element)]).for_each(visit)
        }
        TypeKind::Tuple(parts) => parts.iter().copied().map(NodeId::Type).for_each(visit),
        TypeKind::Record(fields) => {
            fields.iter().map(|field| NodeId::Type(field.1)).for_each(visit)
        }
        TypeKind::Sum(cases) => {
            cases.iter().flat_map(|case| &case.1).copied().map(NodeId::Type).for_each(visit)
        }
        TypeKind::Function { param, result, .. } => {
            [*param, *result].into_iter().map(NodeId::Type).for_each(visit)
        }
    }
}

fn in_module(module: &ModExprKind, visit: Visit) {
    use ModExprKind::*;
    let (modules, sigs) = match *module {
        Error | Name(_) | Import(_) | Block(_) => return,
        Paren(inner) => ([Some(inner), None], [None, None]),
        Apply { function, arg } => ([Some(function), Some(arg)], [None, None]),
        Ascribe { module, sig } => ([Some(module), None], [Some(sig), None]),
        Lambda { param, sig, body } => ([Some(body), None], [Some(param.sig), sig]),
    };
    let sigs = sigs.into_iter().flatten().map(NodeId::Sig);
    modules.into_iter().flatten().map(NodeId::ModExpr).chain(sigs).for_each(visit);
}

fn in_sig(sig: &SigKind, visit: Visit) {
    match sig {
        SigKind::Error | SigKind::Name(_) => {}
        SigKind::Paren(inner) => visit(NodeId::Sig(*inner)),
        SigKind::Specs(specs) => specs.iter().copied().map(NodeId::Spec).for_each(visit),
        SigKind::With { sig, definition, .. } => {
            [NodeId::Sig(*sig), NodeId::Type(*definition)].into_iter().for_each(visit)
        }
        SigKind::Function { param, result, .. } => {
            [*param, *result].into_iter().map(NodeId::Sig).for_each(visit)
        }
    }
}
