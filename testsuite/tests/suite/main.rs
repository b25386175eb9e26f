//! Tests of the library, over the programs in `testsuite/programs` and over generated ones.
#![allow(clippy::unwrap_used, clippy::panic, reason = "this is how a test fails")]

mod explanations;
mod jspdl_dialects;
mod limits;
mod programs;
mod two_parsers;
mod with_one_mistake;

use pl1::{Analysis, Artefact, Frontend, Request};

fn frontend(language: &str, dialect: Option<&str>) -> Box<dyn Frontend> {
    let language = pl1::language(language).unwrap();
    dialect.map_or_else(|| language.frontend(), |dialect| language.dialect(dialect).unwrap())
}

/// Every dialect of every language.
fn frontends() -> Vec<Box<dyn Frontend>> {
    let dialects = |language: &pl1::Language| match language.dialects {
        [] => vec![language.frontend()],
        names => names.iter().map(|name| language.dialect(name).unwrap()).collect(),
    };
    pl1::LANGUAGES.iter().copied().flat_map(dialects).collect()
}

fn everything(frontend: &dyn Frontend) -> Request {
    Request::default().emit(frontend.language().artefacts.iter().copied())
}

fn codes(analysis: &Analysis) -> Vec<String> {
    analysis.diagnostics.shown().iter().map(|diagnostic| diagnostic.code.to_string()).collect()
}

fn text_of(artefact: Artefact, analysis: &Analysis) -> String {
    let mut out = Vec::new();
    pl1::render::text::write(artefact, analysis, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}
