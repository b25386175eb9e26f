//! Tells the `<` and `>` of an atomic section from those that compare.

use enumset::{EnumSet, enum_set};

use super::Kind::{self, *};
use super::keyword;

const OPERAND_ENDS: EnumSet<Kind> = enum_set!(
    Name | IntegerLiteral
        | RealLiteral
        | StringLiteral
        | CharLiteral
        | True
        | False
        | CloseParen
        | CloseBracket
        | Invalid
);
/// How far ahead an assignment is looked for.
const REACH: usize = 100;

/// What has been seen so far.
#[derive(Default)]
pub(super) struct Angles {
    open_sections: usize,
    open_brackets: usize,
    /// Between `if` and `then`, and the like, where only an expression can stand.
    is_in_heading: bool,
    is_after_operand: bool,
    is_after_sign: bool,
}

impl Angles {
    pub(super) fn is_after_a_sign(&self) -> bool {
        self.is_after_sign
    }

    /// The kind of a token that has the text `gap` before it and `rest` after it.
    pub(super) fn settle(&mut self, kind: Kind, gap: &str, rest: &str) -> Kind {
        let is_among_statements = self.open_brackets == 0 && !self.is_in_heading;
        let kind = match kind {
            Less if is_among_statements
                && (!self.is_after_operand || gap.contains('\n') || starts_assignment(rest)) =>
            {
                OpenAtomic
            }
            Greater
                if is_among_statements
                    && self.open_sections > 0
                    && !(self.is_after_operand && starts_operand(rest)) =>
            {
                CloseAtomic
            }
            other => other,
        };
        match kind {
            OpenAtomic => self.open_sections += 1,
            CloseAtomic => self.open_sections = self.open_sections.saturating_sub(1),
            OpenParen | OpenBracket => self.open_brackets += 1,
            CloseParen | CloseBracket => self.open_brackets = self.open_brackets.saturating_sub(1),
            If | While | For | When => self.is_in_heading = true,
            Then | Do | Begin | End => (self.is_in_heading, self.open_brackets) = (false, 0),
            _ => {}
        }
        self.is_after_sign = kind == Minus && !self.is_after_operand;
        self.is_after_operand = OPERAND_ENDS.contains(kind);
        kind
    }
}

/// The name at the start of a line's `rest`, and what follows it.
fn split_name(rest: &str) -> (&str, &str) {
    let rest = rest.trim_start_matches([' ', '\t']);
    rest.split_at(rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len()))
}

/// Whether `rest` starts like `x :=` or `v[i] :=`.
fn starts_assignment(rest: &str) -> bool {
    let (name, after) = split_name(rest);
    let near = &after[..after.floor_char_boundary(REACH)];
    let target = near.split_once(":=").map(|(target, _)| target.trim());
    let is_index = |it: &str| it.starts_with('[') && it.ends_with(']') && !it.contains([';', '\n']);
    !name.is_empty() && target.is_some_and(|it| it.is_empty() || is_index(it))
}

/// Whether an operand comes next on the line.
fn starts_operand(rest: &str) -> bool {
    match split_name(rest) {
        ("", after) => after.starts_with(['(', '-', '"', '\'']),
        (word, _) => {
            matches!(keyword(word), None | Some(True | False | Not)) && !starts_assignment(rest)
        }
    }
}
