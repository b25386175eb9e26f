//! Tests of the library, over the programs in `testsuite/programs` and over generated ones.
#![allow(clippy::unwrap_used, clippy::panic, reason = "this is how a test fails")]

mod damaged;
mod detection;
mod explanations;
mod generated;
mod grammars;
mod inferred_dialects;
mod jspdl_dialects;
mod limits;
mod micro_editions;
mod pascal;
mod programs;
mod pupil;
mod repairs;
mod running;
mod samples;
mod sdl_slips;
mod settings;
mod snapshot;
mod traces;
mod two_parsers;
mod with_one_mistake;

use std::path::{Path, PathBuf};

use pl1::toolkit::Diagnostics;
use pl1::{Analysis, Artefact, Frontend, Request};

fn frontend(language: &str, dialect: Option<&str>) -> Box<dyn Frontend> {
    let language = pl1::language(language).unwrap();
    dialect.map_or_else(|| language.frontend(), |dialect| language.dialect(dialect).unwrap())
}

/// Every dialect of every language.
fn frontends() -> Vec<Box<dyn Frontend>> {
    pl1::LANGUAGES.iter().flat_map(|language| language.frontends()).collect()
}

fn everything(frontend: &dyn Frontend) -> Request {
    Request::default().emit(frontend.artefacts().iter().copied())
}

fn codes(analysis: &Analysis) -> Vec<String> {
    codes_in(&analysis.diagnostics)
}

fn codes_in(diagnostics: &Diagnostics) -> Vec<String> {
    diagnostics.shown().iter().map(|diagnostic| diagnostic.code.to_string()).collect()
}

/// The codes that a test file's name starts with.
fn codes_in_name(name: &str) -> Vec<String> {
    let is_code = |part: &&str| part.len() == 5 && part[1..].parse::<u16>().is_ok();
    name.split('-').take_while(is_code).map(String::from).collect()
}

/// The files in each language's folder under `testsuite/{root}`.
fn files_under(root: &str) -> Vec<PathBuf> {
    let entries = |folder: PathBuf| folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    entries(Path::new(env!("CARGO_MANIFEST_DIR")).join(root)).flat_map(entries).collect()
}

fn text_of(artefact: Artefact, analysis: &Analysis) -> String {
    let mut out = Vec::new();
    pl1::render::text::write(artefact, analysis, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}
