//! The symbol tables and the checks on statements.

mod expressions;
mod typos;

use pl1_core::{
    Context, Diagnostics, Entry, Ident, Scanner, Scopes, SharedError, Source, Span, Tables, Text,
    text,
};

use self::typos::Typos;
use crate::ast::{Ast, Block, ExprId, Function, Stmt, Type, Variable};
use crate::dialect::Dialect;
use crate::errors::JspdlError;
use crate::lexer::{Kind, Lexer};

/// What a name stands for.
pub(crate) enum Meaning {
    Variable {
        data_type: Type,
        offset: u64,
        origin: Origin,
    },
    Function {
        parameters: Vec<Type>,
        returns: Type,
    },
    /// Only seen by the lexer, or called without being declared.
    BareName,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Declared,
    Parameter,
    /// Used without a declaration, which makes it a global integer.
    Implicit,
}

impl Meaning {
    pub(crate) fn entry(&self) -> Entry {
        match self {
            Meaning::Variable { data_type, offset, origin } => {
                let role = if *origin == Origin::Parameter { "parameter" } else { "variable" };
                Entry::new(role).typed(data_type.name()).at_offset(*offset)
            }
            Meaning::Function { parameters, returns } => Entry::new("function").signature(
                parameters.iter().map(|it| it.name().into()).collect(),
                Some(returns.name().into()),
            ),
            Meaning::BareName => Entry::new("name"),
        }
    }
}

/// The one table that a lexer alone can build.
pub(crate) fn bare_names(dialect: &Dialect, source: &Source) -> Tables {
    let mut context = Context::new(source);
    context.keeps_references = true;
    let (mut scopes, mut lexer) = (Scopes::new(&context), Lexer::new(source.text(), dialect));
    let mut ignored = Diagnostics::default();
    for token in
        std::iter::from_fn(|| lexer.next_token(&mut ignored)).filter(|it| it.kind == Kind::Name)
    {
        let ident =
            Ident { name: context.names.intern(source.text(), token.span), span: token.span };
        scopes.resolve(ident).unwrap_or_else(|| scopes.declare_global(ident, Meaning::BareName));
    }
    scopes.tables(&context.names, Meaning::entry)
}

struct Checker<'c, 'a> {
    ast: &'c Ast,
    dialect: &'c Dialect,
    context: &'c mut Context<'a>,
    scopes: Scopes<Meaning>,
    function: Option<&'c Function>,
    global_words: u64,
    local_words: u64,
    /// How many loops and switches are open.
    breakable: u32,
    typos: Typos<'a>,
}

pub(crate) fn program(
    ast: &Ast,
    program: Block,
    dialect: &Dialect,
    context: &mut Context,
) -> Scopes<Meaning> {
    if context.source.end().end == 0 {
        context.diagnostics.report(Span::default(), JspdlError::Empty);
    }
    let scopes = Scopes::new(context);
    let mut checker = Checker {
        ast,
        dialect,
        context,
        scopes,
        function: None,
        global_words: 0,
        local_words: 0,
        breakable: 0,
        typos: Typos::default(),
    };
    checker.block(program);
    checker.typos.report(checker.context);
    checker.scopes
}

