//! Lowering turns a checked program into an [`ir::Module`], which the virtual machine runs.
//!
//! Only a program with no errors gets here. The arms for wrong ones are there to make each `match`
//! complete.

use pl1_core::ir::{self, Builder, Module, Operator, Place, Scalar, Test, Width};
use pl1_core::{Id, Ident, Scopes, Source, Span};

use crate::Dialect;
use crate::ast::{
    Ast, Block, Case, Expr, ExprId, Function, Item, Program, Returns, Stmt, Variable,
};
use crate::check::{Meaning, Type};
use crate::lexer::Kind;

const INTEGER: ir::Type = ir::Type::Scalar(Scalar::Integer);

struct Lowering<'a> {
    ast: &'a Ast,
    dialect: Dialect,
    builder: Builder<'a, Meaning>,
}

pub(crate) fn program(
    ast: &Ast,
    program: Program,
    dialect: Dialect,
    scopes: &Scopes<Meaning>,
    source: &Source,
) -> Module {
    let width = if dialect == Dialect::Pl2 { Width::Bits16 } else { Width::Bits32 };
    let mut lowering = Lowering { ast, dialect, builder: Builder::new(scopes, source, width) };
    let mut main = Vec::new();
    let mut principal = None;
    for item in &ast[program] {
        match item {
            Item::Declaration(declaration) => lowering.statement(declaration, &mut main),
            Item::Function(function) if source.slice(function.name.span) == "principal" => {
                principal = Some(function)
            }
            Item::Function(function) => lowering.function(function),
            Item::Constant { .. } | Item::Error => {}
        }
    }
    // `principal` runs once all the globals have their values, even those declared after it.
    if let Some(principal) = principal {
        main.push(ir::Stmt::Block(lowering.block(principal.body)));
    }
    lowering.builder.module.main = main;
    // cES has no booleans, so a comparison gives an integer.
    lowering.builder.module.truth = Scalar::Integer;
    lowering.builder.module
}

