//! Expressions. Each function gives the type of what it has read.

use super::Parser;
use crate::bug::Bug;
use crate::error::Result;
use crate::tables::Id;
use crate::token::Terminal;
use crate::types::Type;

/// A level of precedence: head → operand tail, and tail → operator operand tail | λ.
struct Level {
    head: &'static str,
    operand: &'static str,
    tail: &'static str,
    operators: &'static [Terminal],
}

const LEVELS: &[Level] = &[
    Level { head: "Exp", operand: "Conj", tail: "MasExp", operators: &["||"] },
    Level { head: "Conj", operand: "Igual", tail: "MasConj", operators: &["&&"] },
    Level { head: "Igual", operand: "Rel", tail: "MasIgual", operators: &["==", "!="] },
    Level { head: "Rel", operand: "Suma", tail: "MasRel", operators: &["<", ">", "<=", ">="] },
    Level { head: "Suma", operand: "Prod", tail: "MasSuma", operators: &["+", "-"] },
    Level { head: "Prod", operand: "Unario", tail: "MasProd", operators: &["*", "/", "%"] },
];

impl Parser<'_> {
    pub(super) fn at_expression(&self) -> bool {
        matches!(
            self.ahead.terminal,
            "id" | "(" | "ent" | "real" | "cad" | "true" | "false" | "!" | "+" | "-" | "++" | "--"
        )
    }

    pub(super) fn expression(&mut self) -> Result<Type> {
        let ty = self.nested(|parser| parser.binary(LEVELS))?;
        // This is FOLLOW(Exp). A type is not judged until the expression is known to have ended.
        if !matches!(self.ahead.terminal, ";" | ")" | ",") {
            return self.unexpected("un operador o el final de la expresión");
        }
        Ok(ty)
    }

    fn binary(&mut self, levels: &[Level]) -> Result<Type> {
        let [level, tighter @ ..] = levels else { return self.unary() };
        self.apply(level.head, level.operand);
        let mut left = self.binary(tighter)?;
        let mut first = true;
        while level.operators.contains(&self.ahead.terminal) {
            let operator = self.ahead.terminal;
            let written = if self.has(Bug::GreaterEqualWrongRule) && operator == ">=" {
                ">"
            } else {
                operator
            };
            self.apply(level.tail, written);
            self.advance()?;
            let right = self.binary(tighter)?;
            if first || !self.has(Bug::ThirdOperandUnchecked) {
                left = self.check_binary(operator, left, right)?;
            }
            first = false;
        }
        self.apply(level.tail, "lambda");
        Ok(left)
    }

    /// Unario → `!` Unario | `+` Unario | `-` Unario | `++` id | `--` id | Atomo
    fn unary(&mut self) -> Result<Type> {
        match self.ahead.terminal {
            operator @ ("!" | "+" | "-") => {
                self.choose("Unario")?;
                if self.has(Bug::UnaryDoesNotNest) && matches!(self.ahead.terminal, "!" | "+" | "-")
                {
                    return self.unexpected("un operando");
                }
                let operand = self.nested(Self::unary)?;
                self.check_unary(operator, operand)
            }
            "++" | "--" => {
                self.prefix_increment("Unario")?;
                Ok(Type::Int)
            }
            _ => {
                self.apply("Unario", "Atomo");
                self.atom()
            }
        }
    }

    /// head → `++` id | `--` id
    pub(super) fn prefix_increment(&mut self, head: &str) -> Result {
        self.choose(head)?;
        let id = self.name()?;
        self.check_increment(id)
    }

    /// Atomo → id Sufijo | `(` Exp `)` | ent | real | cad | `true` | `false`
    fn atom(&mut self) -> Result<Type> {
        let ty = match self.ahead.terminal {
            "id" => {
                self.apply("Atomo", "id");
                let id = self.name()?;
                return self.suffix(id);
            }
            "(" => {
                self.choose("Atomo")?;
                let ty = self.expression()?;
                self.expect(")")?;
                return Ok(ty);
            }
            "ent" => Type::Int,
            "real" => Type::Float,
            "cad" => Type::String,
            "true" | "false" => Type::Boolean,
            _ => return self.unexpected("un operando"),
        };
        self.choose("Atomo")?;
        Ok(ty)
    }

    /// Sufijo → `(` Args `)` | `++` | `--` | λ
    fn suffix(&mut self, id: Id) -> Result<Type> {
        match self.ahead.terminal {
            "(" => self.call("Sufijo", id),
            "++" | "--" => {
                if !self.has(Bug::PostfixOperandUnchecked) {
                    self.check_increment(id)?;
                }
                self.choose("Sufijo")?;
                self.variable(id)
            }
            _ => {
                self.apply("Sufijo", "lambda");
                match self.signature(id) {
                    Some((_, result)) if self.has(Bug::FunctionIsItsResult) => Ok(result),
                    _ => self.variable(id),
                }
            }
        }
    }

    /// head → `(` Args `)`
    pub(super) fn call(&mut self, head: &str, id: Id) -> Result<Type> {
        let signature = self.signature(id);
        self.require(
            signature.is_some(),
            &format!("'{}' no es una función", self.tables.entry(id).name),
        )?;
        let (parameters, result) = signature.unwrap_or((Vec::new(), Type::Int));
        self.choose(head)?;
        let arguments = self.arguments()?;
        self.expect(")")?;
        self.calls += 1;
        self.check_arguments(&parameters, &arguments)?;
        Ok(result)
    }

    /// Args → Exp MasArgs | λ, and MasArgs → `,` Exp MasArgs | λ
    fn arguments(&mut self) -> Result<Vec<Type>> {
        let signed = self.at("+") || self.at("-");
        if !self.at_expression() || (self.has(Bug::ArgumentsRefuseSign) && signed) {
            self.apply("Args", "lambda");
            return Ok(Vec::new());
        }
        self.apply("Args", "Exp");
        let mut types = vec![self.expression()?];
        while self.at(",") {
            self.choose("MasArgs")?;
            if self.has(Bug::TrailingCommaInCall) && self.at(")") {
                break;
            }
            let calls_before = self.calls;
            let ty = self.expression()?;
            if self.has(Bug::InnerCallClearsArguments) && self.calls > calls_before {
                types.clear();
            }
            types.push(ty);
        }
        self.apply("MasArgs", "lambda");
        Ok(types)
    }
}
