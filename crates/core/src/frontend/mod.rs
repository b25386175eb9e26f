//! What a language offers to the driver and to programs that embed it.

mod analysis;
pub mod detection;
mod language;
pub mod listing;
mod pipeline;
pub mod settings;
mod statements;
mod tree;

use std::any::Any;

pub use self::analysis::{Analysis, Artefact, Request};
pub use self::language::{DialectInferrer, DialectReader, Execution, Language};
use self::listing::{ListedInstruction, ListedTable, ListedToken, Listing, OutputLine};
pub use self::pipeline::Pipeline;
pub use self::tree::{Node, NodeId, Tree};
use crate::grammar::Grammar;
use crate::{Diagnostics, Lexicon, Locale, Phase, Source};

/// What there is to know about the program that the C of an [`Execution::TranslatedToC`] builds.
///
/// Any such program takes `--locale`, `--seed` and `--max-steps`, and exits as the driver does.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Simulator {
    /// Whether its run depends on the seed.
    pub uses_chance: bool,
    /// The option that makes it show what it does.
    pub trace_option: Option<&'static str>,
    /// The option that starts its debugger.
    pub debugger_option: Option<&'static str>,
}

/// What a dialect tells the generator of test programs. `pl1-generate` describes the format.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Phrasebook {
    /// The same for every dialect, in TOML.
    pub text: &'static str,
    /// The rules that depend on the dialect, each with its alternatives.
    pub rules: Vec<(&'static str, Vec<String>)>,
    /// Words and symbols of the text that this dialect spells in another way.
    pub spellings: Vec<(&'static str, String)>,
}

/// One thing that `[options]` of a dialect file switches on or off.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Switch {
    /// Its key.
    pub key: &'static str,
    /// What the key's list has for it. With none, the key takes `true` or `false`.
    pub value: Option<&'static str>,
    /// Whether this dialect has it.
    pub is_on: bool,
}

/// What an exercise settles in its prose, and not in its program.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Parameters {
    /// Constants, with their values. They override the program's own.
    pub constants: Vec<(String, i32)>,
    /// What a signal does in a monitor.
    pub signalling: crate::ir::Signalling,
}

/// Something that a course's own tools write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CourseFile {
    /// An artefact.
    Artefact(Artefact),
    /// The list of errors.
    Errors,
    /// What a run prints when no artefact is asked for.
    Summary,
}

/// One dialect of one language, ready to analyse programs.
pub trait Frontend: Any + Send + Sync {
    /// Its language.
    fn language(&self) -> &'static Language;

    /// The name of its dialect, if the language has several.
    fn dialect(&self) -> Option<&str> {
        None
    }

    /// Its kinds of token.
    fn lexicon(&self) -> Lexicon<'_>;

    /// The grammar that its production numbers refer to.
    fn grammar(&self) -> Option<&Grammar>;

    /// Analyses a program. It builds what it can and never stops at the first error.
    fn analyse<'a>(&'a self, source: &'a Source, request: Request) -> Analysis<'a>;

    /// Lowers a right program together with a condition on its globals, or tells what is wrong
    /// with the `invariant`. `None` in a language that has no invariants.
    fn lower_with_invariant(
        &self,
        _program: &Source,
        _invariant: &Source,
    ) -> Option<Result<crate::ir::Module, Diagnostics>> {
        None
    }

    /// The same dialect with these parameters, if it takes any.
    #[doc(hidden)]
    fn with_parameters(&self, _: &Parameters) -> Option<Box<dyn Frontend>> {
        None
    }

    /// Whether it accepts much that the default dialect calls a slip, so that accepting a program
    /// says little.
    #[doc(hidden)]
    fn is_lenient(&self) -> bool {
        false
    }

    /// Describes the simulator of a program whose tokens were requested.
    #[doc(hidden)]
    fn simulator(&self, _: &Analysis) -> Simulator {
        Simulator::default()
    }

    /// The options that a group may choose among.
    #[doc(hidden)]
    fn switches(&self) -> Vec<Switch> {
        Vec::new()
    }

    /// What test programs are made of, if the language has that.
    #[doc(hidden)]
    fn phrasebook(&self) -> Option<Phrasebook> {
        None
    }

    /// What it can emit: all that its language can, unless this dialect has less.
    fn artefacts(&self) -> &'static [Artefact] {
        self.language().artefacts
    }

    /// The first phase after which `artefact` exists.
    fn phase_of(&self, artefact: Artefact) -> Phase {
        artefact.phase()
    }

    /// The artefacts that its course hands in.
    fn hand_in(&self) -> &'static [Artefact] {
        &[Artefact::Tokens]
    }

    /// `file` in the course's own format, or `None` if the course has none for it.
    fn write_course(&self, _file: CourseFile, _: &Analysis, _: Locale) -> Option<String> {
        None
    }

    /// Reads a token listing in the course's format, if it has one.
    fn read_tokens<'a>(&self, _text: &'a str) -> Option<Listing<ListedToken<'a>>> {
        None
    }

    /// Reads symbol tables in the course's format, if it has one.
    fn read_symbols(&self, _text: &str) -> Option<Listing<ListedTable>> {
        None
    }

    /// Reads intermediate code, if the course compares it.
    fn read_code<'a>(&self, _text: &'a str) -> Option<Listing<ListedInstruction<'a>>> {
        None
    }

    /// What a line that the course's own tools print stands for, if the course has words of its
    /// own for it. The line is in lower case and has no accents.
    fn read_output_line(&self, _line: &str) -> Option<OutputLine> {
        None
    }

    /// Whether the course's own tools tell the line of an error of `phase`.
    fn tells_error_line(&self, _phase: Phase) -> bool {
        true
    }
}