impl Lowering<'_> {
    fn function(&mut self, function: &Function) {
        let parameters = self.ast[function.parameters]
            .iter()
            .map(|parameter| self.variable(parameter.name))
            .collect();
        let body = self.block(function.body);
        let result = match function.returns {
            Returns::Entero => Some(INTEGER),
            Returns::Vacio => None,
        };
        self.builder.define(function.name, parameters, result, body);
    }

    fn variable(&mut self, name: Ident) -> ir::VariableId {
        let is_vector = self.vector_size(name).is_some();
        let data_type = if is_vector { ir::Type::Array(Scalar::Integer) } else { INTEGER };
        self.builder.variable(name, data_type)
    }

    /// How many elements `name` has, if it is a vector.
    fn vector_size(&self, name: Ident) -> Option<i32> {
        match *self.builder.meaning(name)? {
            Meaning::Variable(Type::Vector { size, .. })
            | Meaning::Parameter(Type::Vector { size, .. }) => Some(size),
            _ => None,
        }
    }

    fn declaration(&mut self, &Variable { name, initial }: &Variable) -> ir::Stmt {
        ir::Stmt::Declare {
            variable: self.variable(name),
            size: self.vector_size(name).map(ir::Expr::Integer),
            initial: initial.map(|value| self.expression(value)),
            span: name.span,
        }
    }

    fn block(&mut self, block: Block) -> ir::Block {
        let mut lowered = Vec::new();
        for statement in &self.ast[block] {
            self.statement(statement, &mut lowered);
        }
        lowered
    }

    fn body(&mut self, body: Id<Stmt>) -> ir::Block {
        let mut lowered = Vec::new();
        self.statement(&self.ast[body], &mut lowered);
        lowered
    }

    /// Adds what `statement` does to `into`. A declaration adds one statement for each variable.
    fn statement(&mut self, statement: &Stmt, into: &mut ir::Block) {
        let ast = self.ast;
        let lowered = match *statement {
            Stmt::Variables { variables, .. } => {
                for variable in &ast[variables] {
                    into.push(self.declaration(variable));
                }
                return;
            }
            Stmt::Block(block) => ir::Stmt::Block(self.block(block)),
            Stmt::Assign { target, operator, value } => {
                let Some(target) = self.place(target) else { return };
                let operator =
                    if operator.kind == Kind::PlusAssign { Some(Operator::Add) } else { None };
                ir::Stmt::Assign { target, operator, value: self.expression(value) }
            }
            Stmt::Expr(expression) => ir::Stmt::Evaluate(self.expression(expression)),
            Stmt::Return { value, .. } => {
                ir::Stmt::Return(value.map(|value| self.expression(value)))
            }
            Stmt::If { branches, otherwise } => ir::Stmt::If {
                branches: ast[branches]
                    .iter()
                    .map(|branch| (self.expression(branch.condition), self.body(branch.body)))
                    .collect(),
                otherwise: otherwise.map(|body| self.body(body)).unwrap_or_default(),
            },
            Stmt::While(ref branch) => {
                let condition = self.expression(branch.condition);
                let body = self.body(branch.body);
                let span = ast[branch.condition].span();
                ir::Stmt::Loop { test: Test::Before, condition, body, step: Vec::new(), span }
            }
            Stmt::Switch { subject, cases } => {
                let subject = self.expression(subject);
                let cases = ast[cases].iter().map(|case| self.case(case)).collect();
                ir::Stmt::Switch { subject, cases }
            }
            Stmt::WriteText(string) => {
                let text =
                    string.map_or("", |span| self.builder.source.slice(span).trim_matches('"'));
                print_line(ir::Expr::Text(text.into()), string.unwrap_or_default())
            }
            Stmt::WriteNumber(Some(number)) => {
                print_line(self.expression(number), ast[number].span())
            }
            Stmt::WriteNumber(None) => print_line(ir::Expr::Text(String::new()), Span::default()),
            Stmt::Type(_) | Stmt::Error => return,
        };
        into.push(lowered);
    }

    /// Every case of cES ends in `corte`, so none falls through to the next.
    fn case(&mut self, case: &Case) -> (Option<i32>, ir::Block) {
        let label = case.label.and_then(|label| self.constant(label));
        let body = ir::Stmt::Block(self.body(case.body));
        (label, vec![body, ir::Stmt::Break])
    }

    /// The value of a literal or of a symbolic constant. In `pl2` it wraps around to 16 bits.
    fn constant(&self, id: ExprId) -> Option<i32> {
        let value = match self.ast[id] {
            Expr::Number(value, _) => value,
            Expr::Name(name) => match self.builder.meaning(name)? {
                &Meaning::Constant(value) => value,
                _ => return None,
            },
            _ => return None,
        };
        Some(if self.dialect == Dialect::Pl2 { (value as i16).into() } else { value })
    }

    /// The variable or the element that an expression names, if it names one.
    fn place(&mut self, id: ExprId) -> Option<Place> {
        match self.ast[id] {
            Expr::Name(name) => Some(self.builder.place(name, None, name.span)),
            Expr::Element(element, span) => {
                let element = self.ast[element];
                let index = self.expression(element.index);
                Some(self.builder.place(element.vector, Some(index), span))
            }
            _ => None,
        }
    }

    fn expression(&mut self, id: ExprId) -> ir::Expr {
        let ast = self.ast;
        match ast[id] {
            Expr::Call(call, span) => ir::Expr::Call {
                function: self.builder.function(ast[call].function),
                arguments: ast[ast[call].arguments]
                    .iter()
                    .map(|&argument| self.expression(argument))
                    .collect(),
                span,
            },
            Expr::Increment(target, _) => {
                let Some(target) = self.place(target) else { return ir::Expr::Integer(0) };
                ir::Expr::Increment { target, by: 1, gives_old: self.dialect == Dialect::Pl1 }
            }
            Expr::Not(operand, _) => ir::Expr::Not(Box::new(self.expression(operand))),
            Expr::Chain(chain, _) => {
                let chain = ast[chain];
                ir::Expr::chain(chain.first, &ast[chain.links], operator, |it| self.expression(it))
            }
            Expr::Number(..) | Expr::Name(_) | Expr::Element(..) | Expr::Error(_) => {
                if let Some(value) = self.constant(id) {
                    ir::Expr::Integer(value)
                } else if let Some(place) = self.place(id) {
                    ir::Expr::Load(place)
                } else {
                    ir::Expr::Integer(0)
                }
            }
        }
    }
}

fn print_line(value: ir::Expr, span: Span) -> ir::Stmt {
    ir::Stmt::Print { value, ends_line: true, span }
}

fn operator(kind: Kind) -> Operator {
    match kind {
        Kind::Plus => Operator::Add,
        Kind::Star => Operator::Multiply,
        Kind::Less => Operator::Less,
        Kind::Equal => Operator::Equal,
        // The only other binary operator is `&&`.
        _ => Operator::AndThen,
    }
}
