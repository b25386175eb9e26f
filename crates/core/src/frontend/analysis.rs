//! What is asked of a front end, and what it answers.

use enumset::{EnumSet, EnumSetType};

use crate::automaton::Scan;
use crate::grammar::{Grammar, Replay, Word};
use crate::{Diagnostics, Frontend, Lexicon, Phase, Source, Span, Tables, Token, TokenClass, Tree};

/// Something that a front end can show about a program.
#[derive(Debug, EnumSetType, Hash)]
#[non_exhaustive]
pub enum Artefact {
    /// The text once its macros are expanded.
    Expanded,
    /// The steps of the scanner's automaton.
    Scan,
    /// The tokens.
    Tokens,
    /// The grammar that the production numbers refer to.
    Grammar,
    /// The production numbers of the leftmost derivation.
    Parse,
    /// That derivation step by step.
    Trace,
    /// The parse tree.
    Tree,
    /// The abstract syntax tree.
    Ast,
    /// The symbol tables.
    Symbols,
    /// The translated program.
    Code,
}

impl Artefact {
    /// Every artefact, in the order in which a compiler comes to them.
    pub fn all() -> impl Iterator<Item = Artefact> {
        EnumSet::all().iter()
    }

    /// Its name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Artefact::Expanded => "expanded",
            Artefact::Scan => "scan",
            Artefact::Tokens => "tokens",
            Artefact::Grammar => "grammar",
            Artefact::Parse => "parse",
            Artefact::Trace => "trace",
            Artefact::Tree => "tree",
            Artefact::Ast => "ast",
            Artefact::Symbols => "symbols",
            Artefact::Code => "code",
        }
    }

    /// The phase that usually makes it.
    pub fn phase(self) -> Phase {
        match self {
            Self::Expanded | Self::Scan | Self::Tokens | Self::Grammar => Phase::Lexical,
            Self::Parse | Self::Trace | Self::Tree | Self::Ast => Phase::Syntax,
            Self::Symbols | Self::Code => Phase::Semantic,
        }
    }
}

/// How far to go, and what to keep. The default checks everything and keeps only diagnostics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    last_phase: Phase,
    artefacts: EnumSet<Artefact>,
    pub(crate) is_quick: bool,
    pub(crate) checks_despite_errors: bool,
}

impl Default for Request {
    fn default() -> Self {
        Request {
            last_phase: Phase::Semantic,
            artefacts: EnumSet::new(),
            is_quick: false,
            checks_despite_errors: false,
        }
    }
}

impl Request {
    /// Stops after `last_phase`. [`Phase::Run`] asks for the program to be lowered, ready to run.
    pub fn until(self, last_phase: Phase) -> Request {
        Request { last_phase, ..self }
    }

    /// Keeps these artefacts too.
    pub fn emit(mut self, artefacts: impl IntoIterator<Item = Artefact>) -> Request {
        self.artefacts.extend(artefacts);
        self
    }

    /// Spends no time on a second look at the errors. The first one is the same, but it may lack
    /// some advice, and more echoes may follow it.
    #[doc(hidden)]
    pub fn quickly(self) -> Request {
        Request { is_quick: true, ..self }
    }

    /// Checks names and types even after a lexical or syntax error, where the language can.
    /// What that finds holds only for the text before the first such error.
    #[doc(hidden)]
    pub fn despite_errors(self) -> Request {
        Request { checks_despite_errors: true, ..self }
    }

    /// Whether `phase` is to run.
    pub fn reaches(self, phase: Phase) -> bool {
        phase <= self.last_phase
    }

    /// Whether `artefact` is to be kept.
    pub fn wants(self, artefact: Artefact) -> bool {
        self.artefacts.contains(artefact)
    }

    /// Whether an analysis holds what it takes to write `artefact`: it was asked for, or it comes
    /// with one that was. The tokens, the parse, the trace and the tree come with a derivation.
    pub fn keeps(self, artefact: Artefact) -> bool {
        match artefact {
            Artefact::Grammar => true,
            Artefact::Tokens => self.wants(artefact) || self.wants_derivation(),
            Artefact::Parse | Artefact::Trace | Artefact::Tree => self.wants_derivation(),
            _ => self.wants(artefact),
        }
    }

