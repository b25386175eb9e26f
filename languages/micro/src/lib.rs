//! Micro, the four-keyword language of UTN FRBA's course on syntax and semantics.
//!
//! Read it in the order of the data: `lexer`, `grammar.txt`, `parser`, `ast`, `check`, `code`.
//! That is the book's Micro. The yearly variants have their own scanner and parser, in `edition`.

mod ast;
mod check;
mod code;
mod course;
mod edition;
mod errors;
mod lexer;
mod lower;
mod outline;
mod parser;

use std::sync::LazyLock;

use pl1_core::Artefact::{self, Ast, Code, Parse, Scan, Symbols, Tokens, Trace, Tree};
use pl1_core::grammar::{Grammar, upm};
use pl1_core::listing::{ListedInstruction, ListedToken, Listing, OutputLine};
use pl1_core::{
    Analysis, CourseFile, Entry, Execution, Frontend, Language, Lexicon, Locale, Phase, Pipeline,
    Request, Source,
};

use crate::check::Naming;
use crate::edition::Edition;
use crate::lexer::Kind;

/// The language Micro.
pub static LANGUAGE: Language = Language::new("micro", "Micro", open)
    .with_extensions(&["m"])
    .with_dialects(&["book", "2016", "2017", "2018", "2019", "2020", "2021", "2024"])
    .with_dialect_files(|source| Ok(Box::new(Edition::read(source)?)))
    .with_dialect_inference(edition::infer)
    .with_artefacts(&[Scan, Tokens, Artefact::Grammar, Parse, Trace, Tree, Ast, Symbols, Code])
    .with_execution(Execution::Lowered)
    .with_explanations(include_str!("../explanations.toml"));

fn open(dialect: &str) -> Box<dyn Frontend> {
    match Edition::of_year(dialect) {
        Some(edition) => Box::new(edition),
        None => Box::new(Micro),
    }
}

/// The book's Micro.
struct Micro;

impl Frontend for Micro {
    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a> {
        let mut pipeline = Pipeline::new(self, source, request);
        pipeline.emit_scan(|| lexer::scan(source.text()));
        if let Some((ast, program)) = pipeline.parse_with_repairs(parser::objetivo) {
            pipeline.emit_ast(|| outline::program(&ast, program));
            if let Some(context) = pipeline.checking_any_tree() {
                let scopes = check::program(&ast, program, Naming::Book, context);
                pipeline.lower(|| lower::program(&ast, program, &scopes, source));
                let variable = |_: &_| Entry::new("variable").typed("Entera");
                pipeline.emit_symbols(|context| scopes.tables(&context.names, variable));
                pipeline.emit_code(|| code::program(&ast, program, &scopes, source, &code::Book));
            }
        }
        pipeline.finish()
    }

    fn language(&self) -> &'static Language {
        &LANGUAGE
    }

    fn lexicon(&self) -> Lexicon<'_> {
        Lexicon::new(Kind::describe)
    }

    fn grammar(&self) -> Option<&Grammar> {
        static GRAMMAR: LazyLock<Grammar> =
            LazyLock::new(|| upm::embedded(include_str!("../grammar.txt")));
        Some(&GRAMMAR)
    }

    fn hand_in(&self) -> &'static [Artefact] {
        &[Tokens, Code]
    }

    fn write_course(
        &self,
        file: CourseFile,
        analysis: &Analysis,
        locale: Locale,
    ) -> Option<String> {
        course::write(file, analysis, locale)
    }

    fn read_tokens<'a>(&self, text: &'a str) -> Option<Listing<ListedToken<'a>>> {
        Some(course::read_tokens(text, &Frontend::lexicon(self)))
    }

    fn read_code<'a>(&self, text: &'a str) -> Option<Listing<ListedInstruction<'a>>> {
        Some(course::read_code(text))
    }

    fn read_output_line(&self, line: &str) -> Option<OutputLine> {
        course::read_output_line(line)
    }

    fn tells_error_line(&self, _: Phase) -> bool {
        false
    }
}
