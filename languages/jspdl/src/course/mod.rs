//! The course's file formats: written to the letter, and read as students really write them.

mod read_symbols;
mod write;

pub(crate) use self::read_symbols::read_symbols;
pub(crate) use self::write::write;