    pub(crate) fn wants_derivation(self) -> bool {
        !self.artefacts.is_disjoint(Artefact::Parse | Artefact::Trace | Artefact::Tree)
    }
}

/// What a front end made of a program. An artefact is here if it was asked for, as far as it exists.
#[non_exhaustive]
pub struct Analysis<'a> {
    /// Who made it.
    pub frontend: &'a dyn Frontend,
    /// The program.
    pub source: &'a Source,
    /// What was asked.
    pub request: Request,
    /// What the kinds of the tokens mean.
    pub lexicon: Lexicon<'a>,
    /// Its errors and warnings.
    pub diagnostics: Diagnostics,
    /// Its tokens, invalid ones too, with the end of the text last.
    pub tokens: Vec<Token>,
    /// The productions of its leftmost derivation, up to the first error.
    pub parse: Vec<u32>,
    /// Its abstract syntax tree.
    pub ast: Option<Tree>,
    /// Its symbol tables.
    pub symbols: Option<Tables>,
    /// The steps of its scanner.
    pub scan: Option<Scan>,
    /// Its translation.
    pub code: Option<String>,
    /// The text with its macros expanded.
    pub expanded: Option<String>,
    /// For each line of `code`, the place that it comes from, where the language tells.
    pub code_origins: Vec<Span>,
    /// What it means, if it has no errors.
    pub module: Option<crate::ir::Module>,
    /// The rules that the parser applied, by name, and that label no production of the grammar.
    #[doc(hidden)]
    pub unknown_rules: Vec<String>,
    /// How many tokens the parser had to pass over for its errors. All, until it has run.
    pub(crate) unplaced_tokens: usize,
    pub(crate) role: fn(crate::KindId) -> super::statements::Role,
}

impl<'a> Analysis<'a> {
    /// Whether the program has no errors. It may have warnings.
    pub fn is_ok(&self) -> bool {
        !self.diagnostics.has_errors()
    }

    /// Whether names and types were to be checked, and an earlier error kept them from it.
    #[doc(hidden)]
    pub fn is_left_unchecked(&self) -> bool {
        let has_errors_in = |phase| self.diagnostics.errors_in(phase) > 0;
        let is_blank = self.source.end().end == 0;
        self.request.reaches(Phase::Semantic)
            && !is_blank
            && [Phase::Lexical, Phase::Syntax].into_iter().any(has_errors_in)
    }

    /// The tokens that a listing shows: the end is one only where the grammar has a name for it.
    pub fn listed_tokens(&self) -> &[Token] {
        let is_unnamed_end = |token: &Token| self.lexicon[token.kind].terminal == Grammar::END_NAME;
        match self.tokens.split_last() {
            Some((last, others)) if is_unnamed_end(last) => others,
            _ => &self.tokens,
        }
    }

    /// The tokens as terminals of the front end's grammar.
    pub fn words(&self) -> Vec<Word> {
        let Some(grammar) = self.frontend.grammar() else { return Vec::new() };
        let terminals: Vec<_> = (self.lexicon.iter())
            .map(|(_, kind)| {
                grammar.terminal(kind.terminal).filter(|_| kind.class != TokenClass::Invalid)
            })
            .collect();
        let word =
            |token: &Token| Word { terminal: terminals[token.kind.index()], span: token.span };
        self.tokens.iter().map(word).collect()
    }

    /// The derivation, ready to be stepped through or made into a parse tree. There is none
    /// unless the language has a grammar and the request [keeps](Request::keeps) the parse.
    pub fn replay(&self) -> Option<Replay<'_>> {
        let grammar = self.frontend.grammar().filter(|_| self.request.wants_derivation())?;
        Some(Replay::new(grammar, self.words(), &self.parse))
    }
}
