//! Writes the dialect file that has just the options of some programs.
//!
//! Each token is judged by its neighbours, so this works on a program that does not parse.

use enumset::{EnumSet, enum_set};
use pl1_core::{Diagnostics, Frontend, Request, Scanner, Source};

use super::Feature;
use crate::LANGUAGE;
use crate::edition::lexer::Lexer;
use crate::edition::tokens::Kind::{self, *};
use crate::edition::{BUILT_IN, Edition};

const MULTIPLICATIVE: EnumSet<Kind> = enum_set!(Multiplicacion | Division | Modulo);
const OPERAND_STARTS: EnumSet<Kind> = enum_set!(Id | Constante | ParenIzquierdo | Resta);
const OPERAND_ENDS: EnumSet<Kind> = enum_set!(Id | Constante | ParenDerecho | ErrorLexico);

/// What the programs have been seen to use.
#[derive(Default)]
struct Usage {
    operators: EnumSet<Kind>,
    features: EnumSet<Feature>,
    has_comments: bool,
}

pub(crate) fn infer(base: &dyn Frontend, programs: &[&Source]) -> Option<String> {
    let name = LANGUAGE.built_in_name(base)?;
    let base = Edition::built_in(BUILT_IN.iter().position(|&(known, _)| known == name)?);
    let widest = with_every_operator(base);
    let mut usage = Usage::default();
    for program in programs {
        // In a wrong program, an operator that the year lacks may well be the mistake.
        let is_right = widest.analyse(program, Request::default().quickly()).is_ok();
        usage.add(program.text(), if is_right { &widest } else { base });
    }

    let mut text = format!("format = 1\nlanguage = \"micro\"\nbase = \"{name}\"\n");
    if base.rules().comment.is_some() && !usage.has_comments {
        text += "\n[symbols]\ncomment = false\n";
    }
    let operators: Vec<&str> = usage.operators.iter().map(|it| it.describe().terminal).collect();
    text += &format!("\n[options]\nmultiplicative = {operators:?}\n");
    text += &format!("negation = {}\n", usage.features.contains(Feature::Negation));
    text += &format!("empty-program = {}\n", usage.features.contains(Feature::EmptyProgram));
    Some(text)
}

fn with_every_operator(base: &Edition) -> Edition {
    let mut dialect = base.rules().clone();
    dialect.extras |= MULTIPLICATIVE;
    dialect.features |= Feature::Negation;
    Edition::new(dialect)
}

impl Usage {
    /// Adds what `text` uses of the options that `edition` has.
    fn add(&mut self, text: &str, edition: &Edition) {
        let mut lexer = Lexer::new(edition, text);
        let mut ignored = Diagnostics::default();
        let mut kinds = Vec::new();
        let mut gap_start = 0;
        while let Some(token) = lexer.next_token(&mut ignored) {
            self.add_gap(&text[gap_start..token.span.range().start]);
            gap_start = token.span.range().end;
            kinds.push(token.kind);
        }
        self.add_gap(&text[gap_start..]);

        let mut features = EnumSet::empty();
        if kinds == [Inicio, Fin] {
            features |= Feature::EmptyProgram;
        }
        for three in kinds.windows(3).filter(|three| OPERAND_STARTS.contains(three[2])) {
            if OPERAND_ENDS.contains(three[0]) {
                self.operators |= MULTIPLICATIVE & three[1];
            } else if three[1] == Resta {
                features |= Feature::Negation;
            }
        }
        self.features |= features & edition.rules().features;
    }

    /// Between two tokens there are only blanks and comments.
    fn add_gap(&mut self, gap: &str) {
        self.has_comments |= !gap.trim().is_empty();
    }
}
