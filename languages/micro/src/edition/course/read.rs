//! Reads a student's three-address code.

use pl1_core::listing::{self, ListedInstruction, Listing, OutputLine};

use super::read_c;
use crate::course::{OTHER_LINES, OTHER_SPELLING};
use crate::edition::notation::{CodeStyle, Operation, Target};

/// A name in a token or in an instruction may be `error`, and the summary tells of no error itself.
pub(in crate::edition) fn read_output_line(line: &str, style: &CodeStyle) -> Option<OutputLine> {
    let is_code = match style.target {
        Target::ThreeAddress => {
            let first = fields(line).next().unwrap_or_default();
            let is_known = first == "load" || operation_spelt(first, style).is_some();
            is_known && line.contains(',') && !line.contains(':')
        }
        Target::C => read_c::statement(line).is_some(),
    };
    if is_code { Some(OutputLine::Listing) } else { crate::course::read_output_line(line) }
}

pub(in crate::edition) fn read_code<'a>(
    text: &'a str,
    style: &CodeStyle,
) -> Listing<ListedInstruction<'a>> {
    let mut listing = Listing::default();
    for (number, line) in listing::lines(text).filter(|(_, line)| !is_summary(line)) {
        match style.target {
            Target::ThreeAddress => read_instruction(number, line, style, &mut listing),
            Target::C => read_c::read_line(number, line, &mut listing),
        }
    }
    listing
}

fn is_summary(line: &str) -> bool {
    ["Compilaci", "Errores ", "Errors "].iter().any(|start| line.starts_with(start))
        && !line.contains([',', ';'])
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', ',']).filter(|field| !field.is_empty())
}

fn read_instruction<'a>(
    number: u32,
    line: &'a str,
    style: &CodeStyle,
    listing: &mut Listing<ListedInstruction<'a>>,
) {
    let mut fields = fields(line);
    let written = fields.next().unwrap_or_default();
    let mut instruction = ListedInstruction::default();
    instruction.line = number;
    instruction.operands = fields.collect();
    if let Some(operation) = operation_spelt(written, style) {
        let own = style.mnemonic(operation);
        let known = spellings(operation);
        instruction.operation = known.iter().find(|&&it| it == own).unwrap_or(&known[0]);
        if written != own {
            listing.depart(number, OTHER_SPELLING);
        }
        drop_type(operation, &mut instruction.operands, style);
    } else if written.eq_ignore_ascii_case("Load") && style.loads_library {
        // The library is no operand, or it would pass for a temporary.
        let has_library =
            instruction.operands.first().is_some_and(|it| it.eq_ignore_ascii_case("rtlib"));
        instruction.operation = if has_library { "Load rtlib" } else { "Load" };
        instruction.operands.drain(..usize::from(has_library));
    } else if written.eq_ignore_ascii_case("Load") && line.to_lowercase().contains("rtlib") {
        // Other years start with this line, which says nothing of the program.
        listing.depart(number, OTHER_SPELLING);
        return;
    } else if line.matches(',').count() == 2 && instruction.operands.len() <= 3 {
        // An unknown operation with its fields is a wrong instruction, not a banner.
        instruction.operation = written;
    } else {
        listing.depart(number, OTHER_LINES);
        return;
    }
    listing.items.push(instruction);
}

/// There is one type, so the field that names it says nothing.
fn drop_type(operation: Operation, operands: &mut Vec<&str>, style: &CodeStyle) {
    let own = match operation {
        Operation::Declare => &style.declared_as,
        Operation::Read | Operation::Write => &style.type_name,
        _ => return,
    };
    let [_, last] = operands[..] else { return };
    let is_name =
        [own, "Integer", "Int", "Entera", "Entero"].iter().any(|it| it.eq_ignore_ascii_case(last));
    // From 2020 a declaration gives the size in bytes instead.
    if is_name || (operation == Operation::Declare && last == "4") {
        operands.pop();
    }
}

/// The edition's own mnemonics come first, since a dialect file may give a usual one a new meaning.
fn operation_spelt(word: &str, style: &CodeStyle) -> Option<Operation> {
    let is_own = |&operation: &Operation| style.mnemonic(operation).eq_ignore_ascii_case(word);
    let is_usual = |&operation: &Operation| {
        spellings(operation).iter().any(|it| it.eq_ignore_ascii_case(word))
    };
    Operation::all().find(is_own).or_else(|| Operation::all().find(is_usual))
}

/// How the editions and their students spell an operation.
fn spellings(operation: Operation) -> &'static [&'static str] {
    match operation {
        Operation::Declare => &["Declare", "Reserve", "Declara", "Declarar", "Reservar"],
        Operation::Read => &["Read", "Leer", "Lee"],
        Operation::Write => &["Write", "Escribir", "Escribe"],
        Operation::Store => &["Store", "Almacena", "Almacenar"],
        Operation::Add => &["ADD", "Sumar", "Suma"],
        Operation::Subtract => &["SUB", "SUBS", "Restar", "Resta"],
        Operation::Multiply => &["MUL", "MULT", "Multiplicar"],
        Operation::Divide => &["DIV", "Dividir"],
        Operation::Remainder => &["MOD", "Resto"],
        Operation::Negate => &["NEG", "INV", "Negar"],
        Operation::Stop => &["Stop", "Exit", "Halt", "Detiene", "Detener"],
    }
}
