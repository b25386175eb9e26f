//! Turns the names of a checked program into the variables and functions of a module.

use super::{
    Block, Expr, Function, FunctionId, Module, Place, Scalar, Storage, Type, Variable, VariableId,
    Width,
};
use crate::{FastMap, Ident, Scopes, Source, Span, SymbolId};

/// A [`Module`] in the making, which knows what each name of a checked program has become.
#[derive(Debug)]
pub struct Builder<'a, T> {
    /// What has been built.
    pub module: Module,
    /// The program's symbols.
    pub scopes: &'a Scopes<T>,
    /// Its text.
    pub source: &'a Source,
    variables: FastMap<Option<SymbolId>, VariableId>,
    functions: FastMap<Option<SymbolId>, FunctionId>,
}

impl<'a, T> Builder<'a, T> {
    /// Starts an empty module. Set its [`Module::main`], and take it from [`Builder::module`].
    pub fn new(scopes: &'a Scopes<T>, source: &'a Source, width: Width) -> Self {
        let module = Module { width, ..Module::default() };
        Builder {
            module,
            scopes,
            source,
            variables: FastMap::default(),
            functions: FastMap::default(),
        }
    }

    /// What the checker found `name` to be.
    pub fn meaning(&self, name: Ident) -> Option<&'a T> {
        self.scopes.symbol_at(name.span).map(|symbol| &self.scopes[symbol].meaning)
    }

    /// A local variable that the program does not name.
    pub fn fresh_variable(&mut self, name: &str, data_type: Type) -> VariableId {
        self.module.variables.push(Variable {
            name: name.into(),
            data_type,
            is_global: false,
            storage: Storage::Own,
            bounds: Vec::new(),
            labels: Default::default(),
        });
        VariableId(self.module.variables.len() - 1)
    }

    /// The variable that `name` stands for. Its first mention makes it, with `data_type`.
    /// A local one also needs a [`Stmt::Declare`](super::Stmt::Declare) before it is used.
    pub fn variable(&mut self, name: Ident, data_type: Type) -> VariableId {
        let symbol = self.scopes.symbol_at(name.span);
        if let Some(&known) = self.variables.get(&symbol) {
            return known;
        }
        let variable = self.fresh_variable(self.source.slice(name.span), data_type);
        self.module.variables[variable.0].is_global =
            symbol.is_some_and(|it| self.scopes[it].is_global());
        self.variables.insert(symbol, variable);
        variable
    }

    /// The variable that `name` stands for, or its element at `index`. A variable that has not been
    /// made yet becomes an integer.
    pub fn place(&mut self, name: Ident, index: Option<Expr>, span: Span) -> Place {
        Place {
            variable: self.variable(name, Type::Scalar(Scalar::Integer)),
            index: index.map(Box::new),
            span,
        }
    }

    /// The function that `name` stands for. Its first mention makes it, empty.
    pub fn function(&mut self, name: Ident) -> FunctionId {
        *self.functions.entry(self.scopes.symbol_at(name.span)).or_insert_with(|| {
            self.module.functions.push(Function {
                name: self.source.slice(name.span).into(),
                span: name.span,
                ..Function::default()
            });
            FunctionId(self.module.functions.len() - 1)
        })
    }

    /// Fills in the function that `name` stands for. Calls of it may be lowered before or after.
    pub fn define(
        &mut self,
        name: Ident,
        parameters: Vec<VariableId>,
        result: Option<Type>,
        body: Block,
    ) -> FunctionId {
        let id = self.function(name);
        let function = &mut self.module.functions[id.0];
        function.parameters = parameters;
        function.result = result;
        function.body = body;
        id
    }
}