impl<'c> Checker<'c, '_> {
    fn block(&mut self, block: Block) {
        for &statement in &self.ast[block] {
            self.statement(statement);
        }
    }

    fn breakable_block(&mut self, block: Block) {
        self.breakable += 1;
        self.block(block);
        self.breakable -= 1;
    }

    fn statement(&mut self, statement: Stmt) {
        match statement {
            Stmt::Function(function) => self.function(&self.ast[function]),
            Stmt::Declare { variable, initial } => {
                self.declare(variable, Origin::Declared);
                if let Some(initial) = initial {
                    self.expect(initial, variable.data_type);
                }
            }
            Stmt::Assign { target, operator, value } => self.assignment(target, operator, value),
            Stmt::Expr(expression) => _ = self.result(expression),
            Stmt::Output { keyword, value } => {
                let found = self.value(value);
                self.input_or_output(keyword, found, self.ast[value].span);
            }
            Stmt::Input { keyword, target } => {
                let found = self.target(target);
                self.input_or_output(keyword, found, target.span);
            }
            Stmt::Return { keyword, value } => self.return_statement(keyword, value),
            Stmt::Break(keyword) if self.breakable == 0 => {
                self.context
                    .diagnostics
                    .report(keyword, JspdlError::BreakOutside(self.context.quote(keyword)));
            }
            Stmt::If { condition, then, otherwise } => {
                self.expect(condition, Type::Boolean);
                self.block(then);
                self.block(otherwise);
            }
            Stmt::While { condition, body } => {
                self.expect(condition, Type::Boolean);
                self.breakable_block(body);
            }
            Stmt::Do { body, condition } => {
                self.breakable_block(body);
                self.expect(condition, Type::Boolean);
            }
            Stmt::For { start, condition, step, body } => {
                self.block(start);
                self.expect(condition, Type::Boolean);
                self.block(step);
                self.breakable_block(body);
            }
            Stmt::Switch { subject, cases } => {
                self.expect(subject, Type::Int);
                for case in &self.ast[cases] {
                    self.breakable_block(case.body);
                }
            }
            Stmt::Break(_) | Stmt::Error => {}
        }
    }

    fn function(&mut self, function: &'c Function) {
        let parameters = &self.ast[function.parameters];
        let types = parameters.iter().map(|parameter| parameter.data_type).collect();
        self.add(function.name, Meaning::Function { parameters: types, returns: function.returns });
        self.scopes.open("function", Some(function.name.name));
        self.function = Some(function);
        self.local_words = 0;
        for &parameter in parameters {
            self.declare(parameter, Origin::Parameter);
        }
        self.block(function.body);
        self.function = None;
        self.scopes.close();
    }

    fn declare(&mut self, Variable { name, data_type }: Variable, origin: Origin) {
        let offset = if self.function.is_some() { self.local_words } else { self.global_words };
        if self.add(name, Meaning::Variable { data_type, offset, origin }) {
            *if self.function.is_some() {
                &mut self.local_words
            } else {
                &mut self.global_words
            } += data_type.size();
        }
    }

    /// Declares `name`, and tells whether it was free.
    fn add(&mut self, name: Ident, meaning: Meaning) -> bool {
        let earlier = self.scopes.find(name.name).filter(|_| self.function.is_none());
        if let Some(earlier) =
            earlier.filter(|&id| matches!(self.scopes[id].meaning, Meaning::BareName))
        {
            // The call that came too early has been reported.
            self.scopes[earlier].meaning = meaning;
            self.scopes.note(name.span, earlier);
            return true;
        }
        if let Some(earlier) = earlier
            && let Meaning::Variable { origin: Origin::Implicit, .. } = self.scopes[earlier].meaning
        {
            let fault = SharedError::Redeclared(self.context.quote(name.span));
            let help = text!(
                "its first use made it a global variable: move this declaration above that",
                "su primer uso la convirtió en variable global: pon esta declaración antes"
            );
            self.scopes
                .point_at(earlier, self.context.diagnostics.report(name.span, fault))
                .help(help);
            self.scopes.note(name.span, earlier);
            return false;
        }
        self.scopes.declare(name, meaning, self.context).is_some()
    }

    fn input_or_output(&mut self, keyword: Span, found: Type, span: Span) {
        if found == Type::Boolean {
            let fault = JspdlError::BooleanInOut {
                statement: self.context.quote(keyword),
                found: self.show(found),
            };
            self.context.diagnostics.report(span, fault);
        }
    }

    fn return_statement(&mut self, keyword: Span, value: Option<ExprId>) {
        let Some(function) = self.function else {
            self.context
                .diagnostics
                .report(keyword, JspdlError::ReturnOutside(self.context.quote(keyword)));
            if let Some(value) = value {
                self.result(value);
            }
            return;
        };
        let name = |checker: &Self| checker.context.quote(function.name.span);
        let (span, fault) = match (value, function.returns) {
            (None, Type::Void) => return,
            (None, returns) => (
                keyword,
                JspdlError::ReturnsNothing { function: name(self), returns: self.show(returns) },
            ),
            (Some(value), Type::Void) => {
                self.result(value);
                (self.ast[value].span, JspdlError::ReturnsValue(name(self)))
            }
            (Some(value), returns) => return self.expect(value, returns),
        };
        self.context.diagnostics.report(span, fault).declared_at(function.name.span);
    }

    /// A type as the dialect spells it.
    fn show(&self, data_type: Type) -> Text {
        Text::code(self.dialect.spelling(data_type.keyword()))
    }
}
