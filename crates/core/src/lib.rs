//! What every pl1 front end stands on. This crate names no language and touches no file.
//!
//! Data takes one way down: a [`Source`] is cut into [`Token`]s by a [`Scanner`], a [`Parser`]
//! builds a tree in [`Arena`]s, a checker fills [`Scopes`], and a [`Pipeline`] gathers what was
//! asked for into an [`Analysis`]. A language offers all this as a [`Frontend`].

mod analysis;
mod arena;
pub mod automaton;
mod diagnostic;
mod errors;
mod frontend;
pub mod grammar;
pub mod ir;
pub mod lexing;
mod lines;
pub mod listing;
mod names;
mod origins;
mod parser;
mod pipeline;
mod scopes;
pub mod settings;
mod source;
mod span;
pub mod spelling;
mod tables;
mod text;
mod token;
mod tree;

pub use analysis::{Analysis, Artefact, Request};
pub use arena::{Arena, Id, List, Store};
pub use diagnostic::{
    Code, Diagnostic, Diagnostics, Fault, Label, MAX_SHOWN, Phase, Report, Severity,
};
pub use errors::SharedError;
pub use frontend::{CourseFile, DialectReader, Execution, Frontend, Language};
pub use lines::Position;
pub use names::{Ident, Name, Names};
pub use origins::Origins;
pub use parser::{Chain, Level, Link, ListRule, MAX_NESTING, Parser, Syntax};
pub use pipeline::Pipeline;
pub use scopes::{Cases, Context, Scopes, Symbol, SymbolId};
pub use source::{MAX_FILE_BYTES, Source, SourceError};
pub use span::Span;
pub use tables::{Entry, Reference, Table, Tables};
pub use text::{Locale, Text, describe_io_error};
pub use token::{KindId, KindInfo, Lexicon, Scanner, Token, TokenClass};
pub use tree::{Node, NodeId, Tree};

/// The prose that explains the diagnostic codes which all languages share, as TOML.
pub const EXPLANATIONS: &str = include_str!("../explanations.toml");

type FastMap<K, V> = indexmap::IndexMap<K, V, foldhash::fast::RandomState>;
type FastSet<T> = indexmap::IndexSet<T, foldhash::fast::RandomState>;
