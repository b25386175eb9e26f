//! JS-PDL, the small JavaScript of the UPM's course, which changes every year and for every group.
//!
//! A `dialect` is data, and one `lexer`, one `parser` and one `check` serve them all.

mod ast;
mod check;
mod course;
mod dialect;
mod errors;
mod lexer;
mod lower;
mod outline;
mod parser;

use pl1_core::grammar::Grammar;
use pl1_core::listing::{self, ListedTable, ListedToken, Listing};
use pl1_core::{
    Analysis, Artefact, CourseFile, Execution, Frontend, Language, Lexicon, Locale, Phase,
    Phrasebook, Pipeline, Request, Source, Syntax,
};

use crate::dialect::Dialect;

/// The language JS-PDL.
pub static LANGUAGE: Language =
    Language::new("jspdl", "JS-PDL", |name| Box::new(Dialect::built_in(name)))
        .with_extensions(&["js"])
        .with_dialects(&[
            "g136", "2018", "2019", "2020", "2021", "2022", "2023", "2024", "2025", "2026",
        ])
        .preferring(&["2026", "2025", "2024", "2023", "2022", "2021", "2020", "2019", "2018"])
        .with_dialect_files(|source| Ok(Box::new(Dialect::read(source)?)))
        .with_dialect_inference(dialect::infer)
        .with_unnamed_dialect_files()
        .with_execution(Execution::Lowered)
        .with_explanations(include_str!("../explanations.toml"));

impl Frontend for Dialect {
    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a> {
        // The course's token for a name holds its place in the tables.
        let tables = request.wants(Artefact::Tokens).then_some(Artefact::Symbols);
        let mut pipeline = Pipeline::new(self, source, request.emit(tables));
        if let Some((ast, program)) = pipeline.parse_with_repairs(parser::start) {
            pipeline.emit_ast(|| outline::program(&ast, program));
            if let Some(context) = pipeline.checking_any_tree() {
                let scopes = check::program(&ast, program, self, context);
                pipeline.lower(|| lower::program(&ast, program, self, &scopes, source));
                pipeline.emit_symbols(|it| scopes.tables(&it.names, check::Meaning::entry));
                return pipeline.finish();
            }
        }
        pipeline.emit_symbols(|_| check::bare_names(self, source));
        pipeline.finish()
    }

    fn language(&self) -> &'static Language {
        &LANGUAGE
    }

    fn dialect(&self) -> Option<&str> {
        Some(&self.name)
    }

    fn lexicon(&self) -> Lexicon<'_> {
        Lexicon::new(|kind| self.describe(kind))
    }

    fn grammar(&self) -> Option<&Grammar> {
        Some(self.own_grammar())
    }

    fn switches(&self) -> Vec<pl1_core::Switch> {
        self.own_switches()
    }

    fn phrasebook(&self) -> Option<Phrasebook> {
        Some(self.own_phrasebook())
    }

    fn phase_of(&self, artefact: Artefact) -> Phase {
        if artefact == Artefact::Symbols { Phase::Lexical } else { artefact.phase() }
    }

    fn hand_in(&self) -> &'static [Artefact] {
        &[Artefact::Tokens, Artefact::Parse, Artefact::Symbols, Artefact::Grammar]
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
        Some(listing::read_pairs(text))
    }

    fn read_symbols(&self, text: &str) -> Option<Listing<ListedTable>> {
        Some(course::read_symbols(text, self))
    }
}
