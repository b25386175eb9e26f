//! The type of each expression. Nothing converts.

use pl1_core::{Ident, List, Span, Symbol, Text, Token, spelling, text};

use super::{Checker, Meaning, Origin};
use crate::ast::{Chain, ExprId, ExprKind, Type};
use crate::dialect::Feature;
use crate::lexer::Kind;

impl Checker<'_, '_> {
    /// Checks that an expression has the type `wanted`.
    pub(super) fn expect(&mut self, id: ExprId, wanted: Type) {
        self.expect_for(id, wanted, None);
    }

    fn expect_for(&mut self, id: ExprId, wanted: Type, target: Option<Ident>) {
        let found = self.value(id);
        if found != wanted && found != Type::Unknown && wanted != Type::Unknown {
            let read = if let ExprKind::Name(name) = self.ast[id].kind { Some(name) } else { None };
            let help = read.into_iter().chain(target).find_map(|name| self.explain_implicit(name));
            let declared =
                target.and_then(|name| self.scopes.find(name.name)).filter(|_| help.is_none());
            let (wanted, found) = (self.show(wanted), self.show(found));
            let report = self.context.mismatch(self.ast[id].span, wanted, found).help_with(|| help);
            if let Some(symbol) = declared {
                self.scopes.point_at(symbol, report);
            }
        }
    }

    /// Says why `name` is an integer, if nobody declared it.
    fn explain_implicit(&self, name: Ident) -> Option<Text> {
        let Meaning::Variable { origin: Origin::Implicit, .. } =
            self.scopes[self.scopes.find(name.name)?].meaning
        else {
            return None;
        };
        if self
            .dialect
            .keyword(self.context.source.slice(name.span), Kind::True | Kind::False)
            .is_some()
        {
            return Some(self.dialect.lacks(Feature::Booleans));
        }
        let word = self.context.source.slice(name.span);
        let truths = [Kind::True, Kind::False].map(|kind| self.dialect.spelling(kind));
        if let Some(meant) =
            spelling::synonym(word, truths).filter(|_| self.dialect.has(Feature::Booleans))
        {
            return Some(spelling::did_you_mean(word, meant));
        }
        let (name, int) = (self.context.quote(name.span), self.show(Type::Int));
        Some(text!(
            "{name} is not declared, which makes it a global {int}",
            "{name} no se ha declarado, y por eso es un {int} global"
        ))
    }

    /// The type of an expression that must give a value.
    pub(super) fn value(&mut self, id: ExprId) -> Type {
        match (self.result(id), self.ast[id].kind) {
            (Type::Void, ExprKind::Call { function, .. }) => {
                self.scopes.no_value(function, self.ast[id].span, self.context);
                Type::Unknown
            }
            (data_type, _) => data_type,
        }
    }

    /// The type of any expression.
    pub(super) fn result(&mut self, id: ExprId) -> Type {
        match self.ast[id].kind {
            ExprKind::Literal(Kind::Integer) => Type::Int,
            ExprKind::Literal(Kind::RealLiteral) => Type::Float,
            ExprKind::Literal(Kind::StringLiteral) => Type::String,
            ExprKind::Literal(_) => Type::Boolean,
            ExprKind::Name(name) => self.variable(name),
            ExprKind::Call { function, arguments } => self.call(function, arguments),
            ExprKind::Increment { target, .. } => {
                let found = self.target(target);
                if !matches!(found, Type::Int | Type::Unknown) {
                    self.context.mismatch(target.span, self.show(Type::Int), self.show(found));
                    return Type::Unknown;
                }
                found
            }
            ExprKind::Unary { operator, operand } => match (operator.kind, self.value(operand)) {
                (Kind::Not, found @ Type::Boolean)
                | (Kind::Plus | Kind::Minus, found @ (Type::Int | Type::Float))
                | (_, found @ Type::Unknown) => found,
                (_, found) => {
                    self.context
                        .bad_operands(operator.span, &[(self.ast[operand].span, self.show(found))]);
                    Type::Unknown
                }
            },
            ExprKind::Chain(chain) => self.chain(chain),
            ExprKind::Error => Type::Unknown,
        }
    }

    fn chain(&mut self, chain: Chain) -> Type {
        let mut left = (self.ast[chain.first].span, self.value(chain.first));
        for link in &self.ast[chain.links] {
            let right = (self.ast[link.operand].span, self.value(link.operand));
            left = (
                left.0.to(right.0),
                self.binary(Token { kind: link.operator, span: link.span }, left, right),
            );
        }
        left.1
    }

