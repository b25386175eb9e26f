//! SDL-88, as the translator LEDAC of the University of Málaga takes it.
//!
//! Read it in the order of the data: `lexer`, `macros`, `parser`, `ast`, `check`, `model`, `code`.
//! The C that `code` writes stands on the files of `runtime/`.

mod ast;
mod check;
mod code;
mod errors;
mod lexer;
mod macros;
mod model;
mod outline;
mod parser;

use pl1_core::Artefact::{self, Ast, Code, Expanded, Symbols, Tokens};
use pl1_core::grammar::Grammar;
use pl1_core::{
    Analysis, Execution, Frontend, KindId, Language, Lexicon, Origins, Pipeline, Request,
    Simulator, Source, Span,
};

use crate::errors::SdlError;
use crate::lexer::Kind;

/// The language SDL-88.
pub static LANGUAGE: Language = Language::new("sdl", "SDL-88", |_| Box::new(Sdl))
    .with_extensions(&["sdl", "pr"])
    .with_artefacts(&[Expanded, Tokens, Ast, Symbols, Code])
    .with_execution(Execution::TranslatedToC)
    .with_explanations(include_str!("../explanations.toml"));

struct Sdl;

impl Sdl {
    /// Every phase after the preprocessor. `line_of` tells on which line a span was written.
    fn translate(pipeline: &mut Pipeline<Sdl>, line_of: &dyn Fn(Span) -> u32) {
        let Some((ast, definitions)) = pipeline.parse_with_repairs(parser::specification) else {
            return;
        };
        pipeline.emit_ast(|| outline::specification(&ast, definitions));
        let Some(context) = pipeline.checking_any_tree() else { return };
        let (system, scopes) = check::specification(&ast, definitions, context);
        let (source, is_right) = (context.source, !context.diagnostics.has_errors());
        pipeline.emit_symbols(|_| scopes.tables(&system, source));
        if is_right {
            pipeline.emit_code(|| (code::program(&system, source.name(), line_of), Vec::new()));
        }
    }
}

impl Frontend for Sdl {
    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a> {
        let mut pipeline = Pipeline::new(self, source, request);
        let Some(expansion) = macros::expand(source, &mut pipeline.context().diagnostics) else {
            pipeline.emit_expanded(source.text());
            Sdl::translate(&mut pipeline, &|span| source.position(span).line);
            return pipeline.finish();
        };
        pipeline.emit_expanded(&expansion.text);
        match Source::new(source.name(), expansion.text.as_str()) {
            _ if pipeline.context().diagnostics.has_errors() => {}
            Ok(expanded) => {
                let mut inner = Pipeline::new(self, &expanded, request);
                Sdl::translate(&mut inner, &|span| source.position(expansion.written(span)).line);
                pipeline.adopt(inner.finish(), &expansion);
            }
            Err(_) => {
                _ = pipeline.context().diagnostics.report(Span::default(), SdlError::HugeExpansion)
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
        None
    }

    fn simulator(&self, analysis: &Analysis) -> Simulator {
        let by_chance = [Kind::ANY, Kind::NONE].map(KindId::of);
        let mut simulator = Simulator::default();
        simulator.uses_chance = analysis.tokens.iter().any(|token| by_chance.contains(&token.kind));
        simulator.trace_option = Some("-d1");
        simulator.debugger_option = Some("-D");
        simulator
    }

    fn hand_in(&self) -> &'static [Artefact] {
        &[Code]
    }
}
