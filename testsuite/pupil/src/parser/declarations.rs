//! The program, its functions and its variables.

use super::Parser;
use crate::bug::Bug;
use crate::error::Result;
use crate::tables::{Id, Meaning, Origin};
use crate::types::Type;

impl Parser<'_> {
    /// Prog → Sent Prog | Func Prog | λ
    pub(super) fn program(&mut self) -> Result {
        loop {
            if self.at("function") {
                self.apply("Prog", "Func");
                self.function()?;
            } else if self.at_statement() {
                self.apply("Prog", "Sent");
                self.statement()?;
            } else if self.at("eof") || (self.has(Bug::StrayBraceEndsProgram) && self.at("}")) {
                self.apply("Prog", "lambda");
                return Ok(());
            } else {
                return self.unexpected("una sentencia o una función");
            }
        }
    }

    /// Func → `function` TipoRet id `(` Params `)` Bloque
    fn function(&mut self) -> Result {
        self.choose("Func")?;
        let result = self.return_type()?;
        let id = self.new_name(Origin::Declaration)?;
        self.tables.open_function();
        self.expect("(")?;
        let says_void = self.at("void");
        let parameters = self.parameters()?;
        self.tables.end_parameters();
        self.expect(")")?;

        let known = if self.has(Bug::RecursionRefused) { Vec::new() } else { parameters.clone() };
        self.tables.define(id, Meaning::Function { parameters: known, result, says_void });
        self.function_body(result)?;
        if self.has(Bug::RecursionRefused) {
            self.tables.define(id, Meaning::Function { parameters, result, says_void });
        }
        Ok(())
    }

    fn function_body(&mut self, result: Type) -> Result {
        self.result = Some(result);
        self.has_returned = false;
        self.apply("Bloque", "{");
        self.expect("{")?;
        self.statements(false)?;
        if self.has(Bug::ReturnRequired) && self.at("}") {
            self.require(self.has_returned || result == Type::Void, "la función no devuelve nada")?;
        }
        if !self.has(Bug::ReturnAfterFunctionAccepted) {
            self.result = None;
        }
        if self.has(Bug::TableClosedLate) {
            self.expect("}")?;
            self.tables.close_function();
            return Ok(());
        }
        // Taking the brace reads the next token, which must no longer see the locals.
        self.tables.close_function();
        self.expect("}")
    }

    /// TipoRet → Tipo | `void`
    fn return_type(&mut self) -> Result<Type> {
        if self.at("void") {
            self.tables.declaring = true;
            self.choose("TipoRet")?;
            return Ok(Type::Void);
        }
        self.apply("TipoRet", "Tipo");
        self.value_type()
    }

    /// Tipo → `int` | `float` | `boolean` | `string`
    fn value_type(&mut self) -> Result<Type> {
        let ty = match self.ahead.terminal {
            "int" => Type::Int,
            "float" => Type::Float,
            "boolean" => Type::Boolean,
            "string" => Type::String,
            _ => return self.unexpected("un tipo"),
        };
        // Taking the type reads the name after it, so the lexer must know by now that this is a declaration.
        self.tables.declaring = true;
        self.choose("Tipo")?;
        Ok(ty)
    }

    /// Params → Tipo id MasParams | `void` | λ, and MasParams → `,` Tipo id MasParams | λ
    fn parameters(&mut self) -> Result<Vec<Type>> {
        if self.at("void") {
            self.choose("Params")?;
            return Ok(Vec::new());
        }
        if self.at(")") && !self.has(Bug::EmptyParametersRefused) {
            self.apply("Params", "lambda");
            return Ok(Vec::new());
        }
        self.apply("Params", "Tipo");
        let mut types = vec![self.typed_name(Origin::Parameter)?];
        while self.at(",") {
            if !(self.has(Bug::ThirdParameterNotInParse) && types.len() >= 2) {
                self.apply("MasParams", ",");
            }
            self.advance()?;
            types.push(self.typed_name(Origin::Parameter)?);
        }
        self.apply("MasParams", "lambda");
        Ok(types)
    }

    /// Sent → `let` Tipo id Inic `;`, and Inic → `=` Exp | λ
    pub(super) fn declaration(&mut self) -> Result {
        self.choose("Sent")?;
        let ty = self.typed_name(Origin::Declaration)?;
        if !self.at("=") {
            self.apply("Inic", "lambda");
            return self.expect(";");
        }
        self.tables.declaring = self.has(Bug::InitialiserDeclares);
        self.choose("Inic")?;
        let value = self.expression()?;
        self.tables.declaring = false;
        self.expect(";")?;
        let widens =
            self.has(Bug::IntWidensInInitialiser) && (ty, value) == (Type::Float, Type::Int);
        self.require(value == ty || widens, "el valor inicial no es del tipo de la variable")
    }

    fn typed_name(&mut self, origin: Origin) -> Result<Type> {
        let ty = self.value_type()?;
        let id = self.new_name(origin)?;
        self.tables.define_variable(id, ty, origin);
        Ok(ty)
    }

    /// Takes the name that is being declared.
    fn new_name(&mut self, origin: Origin) -> Result<Id> {
        self.tables.declaring = false;
        if let Some(id) = self.ahead.id {
            let entry = self.tables.entry(id);
            let excused = self.has(Bug::LocalMayRepeatParameter)
                && origin == Origin::Declaration
                && matches!(entry.meaning, Meaning::Variable { origin: Origin::Parameter, .. });
            self.require(
                self.tables.is_free(id) || excused,
                &format!("'{}' ya existe en este ámbito", entry.name),
            )?;
        }
        self.name()
    }
}