    pub(super) fn assignment(&mut self, target: Ident, operator: Token<Kind>, value: ExprId) {
        let data_type = self.target(target);
        if operator.kind == Kind::Assign {
            return self.expect_for(value, data_type, Some(target));
        }
        let right = (self.ast[value].span, self.value(value));
        self.binary(operator, (target.span, data_type), right);
    }

    fn binary(&mut self, operator: Token<Kind>, left: (Span, Type), right: (Span, Type)) -> Type {
        use Kind::*;
        if left.1 == Type::Unknown || right.1 == Type::Unknown {
            return Type::Unknown;
        }
        let (takes, gives): (&[Type], _) = match operator.kind {
            And | Or | AndAssign | OrAssign => (&[Type::Boolean], left.1),
            Percent | PercentAssign => (&[Type::Int], left.1),
            Equal | NotEqual | Less | Greater | LessEqual | GreaterEqual => {
                (&[Type::Int, Type::Float], Type::Boolean)
            }
            _ => (&[Type::Int, Type::Float], left.1),
        };
        if left.1 == right.1 && takes.contains(&left.1) {
            return gives;
        }
        let known = takes.iter().filter(|it| self.dialect.kinds.contains(it.keyword()));
        let pairs = Text::either(known.map(|&it| text!("two {}", "dos {}", self.show(it))));
        let operands = [left, right].map(|(span, data_type)| (span, self.show(data_type)));
        self.context
            .bad_operands(operator.span, &operands)
            .help(text!("it takes {pairs}", "necesita {pairs}"));
        Type::Unknown
    }

    /// The type of a variable that is given a value.
    pub(super) fn target(&mut self, name: Ident) -> Type {
        let data_type = self.variable(name);
        self.typos.assign(name);
        data_type
    }

    fn declare_implicitly(&mut self, name: Ident) {
        let names = &self.context.names;
        let is_declared = |it: &&Symbol<Meaning>| {
            matches!(
                it.meaning,
                Meaning::Variable { origin: Origin::Declared | Origin::Parameter, .. }
            )
        };
        let declared =
            self.scopes.visible().filter(is_declared).map(|it| names.text(it.ident.name));
        self.typos.add(name, names.text(name.name), declared);
        let offset = self.global_words;
        let meaning = Meaning::Variable { data_type: Type::Int, offset, origin: Origin::Implicit };
        self.scopes.declare_global(name, meaning);
        self.global_words += Type::Int.size();
    }

    /// The type of a variable. One that is not declared becomes a global integer.
    fn variable(&mut self, name: Ident) -> Type {
        let Some(symbol) = self.scopes.resolve(name) else {
            self.declare_implicitly(name);
            return Type::Int;
        };
        match self.scopes[symbol].meaning {
            Meaning::Variable { data_type, .. } => return data_type,
            Meaning::Function { .. } => {
                _ = self.scopes.misused(name, symbol, (a_function(), a_variable()), self.context)
            }
            Meaning::BareName => {}
        }
        Type::Unknown
    }

    fn call(&mut self, function: Ident, arguments: List<ExprId>) -> Type {
        let symbol = self.scopes.resolve(function).unwrap_or_else(|| {
            let keywords =
                [Kind::Output, Kind::Input, Kind::Return].map(|kind| self.dialect.spelling(kind));
            self.scopes.undeclared(function, &keywords, self.context).or_help(text!(
                "a function must be declared before it is called",
                "una función debe declararse antes de llamarla"
            ));
            self.scopes.declare_global(function, Meaning::BareName)
        });
        let (parameters, returns) = match &self.scopes[symbol].meaning {
            Meaning::Function { parameters, returns } => {
                let is_right = self.scopes.count_arguments(
                    function,
                    (parameters.len(), arguments.len()),
                    self.context,
                );
                (if is_right { parameters.clone() } else { Vec::new() }, *returns)
            }
            Meaning::Variable { .. } => {
                self.scopes.misused(function, symbol, (a_variable(), a_function()), self.context);
                (Vec::new(), Type::Unknown)
            }
            Meaning::BareName => (Vec::new(), Type::Unknown),
        };
        for (index, &argument) in self.ast[arguments].iter().enumerate() {
            self.expect(argument, parameters.get(index).copied().unwrap_or(Type::Unknown));
        }
        returns
    }
}

fn a_function() -> Text {
    Text::new("a function", "una función")
}

fn a_variable() -> Text {
    Text::new("a variable", "una variable")
}
