//! From text to tokens: how a language declares them, and what lexers have in common.

pub mod automaton;
mod declaration;
mod mistakes;
pub(crate) mod token;
mod with_logos;

pub use self::mistakes::{
    Stray, describe, foreign_comment, is_blank, line_length, malformed_number, number_excess,
    stray, unclosed_string,
};
pub use self::with_logos::{plain, take_foreign_comment, take_stray};
