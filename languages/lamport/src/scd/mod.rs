//! The dialect `scd`: the pseudocode of the lectures, with monitors and messages.
//!
//! Read it in the order of the data: `lexer`, `parser`, `ast`, `check`, `lower`.

mod ast;
mod builtins;
mod check;
mod errors;
mod lexer;
mod lower;
mod outline;
mod parser;
mod unsupported;

use pl1_core::grammar::Grammar;
use pl1_core::ir::Module;
use pl1_core::listing::{ListedToken, Listing};
use pl1_core::{
    Analysis, Artefact, CourseFile, Diagnostics, Frontend, Language, Lexicon, Locale, Parameters,
    Phase, Pipeline, Request, Source, Span,
};

use self::lexer::Kind;
use crate::{LANGUAGE, course};

pub(crate) const NAME: &str = "scd";

#[derive(Default)]
pub(crate) struct Scd {
    parameters: Parameters,
    /// Where the program's text ends and an invariant's begins, if one has been appended.
    invariant_start: Option<u32>,
}

impl Frontend for Scd {
    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a> {
        let mut pipeline = Pipeline::new(self, source, request);
        if let Some((ast, program)) = pipeline.parse_with_repairs(parser::program) {
            unsupported::report_alone(source, &mut pipeline.context().diagnostics);
            pipeline.emit_ast(|| outline::program(&ast, &program));
            if let Some(context) = pipeline.checking_any_tree() {
                let checked = check::program(&ast, &program, &self.parameters, context);
                let signalling = self.parameters.signalling;
                pipeline.lower(|| lower::program(&ast, &program, &checked, signalling, source));
                pipeline.emit_symbols(|context| {
                    checked.scopes.tables(&context.names, check::Meaning::entry)
                });
            }
        }
        pipeline.finish()
    }

    fn lower_with_invariant(
        &self,
        program: &Source,
        invariant: &Source,
    ) -> Option<Result<Module, Diagnostics>> {
        let start = program.text().len() + 1;
        let whole =
            Source::new(program.name(), format!("{}\n{}", program.text(), invariant.text()))
                .ok()?;
        let frontend =
            Scd { parameters: self.parameters.clone(), invariant_start: Some(start as u32) };
        let analysis = frontend.analyse(&whole, Request::default().until(Phase::Run));
        let part = Span::from(start..start + invariant.text().len());
        Some(analysis.module.ok_or_else(|| analysis.diagnostics.within(part)))
    }

    fn with_parameters(&self, parameters: &Parameters) -> Option<Box<dyn Frontend>> {
        Some(Box::new(Scd { parameters: parameters.clone(), invariant_start: None }))
    }

    fn language(&self) -> &'static Language {
        &LANGUAGE
    }

    fn dialect(&self) -> Option<&str> {
        Some(NAME)
    }

    fn artefacts(&self) -> &'static [Artefact] {
        &[Artefact::Tokens, Artefact::Ast, Artefact::Symbols]
    }

    fn is_lenient(&self) -> bool {
        true
    }

    fn lexicon(&self) -> Lexicon<'_> {
        Lexicon::new(Kind::describe)
    }

    fn grammar(&self) -> Option<&Grammar> {
        None
    }

    fn write_course(&self, file: CourseFile, analysis: &Analysis, _: Locale) -> Option<String> {
        course::write(file, analysis)
    }

    fn read_tokens<'a>(&self, text: &'a str) -> Option<Listing<ListedToken<'a>>> {
        Some(course::read_tokens(text))
    }
}
