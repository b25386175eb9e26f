//! What pl1 makes of a program, worked out once for a whole class.

use std::sync::OnceLock;

use pl1_core::detection::{self, Chosen};
use pl1_core::{
    Analysis, Artefact, Diagnostic, Execution, Frontend, KindInfo, Phase, Request, Source, Text,
    Token, TokenClass,
};

use crate::Subject;
use crate::errors::{self, Answer};
use crate::model::Model;
use crate::output::{self, Expected, Limits};
use crate::parse::Probe;

/// The right answers for one program.
pub struct Reference<'a> {
    pub(crate) analysis: Analysis<'a>,
    pub(crate) first_error: Option<Diagnostic>,
    /// The tokens before the first lexical error. If there is none, the end is the last.
    pub(crate) tokens: Vec<Token>,
    /// How many of them any listing has: a compiler may stop at an error, and need not list the end.
    pub(crate) required_tokens: usize,
    pub(crate) input: Option<&'a Source>,
    pub(crate) limits: Limits,
    /// The program is run only if someone's output is compared.
    pub(crate) output: OnceLock<Expected>,
    /// The errors that a right compiler may tell first. pl1's own comes first.
    pub(crate) answers: Vec<Answer>,
    pub(crate) probes: OnceLock<Vec<Probe>>,
    /// The instructor's own answers, which win over pl1's.
    pub(crate) model: Option<&'a Model>,
}

impl<'a> Reference<'a> {
    /// Analyses `source` up to `last_phase`.
    pub fn new(frontend: &'a dyn Frontend, source: &'a Source, last_phase: Phase) -> Self {
        let request = Request::default().quickly().until(last_phase).emit([
            Artefact::Tokens,
            Artefact::Symbols,
            Artefact::Code,
        ]);
        let analysis = frontend.analyse(source, request);
        let first_error = analysis.diagnostics.errors().next().cloned();
        let lexical =
            analysis.diagnostics.errors().find(|error| error.code.phase() == Phase::Lexical);
        let scanned = lexical.map_or(analysis.tokens.len(), |error| analysis.token_at(error.span));
        let tokens = analysis.tokens[..scanned].to_vec();
        let answers = errors::answers(&analysis);
        let stops = answers.iter().map(|answer| answer.tokens_before);
        let required_tokens = stops.min().unwrap_or(analysis.tokens.len() - 1);
        let (input, limits, output, probes) = Default::default();
        Reference {
            analysis,
            first_error,
            tokens,
            required_tokens,
            input,
            limits,
            output,
            answers,
            probes,
            model: None,
        }
    }

    /// Says what the program reads when it is run, and how far it may go.
    #[must_use]
    pub fn run_with(self, input: Option<&'a Source>, limits: Limits) -> Self {
        Reference { input, limits, output: OnceLock::new(), ..self }
    }

    /// Whether the program has a statement that reads.
    pub fn reads_input(&self) -> bool {
        output::compile(self).is_some_and(|program| program.reads_input())
    }

    /// The program.
    pub fn source(&self) -> &'a Source {
        self.analysis.source
    }

    /// The front end that it was analysed with.
    pub fn frontend(&self) -> &'a dyn Frontend {
        self.analysis.frontend
    }

    /// What pl1 found in it. The tokens are always there.
    #[doc(hidden)]
    pub fn analysis(&self) -> &Analysis<'a> {
        &self.analysis
    }

    /// Whether a right compiler tells of no error in the program.
    pub fn is_right(&self) -> bool {
        self.model.map_or(self.first_error.is_none(), Model::is_right)
    }

    /// The program's first error, unless it is right.
    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.first_error.as_ref()
    }

    /// Says so if the program is wrong, and fits a built-in dialect better.
    #[doc(hidden)]
    pub fn better_dialect(&self, chosen: Chosen) -> Option<Text> {
        detection::better_dialect(&self.analysis, chosen).map(|advice| advice.text)
    }

    /// How much of a student's file about `subject` can matter, in bytes. It leaves room for traces.
    #[doc(hidden)]
    pub fn most_bytes(&self, subject: Subject) -> usize {
        const KIB: usize = 1 << 10;
        let size = self.analysis.tokens.len() * KIB + 4 * self.source().text().len();
        let most = match subject {
            Subject::Errors => 1024 * KIB + size,
            Subject::Output => 256 * KIB + 16 * output::longest(self),
            _ => 256 * KIB + size,
        };
        let for_model = self.model.map_or(0, |model| model.room_for(subject));
        (most + for_model).min(pl1_core::MAX_FILE_BYTES)
    }

    /// What can be compared for this program's language and last phase.
    pub fn subjects(&self) -> Vec<Subject> {
        let (frontend, request) = (self.analysis.frontend, self.analysis.request);
        let has = |artefact| {
            frontend.artefacts().contains(&artefact) && request.reaches(frontend.phase_of(artefact))
        };
        let is_offered = |subject: &Subject| match subject {
            Subject::Tokens | Subject::Errors => true,
            Subject::Parse => has(Artefact::Parse),
            Subject::Symbols => has(Artefact::Symbols),
            Subject::Code => has(Artefact::Code) && frontend.read_code("").is_some(),
            Subject::Output => {
                frontend.language().execution == Execution::Lowered
                    && request.reaches(Phase::Semantic)
            }
        };
        Subject::ALL.iter().copied().filter(is_offered).collect()
    }

    pub(crate) fn kind(&self, token: Token) -> KindInfo<'a> {
        self.analysis.lexicon[token.kind]
    }

    /// Whether the tokens stop at a lexical error, past which each lexer recovers in its own way.
    pub(crate) fn is_cut_short(&self) -> bool {
        self.tokens.last().is_none_or(|&last| self.kind(last).class != TokenClass::End)
    }

    /// How many tokens a parser takes before the end or its first error.
    pub(crate) fn parsed_tokens(&self) -> usize {
        match &self.first_error {
            Some(error) if !self.parses() => {
                self.analysis.token_at(error.span).min(self.tokens.len())
            }
            _ => self.tokens.len() - 1,
        }
    }

    /// Whether the program is a sentence of its language.
    pub(crate) fn parses(&self) -> bool {
        self.first_error.as_ref().is_none_or(|error| error.code.phase() > Phase::Syntax)
    }
}
