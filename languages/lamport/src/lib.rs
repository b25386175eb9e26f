//! Lamport, the language of the Universidad de Granada's course on concurrent systems.
//!
//! Read it in the order of the data: `grammar.txt`, `lexer`, `parser`, `ast`, `check`. The notation
//! of the course's lectures has a front end of its own, in `scd`.

mod ast;
mod check;
mod course;
mod errors;
mod invariant;
mod lexemes;
mod lexer;
mod lower;
mod outline;
mod parser;
mod scd;

use std::sync::LazyLock;

use pl1_core::grammar::{Grammar, upm};
use pl1_core::ir::Module;
use pl1_core::listing::{ListedToken, Listing};
use pl1_core::{
    Analysis, CourseFile, Diagnostics, Execution, Frontend, Language, Lexicon, Locale, Pipeline,
    Request, Source,
};

use crate::lexer::Kind;

/// The language Lamport.
pub static LANGUAGE: Language = Language::new("lamport", "Lamport", open)
    .with_extensions(&["lmp"])
    .with_dialects(&["compiler", scd::NAME])
    .with_execution(Execution::Lowered)
    .with_threads()
    .with_explanations(include_str!("../explanations.toml"));

fn open(dialect: &str) -> Box<dyn Frontend> {
    if dialect == scd::NAME { Box::new(scd::Scd::default()) } else { Box::new(Lamport) }
}

struct Lamport;

impl Frontend for Lamport {
    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a> {
        let mut pipeline = Pipeline::new(self, source, request);
        if let Some((ast, program)) = pipeline.parse_with_repairs(parser::program) {
            pipeline.emit_ast(|| outline::program(&ast, &program));
            if let Some(context) = pipeline.checking_any_tree() {
                let scopes = check::program(&ast, &program, context);
                pipeline.lower(|| lower::program(&ast, &program, &scopes, source));
                pipeline
                    .emit_symbols(|context| scopes.tables(&context.names, check::Meaning::entry));
            }
        }
        pipeline.finish()
    }

    fn lower_with_invariant(
        &self,
        program: &Source,
        invariant: &Source,
    ) -> Option<Result<Module, Diagnostics>> {
        Some(invariant::lower(program, invariant))
    }

    fn language(&self) -> &'static Language {
        &LANGUAGE
    }

    fn lexicon(&self) -> Lexicon<'_> {
        Lexicon::new(Kind::with_code)
    }

    fn grammar(&self) -> Option<&Grammar> {
        static GRAMMAR: LazyLock<Grammar> =
            LazyLock::new(|| upm::embedded(include_str!("../grammar.txt")));
        Some(&GRAMMAR)
    }

    fn write_course(&self, file: CourseFile, analysis: &Analysis, _: Locale) -> Option<String> {
        course::write(file, analysis)
    }

    fn read_tokens<'a>(&self, text: &'a str) -> Option<Listing<ListedToken<'a>>> {
        Some(course::read_tokens(text))
    }
}
