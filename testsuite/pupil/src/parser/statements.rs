//! Statements.

use super::Parser;
use crate::bug::Bug;
use crate::error::Result;
use crate::tables::Id;
use crate::types::Type;

impl Parser<'_> {
    pub(super) fn at_statement(&self) -> bool {
        matches!(self.ahead.terminal, "let" | "if" | "while" | "do" | "for" | "switch")
            || self.at_simple()
    }

    fn at_simple(&self) -> bool {
        matches!(self.ahead.terminal, "id" | "++" | "--" | "write" | "read" | "return" | "break")
    }

    /// Lista → Sent Lista | λ
    pub(super) fn statements(&mut self, in_case: bool) -> Result {
        while self.at_statement() {
            if self.has(Bug::CaseRefusesDeclaration) && in_case && self.at("let") {
                break;
            }
            self.apply("Lista", "Sent");
            self.nested(Self::statement)?;
        }
        self.apply("Lista", "lambda");
        Ok(())
    }

    /// Bloque → `{` Lista `}`
    fn block(&mut self) -> Result {
        self.apply("Bloque", "{");
        self.expect("{")?;
        self.statements(false)?;
        self.expect("}")
    }

    pub(super) fn statement(&mut self) -> Result {
        match self.ahead.terminal {
            "let" => self.declaration(),
            "if" => self.conditional(),
            "while" => self.while_loop(),
            "do" => self.do_loop(),
            "for" => self.for_loop(),
            "switch" => self.switch(),
            _ => {
                self.apply("Sent", "Simple");
                self.simple()
            }
        }
    }

    /// Sent → `if` `(` Exp `)` Rama, Rama → Simple `;` | Bloque Sino, and Sino → `else` Bloque | λ
    fn conditional(&mut self) -> Result {
        self.choose("Sent")?;
        self.expect("(")?;
        self.condition()?;
        self.expect(")")?;
        if !self.at("{") {
            self.apply("Rama", "Simple");
            if self.has(Bug::IfTakesAnyStatement) && !self.at_simple() {
                return self.nested(Self::statement);
            }
            return self.simple();
        }
        self.apply("Rama", "Bloque");
        self.block()?;
        if self.at("else") {
            self.choose("Sino")?;
            return self.deaf_with(Bug::ElseErrorsLost, Self::block);
        }
        if !self.has(Bug::MissingElseNotInParse) {
            self.apply("Sino", "lambda");
        }
        Ok(())
    }

    /// Sent → `while` `(` Exp `)` Bloque
    fn while_loop(&mut self) -> Result {
        self.choose("Sent")?;
        self.expect("(")?;
        self.condition()?;
        self.expect(")")?;
        self.loop_body()
    }

    /// Sent → `do` Bloque `while` `(` Exp `)` `;`
    fn do_loop(&mut self) -> Result {
        self.choose("Sent")?;
        self.loop_body()?;
        self.expect("while")?;
        self.expect("(")?;
        if self.has(Bug::DoConditionUnchecked) {
            self.expression()?;
        } else {
            self.condition()?;
        }
        self.expect(")")?;
        if self.has(Bug::DoSemicolonOptional) && !self.at(";") {
            return Ok(());
        }
        self.expect(";")
    }

    /// Sent → `for` `(` Paso `;` Exp `;` Paso `)` Bloque
    fn for_loop(&mut self) -> Result {
        self.choose("Sent")?;
        self.expect("(")?;
        self.step()?;
        self.expect(";")?;
        self.condition()?;
        self.expect(";")?;
        self.step()?;
        self.expect(")")?;
        self.loop_body()
    }

    /// Paso → id Cambio | `++` id | `--` id | λ
    fn step(&mut self) -> Result {
        match self.ahead.terminal {
            "id" => {
                self.apply("Paso", "id");
                let id = self.name()?;
                self.change(id)
            }
            "++" | "--" if !self.has(Bug::ForRefusesPrefixStep) => self.prefix_increment("Paso"),
            _ => {
                self.apply("Paso", "lambda");
                Ok(())
            }
        }
    }

    fn loop_body(&mut self) -> Result {
        let outer = self.breakable;
        self.breakable += 1;
        self.block()?;
        self.breakable = if self.has(Bug::InnerLoopForbidsBreak) { 0 } else { outer };
        Ok(())
    }

    fn condition(&mut self) -> Result {
        let ty = self.expression()?;
        self.require(ty == Type::Boolean, "la condición debe ser lógica")
    }

    /// Sent → `switch` `(` Exp `)` `{` Casos `}`
    fn switch(&mut self) -> Result {
        self.choose("Sent")?;
        self.expect("(")?;
        let ty = self.expression()?;
        let fits = ty == Type::Int || (self.has(Bug::SwitchTakesFloat) && ty.is_number());
        self.require(fits, "el selector de un switch debe ser entero")?;
        self.expect(")")?;
        self.expect("{")?;
        let outer = self.breakable;
        self.breakable += 1;
        self.cases()?;
        if !self.has(Bug::BreakAfterSwitchAccepted) {
            self.breakable = outer;
        }
        self.expect("}")
    }

    /// Casos → `case` ent `:` Lista Casos | `default` `:` Lista | λ
    fn cases(&mut self) -> Result {
        while self.at("case") {
            self.choose("Casos")?;
            self.expect("ent")?;
            self.expect(":")?;
            if self.has(Bug::EmptyCaseRefused) && !self.at_statement() {
                return self.unexpected("una sentencia");
            }
            self.statements(true)?;
        }
        if !self.at("default") {
            self.apply("Casos", "lambda");
            return Ok(());
        }
        self.choose("Casos")?;
        self.expect(":")?;
        self.deaf_with(Bug::DefaultErrorsLost, |parser| parser.statements(true))
    }

    /// Simple → id TrasId | `++` id | `--` id | `write` Exp | `read` id | `return` Valor | `break`, and then `;`
    fn simple(&mut self) -> Result {
        match self.ahead.terminal {
            "id" => self.call_or_change()?,
            "++" | "--" => self.prefix_increment("Simple")?,
            "write" => self.write()?,
            "read" => self.read()?,
            "return" => self.return_statement()?,
            "break" => {
                self.require(self.breakable > 0, "break fuera de un bucle o de un switch")?;
                self.choose("Simple")?;
            }
            _ => return self.unexpected("una sentencia simple"),
        }
        self.expect(";")
    }

    /// TrasId → `(` Args `)` | Cambio
    fn call_or_change(&mut self) -> Result {
        self.apply("Simple", "id");
        let id = self.name()?;
        if self.at("(") {
            self.call("TrasId", id)?;
            return Ok(());
        }
        self.apply("TrasId", "Cambio");
        self.change(id)
    }

    /// Cambio → `=` Exp | `+=` Exp | … | `++` | `--`
    fn change(&mut self, id: Id) -> Result {
        match self.ahead.terminal {
            "++" | "--" => {
                self.check_increment(id)?;
                self.choose("Cambio")
            }
            operator @ ("=" | "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=") => {
                let target = self.variable(id)?;
                self.choose("Cambio")?;
                let value = self.expression()?;
                self.check_assignment(operator, target, value)
            }
            _ => self.unexpected("una asignación"),
        }
    }

    fn write(&mut self) -> Result {
        self.choose("Simple")?;
        let ty = self.expression()?;
        let has_value = ty != Type::Void || self.has(Bug::WriteTakesVoid);
        self.require(has_value && ty != Type::Boolean, "solo se escriben números y cadenas")
    }

    fn read(&mut self) -> Result {
        self.choose("Simple")?;
        let id = self.name()?;
        let ty = self.variable(id)?;
        self.require(
            ty != Type::Boolean || self.has(Bug::ReadTakesBoolean),
            "solo se leen números y cadenas",
        )
    }

    /// Valor → Exp | λ
    fn return_statement(&mut self) -> Result {
        self.require(self.result.is_some(), "return fuera de una función")?;
        self.has_returned = true;
        self.choose("Simple")?;
        if self.at_expression() && !(self.has(Bug::ReturnRefusesNot) && self.at("!")) {
            self.apply("Valor", "Exp");
            let value = self.expression()?;
            return self.check_return(Some(value));
        }
        if !self.at(";") {
            return self.unexpected("una expresión o ';'");
        }
        self.apply("Valor", "lambda");
        self.check_return(None)
    }
}
