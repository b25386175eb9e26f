//! What every pl1 front end stands on. This crate names no language and touches no file.
//!
//! Data takes one way down, and each step has a folder:
//!
//! | Folder | What happens there |
//! |---|---|
//! | `source` | Bytes become a [`Source`], and a [`Span`] names a place in it |
//! | `lexing` | A [`Scanner`] cuts the text into [`Token`]s |
//! | `grammar` | A grammar gives its FIRST and FOLLOW sets, its LL(1) table and the trace of a parse |
//! | `parser` | A [`Parser`] builds a tree in [`Arena`]s |
//! | `semantics` | A checker fills [`Scopes`], and a right program is lowered to an [`ir::Module`] |
//! | `diagnostics` | Any step reports a [`Fault`], in English and in Spanish |
//! | `frontend` | A [`Pipeline`] runs the steps and gathers an [`Analysis`], for a [`Frontend`] |

mod diagnostics;
mod frontend;
pub mod grammar;
pub mod lexing;
mod parser;
mod semantics;
mod source;

pub use diagnostics::{
    Code, Diagnostic, Diagnostics, Fault, Label, Locale, MAX_SHOWN, Phase, Report, Severity,
    SharedError, Speaking, Text, describe_io_error, explanations, spelling,
};
pub use frontend::{
    Analysis, Artefact, CourseFile, DialectInferrer, DialectReader, Execution, Frontend, Language,
    Node, NodeId, Parameters, Phrasebook, Pipeline, Request, Simulator, Switch, Tree, detection,
    listing, settings,
};
pub use lexing::automaton;
pub use lexing::token::{KindId, KindInfo, LetterCase, Lexicon, Scanner, Token, TokenClass};
pub use parser::{
    Arena, Chain, Id, Ident, Level, Link, List, ListRule, MAX_NESTING, Name, Names, Parser, Store,
    Syntax, Tail,
};
pub use semantics::{
    Cases, Context, Entry, Reference, Scopes, Symbol, SymbolId, Table, Tables, ir,
};
pub use source::{MAX_FILE_BYTES, Origins, Position, Source, SourceError, Span};

/// The prose that explains the diagnostic codes which all languages share, as TOML.
pub const EXPLANATIONS: &str = include_str!("../explanations.toml");

type FastMap<K, V> = indexmap::IndexMap<K, V, foldhash::fast::RandomState>;
type FastSet<T> = indexmap::IndexSet<T, foldhash::fast::RandomState>;
