//! How an edition spells its code: three-address instructions, or C.

use std::fmt::{self, Display, Write};

use enumset::{EnumSet, EnumSetType};
use pl1_core::ir::Operator;

use crate::code::{Instruction, Notation};

#[derive(Clone, Default)]
pub(super) struct CodeStyle {
    pub(super) target: Target,
    pub(super) temporary: String,
    /// Whether the first line is `Load rtlib`.
    pub(super) loads_library: bool,
    /// A line with fewer fields than this is padded with empty ones.
    pub(super) fewest_fields: usize,
    /// The second field of a declaration.
    pub(super) declared_as: String,
    /// The second field of a read or a write.
    pub(super) type_name: String,
    pub(super) mnemonics: [String; EnumSet::<Operation>::variant_count() as usize],
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Target {
    #[default]
    ThreeAddress,
    C,
}

#[derive(Debug, EnumSetType)]
#[rustfmt::skip]
pub(super) enum Operation {
    Declare, Read, Write, Store, Add, Subtract, Multiply, Divide, Remainder, Negate, Stop,
}

impl Operation {
    pub(super) fn all() -> impl Iterator<Item = Operation> {
        EnumSet::all().iter()
    }

    /// Its key in a dialect file.
    pub(super) fn key(self) -> &'static str {
        match self {
            Operation::Declare => "declare",
            Operation::Read => "read",
            Operation::Write => "write",
            Operation::Store => "store",
            Operation::Add => "add",
            Operation::Subtract => "subtract",
            Operation::Multiply => "multiply",
            Operation::Divide => "divide",
            Operation::Remainder => "remainder",
            Operation::Negate => "negate",
            Operation::Stop => "stop",
        }
    }
}

/// The operation of a binary operator, and its symbol in C.
fn spellings(operator: Operator) -> (Operation, char) {
    match operator {
        Operator::Add => (Operation::Add, '+'),
        Operator::Subtract => (Operation::Subtract, '-'),
        Operator::Multiply => (Operation::Multiply, '*'),
        Operator::Divide => (Operation::Divide, '/'),
        _ => (Operation::Remainder, '%'),
    }
}

impl Notation for CodeStyle {
    fn temporary(&self) -> &str {
        &self.temporary
    }

    fn write(&self, instruction: Instruction, code: &mut String) -> fmt::Result {
        match self.target {
            Target::ThreeAddress => self.three_address(instruction, code),
            Target::C => c(instruction, code),
        }
    }
}

impl CodeStyle {
    pub(super) fn mnemonic(&self, operation: Operation) -> &str {
        &self.mnemonics[operation as usize]
    }

    fn three_address(&self, instruction: Instruction, code: &mut String) -> fmt::Result {
        let (operation, fields): (Operation, &[&dyn Display]) = match &instruction {
            Instruction::Start { .. } if !self.loads_library => return Ok(()),
            Instruction::Start { program: None } => return self.line("Load", &[&"rtlib"], code),
            Instruction::Start { program: Some(name) } => {
                return self.line("Load", &[&"rtlib", name], code);
            }
            Instruction::Declare(variable) => (Operation::Declare, &[variable, &self.declared_as]),
            Instruction::Read(variable) => (Operation::Read, &[variable, &self.type_name]),
            Instruction::Write(value) => (Operation::Write, &[value, &self.type_name]),
            Instruction::Store { value, target } => (Operation::Store, &[value, target]),
            Instruction::Negate { operand, result } => (Operation::Negate, &[operand, &"", result]),
            Instruction::Operate { operator, left, right, result } => {
                (spellings(*operator).0, &[left, right, result])
            }
            Instruction::Stop if self.fewest_fields == 1 => {
                return writeln!(code, "{}", self.mnemonic(Operation::Stop));
            }
            Instruction::Stop => (Operation::Stop, &[]),
        };
        self.line(self.mnemonic(operation), fields, code)
    }

    fn line(&self, mnemonic: &str, fields: &[&dyn Display], code: &mut String) -> fmt::Result {
        code.push_str(mnemonic);
        for index in 0..fields.len().max(self.fewest_fields) {
            code.push(if index == 0 { ' ' } else { ',' });
            if let Some(field) = fields.get(index) {
                write!(code, "{field}")?;
            }
        }
        writeln!(code)
    }
}

fn c(instruction: Instruction, code: &mut String) -> fmt::Result {
    match instruction {
        Instruction::Start { .. } => writeln!(code, "#include <stdio.h>\n\nint main(void) {{"),
        Instruction::Declare(variable) => writeln!(code, "    int {variable};"),
        Instruction::Read(variable) => writeln!(code, "    scanf(\"%d\", &{variable});"),
        Instruction::Write(value) => writeln!(code, "    printf(\"%d\\n\", {value});"),
        Instruction::Store { value, target } => writeln!(code, "    {target} = {value};"),
        Instruction::Negate { operand, result } => writeln!(code, "    {result} = -{operand};"),
        Instruction::Operate { operator, left, right, result } => {
            writeln!(code, "    {result} = {left} {} {right};", spellings(operator).1)
        }
        Instruction::Stop => writeln!(code, "    return 0;\n}}"),
    }
}
