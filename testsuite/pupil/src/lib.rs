//! A compiler for the JS-PDL of 2025, as a good student would write it, with bugs that can be switched on.
//!
//! It makes one pass and stops at the first error. Its token codes, grammar, sizes and messages are its own. It must
//! never depend on a pl1 crate: it is what pl1's comparisons are tested against.

mod bug;
mod error;
mod grammar;
mod lexer;
mod parser;
mod tables;
mod token;
mod types;

pub use bug::Bug;
pub use token::OPTIONAL;

/// The files of a hand-in. After an error they hold what had been read until then.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    /// One token a line.
    pub tokens: String,
    /// The productions of a leftmost derivation.
    pub parse: String,
    /// The grammar that the parse refers to.
    pub grammar: String,
    /// The symbol tables.
    pub symbols: String,
    /// The first error, or nothing if the program is right.
    pub errors: String,
}

/// Compiles `text` with every option of the language.
pub fn compile(text: &str, bugs: &[Bug]) -> Output {
    compile_without(text, bugs, &[])
}

/// Compiles `text` as a group that lacks some of the [`OPTIONAL`] keywords and operators. Others are ignored.
///
/// Those keywords become ordinary names, and the grammar loses their productions and is numbered again.
pub fn compile_without(text: &str, bugs: &[Bug], without: &[&str]) -> Output {
    let missing = token::missing_terminals(without);
    let grammar = grammar::Grammar::without(&missing);
    let lexer = lexer::Lexer::new(text, bugs, &missing);
    parser::Parser::new(lexer, &grammar, bugs).run()
}
