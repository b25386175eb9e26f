//! Short ways to write a module by hand.

use pl1_core::ir::{
    Block, Builder, Expr, Function, FunctionId, Module, Operator, Place, Scalar, Stmt, Type,
    VariableId, Width,
};
use pl1_core::{Context, Scopes, Source, Span};

pub(crate) const INTEGER: Type = Type::Scalar(Scalar::Integer);
pub(crate) const ARRAY: Type = Type::Array(Scalar::Integer);

/// A module with these local variables, and these functions with no body yet.
pub(crate) fn module<const V: usize, const F: usize>(
    variables: [(&str, Type); V],
    functions: [&str; F],
) -> (Module, [VariableId; V], [FunctionId; F]) {
    let source = Source::new("test", "").unwrap();
    let scopes = Scopes::<()>::new(&Context::new(&source));
    let mut builder = Builder::new(&scopes, &source, Width::Bits32);
    let variables = variables.map(|(name, data_type)| builder.fresh_variable(name, data_type));
    let mut module = builder.module;
    for name in functions {
        let mut function = Function::default();
        function.name = name.into();
        module.functions.push(function);
    }
    (module, variables, std::array::from_fn(FunctionId))
}

pub(crate) fn define(module: &mut Module, id: FunctionId, parameters: &[VariableId], body: Block) {
    module.functions[id.0].parameters = parameters.to_vec();
    module.functions[id.0].body = body;
}

pub(crate) fn span() -> Span {
    Span::default()
}

pub(crate) fn whole(variable: VariableId) -> Place {
    Place { variable, index: None, span: span() }
}

pub(crate) fn element(variable: VariableId, index: i32) -> Place {
    Place { variable, index: Some(Box::new(Expr::Integer(index))), span: span() }
}

pub(crate) fn load(variable: VariableId) -> Expr {
    Expr::Load(whole(variable))
}

pub(crate) fn binary(left: Expr, operator: Operator, right: Expr) -> Expr {
    Expr::Chain { first: Box::new(left), links: vec![(operator, span(), right)] }
}

pub(crate) fn plus(variable: VariableId, value: i32) -> Expr {
    binary(load(variable), Operator::Add, Expr::Integer(value))
}

pub(crate) fn result_of(function: FunctionId, arguments: &[Expr]) -> Expr {
    Expr::Call { function, arguments: arguments.to_vec(), span: span() }
}

pub(crate) fn call(function: FunctionId, arguments: &[Expr]) -> Stmt {
    Stmt::Evaluate(result_of(function, arguments))
}

pub(crate) fn declare(variable: VariableId, initial: Expr) -> Stmt {
    Stmt::Declare { variable, size: None, initial: Some(initial), span: span() }
}

pub(crate) fn declare_array(variable: VariableId, size: i32) -> Stmt {
    Stmt::Declare { variable, size: Some(Expr::Integer(size)), initial: None, span: span() }
}

pub(crate) fn assign(target: Place, value: Expr) -> Stmt {
    Stmt::Assign { target, operator: None, value }
}

pub(crate) fn add_to(variable: VariableId, value: Expr) -> Stmt {
    Stmt::Assign { target: whole(variable), operator: Some(Operator::Add), value }
}

pub(crate) fn print(value: Expr) -> Stmt {
    Stmt::Print { value, ends_line: true, span: span() }
}

pub(crate) fn when(condition: Expr, body: Block) -> Stmt {
    Stmt::If { branches: vec![(condition, body)], otherwise: Vec::new() }
}

pub(crate) fn parallel(branches: Block) -> Stmt {
    Stmt::Parallel { branches: branches.into_iter().map(|it| (it, span())).collect(), span: span() }
}

pub(crate) fn fork(function: FunctionId, argument: Option<Expr>) -> Stmt {
    Stmt::Fork { function, argument, is_own: true, span: span() }
}
