//! Tally, a language of named sums: `let price = 2 * (3 + 4); print price;`

mod check;
mod lexer;
mod parser;

use std::sync::LazyLock;

use pl1::toolkit::Artefact::{self, Parse, Symbols, Tokens, Trace, Tree};
use pl1::toolkit::grammar::{Grammar, upm};
use pl1::toolkit::{Analysis, Entry, Frontend, Language, Lexicon, Pipeline, Request, Source};

/// The language Tally.
pub static LANGUAGE: Language = Language::new("tally", "Tally", |_| Box::new(Tally))
    .with_extensions(&["tally"])
    .with_artefacts(&[Tokens, Artefact::Grammar, Parse, Trace, Tree, Symbols]);

struct Tally;

impl Frontend for Tally {
    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a> {
        let mut pipeline = Pipeline::new(self, source, request);
        if let Some((ast, program)) = pipeline.parse_with_repairs(parser::program)
            && let Some(context) = pipeline.checking()
        {
            let scopes = check::program(&ast, program, context);
            pipeline.emit_symbols(|it| scopes.tables(&it.names, |()| Entry::new("constant")));
        }
        pipeline.finish()
    }

    fn language(&self) -> &'static Language {
        &LANGUAGE
    }

    fn lexicon(&self) -> Lexicon<'_> {
        Lexicon::new(lexer::Kind::describe)
    }

    fn grammar(&self) -> Option<&Grammar> {
        static GRAMMAR: LazyLock<Grammar> =
            LazyLock::new(|| upm::embedded(include_str!("../grammar.txt")));
        Some(&GRAMMAR)
    }
}
