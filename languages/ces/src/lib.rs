//! cES, the C with Spanish keywords of the UNED's two compiler courses.
//!
//! Read it in the order of the data: `grammar.txt`, `lexer`, `parser`, `ast`, `check`.

mod ast;
mod check;
mod course;
mod errors;
mod lexer;
mod lower;
mod outline;
mod parser;

use std::sync::LazyLock;

use pl1_core::grammar::{Grammar, upm};
use pl1_core::listing::{ListedTable, ListedToken, Listing};
use pl1_core::{
    Analysis, CourseFile, Execution, Frontend, Language, Lexicon, Locale, Phase, Phrasebook,
    Pipeline, Request, Source,
};

use crate::lexer::Kind;

/// The language cES.
pub static LANGUAGE: Language = Language::new("ces", "cES", |name| Box::new(Dialect::named(name)))
    .with_extensions(&["ces"])
    .with_dialects(&["pl1", "pl2"])
    .with_execution(Execution::Lowered)
    .with_explanations(include_str!("../explanations.toml"));

/// The cES of the first course, or of the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dialect {
    Pl1,
    Pl2,
}

impl Dialect {
    fn named(name: &str) -> Dialect {
        if name == "pl2" { Dialect::Pl2 } else { Dialect::Pl1 }
    }
}

impl Frontend for Dialect {
    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a> {
        let mut pipeline = Pipeline::new(self, source, request);
        if let Some((ast, program)) = pipeline.parse_with_repairs(parser::program) {
            pipeline.emit_ast(|| outline::program(&ast, program));
            if let Some(context) = pipeline.checking_any_tree() {
                let scopes = check::program(&ast, program, *self, context);
                pipeline.lower(|| lower::program(&ast, program, *self, &scopes, source));
                pipeline.emit_symbols(|context| check::tables(&scopes, &context.names));
            }
        }
        pipeline.finish()
    }

    fn language(&self) -> &'static Language {
        &LANGUAGE
    }

    fn dialect(&self) -> Option<&str> {
        Some(LANGUAGE.dialects[*self as usize])
    }

    fn lexicon(&self) -> Lexicon<'_> {
        Lexicon::new(Kind::describe)
    }

    fn grammar(&self) -> Option<&Grammar> {
        static GRAMMARS: [LazyLock<Grammar>; 2] = [
            LazyLock::new(|| upm::embedded(include_str!("../grammar.txt"))),
            LazyLock::new(|| upm::embedded(include_str!("../grammar-pl2.txt"))),
        ];
        Some(&GRAMMARS[*self as usize])
    }

    fn phrasebook(&self) -> Option<Phrasebook> {
        Some(Phrasebook { text: include_str!("../phrases.toml"), ..Phrasebook::default() })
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
        Some(course::read_tokens(text))
    }

    fn read_symbols(&self, text: &str) -> Option<Listing<ListedTable>> {
        Some(course::read_symbols(text))
    }

    fn tells_error_line(&self, phase: Phase) -> bool {
        phase != Phase::Semantic
    }
}
