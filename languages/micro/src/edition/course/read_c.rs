//! Reads a student's C, one statement on each line, as the instructions that it stands for.

use pl1_core::listing::{ListedInstruction, Listing};

use crate::course::OTHER_LINES;

pub(super) fn read_line<'a>(
    number: u32,
    line: &'a str,
    listing: &mut Listing<ListedInstruction<'a>>,
) {
    let mut add = |operation, operands| {
        let mut instruction = ListedInstruction::default();
        instruction.line = number;
        instruction.operation = operation;
        instruction.operands = operands;
        listing.items.push(instruction);
    };
    match statement(line) {
        Some(("int", names)) => names.into_iter().for_each(|name| add("int", vec![name])),
        Some((operation, operands)) => add(operation, operands),
        None if is_frame(line) => {}
        // A statement that no instruction stands for is a wrong one, not a banner.
        None if line.ends_with(';') => add(line, Vec::new()),
        None => listing.depart(number, OTHER_LINES),
    }
}

fn is_frame(line: &str) -> bool {
    line.starts_with("#include") || line.starts_with("int main") || matches!(line, "{" | "}")
}

/// The operation and the operands of a statement. The target of an assignment comes first.
pub(super) fn statement(line: &str) -> Option<(&str, Vec<&str>)> {
    let statement = line.strip_suffix(';')?.trim_end();
    if let Some((target, value)) = statement.split_once('=') {
        let target = target.trim();
        let value = value.trim();
        let Some(at) = value.find(['+', '-', '*', '/', '%']) else {
            return Some(("=", vec![target, value]));
        };
        let operands = [target, value[..at].trim(), value[at + 1..].trim()];
        return Some((&value[at..=at], operands.into_iter().filter(|it| !it.is_empty()).collect()));
    }
    if let Some((function, arguments)) =
        statement.strip_suffix(')').and_then(|it| it.split_once('('))
    {
        let (format, operand) = arguments.split_once(',')?;
        return match (function.trim(), format.trim()) {
            ("scanf", r#""%d""#) => Some(("scanf", vec![operand.trim().strip_prefix('&')?.trim()])),
            ("printf", r#""%d\n""#) => Some(("printf", vec![operand.trim()])),
            _ => None,
        };
    }
    let (keyword, rest) = statement.split_once([' ', '\t'])?;
    matches!(keyword, "int" | "return").then(|| (keyword, rest.split(',').map(str::trim).collect()))
}
